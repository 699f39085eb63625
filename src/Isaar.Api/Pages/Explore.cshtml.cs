using Isaar.Api.Pages.Drawings;
using Isaar.Api.Pages.Site;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Traversal;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages;

internal sealed class ExploreModel(Limits limits) : SitePage
{
    public const int MostSteps = 9;

    private readonly Dictionary<string, (int First, int Last)> presence = [];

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

    public Drawing Drawing { get; private set; } = null!;

    public List<ShownEdge> Shown { get; private set; } = [];

    public bool Truncated { get; private set; }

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
        View = Views.ContainsKey(view)
            ? view
            : throw PageRequestContext.Problem(StatusCodes.Status404NotFound, Visit.Texts["noPage"]);
        (Shown, Truncated) = Walk(AsOf, limits.DrawnEdges);

        // Places come from the relations of all times, so that they are the same in every year.
        var always = AsOf is null ? Shown : Walk(null, Math.Max(limits.Edges, limits.DrawnEdges)).Edges;
        List<Edge> edges = [.. always.Concat(Shown).Select(shown => shown.Edge).DistinctBy(edge => edge.Key)];
        var years = edges
            .Select(edge => edge.Date?.Period)
            .Append(Node.Period)
            .SelectMany(period => new[] { period?.StartYear, period?.EndYear })
            .OfType<int>()
            .Concat(
                presence
                    .Values.SelectMany(span => new[] { span.First, span.Last })
                    .Where(year => year is not (int.MinValue or int.MaxValue))
            )
            .DefaultIfEmpty(1900)
            .ToList();
        Years = (Math.Min(years.Min() - 5, Year ?? int.MaxValue), Math.Max(years.Max() + 5, Year ?? int.MinValue));
        Drawing = new(Visit, Node, edges, View == "network" ? Shape.Around : Shape.Layered)
        {
            Shown = ShownEdge.Certainties(Shown),
            Years = Year is null ? null : presence,
            Expanded = Expanded,
        };
    }

    public FileContentResult OnGetSvg(string key, string view)
    {
        OnGet(key, view);
        return Download(Drawing, $"{Node.Key}-{View}");
    }

    private (List<ShownEdge> Edges, bool Truncated) Walk(DayRange? asOf, int most)
    {
        var reader = Visit.Reader;
        var traverser = new Traverser(reader, limits, cancellation: HttpContext.RequestAborted);
        var question = new TraversalOptions
        {
            AsOf = asOf,
            Categories = Categories,
            Limit = most,
        };
        Dictionary<string, ShownEdge> found = [];
        var truncated = false;
        foreach (
            var root in Expanded
                .Select(reader.Node)
                .OfType<Node>()
                .Where(node => node.Kind == NodeKind.Agent)
                .Prepend(Node)
                .TakeWhile(_ => !(truncated |= found.Count >= most))
        )
        {
            var asked = question with { Depth = root == Node ? Depth : 1 };
            var graph = View switch
            {
                "hierarchy" => traverser.Hierarchy(root, asked),
                "lineage" => traverser.Lineage(root, asked),
                "family" => traverser.Network(root, asked with { Categories = [RelationCategory.Family] }),
                _ => traverser.Network(root, asked),
            };
            truncated |= graph.Truncated;
            var distances = graph.Nodes.ToDictionary(reached => reached.Node.Key, reached => reached.Distance);
            foreach (var step in graph.Edges)
            {
                found.TryAdd(
                    step.Tie.Key,
                    ShownEdge.Of(
                        reader,
                        step,
                        distances[step.Tie.Source] <= distances[step.Tie.Target] ? step.Tie.Source : step.Tie.Target
                    )
                );
                var counted = traverser.Graph.TimingOf(step.Tie).Counted;
                var first = counted.First?.Year ?? int.MinValue;
                var last = counted.Last?.Year ?? int.MaxValue;
                foreach (var end in new[] { step.Tie.Source, step.Tie.Target })
                {
                    presence[end] = presence.TryGetValue(end, out var known)
                        ? (Math.Min(known.First, first), Math.Max(known.Last, last))
                        : (first, last);
                }
            }
        }

        return ([.. found.Values.OrderBy(shown => ShownEdge.Order(shown.Edge))], truncated);
    }
}
