using System.Globalization;
using System.Xml.Linq;
using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.Oai;

/// <summary>The six verbs, over one snapshot.</summary>
internal sealed class OaiVerbs(
    RdfView graph,
    Limits limits,
    string storeId,
    string endpoint,
    CancellationToken cancellation
)
{
    public static readonly XNamespace Space = "http://www.openarchives.org/OAI/2.0/";

    private readonly OaiItems items = new(graph.Reader, Publication.Of(graph.Reader).Rebased);
    private readonly OaiFormat[] formats = OaiFormat.All(graph);
    private readonly string prefix = $"oai:{new Uri(graph.Iris.Base).IdnHost}:";

    public static XElement Element(string name, params object?[] content) => new(Space + name, content);

    public static string Datestamp(DateTimeOffset moment) =>
        moment.UtcDateTime.ToString(OaiRequest.Seconds, CultureInfo.InvariantCulture);

    public XElement Answer(OaiRequest request) =>
        Element(
            request.Verb,
            request.Verb switch
            {
                "Identify" => Identify(),
                "ListMetadataFormats" => Formats(request["identifier"]),
                "ListSets" => Sets(request),
                "GetRecord" => [Record(Format(request["metadataPrefix"]!), Item(request["identifier"]!))],
                _ => List(request),
            }
        );

    // RDF/XML forbids xsi:schemaLocation on its root, and strict parsers refuse it there. Validators also take it from the parent.
    private static XElement Metadata(OaiFormat format, XElement root) =>
        Element(
            "metadata",
            root.Attribute(OaiFormat.SchemaLocation) is null
                ? new XAttribute(OaiFormat.SchemaLocation, $"{format.Namespace} {format.Schema}")
                : null,
            root
        );

    private XElement[] Identify()
    {
        var publication = Publication.Of(graph.Reader);
        return
        [
            Element("repositoryName", publication.Title),
            Element("baseURL", endpoint),
            Element("protocolVersion", "2.0"),
            // The protocol demands an address. This domain is reserved, so it reaches no one.
            Element("adminEmail", publication.AdminEmail ?? "not-set@example.invalid"),
            Element("earliestDatestamp", Datestamp(graph.Reader.TimeOf(1))),
            Element("deletedRecord", "persistent"),
            Element("granularity", "YYYY-MM-DDThh:mm:ssZ"),
            Element("compression", "gzip"),
        ];
    }

    private IEnumerable<XElement> Formats(string? identifier)
    {
        if (identifier is not null && Item(identifier).Deleted)
        {
            throw new OaiException("noMetadataFormats", "This record is no longer published.");
        }

        return formats.Select(format =>
            Element(
                "metadataFormat",
                Element("metadataPrefix", format.Prefix),
                Element("schema", format.Schema),
                Element("metadataNamespace", format.Namespace)
            )
        );
    }

    private IEnumerable<XElement> Sets(OaiRequest request)
    {
        if (request[OaiRequest.Token] is not null)
        {
            throw new OaiException("badResumptionToken", "The list of sets is never split. Ask without a token.");
        }

        var sets = new OaiSets(graph.Reader).All();
        return sets.Select(set =>
            Element("set", Element("setSpec", set.Spec), Element("setName", Subject.Writable(set.Name)))
        );
    }

    private List<XElement> List(OaiRequest request)
    {
        var list = request[OaiRequest.Token] is { } token
            ? ResumptionToken.Read(token, storeId)
            : new(request["metadataPrefix"]!, request["set"], request.From, request.Before);
        var format = Format(list.Prefix);
        var headersOnly = request.Verb == "ListIdentifiers";
        var size = headersOnly ? limits.OaiHeadersPageSize : limits.OaiRecordsPageSize;
        var page = items.List(list).Take(Math.Max(size, size + 1)).ToList();
        if (page.Count == 0)
        {
            throw new OaiException("noRecordsMatch", "No record has a datestamp and a set that match.");
        }

        List<XElement> content = [.. page.Take(size).Select(item => headersOnly ? Header(item) : Record(format, item))];
        var more = page.Count > size;
        if (more || list.Cursor > 0)
        {
            var total = SizeOf(list, list.Cursor + page.Count, more);
            var next = more
                ? (list with { After = page[size - 1].Key, Cursor = list.Cursor + size, Size = total ?? 0 }).Write(
                    storeId
                )
                : null;
            content.Add(
                Element(
                    OaiRequest.Token,
                    total is null ? null : new XAttribute("completeListSize", total),
                    new XAttribute("cursor", list.Cursor),
                    next
                )
            );
        }

        return content;
    }

    /// <summary>Counted once, so it is an estimate if records arrive during the harvest. Null if only a scan of the store could tell.</summary>
    private int? SizeOf(ResumptionToken list, int seen, bool more)
    {
        if (!more)
        {
            return seen;
        }

        if (list.Cursor > 0)
        {
            return list.Size == 0 ? null : Math.Max(list.Size, seen);
        }

        var counted = items.List(list).Take(limits.OaiCountedItems).Count();
        if (counted < limits.OaiCountedItems)
        {
            return counted;
        }

        return list is { Set: null, From: <= 0, Before: long.MaxValue } ? graph.Reader.CountHarvestItems() : null;
    }

    private OaiFormat Format(string name) =>
        Array.Find(formats, format => format.Prefix == name)
        ?? throw new OaiException(
            "cannotDisseminateFormat",
            $"The formats are {string.Join(", ", formats.Select(format => format.Prefix))}."
        );

    private OaiItem Item(string identifier) =>
        (identifier.StartsWith(prefix, StringComparison.Ordinal) ? items.Find(identifier[prefix.Length..]) : null)
        ?? throw new OaiException(
            "idDoesNotExist",
            $"No record has this identifier. Identifiers are {prefix} and a record's key."
        );

    private XElement Record(OaiFormat format, OaiItem item)
    {
        cancellation.ThrowIfCancellationRequested();
        if (item.Deleted)
        {
            return Element("record", Header(item));
        }

        var about = OaiProvenance.Of(graph.Reader, item.Key) is { } provenance ? Element("about", provenance) : null;
        return Element("record", Header(item), Metadata(format, format.Write(item.Key)), about);
    }

    private XElement Header(OaiItem item) =>
        Element(
            "header",
            item.Deleted ? new XAttribute("status", "deleted") : null,
            Element("identifier", prefix + item.Key),
            Element("datestamp", Datestamp(item.Datestamp)),
            item.Sets.Select(set => Element("setSpec", set))
        );
}
