using Isaar.Api.Hosting;
using Isaar.Api.Pages.Drawings;
using Isaar.Api.Pages.Site;
using Isaar.Graph;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Traversal;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages;

internal sealed class ExploreModel(Limits limits) : SitePage
{
    public const int MostSteps = 9;
    private const int MostKeptInPlace = 70;

    public static IReadOnlyDictionary<string, string> Views { get; } =
        new Dictionary<string, string> { ["network"] = "Network", ["hierarchy"] = "Organisation chart", ["lineage"] = "Lineage", ["family"] = "Family tree" };

    public string View { get; private set; } = "";

    public Node Node { get; private set; } = null!;

    public Drawing Drawing { get; private set; } = null!;

    public List<ShownEdge> Shown { get; private set; } = [];

    public bool Truncated { get; private set; }

    public (int First, int Last) Years { get; private set; }

    public int Depth => Math.Clamp(Number("depth") ?? (View == "network" ? 1 : 3), 1, MostSteps);

    public List<RelationCategory> Categories =>
        Request.Query["category"].Select(Spelling.Parse<RelationCategory>).OfType<RelationCategory>().ToList() is [_, ..] chosen ? chosen : [.. Enum.GetValues<RelationCategory>()];

    public List<string> Expanded => [.. Request.Query["expand"].OfType<string>().Distinct()];

    public void OnGet(string key, string view)
    {
        (Node, View) = (Find(key), Views.ContainsKey(view) ? view : throw new ProblemException(404, $"The views are {string.Join(", ", Views.Keys)}."));
        var always = Walk(null);
        Shown = AsOf is null ? always : Walk(AsOf);
        List<Edge> edges = [.. always.Concat(Shown).Select(shown => shown.Edge).DistinctBy(edge => edge.Key)];
        var years = edges.Select(edge => edge.Date?.Period).Append(Node.Period).SelectMany(period => new[] { period?.StartYear, period?.EndYear }).Append(Year).OfType<int>().DefaultIfEmpty(1900).ToList();
        Years = (years.Min() - 5, years.Max() + 5);
        var expanded = Expanded;

        // Keeping a place for each of a hub's neighbours of all times would leave one year's few far apart.
        Drawing = new(Visit, Node, edges.Count > MostKeptInPlace ? [.. Shown.Select(shown => shown.Edge)] : edges, layered: View != "network")
        {
            Shown = ShownEdge.Certainties(Shown),
            Expansion = other => other == Node.Key || expanded.Contains(other) ? null : Visit.With("expand", [.. expanded, other]),
        };
    }

    public FileContentResult OnGetSvg(string key, string view)
    {
        OnGet(key, view);
        return Download(Drawing, $"{Node.Key}-{View}");
    }

    private List<ShownEdge> Walk(Window? asOf)
    {
        var reader = Visit.Reader;
        var traverser = new Traverser(reader, limits, HttpContext.RequestAborted);
        var question = new Question { AsOf = asOf, Categories = Categories, Limit = limits.DrawnEdges };
        Dictionary<string, ShownEdge> found = [];
        foreach (var root in Expanded.Select(reader.Node).OfType<Node>().Where(node => node.Kind == NodeKind.Agent).Prepend(Node).TakeWhile(_ => found.Count < limits.DrawnEdges))
        {
            var asked = question with { Depth = root == Node ? Depth : 1 };
            var graph = View switch
            {
                "hierarchy" => traverser.Hierarchy(root, asked),
                "lineage" => traverser.Lineage(root, asked),
                "family" => traverser.Network(root, asked with { Categories = [RelationCategory.Family] }),
                _ => traverser.Network(root, asked),
            };
            Truncated |= graph.Truncated;
            var distances = graph.Nodes.ToDictionary(reached => reached.Node.Key, reached => reached.Distance);
            foreach (var step in graph.Edges)
            {
                found.TryAdd(step.Tie.Key, ShownEdge.Of(reader, step, distances[step.Tie.Source] <= distances[step.Tie.Target] ? step.Tie.Source : step.Tie.Target));
            }
        }

        return [.. found.Values.OrderBy(shown => shown.Edge.Category).ThenBy(shown => shown.Edge.Date?.Period?.StartYear ?? int.MaxValue)];
    }
}
