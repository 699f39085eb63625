using Isaar.Api.Pages.Drawings;
using Isaar.Api.Pages.Site;
using Isaar.Graph;
using Isaar.Graph.Linking;
using Isaar.Graph.Traversal;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages;

internal sealed class ProvenanceModel(Limits limits) : SitePage
{
    public Node Node { get; private set; } = null!;

    public Subgraph Found { get; private set; } = null!;

    /// <summary>The ways to the creators on this page.</summary>
    public Drawing Drawing => Drawing.OfChains(Visit, Node, [.. Found.Chains.SelectMany(chain => ShownEdge.Along(Visit.Reader, chain))], Shape.Around);

    public void OnGet(string key)
    {
        Node = Find(key);
        var question = new Question { AsOf = AsOf, Limit = limits.RowsOnPage, Offset = (PageNumber - 1) * limits.RowsOnPage };
        Found = new Traverser(Visit.Reader, limits, HttpContext.RequestAborted).Provenance(Node, question);
    }

    public FileContentResult OnGetSvg(string key)
    {
        OnGet(key);
        return Download(Drawing, $"{Node.Key}-provenance");
    }
}
