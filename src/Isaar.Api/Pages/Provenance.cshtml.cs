using Isaar.Api.Pages.Site;
using Isaar.Graph;
using Isaar.Graph.Linking;
using Isaar.Graph.Traversal;

namespace Isaar.Api.Pages;

internal sealed class ProvenanceModel(Limits limits) : SitePage
{
    public Node Node { get; private set; } = null!;

    public Subgraph Found { get; private set; } = null!;

    public int Size => limits.RowsOnPage;

    public void OnGet(string key)
    {
        Node = Find(key);
        var question = new Question { AsOf = AsOf, Limit = Size, Offset = (PageNumber - 1) * Size };
        Found = new Traverser(Visit.Reader, limits, HttpContext.RequestAborted).Provenance(Node, question);
    }
}
