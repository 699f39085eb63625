using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Isaar.Sparql.Evaluation;
using Isaar.Sparql.Expressions;
using Isaar.Sparql.Syntax;
using Isaar.Sparql.Writers;
using VDS.RDF;
using VDS.RDF.Parsing;
using Row = System.Collections.Generic.Dictionary<string, Isaar.Sparql.Term>;

namespace Isaar.Sparql.Tests;

/// <summary>The W3C's query tests. Answers are read back from the bytes that the endpoint would send.</summary>
public sealed class W3CSuiteTests
{
    private const string DateWithTime =
        "A date is ordered against a dateTime by its first instant, where the test expects a type error.";
    private const string Mask = "urn:mask:";

    private static readonly Dictionary<string, string> Exceptions = new()
    {
        ["date-3"] = DateWithTime,
        ["open-cmp-01"] = DateWithTime,
        ["open-cmp-02"] = DateWithTime,
    };

    [SkippableFact]
    public void Every_test_passes_but_the_listed_ones()
    {
        string[] manifests =
        [
            "sparql10/manifest.ttl",
            "sparql11/manifest-sparql11-query.ttl",
            "sparql11/manifest-sparql11-results.ttl",
        ];
        var tests = manifests
            .SelectMany(manifest => Entries(new Uri(TestData.Shared("specs/w3c-sparql/" + manifest)).AbsoluteUri))
            .ToList();
        Assert.Equal(820, tests.Count);
        var surprises = tests
            .Select(test =>
                (
                    Name: test.Node.Value.Split('/')[^1].Split('#')[^1],
                    Failure: Record.Exception(() => Check(test.Graph, test.Node))
                )
            )
            .Where(outcome => outcome.Failure is not null != Exceptions.ContainsKey(outcome.Name))
            .Select(outcome => $"{outcome.Name}: {outcome.Failure?.Message ?? "passes, but is listed"}")
            .ToList();
        Assert.True(surprises.Count == 0, string.Join('\n', surprises));
    }

    private static List<Triple> Load(string iri) =>
        Load(
            new() { BaseUri = new(iri) },
            iri.EndsWith(".rdf", StringComparison.Ordinal) ? new RdfXmlParser() : new TurtleParser(),
            Read(iri),
            Guid.NewGuid().ToString("N")
        );

    private static List<Triple> Load(Graph graph, IRdfReader parser, string source, string blanks)
    {
        // The library normalises IRIs, so those that it would change are masked while it reads.
        using var text = new StringReader(
            Regex.Replace(source, @"<([a-zA-Z]+://[!-;=?-~]*)>", match =>
                Uri.TryCreate(match.Groups[1].Value, UriKind.Absolute, out var uri)
                && uri.AbsoluteUri != match.Groups[1].Value
                    ? $"<{Mask}{Convert.ToHexString(Encoding.UTF8.GetBytes(match.Groups[1].Value))}:>"
                    : match.Value
            )
        );
        static Term Unmask(Term term) =>
            term.Value.StartsWith(Mask, StringComparison.Ordinal) && term.Value.Split(':', 4) is var parts
                ? Term.Iri(Encoding.UTF8.GetString(Convert.FromHexString(parts[2])) + parts[3])
                : term;
        parser.Load(graph, text);
        return Graphs
            .TriplesOf(graph, blanks)
            .ConvertAll(t => new Triple(Unmask(t.Subject), Unmask(t.Predicate), Unmask(t.Object)));
    }

    private static IEnumerable<Term> All(List<Triple> graph, Term subject, string name) =>
        graph
            .Where(t => t.Subject == subject && t.Predicate.Value.EndsWith("#" + name, StringComparison.Ordinal))
            .Select(t => t.Object);

    private static Term One(List<Triple> graph, Term subject, string name) =>
        All(graph, subject, name).FirstOrDefault();

    private static IEnumerable<(List<Triple> Graph, Term Node)> Entries(string manifest)
    {
        var graph = Load(manifest);
        IEnumerable<Term> Items(Term cell) =>
            cell.Value == RdfSyntax.Nil ? [] : Items(One(graph, cell, "rest")).Prepend(One(graph, cell, "first"));
        IEnumerable<Term> Listed(string name) =>
            graph
                .Where(t => t.Predicate.Value.EndsWith(name, StringComparison.Ordinal))
                .SelectMany(t => Items(t.Object));
        return Listed("#include")
            .SelectMany(include => Entries(include.Value))
            .Concat(Listed("#entries").Select(node => (graph, node)));
    }

    private static string Read(string iri) => File.ReadAllText(new Uri(iri).LocalPath);

    private static void Check(List<Triple> manifest, Term test)
    {
        Query Parse(Term file) => Parser.Parse(Read(file.Value), Graphs.Limits, [], file.Value);
        var (type, action) = (One(manifest, test, "type").Value, One(manifest, test, "action"));
        if (type.Contains("SyntaxTest", StringComparison.Ordinal))
        {
            _ = type.Contains("Negative", StringComparison.Ordinal)
                ? (object)Assert.Throws<QueryException>(() => Parse(action))
                : Parse(action);
            return;
        }

        var query = Parse(One(manifest, action, "query"));
        var data = All(manifest, action, "data").SelectMany(file => Load(file.Value)).ToList();
        using var graphs = new Graphs(data);
        using var snapshot = graphs.Index.Snapshot();
        var named = All(manifest, action, "graphData")
            .Select(file => file.Value)
            .Union(query.From)
            .Union(query.FromNamed)
            .ToDictionary(iri => iri, iri => snapshot.With(data, Load(iri), ""));
        var result = One(manifest, test, "result").Value;
        var extension = Path.GetExtension(result);
        var name =
            query.Form == QueryForm.Construct
                ? "nt"
                : extension switch
                {
                    ".srj" => "json",
                    ".csv" => "csv",
                    ".tsv" => "tsv",
                    _ => "xml",
                };
        foreach (var optimise in new[] { true, false })
        {
            using var execution = new Execution(
                query,
                new(snapshot, named),
                Graphs.Limits,
                TimeProvider.System,
                optimise
            );
            var text = string.Concat(
                ResultFormat
                    .For(query.Form)
                    .First(format => format.Name == name)
                    .Chunks(execution)
                    .Select(chunk => Encoding.UTF8.GetString(chunk.Span))
            );
            var actual = Rows(name, text);
            var expected =
                name == "nt" ? AsRows(Load(result))
                : extension is ".ttl" or ".rdf" ? ResultSet(Load(result))
                : Rows(name, Read(result));
            if (One(manifest, test, "resultCardinality").Kind != TermKind.None)
            {
                (actual, expected) = ([.. actual.DistinctBy(Show)], [.. expected.DistinctBy(Show)]);
            }

            var ordered = query.Form == QueryForm.Select && query.Selection.OrderBy.Count > 0;
            Assert.True(
                actual.Count == expected.Count && Match(actual, expected, ordered, []),
                $"\n  expected {string.Join(" | ", expected.Select(Show).Except(actual.Select(Show)))}\n  got {string.Join(" | ", actual.Select(Show).Except(expected.Select(Show)))} ({expected.Count}, {actual.Count})"
            );
        }

        named.Values.ToList().ForEach(graph => graph.Dispose());
    }

    private static string Show(Row row) =>
        string.Join(
                ' ',
                row.OrderBy(cell => cell.Key, StringComparer.Ordinal).Select(cell => $"{cell.Key}={cell.Value}")
            )
            .Replace(Xsd.Namespace, "", StringComparison.Ordinal);

    private static List<Row> AsRows(List<Triple> graph) =>
        [
            .. graph.Select(t => new Row
            {
                ["s"] = t.Subject,
                ["p"] = t.Predicate,
                ["o"] = t.Object,
            }),
        ];

    private static List<Row> Answer(string truth) =>
        [new() { ["boolean"] = Term.Literal(truth.Trim().ToLowerInvariant()) }];

    private static List<Row> ResultSet(List<Triple> graph)
    {
        var set = graph.First(t => t.Object.Value.EndsWith("#ResultSet", StringComparison.Ordinal)).Subject;
        return One(graph, set, "boolean").Value is { } truth
            ? Answer(truth)
            :
            [
                .. All(graph, set, "solution")
                    .OrderBy(solution => Value.Of(One(graph, solution, "index")).Exact)
                    .Select(solution =>
                        All(graph, solution, "binding")
                            .ToDictionary(
                                binding => One(graph, binding, "variable").Value,
                                binding => One(graph, binding, "value")
                            )
                    ),
            ];
    }

    private static List<Triple> Turtle(string text) => Load(new(), new TurtleParser(), text, "");

    private static List<Row> Rows(string format, string text)
    {
        static Term Make(string type, string value, string language, string datatype) =>
            type == "uri" ? Term.Iri(value)
            : type == "bnode" ? Term.Blank(value)
            : datatype is null ? Term.Literal(value, language)
            : Term.Typed(value, datatype);
        switch (format)
        {
            case "nt":
                return AsRows(Turtle(text));
            case "xml":
                var all = XDocument
                    .Parse(text, LoadOptions.PreserveWhitespace)
                    .Descendants()
                    .ToLookup(element => element.Name.LocalName);
                return all["boolean"].Any()
                    ? Answer(all["boolean"].First().Value)
                    :
                    [
                        .. all["result"]
                            .Select(row =>
                                row.Elements()
                                    .Elements()
                                    .ToDictionary(
                                        term => term.Parent.Attribute("name").Value,
                                        term =>
                                            Make(
                                                term.Name.LocalName,
                                                term.Value,
                                                term.Attribute(XNamespace.Xml + "lang")?.Value,
                                                term.Attribute("datatype")?.Value
                                            )
                                    )
                            ),
                    ];
            case "json":
                var json = JsonSerializer.Deserialize<JsonElement>(text);
                return json.TryGetProperty("boolean", out var truth)
                    ? Answer(truth.ToString())
                    :
                    [
                        .. json.GetProperty("results")
                            .GetProperty("bindings")
                            .Deserialize<List<Dictionary<string, Dictionary<string, string>>>>()
                            .Select(row =>
                                row.ToDictionary(
                                    cell => cell.Key,
                                    cell =>
                                        Make(
                                            cell.Value["type"],
                                            cell.Value["value"],
                                            cell.Value.GetValueOrDefault("xml:lang"),
                                            cell.Value.GetValueOrDefault("datatype")
                                        )
                                )
                            ),
                    ];
            default:
                var lines = text.ReplaceLineEndings("\n")
                    .TrimEnd('\n')
                    .Split('\n')
                    .Select(line => line.Split(format == "csv" ? ',' : '\t'));
                return
                [
                    .. lines.Select(
                        (cells, line) =>
                            cells
                                .Index()
                                .ToDictionary(
                                    cell => $"{cell.Index}",
                                    cell =>
                                        cell.Item.StartsWith("_:", StringComparison.Ordinal) ? Term.Blank(cell.Item)
                                        : format == "csv" || line == 0 || cell.Item == "" ? Term.Literal(cell.Item)
                                        : Turtle($"<urn:x:s> <urn:x:p> {cell.Item} .")[0].Object
                                )
                    ),
                ];
        }
    }

    /// <summary>Pairs the rows under one renaming of blank nodes. Numbers of one datatype are compared by value, as the suite spells them in several ways.</summary>
    private static bool Match(List<Row> actual, List<Row> expected, bool ordered, Dictionary<Term, Term> renaming) =>
        actual.Count == 0
        || expected
            .Take(ordered ? 1 : expected.Count)
            .DistinctBy(Show)
            .Any(candidate =>
            {
                var extended = new Dictionary<Term, Term>(renaming);
                bool Same(Term a, Term b) =>
                    a.Kind == TermKind.Blank && b.Kind == TermKind.Blank
                        ? extended.TryGetValue(a, out var known)
                            ? known == b
                            : !extended.ContainsValue(b) && extended.TryAdd(a, b)
                        : a == b
                            || (
                                a.Datatype == b.Datatype
                                && Value.Of(a).IsNumber
                                && Value.Equal(Value.Of(a), Value.Of(b)) == true
                            );
                return candidate.Count == actual[0].Count
                    && actual[0].All(cell => Same(cell.Value, candidate.GetValueOrDefault(cell.Key)))
                    && Match(actual[1..], [.. expected.Where(row => row != candidate)], ordered, extended);
            });
}
