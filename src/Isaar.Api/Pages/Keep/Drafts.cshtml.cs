using Isaar.Api.Access;
using Isaar.Graph.Editing;
using Isaar.Graph.Storage;

namespace Isaar.Api.Pages.Keep;

[Needs(Role.Reader)]
internal sealed class DraftsModel : KeepPage
{
    public List<WaitingDraft> Rows { get; private set; } = [];

    public int Total { get; private set; }

    public void OnGet() => (Rows, Total) = WaitingDraft.All(Visit.Reader, (PageNumber - 1) * Size, Size);
}
