using System.Net;
using Isaar.Api.Tests.Rdf;
using Isaar.Graph.Records;
using Isaar.Sparql;
using static Isaar.Api.Tests.Rdf.Graphs;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Harvesting;

public sealed class LinkedDataTests
{
    private static readonly string Agent = "/agent/" + Key("A");

    [Fact]
    public async Task No_IRI_of_ours_dangles_and_the_documents_make_up_the_dump()
    {
        await using var server = await TestServer.StartAsync(Demo);
        var dump = Parse(Gunzip(await server.Client.GetByteArrayAsync("/dumps/all.nt.gz")), "nt");
        var ours = dump.SelectMany(triple => new[] { triple.Subject, triple.Predicate, triple.Object })
            .Where(term => term.Kind == TermKind.Iri && term.Value.StartsWith(Base, StringComparison.Ordinal))
            .Distinct()
            .ToList();
        HashSet<Triple> served = [];
        foreach (var document in ours.GroupBy(term => term.Value.Split('#')[0]))
        {
            var triples = Parse(await server.Client.GetStringAsync(document.Key[Base.Length..]), "ttl");
            Assert.Empty(document.Except(triples.Select(triple => triple.Subject)));
            served.UnionWith(document.Key == Base + "ontology" ? [] : triples);
        }

        Assert.True(dump.Count > 2000);
        Assert.Equal(dump.Sorted(), served.Sorted());
    }

    [Fact]
    public async Task Accept_or_an_extension_chooses_the_form()
    {
        await using var server = await TestServer.StartAsync(store => store.Put(Record("A", To("B"))));
        var turtle = Parse(await server.Client.GetStringAsync(Agent + ".ttl"), "ttl").Sorted();
        foreach (var extension in new[] { "nt", "rdf", "jsonld" })
        {
            Assert.Equal(turtle, Parse(await server.Client.GetStringAsync($"{Agent}.{extension}"), extension).Sorted());
        }

        (string Suffix, string Accept, string Expected)[] cases =
        [
            ("", "*/*", "text/turtle"),
            ("", "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", "text/html"),
            ("", "text/turtle;q=0.2, application/rdf+xml", "application/rdf+xml"),
            ("", "application/ld+json, */*", "application/ld+json"),
            ("", "text/turtle;q=0, text/*", "text/html"),
            ("", "application/xml", "application/xml"),
            ("", "image/png", "application/problem+json"),
            (".html", "text/turtle", "text/html"),
            (".nt", "text/html", "application/n-triples"),
        ];
        foreach (var (suffix, accept, expected) in cases)
        {
            using var response = await SendAsync(server, HttpMethod.Head, Agent + suffix, ("Accept", accept));
            Assert.Equal(expected, response.Content.Headers.ContentType?.MediaType);
        }

        Assert.Contains("https://archivists.org/ns/eac/v2", await server.Client.GetStringAsync(Agent + ".xml"));
        Assert.Contains("urn:isbn:1-931666-33-4", await server.Client.GetStringAsync(Agent + ".eac2010.xml"));
        Assert.Equal(HttpStatusCode.NotFound, (await server.Client.GetAsync($"/agent/{Key("B")}.xml")).StatusCode);
        Assert.Equal(
            HttpStatusCode.SeeOther,
            (await SendAsync(server, HttpMethod.Get, "/record/" + Key("A"), ("Accept", "text/html"))).StatusCode
        );
        Assert.Contains("id=\"earliestStart\"", await server.Client.GetStringAsync("/ontology.html"));
    }

    [Theory]
    [InlineData(".ttl")]
    [InlineData(".xml")]
    [InlineData(".html")]
    public async Task A_document_can_be_cached_until_it_or_a_neighbour_changes(string extension)
    {
        var address = Agent + extension;
        await using var server = await TestServer.StartAsync(store => store.Put(Record("A"), Record("B", To("A"))));
        using var head = await SendAsync(server, HttpMethod.Head, address, ("Origin", "https://example.org"));
        using var first = await SendAsync(server, HttpMethod.Get, address, ("Origin", "https://example.org"));
        var condition = ("If-None-Match", first.Headers.ETag.ToString());

        Assert.Equal(
            (first.Headers.ETag, (await first.Content.ReadAsByteArrayAsync()).Length),
            (head.Headers.ETag, (int)head.Content.Headers.ContentLength)
        );
        Assert.Contains("Accept", first.Headers.Vary);
        Assert.Equal("*", first.Headers.GetValues("Access-Control-Allow-Origin").Single());
        server.Store.Put(Record("Unrelated"));
        Assert.Equal(
            HttpStatusCode.NotModified,
            (await SendAsync(server, HttpMethod.Get, address, condition)).StatusCode
        );
        server.Store.Put(Record("B", To("A")) with { AuthorizedNames = [new() { Text = "Renamed" }] });
        Assert.Equal(HttpStatusCode.OK, (await SendAsync(server, HttpMethod.Get, address, condition)).StatusCode);
    }

    [Theory]
    [InlineData("text/turtle")]
    [InlineData("text/html")]
    public async Task Old_keys_redirect_or_are_gone_also_under_a_prefix(string accept)
    {
        await using var server = await TestServer.StartAsync(store =>
        {
            store.SetBaseUri("https://example.org/archives");
            store.Put(
                Record("A", To("Later")),
                Record("Twin"),
                Record("Deleted"),
                Record("Withdrawn"),
                Record("Secret") with
                {
                    Visibility = Visibility.Private,
                }
            );
        });
        string placeholder;
        using (var reader = server.Store.Read())
        {
            placeholder = reader.NodesByRecordId("Later").Single().Key;
        }

        server.Store.Put(Record("Later"), Record("Withdrawn") with { Visibility = Visibility.Private });
        server.Store.Restate(Key("Twin"), VersionState.Merged, Key("A"));
        server.Store.Restate(Key("Deleted"), VersionState.Deleted);
        async Task<string> AnswerAsync(string path)
        {
            using var response = await SendAsync(server, HttpMethod.Get, "/archives" + path, ("Accept", accept));
            return $"{(int)response.StatusCode} {(response.Headers.Location is { } next ? new Uri(response.RequestMessage.RequestUri, next).AbsolutePath : "")}".Trim();
        }

        Assert.Equal($"301 /archives{Agent}", await AnswerAsync("/agent/" + Key("Twin")));
        Assert.Equal($"301 /archives/record/{Key("A")}.ttl", await AnswerAsync($"/record/{Key("Twin")}.ttl"));
        Assert.Equal(
            placeholder == Key("Later") ? "200" : $"301 /archives/agent/{Key("Later")}",
            await AnswerAsync("/agent/" + placeholder)
        );
        Assert.Equal("410", await AnswerAsync("/agent/" + Key("Deleted")));
        Assert.Equal("410", await AnswerAsync("/record/" + Key("Withdrawn")));
        Assert.Equal("404", await AnswerAsync("/agent/" + Key("Secret")));
        Assert.Contains($"<https://example.org/archives{Agent}>", await server.Client.GetStringAsync(Agent + ".nt"));

        // As a proxy that strips the prefix would ask.
        Assert.Equal(
            await server.Client.GetStringAsync($"/archives{Agent}.html"),
            await server.Client.GetStringAsync(Agent + ".html")
        );
    }

    [Fact]
    public async Task The_demo_conforms_to_the_shapes_and_a_record_without_essentials_does_not()
    {
        await using var server = await TestServer.StartAsync(Demo);
        var shapes = new Shapes(Parse(await server.Client.GetStringAsync("/shapes"), "ttl"));
        List<string> Faults(string text) => shapes.Faults(Parse(text, "ttl"));

        Assert.Empty(Faults(Gunzip(await server.Client.GetByteArrayAsync("/dumps/all.ttl.gz"))));
        server.Store.Put(
            Record("A") with
            {
                EntityType = null,
                DatesOfExistence = [],
                AuthorizedNames = [],
                OtherNames = [new() { Text = "Alias" }],
            }
        );
        Assert.Equal(
            ["5.1.1", "5.1.2", "5.2.1"],
            Faults(await server.Client.GetStringAsync(Agent)).Select(fault => fault[..5]).Order()
        );
    }

    [SkippableFact]
    public async Task An_independent_validator_agrees()
    {
        var node = TestData.Tool("node");
        await using var server = await TestServer.StartAsync(Demo);
        server.Store.Put(Record("A") with { DatesOfExistence = [] });
        using var folder = new TempFolder();
        var result = await Processes.RunAsync(
            node,
            TestData.InRepository("tests/Isaar.Api.Tests/Harvesting/validate-shacl.cjs"),
            folder.Write("shapes.ttl", await server.Client.GetStringAsync("/shapes")),
            folder.Write("all.ttl", Gunzip(await server.Client.GetByteArrayAsync("/dumps/all.ttl.gz")))
        );

        Skip.If(result.ExitCode == 3, "Not installed: the npm packages rdf-validate-shacl and n3, on NODE_PATH.");
        Assert.True(result.ExitCode == 0, result.Error);
        Assert.Equal($"Warning {Base}agent/{Key("A")} 5.2.1: there are no dates of existence.", result.Output.Trim());
    }

    internal static Task<HttpResponseMessage> SendAsync(
        TestServer server,
        HttpMethod method,
        string path,
        (string Name, string Value) header
    )
    {
        var request = new HttpRequestMessage(method, path);
        request.Headers.TryAddWithoutValidation(header.Name, header.Value);
        return server.Client.SendAsync(request);
    }
}
