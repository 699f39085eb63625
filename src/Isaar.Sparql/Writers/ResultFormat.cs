using Isaar.Sparql.Evaluation;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Writers;

/// <summary>A way to write a query's answer: its short name, its media type, and its name in the W3C's list of formats.</summary>
internal sealed record ResultFormat(
    string Name,
    string MediaType,
    string W3CName,
    Func<Execution, IEnumerable<ReadOnlyMemory<byte>>> Chunks
)
{
    private static readonly ResultFormat[] Tables =
    [
        new("json", "application/sparql-results+json", "SPARQL_Results_JSON", execution =>
            new JsonResultWriter(execution).Chunks()
        ),
        new("xml", "application/sparql-results+xml", "SPARQL_Results_XML", execution =>
            new XmlResultWriter(execution).Chunks()
        ),
        new("csv", "text/csv", "SPARQL_Results_CSV", execution => new CsvResultWriter(execution).Chunks()),
        new("tsv", "text/tab-separated-values", "SPARQL_Results_TSV", execution =>
            new TsvResultWriter(execution).Chunks()
        ),
    ];

    private static readonly ResultFormat[] Graphs =
    [
        Graph("ttl", RdfFormat.Turtle, "Turtle"),
        Graph("nt", RdfFormat.NTriples, "N-Triples"),
        Graph("rdfxml", RdfFormat.RdfXml, "RDF_XML"),
        Graph("jsonld", RdfFormat.JsonLd, "JSON-LD"),
    ];

    /// <summary>The formats that suit a query form, the default first.</summary>
    public static IReadOnlyList<ResultFormat> For(QueryForm form) =>
        form is QueryForm.Select or QueryForm.Ask ? Tables : Graphs;

    private static ResultFormat Graph(string name, RdfFormat format, string w3cName) =>
        new(name, RdfWriter.MediaType(format), w3cName, execution =>
            RdfWriter.Chunks(format, execution.Triples(), execution.Query.Prefixes)
        );
}
