using Isaar.Api.Http;
using Isaar.Api.Pages.Drawings;
using Isaar.Api.Pages.Site;
using Isaar.Api.Search;
using Isaar.Api.Traversal;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Traversal;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages;

/// <summary>What to order, from whom and on what conditions.</summary>
internal sealed class ProvenanceModel(Limits limits) : SitePage
{
    private const int NeighboursOffered = 5;
    private const int NeighbourDepth = 3;
    private const int NeighbourEdges = 200;

    public Node Node { get; private set; } = null!;

    public HoldingsPage Found { get; private set; } = null!;

    /// <summary>Material that is about the entity, or that it held or owned.</summary>
    public HoldingsPage Related { get; private set; } = null!;

    /// <summary>The holdings of this page that are reached through another agent, by that agent.</summary>
    public List<(List<ShownEdge> Trail, List<Holding> Holdings)> Ways { get; private set; } = [];

    public bool HasYear => Question.AsOf is not null;

    public Drawing Drawing =>
        Drawing.OfChains(
            Visit,
            Node,
            [.. Ways.SelectMany(way => way.Trail).DistinctBy(shown => shown.Edge.Key).Take(limits.DrawnEdges)],
            Shape.Around
        );

    private TraversalOptions Question => field ??= new() { AsOf = AsOf, Across = true };

    public void OnGet(string key)
    {
        Node = Find(key);

        // Without a period every box would be listed, which the page of the finding aid does better.
        var traverser = Traverser(HasYear ? limits.PartsOfHolding : 0);
        var size = limits.RowsOnPage;
        Found = traverser.Holdings(Node, Question with { Limit = size, Offset = (PageNumber - 1) * size });
        Ways =
        [
            .. Found
                .Items.Where(holding => holding.Reason.Agent.Key != Node.Key)
                .GroupBy(holding => holding.Reason.Agent.Key)
                .Select(holdings => (TrailTo(holdings.First()), holdings.ToList())),
        ];

        var otherNatures = Enum.GetValues<ResourceNature>().Except([ResourceNature.Creator]).ToList();
        var related = Traverser(0).Holdings(Node, Question with { Natures = otherNatures, Depth = 0, Limit = size });
        var notCreated = related.Items.Where(holding => !holding.Reason.Natures.Contains(ResourceNature.Creator));
        Related = related with { Items = [.. notCreated] };
    }

    public FileContentResult OnGetSvg(string key)
    {
        OnGet(key);
        return Download(Drawing, $"{Node.Key}-provenance");
    }

    public FileContentResult OnGetCsv(string key)
    {
        Node = Find(key);
        var question = Question with { Limit = limits.MostEdges, Offset = Math.Max(Number("offset") ?? 0, 0) };
        var found = Traverser(limits.MostEdges).Holdings(Node, question);
        if (found.NextOffset is { } next)
        {
            Response.Headers.Link = $"<{Request.From(next)}>; rel=\"next\"";
        }

        return File(CsvFile.Of(HoldingCsv.Rows(found.Items)), CsvFile.MediaType, $"{Node.Key}-holdings.csv");
    }

    /// <summary>The nearest agents, by relations of any kind and date, that have records of their own for the period.</summary>
    public List<(Node Node, int Count)> NearestWithRecords()
    {
        var traverser = Traverser(0);
        var own = Question with { Depth = 0, Limit = 1 };
        return
        [
            .. traverser
                .Network(
                    Node,
                    new()
                    {
                        Depth = NeighbourDepth,
                        Limit = NeighbourEdges,
                        Across = true,
                    }
                )
                .Nodes.Where(reached => reached.Distance > 0)
                .Select(reached => (reached.Node, Count: traverser.Holdings(reached.Node, own).Total))
                .Where(neighbour => neighbour.Count > 0)
                .Take(NeighboursOffered),
        ];
    }

    private Traverser Traverser(int partsOfHolding) =>
        new(Visit.Reader, limits with { PartsOfHolding = partsOfHolding }, cancellation: HttpContext.RequestAborted);

    // The last step is the link to the material.
    private List<ShownEdge> TrailTo(Holding holding)
    {
        var chain = holding.Reason.Chain();
        var steps = chain.Steps.SkipLast(1).Take(limits.DrawnEdges).Zip(chain.Nodes);
        return
        [
            .. steps.Select(each => new ShownEdge(
                Visit.Reader.EdgeOf(each.First.Tie),
                each.Second,
                each.First.Certainty != Certainty.Possible
            )),
        ];
    }
}
