using System.IO.Compression;
using System.Text.RegularExpressions;
using Isaar.Graph.Records;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Keeping;

/// <summary>Asks every route that the host has, so a new route is walked without being listed here.</summary>
public sealed class PrivacyTests
{
    // In the record's name, history and resource, and in what a public record says of it. No request holds it.
    private const string Secret = "barquux";

    private static readonly string[] Keys = [Key("P"), Key("A")];

    /// <summary>The questions most likely to bring the record out, for routes that need one.</summary>
    private static readonly Dictionary<string, string[]> Questions = new()
    {
        ["/"] = ["", "?q=Zanzi"],
        ["/api/search"] = ["?q=Zanzi", "?q=Body"],
        ["/api/path"] = [$"?from={Key("A")}&to={Key("B")}"],
        ["/api/records"] = ["", "?recordId=P"],
        ["/api/merges/preview"] = [$"?survivor={Key("A")}&duplicate={Key("P")}"],
        ["/sparql"] = ["?query=SELECT+*+{?s+?p+?o}", "?query=CONSTRUCT+WHERE+{?s+?p+?o}"],
        ["/reconcile"] = ["?queries={\"q\":{\"query\":\"Zanzi\"}}", $"?extend={{\"ids\":[\"{Key("P")}\"],\"properties\":[{{\"id\":\"name\"}}]}}"],
        ["/reconcile/preview"] = [$"?id={Key("P")}"],
        ["/reconcile/suggest/entity"] = ["?prefix=Zanzi"],
        ["/oai"] = ["?verb=ListRecords&metadataPrefix=oai_dc", "?verb=ListRecords&metadataPrefix=eac", "?verb=ListRecords&metadataPrefix=rico", "?verb=ListIdentifiers&metadataPrefix=oai_dc"],
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_private_record_is_absent_from_every_route(bool oncePublic)
    {
        var cites = To("P", RelationCategory.Hierarchical, Direction.Outgoing) with { Target = new() { Identifiers = ["P"], Names = ["Alias " + Secret] }, Description = Prose.FromText("Note " + Secret) };
        var hidden = Record("P", To("B", RelationCategory.Temporal, Direction.Outgoing), new Relation { Target = new() { Names = ["A friend whose key leaves out the word " + Secret] } }) with
        {
            AuthorizedNames = [new() { Text = "Zanzi" + Secret }],
            OtherNames = [new() { Text = "Zanzi" }],
            History = [Prose.FromText("History " + Secret)],
            SameAs = [new() { Url = "https://example.org/same" }],
            Resources = [new() { Title = "Papers whose key leaves out the word " + Secret, Natures = [ResourceNature.Creator] }],
            Visibility = oncePublic ? Visibility.Public : Visibility.Private,
        };
        await using var desk = await Desk.OpenAsync([Record("A", cites), Record("B") with { SameAs = hidden.SameAs }, hidden]);
        var urls = Urls(desk);
        if (oncePublic)
        {
            // This fills every cache, and shows that the walk would notice.
            var telling = await TellingAsync(desk, urls, Secret);
            Assert.All(
                ["/odata/", "/sparql", "/api/records", "/api/check", "/api/duplicates", "/agent/", "/reconcile"],
                surface => Assert.Contains(telling, url => url.StartsWith(surface, StringComparison.Ordinal)));
            await desk.OkAsync("PUT", Desk.Url("P"), hidden with { Visibility = Visibility.Private });
        }
        else
        {
            // What was never public has no tombstone either, so not even its key is told.
            Assert.Empty(await TellingAsync(desk, [.. urls.Where(url => !url.Contains(Key("P"), StringComparison.Ordinal))], Key("P")));
        }

        Assert.Empty(await TellingAsync(desk, urls, Secret));
        Assert.Equal("2", (await desk.PublicAsync("/odata/Agents/$count")).Text);
        Assert.Equal("0", (await desk.PublicAsync("/odata/Agents/$count?$filter=outgoing/any() or incoming/any()")).Text);
        Assert.Contains(Secret, (await desk.OkAsync("GET", Desk.Url("P"))).Text, StringComparison.Ordinal);
    }

    private static List<string> Urls(Desk desk)
    {
        using var reader = desk.Server.Store.Read(includePrivate: true);
        var link = reader.Links().Single();
        string[] Values(string route, string parameter) => parameter switch
        {
            "key" when route.StartsWith("/relation", StringComparison.Ordinal) => [.. reader.Edges().Select(edge => edge.Key), link.Key],
            "key" when route.StartsWith("/resource", StringComparison.Ordinal) => [link.Resource],
            "path" when route.StartsWith("/odata", StringComparison.Ordinal) =>
                ["Agents?$expand=outgoing($expand=target),incoming($expand=source),resourceLinks", $"Agents('{Key("P")}')", $"Agents('{Key("A")}')/outgoing", "Relations?$expand=source,target", "Resources", "ResourceLinks"],
            "number" or "other" or "page" => ["1"],
            "extension" or "format" or "ext" => ["ttl", "jsonld", "xml", "json", "svg"],
            "documentName" => ["v1"],
            _ => Keys,
        };
        IEnumerable<string> Fill(string route) => Regex.Match(route, @"\{\**(\w+)[^}]*\}") is { Success: true } hole
            ? Values(route, hole.Groups[1].Value).SelectMany(value => Fill(route.Remove(hole.Index, hole.Length).Insert(hole.Index, value)))
            : Questions.GetValueOrDefault(route, [""]).Select(question => route + question);
        return [.. desk.Server.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .SelectMany(endpoint => Fill("/" + endpoint.RoutePattern.RawText.Trim('/'))).Distinct()];
    }

    private static async Task<List<string>> TellingAsync(Desk desk, List<string> urls, string secret)
    {
        var telling = new List<string>();
        foreach (var (url, accept) in urls.SelectMany(url => new[] { "*/*", "text/html", "text/turtle", "application/xml" }.Select(accept => (url, accept))))
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, url) { Headers = { { "Accept", accept } } };
            using var response = await desk.Server.Client.SendAsync(request);
            var bytes = await response.Content.ReadAsByteArrayAsync();
            using var body = new StreamReader(bytes is [0x1f, 0x8b, ..] ? new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress) : new MemoryStream(bytes));
            Assert.True((int)response.StatusCode < 500, $"{url} as {accept} gave {response.StatusCode}");
            if ($"{response.Headers}{await body.ReadToEndAsync()}".Contains(secret, StringComparison.OrdinalIgnoreCase))
            {
                telling.Add($"{url} as {accept}");
            }
        }

        return telling;
    }
}
