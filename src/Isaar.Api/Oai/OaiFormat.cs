using System.Xml.Linq;
using Isaar.Api.Http;
using Isaar.Graph.Exporting;
using Isaar.Graph.Formats.Eac;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql.Writers;

namespace Isaar.Api.Oai;

/// <summary>A metadata format, and how a record is written in it.</summary>
internal sealed record OaiFormat(string Prefix, string Namespace, string Schema, Func<string, XElement> Write)
{
    public const string RdfSchemaRoute = "oai/rdf.xsd";

    /// <summary>The protocol wants an XML Schema for every format, and RDF/XML has none.</summary>
    public const string RdfSchema = $"""
        <?xml version="1.0" encoding="utf-8"?>
        <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="{Namespaces.Rdf}" elementFormDefault="qualified">
          <xs:element name="RDF">
            <xs:complexType><xs:sequence><xs:any processContents="skip" minOccurs="0" maxOccurs="unbounded"/></xs:sequence></xs:complexType>
          </xs:element>
        </xs:schema>
        """;

    public static readonly XNamespace Xsi = "http://www.w3.org/2001/XMLSchema-instance";
    public static readonly XName SchemaLocation = Xsi + "schemaLocation";

    private const string DcSchema = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd";
    private static readonly XNamespace OaiDc = "http://www.openarchives.org/OAI/2.0/oai_dc/";
    private static readonly XNamespace Dc = "http://purl.org/dc/elements/1.1/";

    public static OaiFormat[] All(RdfView graph)
    {
        OaiFormat Eac(string prefix, EacVersion version) =>
            new(prefix, version.Namespace(), version.Schema(), key => EacExporter.Export(graph.Reader, key, version)!);
        return
        [
            new("oai_dc", OaiDc.NamespaceName, DcSchema, key => DublinCore(graph, key)),
            Eac("eac2010", EacVersion.Eac2010),
            Eac("eac2", EacVersion.Eac2),
            new("rico", Namespaces.Rdf, graph.Iris.Route(RdfSchemaRoute), key => Rico(graph, key)),
        ];
    }

    private static XElement Rico(RdfView graph, string key) =>
        XElement.Load(
            new MemoryStream(
                Representation.Bytes(RdfFormat.RdfXml, graph.Describe(graph.Reader.Node(key)!), graph.Iris)
            )
        );

    private static XElement DublinCore(RdfView graph, string key)
    {
        var record = graph.Reader.Record(key)!;
        static IEnumerable<XElement> Elements(string name, IEnumerable<string?> values) =>
            values
                .Where(value => !string.IsNullOrWhiteSpace(value))
                .Distinct()
                .Select(value => new XElement(Dc + name, Subject.Writable(value!)));
        static IEnumerable<string> Terms(IEnumerable<Descriptor> descriptors) =>
            descriptors.SelectMany(descriptor => descriptor.Terms).Select(term => term.Text);
        return new XElement(
            OaiDc + "dc",
            new XAttribute(XNamespace.Xmlns + "oai_dc", OaiDc),
            new XAttribute(XNamespace.Xmlns + "dc", Dc),
            new XAttribute(XNamespace.Xmlns + "xsi", Xsi),
            new XAttribute(SchemaLocation, $"{OaiDc} {DcSchema}"),
            Elements("title", record.AllNames.Select(name => name.Text).Prepend(record.DisplayName?.Text)),
            Elements("subject", Terms(record.Functions.Concat(record.Occupations))),
            Elements("description", record.History.Select(prose => prose.Text)),
            Elements("publisher", record.Institutions.Select(institution => institution.Name ?? institution.Code)),
            Elements("date", record.DatesOfExistence.Select(date => date.Edtf ?? date.Text)),
            Elements("type", [record.EntityType?.Spelled()]),
            Elements(
                "identifier",
                [graph.Iris.Agent(key), record.RecordId, .. record.Identifiers.Select(identifier => identifier.Value)]
            ),
            Elements("source", record.Sources.Select(source => source.Text ?? source.Url)),
            Elements("language", record.Languages.Select(use => use.Language ?? use.LanguageText)),
            Elements(
                "relation",
                graph
                    .Reader.EdgesOf(key)
                    .Select(edge => graph.Iris.Agent(edge.Source == key ? edge.Target : edge.Source))
                    .Concat(graph.Reader.LinksOf(key).Select(link => graph.Iris.Resource(link.Resource)))
            ),
            Elements("coverage", Terms(record.Places))
        );
    }
}
