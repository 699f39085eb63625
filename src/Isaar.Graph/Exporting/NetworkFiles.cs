using System.Globalization;
using System.Text;
using Isaar.Graph.Dates;
using Isaar.Graph.Formats.Tables;
using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;

namespace Isaar.Graph.Exporting;

/// <summary>Writes nodes and edges for network tools and spreadsheets, a line at a time.</summary>
internal sealed class NetworkFiles(GraphView graph, Iris iris, IEnumerable<Node> nodes, IEnumerable<Step> edges)
{
    private const string Declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

    private static readonly Column<Step>[] EdgeColumns =
    [
        new("category", step => step.Tie.CategoryWord),
        new("kind", step => step.Tie.KindWord),
        new("directed", step => step.Tie.Directed, "boolean"),
        new("dates", step => step.Tie.Dates),
        new("startYear", step => step.Tie.Period?.StartYear, "int"),
        new("endYear", step => step.Tie.Period?.EndYear, "int"),
        new("certainty", step => step.Certainty?.Spelled()),
    ];

    private readonly Column<Node>[] nodeColumns =
    [
        new("iri", iris.Of),
        new("kind", node => node.Kind.Spelled()),
        new("recordId", node => node.RecordId),
        new("type", node => node.EntityType?.Spelled() ?? node.ResourceType),
        new("described", node => node.Described, "boolean"),
        new("institution", node => node.Institution),
        new("dates", node => node.Dates),
        new("startYear", node => node.Period?.StartYear, "int"),
        new("endYear", node => node.Period?.EndYear, "int"),
    ];

    /// <summary>Writes the whole graph in one of the forms below.</summary>
    public static void Export(
        StoreReader reader,
        Stream stream,
        Func<NetworkFiles, IEnumerable<string>> form,
        CancellationToken cancellation
    )
    {
        var graph = new GraphView(reader, cancellation);
        var files = new NetworkFiles(
            graph,
            new RdfView(reader).Iris,
            reader.Nodes(NodeKind.Agent).Concat(reader.Nodes(NodeKind.Resource)),
            graph.All().Select(edge => new Step(edge, null))
        );
        Write(stream, form(files), cancellation);
    }

    public static void Write(Stream stream, IEnumerable<string> lines, CancellationToken cancellation)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        foreach (var line in lines)
        {
            cancellation.ThrowIfCancellationRequested();
            writer.Write(line);
        }
    }

    // Several readers refuse a graph that mixes directed and undirected edges, so both XML forms say which is which in an attribute.
    public IEnumerable<string> GraphMl()
    {
        Column<Node>[] columns = [new("label", node => node.Name), .. nodeColumns];
        return new[] { Declaration, "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n" }
            .Concat(Declare("node", columns))
            .Concat(Declare("edge", EdgeColumns))
            .Append("<graph edgedefault=\"directed\">\n")
            .Concat(nodes.Select(node => $"<node id=\"{node.Key}\">{Data("node", columns, node)}</node>\n"))
            .Concat(edges.Select(step => $"<edge {Ends(step.Tie)}>{Data("edge", EdgeColumns, step)}</edge>\n"))
            .Append("</graph>\n</graphml>\n");

        static IEnumerable<string> Declare<T>(string of, Column<T>[] columns) =>
            columns.Select(column =>
                $"<key id=\"{of}-{column.Name}\" for=\"{of}\" attr.name=\"{column.Name}\" attr.type=\"{column.Type}\"/>\n"
            );

        static string Data<T>(string of, Column<T>[] columns, T item) =>
            string.Concat(
                columns.Select(column =>
                    column.Text(item) is { } text ? $"<data key=\"{of}-{column.Name}\">{Xml(text)}</data>" : null
                )
            );
    }

    // Time is in years with a fraction: Gephi's dates cannot lie before the year 1.
    public IEnumerable<string> Gexf()
    {
        return new[]
        {
            Declaration,
            "<gexf xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\">\n<graph mode=\"dynamic\" defaultedgetype=\"directed\" timeformat=\"double\">\n",
        }
            .Append(Declare("node", nodeColumns))
            .Append(Declare("edge", EdgeColumns))
            .Append("<nodes>\n")
            .Concat(
                nodes.Select(node =>
                    $"<node id=\"{node.Key}\" label=\"{Xml(node.Name)}\"{Span(DayRange.Of(node.Period))}>{Values("node", nodeColumns, node)}</node>\n"
                )
            )
            .Append("</nodes>\n<edges>\n")
            .Concat(
                edges.Select(step =>
                    $"<edge {Ends(step.Tie)} label=\"{step.Tie.KindWord ?? step.Tie.CategoryWord}\"{Span(graph.TimingOf(step.Tie).Counted)}>{Values("edge", EdgeColumns, step)}</edge>\n"
                )
            )
            .Append("</edges>\n</graph>\n</gexf>\n");

        static string Declare<T>(string of, Column<T>[] columns) =>
            $"<attributes class=\"{of}\" mode=\"static\">\n"
            + string.Concat(
                columns.Select(column =>
                    $"<attribute id=\"{of}-{column.Name}\" title=\"{column.Name}\" type=\"{(column.Type == "int" ? "integer" : column.Type)}\"/>\n"
                )
            )
            + "</attributes>\n";

        static string Values<T>(string of, Column<T>[] columns, T item) =>
            $"<attvalues>{string.Concat(columns.Select(column => column.Text(item) is { } text ? $"<attvalue for=\"{of}-{column.Name}\" value=\"{Xml(text)}\"/>" : null))}</attvalues>";

        static string Span(DayRange days) => days.IsEmpty ? "" : Time("start", days.First) + Time("end", days.Last);

        static string Time(string name, Day? day) =>
            day is { } on
                ? string.Create(
                    CultureInfo.InvariantCulture,
                    $" {name}=\"{on.Year + ((((on.Month - 1) * 31) + on.DayOfMonth - 1) / 372.0):0.0##}\""
                )
                : "";
    }

    /// <summary>A row for each edge, with the names of its ends. The byte order mark tells spreadsheets the encoding.</summary>
    public IEnumerable<string> Csv() =>
        edges
            .Select(step =>
                SpreadsheetText.CsvRow([
                    step.Tie.Key,
                    .. End(step.Tie.Source),
                    .. End(step.Tie.Target),
                    .. EdgeColumns.Select(column => column.Text(step)),
                ])
            )
            .Prepend(
                '\ufeff'
                    + SpreadsheetText.CsvRow([
                        "id",
                        "source",
                        "sourceRecordId",
                        "sourceName",
                        "target",
                        "targetRecordId",
                        "targetName",
                        .. EdgeColumns.Select(column => column.Name),
                    ])
            );

    private static string Ends(TraversalEdge edge) =>
        $"id=\"{edge.Key}\" source=\"{edge.Source}\" target=\"{edge.Target}\"";

    private static string Xml(string text) => new StringBuilder().AppendXml(text).ToString();

    private string?[] End(string key) => [key, graph.Node(key).RecordId, graph.Node(key).Name];

    private sealed record Column<T>(string Name, Func<T, object?> Value, string Type = "string")
    {
        public string? Text(T item) =>
            Value(item) switch
            {
                null => null,
                bool flag => flag ? "true" : "false",
                var value => Convert.ToString(value, CultureInfo.InvariantCulture),
            };
    }
}
