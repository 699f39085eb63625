using System.Globalization;
using Isaar.Graph.Records;
using Isaar.Graph.Search;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.Search;

internal static class SearchCsv
{
    public const string FileName = "search.csv";

    private static readonly string[] Headings =
    [
        "id",
        "name",
        "type",
        "dates",
        "startYear",
        "endYear",
        "places",
        "recordId",
        "institution",
        "match",
        "iri",
    ];

    private static readonly string[] ComponentHeadings =
    [
        "id",
        "title",
        "referenceCode",
        "dates",
        "holder",
        "findingAid",
        "match",
        "iri",
    ];

    public static byte[] Of(ComponentResult found, StoreReader reader)
    {
        var iris = new RdfView(reader).Iris;
        return CsvFile.Of(found.Hits.Select(hit => Row(new(hit, reader, iris))).Prepend(ComponentHeadings));

        static string?[] Row(ComponentHitJson hit) =>
            [
                hit.Id,
                hit.Name,
                hit.ReferenceCode,
                hit.Dates,
                hit.Holder,
                hit.ResourceTitle,
                hit.Match.Spelled(),
                hit.Iri,
            ];
    }

    public static byte[] Of(SearchResult found, StoreReader reader)
    {
        var iris = new RdfView(reader).Iris;
        return CsvFile.Of(found.Hits.Select(Row).Prepend(Headings));

        string?[] Row(SearchHit hit) =>
            [
                hit.Node.Key,
                hit.Node.Name,
                hit.Node.EntityType?.Spelled() ?? hit.Node.ResourceType,
                hit.Node.Dates,
                hit.Node.Period?.StartYear?.ToString(CultureInfo.InvariantCulture),
                hit.Node.Period?.EndYear?.ToString(CultureInfo.InvariantCulture),
                string.Join(" | ", reader.PlacesOf(hit.Node.Key)),
                hit.Node.RecordId,
                hit.Node.Institution,
                hit.Match.Spelled(),
                iris.Of(hit.Node),
            ];
    }
}
