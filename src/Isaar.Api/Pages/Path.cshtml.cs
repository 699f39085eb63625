using Isaar.Api.Pages.Drawings;
using Isaar.Api.Pages.Site;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Search;
using Isaar.Graph.Traversal;
using Isaar.Graph.Traversal.Paths;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages;

internal sealed class PathModel(Limits limits, AdjacencyCache adjacency) : SitePage
{
    public Node? From { get; private set; }

    public Node? To { get; private set; }

    public List<List<ShownEdge>> Paths { get; private set; } = [];

    public Drawing? Drawing { get; private set; }

    public bool Truncated { get; private set; }

    public bool Asked =>
        (Parameter("from") ?? Parameter("fromName")) is not null
        && (Parameter("to") ?? Parameter("toName")) is not null;

    public void OnGet()
    {
        From = End("from");
        To = End("to");
        if (From is not null && To is not null)
        {
            var found = new Traverser(Visit.Reader, limits, adjacency, HttpContext.RequestAborted).Path(
                From,
                To,
                new() { AsOf = AsOf, Across = true }
            );
            Paths = [.. found.Chains.Select(chain => ShownEdge.Along(Visit.Reader, chain))];
            Truncated = found.Truncated;
            Drawing =
                Paths.Count == 0
                    ? null
                    : Drawing.OfChains(Visit, From, [.. Paths.SelectMany(path => path)], Shape.Steps);
        }
    }

    public IActionResult OnGetSvg()
    {
        OnGet();
        return Drawing is null ? Page() : Download(Drawing, "path");
    }

    // Without scripts, a name that is typed over leaves the old key behind, so a key counts only with its own name.
    private Node? End(string end)
    {
        var name = Parameter(end + "Name");
        var picked = Parameter(end) is { } key ? Find(key) : null;
        if (name is null || name == picked?.Name)
        {
            return picked;
        }

        return new Searcher(Visit.Reader, limits).Search(new(name) { Limit = 1 }).Hits is [var best] ? best.Node : null;
    }
}
