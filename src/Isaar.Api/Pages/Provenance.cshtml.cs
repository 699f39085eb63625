using Isaar.Api.Pages.Drawings;
using Isaar.Api.Pages.Site;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Traversal;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages;

internal sealed class ProvenanceModel(Limits limits) : SitePage
{
    public Node Node { get; private set; } = null!;

    public Subgraph Found { get; private set; } = null!;

    /// <summary>The ways to all the creators, not only to those on this page.</summary>
    public List<ShownEdge> Ways { get; private set; } = [];

    public Drawing Drawing => Drawing.OfChains(Visit, Node, Ways, Shape.Around);

    /// <summary>The same for all resources that are reached by the same relations.</summary>
    public static string WayOf(Chain chain) => string.Join(' ', chain.Steps.SkipLast(1).Select(step => step.Tie.Key));

    public void OnGet(string key)
    {
        Node = Find(key);
        var traverser = new Traverser(Visit.Reader, limits, cancellation: HttpContext.RequestAborted);
        var question = new TraversalOptions { AsOf = AsOf };
        Found = traverser.Provenance(
            Node,
            question with
            {
                Limit = limits.RowsOnPage,
                Offset = (PageNumber - 1) * limits.RowsOnPage,
            }
        );
        Ways =
        [
            .. traverser
                .Provenance(Node, question)
                .Chains.DistinctBy(WayOf)
                .SelectMany(chain => ShownEdge.Along(Visit.Reader, chain))
                .DistinctBy(shown => shown.Edge.Key)
                .Take(limits.DrawnEdges),
        ];
    }

    public FileContentResult OnGetSvg(string key)
    {
        OnGet(key);
        return Download(Drawing, $"{Node.Key}-provenance");
    }
}
