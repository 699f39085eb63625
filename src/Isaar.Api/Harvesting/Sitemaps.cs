using System.Globalization;
using System.Text;
using System.Xml.Linq;
using Isaar.Api.Hosting;
using Isaar.Api.LinkedData;
using Isaar.Graph;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;

namespace Isaar.Api.Harvesting;

/// <summary>The pages of public agents and resources, for search engines.</summary>
internal static class Sitemaps
{
    private static readonly XNamespace Space = "http://www.sitemaps.org/schemas/sitemap/0.9";

    public static IResult Robots(TripleStore triples) => Results.Text($"User-agent: *\nAllow: /\nSitemap: {triples.Iris.Route("sitemap.xml")}\n");

    public static IResult Index(Store store, Limits limits)
    {
        using var reader = store.Read();
        var iris = new StoreGraph(reader).Iris;
        var pages = (reader.Database.First($"SELECT count(*) FROM {reader.NodeView}", row => row.Int(0)) / limits.SitemapSize) + 1;
        return Xml("sitemapindex", Enumerable.Range(1, pages).Select(page => Entry("sitemap", iris.Route(FormattableString.Invariant($"sitemaps/{page}.xml")), null)));
    }

    public static IResult Page(Store store, Limits limits, int page)
    {
        using var reader = store.Read();
        var iris = new StoreGraph(reader).Iris;

        // The home page comes first, so that even an empty store has a valid sitemap.
        var entries = reader.Database.Query(
            $"SELECT key, kind, (SELECT at FROM journal j WHERE j.position = n.touched) FROM {reader.NodeView} n ORDER BY id LIMIT ? OFFSET ?",
            row => Entry("url", row.Text(1) == "agent" ? iris.Agent(row.Text(0)) : iris.Resource(row.Text(0)), DateTimeOffset.FromUnixTimeMilliseconds(row.Long(2))),
            limits.SitemapSize - (page == 1 ? 1 : 0), Math.Max(0, ((page - 1L) * limits.SitemapSize) - 1)).ToList();
        return page == 1 ? Xml("urlset", entries.Prepend(Entry("url", iris.Base, null)))
            : page > 1 && entries.Count > 0 ? Xml("urlset", entries)
            : throw new ProblemException(StatusCodes.Status404NotFound, "There is no such sitemap. /sitemap.xml lists them.");
    }

    private static XElement Entry(string name, string address, DateTimeOffset? changed) => new(
        Space + name, new XElement(Space + "loc", address), changed is null ? null : new XElement(Space + "lastmod", changed.Value.ToString("s", CultureInfo.InvariantCulture) + "Z"));

    private static IResult Xml(string root, IEnumerable<XElement> entries) =>
        Representation.Tagged(Encoding.UTF8.GetBytes($"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{new XElement(Space + root, entries)}\n"), "application/xml; charset=utf-8");
}
