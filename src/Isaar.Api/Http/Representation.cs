using System.Security.Cryptography;
using Isaar.Graph.Common;
using Isaar.Graph.Exporting;
using Isaar.Graph.Formats.Eac;
using Isaar.Graph.Rdf;
using Isaar.Sparql;
using Isaar.Sparql.Writers;
using Microsoft.Net.Http.Headers;

namespace Isaar.Api.Http;

/// <summary>A form in which a document is served. Neither RDF nor EAC-CPF means HTML.</summary>
internal sealed record Representation(
    string Extension,
    string[] MediaTypes,
    RdfFormat? Rdf = null,
    EacVersion? Eac = null
)
{
    public static readonly Representation Html = new(".html", ["text/html", "application/xhtml+xml"]);

    /// <summary>In the order of preference.</summary>
    public static readonly Representation[] AsRdf =
    [
        new(".ttl", ["text/turtle", "application/x-turtle", "text/n3"], RdfFormat.Turtle),
        new(".jsonld", ["application/ld+json", "application/json"], RdfFormat.JsonLd),
        new(".rdf", ["application/rdf+xml", "application/xml"], RdfFormat.RdfXml),
        new(".nt", ["application/n-triples", "text/plain"], RdfFormat.NTriples),
    ];

    public static readonly Representation[] AsEac =
    [
        new(".eac2010.xml", [EacExporter.MediaType], Eac: EacVersion.Eac2010),
        new(
            ".xml",
            [EacExporter.MediaType, "text/xml", "application/eac+xml", "application/eac-cpf+xml"],
            Eac: EacVersion.Eac2
        ),
    ];

    /// <summary>What an Accept header can choose. The two EAC-CPF versions share a media type, which means 2.0.</summary>
    public static Representation[] Offers(bool eac) => eac ? [.. AsRdf, Html, AsEac[^1]] : [.. AsRdf, Html];

    /// <summary>Splits a known extension from a name.</summary>
    public static (string Name, Representation? Form) Split(string name) =>
        AsRdf.Concat(AsEac).Append(Html).FirstOrDefault(form => name.EndsWith(form.Extension, StringComparison.Ordinal))
            is { } named
            ? (name[..^named.Extension.Length], named)
            : (name, null);

    /// <summary>The offer that the client likes best, or null if it accepts none.</summary>
    public static Representation? Preferred(HttpRequest request, Representation[] offers)
    {
        if (!MediaTypeHeaderValue.TryParseList(request.Headers.Accept, out var ranges) || ranges.Count == 0)
        {
            return offers[0];
        }

        // The most exact range that covers a type gives its quality, and of equal qualities the more exact wins.
        (double Quality, int Exactness) Liking(Representation offer) =>
            ranges
                .Select(range => (Quality: range.Quality ?? 1, Exactness: offer.Covered(range)))
                .Where(match => match.Exactness > 0)
                .DefaultIfEmpty()
                .MaxBy(match => (match.Exactness, match.Quality));
        var best = offers.MaxBy(Liking)!;
        return Liking(best).Quality > 0 ? best : null;
    }

    public static Representation Choose(HttpRequest request, Representation[] offers) =>
        Preferred(request, offers)
        ?? throw new ProblemException(
            StatusCodes.Status406NotAcceptable,
            new Message("not-acceptable", string.Join(", ", offers.Select(offer => offer.MediaTypes[0])))
        );

    /// <summary>A body with its ETag, which answers HEAD and conditional requests. The tag is weak, because the body may be compressed on its way.</summary>
    public static IResult Tagged(byte[] body, string mediaType) =>
        Results.Bytes(
            body,
            mediaType,
            entityTag: new EntityTagHeaderValue(
                $"\"{Convert.ToHexStringLower(SHA256.HashData(body), 0, 16)}\"",
                isWeak: true
            )
        );

    public static byte[] Bytes(RdfFormat format, IEnumerable<Triple> triples, Iris iris)
    {
        using var body = new MemoryStream();
        RdfWriter.Write(body, format, triples, iris.Prefixes);
        return body.ToArray();
    }

    public IResult Of(IEnumerable<Triple> triples, Iris iris) =>
        Tagged(Bytes(Rdf!.Value, triples, iris), MediaTypes[0] + "; charset=utf-8");

    // The more exactly a range names this form, the higher the number.
    private int Covered(MediaTypeHeaderValue range)
    {
        if (range.MediaType.Equals(MediaTypes[0], StringComparison.OrdinalIgnoreCase))
        {
            return 4;
        }

        if (MediaTypes.Any(type => range.MediaType.Equals(type, StringComparison.OrdinalIgnoreCase)))
        {
            return 3;
        }

        if (range.MatchesAllTypes)
        {
            return 1;
        }

        return
            range.MatchesAllSubTypes && MediaTypes[0].StartsWith($"{range.Type}/", StringComparison.OrdinalIgnoreCase)
            ? 2
            : 0;
    }
}
