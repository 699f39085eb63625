using Isaar.Api.Keeping;
using Isaar.Graph;
using Isaar.Graph.Quality;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages.Keep;

internal sealed class DuplicatesModel(Survey<DuplicatePair> survey, Limits limits) : KeepPage
{
    public List<DuplicatePair> Pairs { get; private set; } = [];

    public int Size => limits.RowsOnPage;

    public async Task OnGetAsync(CancellationToken cancellation) =>
        Pairs = Duplicates.Open(Visit.Reader, await survey.OfAsync(Visit.Reader, () => Duplicates.Find(Visit.Reader, limits, cancellation), cancellation));

    public IActionResult OnPost(string? pair)
    {
        var keys = pair?.Split(' ') ?? [""];
        Duplicates.SetNotSame(Store, Sign(), keys[0], keys[^1], notSame: true);
        return LocalRedirect($"~/keep/duplicates{Request.QueryString}");
    }
}
