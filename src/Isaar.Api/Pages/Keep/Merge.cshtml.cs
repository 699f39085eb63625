using Isaar.Api.Access;
using Isaar.Graph.Editing;
using Isaar.Graph.Linking;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages.Keep;

[Needs(Role.Editor)]
internal sealed class MergeModel : KeepPage
{
    public Node Survivor { get; private set; } = null!;

    public Node Duplicate { get; private set; } = null!;

    public MergeResult Preview { get; private set; } = null!;

    public void OnGet(string survivor, string duplicate)
    {
        Survivor = Find(survivor);
        Duplicate = Find(duplicate);
        Preview = new Merger(Store, Sign()).Preview(survivor, duplicate);
    }

    public IActionResult OnPost(string survivor, string duplicate, string? versions) =>
        LocalRedirect($"~/agent/{new Merger(Store, Sign()).Merge(survivor, duplicate, versions).Survivor}");
}
