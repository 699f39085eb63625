using Isaar.Api.Pages.Drawings;
using Isaar.Api.Pages.Site;
using Isaar.Api.Search;
using Isaar.Api.Traversal;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Traversal;
using Isaar.Graph.Traversal.Changes;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages;

/// <summary>An agent's network, organisation chart, lineage or family tree.</summary>
internal sealed class ExploreModel(Limits limits) : SitePage
{
    public const int MostSteps = 9;
    private const int SliderMargin = 5;

    private Traverser traverser = null!;
    private Entities entities = null!;

    public static IReadOnlyDictionary<string, string> Views { get; } =
        new Dictionary<string, string>
        {
            ["network"] = "Network",
            ["hierarchy"] = "Organisation chart",
            ["lineage"] = "Lineage",
            ["family"] = "Family tree",
        };

    public string View { get; private set; } = "";

    public Node Node { get; private set; } = null!;

    public IDrawing Drawing { get; private set; } = null!;

    public List<ShownEdge> Shown { get; private set; } = [];

    /// <summary>The edges of a chart or a lineage that state no direction, so that the drawing has no place for them.</summary>
    public List<ShownEdge> Undirected { get; private set; } = [];

    public List<ShownEdge> Superiors { get; private set; } = [];

    public OrganisationChart? Chart { get; private set; }

    /// <summary>The two dates of a comparison as they were typed, the earlier first.</summary>
    public (string First, string Second)? Compared { get; private set; }

    public ChangeReport? Changes { get; private set; }

    public bool Truncated { get; private set; }

    /// <summary>The range of the slider.</summary>
    public (int First, int Last) Years { get; private set; }

    public int Depth => Math.Clamp(Number("depth") ?? (View == "network" ? 1 : 3), 1, MostSteps);

    public List<RelationCategory> Categories =>
        Request.Query["category"].Select(Spelling.Parse<RelationCategory>).OfType<RelationCategory>().ToList()
            is [_, ..] chosen
            ? chosen
            : [.. Enum.GetValues<RelationCategory>()];

    public List<string> Expanded => [.. Request.Query["expand"].OfType<string>().Distinct()];

    public void OnGet(string key, string view)
    {
        Node = Find(key);
        if (!Views.ContainsKey(view))
        {
            throw PageRequestContext.Problem(StatusCodes.Status404NotFound, Visit.Texts["noPage"]);
        }

        View = view;
        traverser = new(Visit.Reader, limits, cancellation: HttpContext.RequestAborted);
        entities = new(Visit.Reader, Node.Key);
        var periods = View switch
        {
            "hierarchy" => DrawChart(),
            "family" => DrawFamily(),
            _ => DrawNetwork(),
        };
        var years = periods
            .Append(Node.Period)
            .SelectMany(period => new[] { period?.StartYear, period?.EndYear })
            .OfType<int>()
            .DefaultIfEmpty(1900)
            .ToList();
        Years = (
            Math.Min(years.Min() - SliderMargin, Year ?? int.MaxValue),
            Math.Max(years.Max() + SliderMargin, Year ?? int.MinValue)
        );
    }

    public FileContentResult OnGetSvg(string key, string view)
    {
        OnGet(key, view);
        return Download(Drawing, $"{Node.Key}-{View}");
    }

    public FileContentResult OnGetCsv(string key, string view)
    {
        OnGet(key, view);
        if (Changes is null)
        {
            throw PageRequestContext.Problem(StatusCodes.Status400BadRequest, Visit.Texts["compareNeedsYear"]);
        }

        return File(ChangeCsv.Of(Changes, Visit.Reader), CsvFile.MediaType, ChangeCsv.FileName(Node));
    }

    /// <returns>The periods that the slider must reach, as do the other two.</returns>
    private IEnumerable<Period?> DrawNetwork()
    {
        var now = Explore(AsOf, limits.DrawnEdges);
        Shown = now.Edges;
        Truncated = now.Truncated;

        // Places come from the relations of all times, so that they are the same in every year.
        var always = AsOf is null ? now : Explore(null, Math.Max(limits.Edges, limits.DrawnEdges));
        var edges = entities
            .Joining(always.Edges.Concat(Shown).Select(shown => shown.Edge).DistinctBy(edge => edge.Key))
            .ToList();
        var isLineage = View == "lineage";
        Undirected = Shown.FindAll(shown => isLineage && !shown.Edge.Directed && !shown.Edge.IsIdentity());
        Drawing = new Drawing(
            Visit,
            Node,
            edges.FindAll(edge => !isLineage || edge.Directed),
            isLineage ? Shape.Layered : Shape.Around
        )
        {
            Shown = ShownEdge.Certainties(Shown),
            Years = Year is null ? null : always.Presence.UnionBy(now.Presence, node => node.Key).ToDictionary(),
            Expanded = Expanded,
        };
        return edges.Select(edge => edge.Date?.Period ?? traverser.Graph.Node(edge.Target).Period);
    }

    private IEnumerable<Period?> DrawFamily()
    {
        var tree = new FamilyTree(Visit, Node, Depth, limits.DrawnEdges) { AsOf = AsOf };
        Drawing = tree;
        Shown = tree.Edges;
        Truncated = tree.Truncated;
        return Shown
            .SelectMany(shown => new[] { shown.Edge.Source, shown.Edge.Target })
            .Select(key => traverser.Graph.Node(key).Period);
    }

    private IEnumerable<Period?> DrawChart()
    {
        var options = new TraversalOptions
        {
            Depth = Depth,
            Categories = [RelationCategory.Hierarchical],
            Direction = TraversalDirection.Out,
            Across = true,
        };
        var interval = ReadComparison();
        var first = traverser.Hierarchy(Node, options with { AsOf = interval?.From ?? AsOf });
        var second = interval is null ? null : traverser.Hierarchy(Node, options with { AsOf = interval.To });
        var alphabet = StringComparer.Create(Visit.Texts.Culture, ignoreCase: true);
        Chart = new(Node, [.. first.Edges], second?.Edges.ToList(), traverser.Graph, entities, alphabet);
        Drawing = new ChartDrawing(Visit, Chart, Year, interval is null ? null : Number("compare"));
        if (interval is not null)
        {
            Changes = new ChangeFinder(Visit.Reader, limits, HttpContext.RequestAborted).Find(Node, interval, options);
        }

        var around = options with { AsOf = interval?.Whole ?? AsOf, Depth = 1, Direction = TraversalDirection.Both };
        var own = entities.RecordsOf(Node.Key);
        var beside = traverser
            .Hierarchy(Node, around)
            .Edges.Where(step => !step.Tie.IsIdentity && (!step.Tie.Directed || own.Contains(step.Tie.Target)))
            .Select(step =>
                ShownEdge.Of(Visit.Reader, step, own.Contains(step.Tie.Target) ? step.Tie.Target : step.Tie.Source)
            )
            .OrderBy(shown => ShownEdge.Order(shown.Edge))
            .ToList();
        Superiors = beside.FindAll(shown => shown.Edge.Directed);
        Undirected = beside.FindAll(shown => !shown.Edge.Directed);
        Shown = Explore(AsOf, limits.DrawnEdges).Edges;
        Truncated = first.Truncated || second?.Truncated == true;
        return traverser.Hierarchy(Node, around with { AsOf = null }).Edges.Select(step => step.Tie.Period);
    }

    /// <summary>Null unless both dates are given. They may be given in either order.</summary>
    private Interval? ReadComparison()
    {
        if (AsOf is not { } chosen || Days("compare") is not { } other)
        {
            return null;
        }

        var reversed = new Interval(chosen, other).IsReversed;
        Compared = reversed ? (Parameter("compare")!, Parameter("year")!) : (Parameter("year")!, Parameter("compare")!);
        return reversed ? new(other, chosen) : new(chosen, other);
    }

    private ExploredGraph Explore(DayRange? asOf, int most)
    {
        var explored = new ExploredGraph(Visit.Reader, traverser.Graph, entities);
        var options = new TraversalOptions
        {
            AsOf = asOf,
            Categories = Categories,
            Across = true,
            Limit = most,
        };
        var expanded = Expanded.Select(Visit.Reader.Node).OfType<Node>().Where(node => node.Kind == NodeKind.Agent);
        foreach (var root in expanded.Prepend(Node))
        {
            if (explored.Count >= most)
            {
                explored.Truncated = true;
                break;
            }

            var asked = options with { Depth = root == Node ? Depth : 1 };
            explored.Add(
                View switch
                {
                    "hierarchy" => traverser.Hierarchy(root, asked),
                    "lineage" => traverser.Lineage(root, asked),
                    _ => traverser.Network(root, asked),
                }
            );
        }

        return explored;
    }
}
