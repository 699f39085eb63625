using System.Globalization;
using System.Text;
using System.Xml.Linq;
using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.Harvesting;

/// <summary>The pages of public agents and resources, for search engines.</summary>
internal static class Sitemaps
{
    private static readonly XNamespace Space = "http://www.sitemaps.org/schemas/sitemap/0.9";

    public static IResult Robots(TripleStore triples) =>
        Results.Text($"User-agent: *\nAllow: /\nSitemap: {triples.Iris.Route("sitemap.xml")}\n");

    public static IResult Index(Store store, Limits limits)
    {
        using var reader = store.Read();
        var iris = new RdfView(reader).Iris;
        var pages = ((int)reader.CountNodes() / limits.SitemapSize) + 1;
        return Xml(
            "sitemapindex",
            Enumerable
                .Range(1, pages)
                .Select(page => Entry("sitemap", iris.Route(FormattableString.Invariant($"sitemaps/{page}.xml")), null))
        );
    }

    public static IResult Page(Store store, Limits limits, int page)
    {
        using var reader = store.Read();
        var iris = new RdfView(reader).Iris;

        // The home page comes first, so that even an empty store has a valid sitemap.
        var entries = reader
            .Datestamps(Math.Max(0, ((page - 1L) * limits.SitemapSize) - 1), limits.SitemapSize - (page == 1 ? 1 : 0))
            .Select(node =>
                Entry("url", node.Kind == NodeKind.Agent ? iris.Agent(node.Key) : iris.Resource(node.Key), node.At)
            )
            .ToList();
        if (page == 1)
        {
            entries.Insert(0, Entry("url", iris.Base, null));
        }

        if (page < 1 || entries.Count == 0)
        {
            throw new ProblemException(StatusCodes.Status404NotFound, new Message("sitemap-not-found"));
        }

        return Xml("urlset", entries);
    }

    private static XElement Entry(string name, string address, DateTimeOffset? changed) =>
        new(
            Space + name,
            new XElement(Space + "loc", address),
            changed is null
                ? null
                : new XElement(Space + "lastmod", changed.Value.ToString("s", CultureInfo.InvariantCulture) + "Z")
        );

    private static IResult Xml(string root, IEnumerable<XElement> entries) =>
        Representation.Tagged(
            Encoding.UTF8.GetBytes(
                $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{new XElement(Space + root, entries)}\n"
            ),
            "application/xml; charset=utf-8"
        );
}
