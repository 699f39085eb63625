using Isaar.Sparql.Evaluation;
using Isaar.Sparql.Index;
using Isaar.Sparql.Syntax;
using VDS.RDF;

namespace Isaar.Sparql.Tests;

/// <summary>A scratch index, and ways to ask it.</summary>
internal sealed class Graphs : IDisposable
{
    private readonly TempFolder folder = new();

    public Graphs(IEnumerable<Triple> triples)
    {
        using var builder = new TripleIndexBuilder(Path);
        builder.Add(triples);
        Index = builder.Complete("built");
    }

    public static QueryLimits Limits { get; } =
        new(TimeSpan.FromSeconds(60), 64 << 20, 500_000, 64, TimeSpan.FromSeconds(5));

    public static Dictionary<string, string> Prefixes { get; } = new() { [""] = "http://e/", ["xsd"] = Xsd.Namespace };

    public string Path => folder["index"];

    public TripleIndex Index { get; }

    public static Term Node(object name) => Term.Iri($"http://e/{name}");

    /// <summary>A term as an independent parser read it.</summary>
    public static Term TermOf(INode node, string blanks = "") =>
        node switch
        {
            null => default,
            IUriNode iri => Term.Iri(iri.Uri.IsFile ? iri.Uri.AbsoluteUri : iri.Uri.OriginalString),
            IBlankNode blank => Term.Blank(blanks + blank.InternalID),
            ILiteralNode { Language.Length: > 0 } text => Term.Literal(text.Value, text.Language),
            _ => Term.Typed(((ILiteralNode)node).Value, ((ILiteralNode)node).DataType?.OriginalString ?? Xsd.String),
        };

    public static List<Triple> TriplesOf(IGraph graph, string blanks = "") =>
        [
            .. graph.Triples.Select(t => new Triple(
                TermOf(t.Subject, blanks),
                TermOf(t.Predicate),
                TermOf(t.Object, blanks)
            )),
        ];

    /// <summary>Adds to the dataset what a test needs.</summary>
    public Func<Dataset, Dataset> Extend { get; set; } = dataset => dataset;

    /// <summary>The plan of a query that has run to its end.</summary>
    public List<PlanStep> Explain(string text)
    {
        using var snapshot = Index.Snapshot();
        var query = Parser.Parse(text, Limits, Prefixes);
        using var execution = new Execution(query, Extend(new(snapshot)), Limits, TimeProvider.System, explain: true);
        execution.RunToEnd();
        return [.. execution.Plan.Flatten().Select(each => each.Step)];
    }

    public List<string> Ask(
        string text,
        bool optimise = true,
        QueryLimits limits = null,
        TimeProvider time = null,
        CancellationToken cancellation = default
    )
    {
        using var snapshot = Index.Snapshot();
        using var execution = new Execution(
            Parser.Parse(text, limits ?? Limits, Prefixes),
            Extend(new(snapshot)),
            limits ?? Limits,
            time ?? TimeProvider.System,
            optimise,
            cancellation: cancellation
        );
        if (execution.Query.Form is QueryForm.Construct or QueryForm.Describe)
        {
            return [.. execution.Triples().Select(triple => triple.ToString())];
        }

        List<string> rows = [];
        while (execution.Next())
        {
            rows.Add(
                string.Join(
                    ' ',
                    execution.Variables.Select(
                        (_, i) => execution.Key(i).IsEmpty ? "-" : TermKey.Decode(execution.Key(i)).Value
                    )
                )
            );
        }

        return rows;
    }

    public void Dispose()
    {
        Index.Dispose();
        folder.Dispose();
    }
}
