using Isaar.Graph;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Sparql;

/// <summary>SERVICE, against a second Isaar and a faulty endpoint, both on loopback.</summary>
public sealed class ServiceTests
{
    [Fact]
    public async Task A_listed_endpoint_is_joined_with_the_local_rows()
    {
        await using var remote = await TestServer.StartAsync(store =>
            store.Put(Enumerable.Range(100, 300).Select(i => Record($"N{i}") with { Identifiers = [new($"far-{i}")] }))
        );
        var endpoint = remote.Url + "/sparql";
        using var answers = new Answers(
            store => store.Put(Enumerable.Range(0, 250).Select(i => Record($"N{i}"))),
            remote: new(endpoint)
        );
        var service = $"SERVICE <{endpoint}> {{ [] rico:name ?name ; rico:identifier ?id }}";

        var joined = answers.Rows($"SELECT ?name ?id {{ ?a rico:name ?name {service} }}");
        var optional = answers.Rows($"SELECT ?name ?id {{ ?a rico:name ?name OPTIONAL {{ {service} }} }}");

        Assert.Equal(Enumerable.Range(100, 150).Select(i => $"Body N{i} far-{i}"), joined);
        Assert.Equal(joined, optional.Where(row => !row.EndsWith('-')));
        Assert.Equal(250, optional.Count);
        Assert.Equal(301, answers.Rows($"SELECT * {{ VALUES ?name {{ 'Body N100' UNDEF }} {service} }}").Count);
        Assert.Equal(300, answers.Rows($"SELECT * {{ {service} }}").Count);
    }

    [Theory]
    [InlineData("unlisted", "sparql-service-unlisted", 0)]
    [InlineData("moved", "sparql-service-redirect", 2)]
    [InlineData("failing", "sparql-service-status", 2)]
    [InlineData("html", "sparql-service-unreadable", 2)]
    [InlineData("huge", "sparql-service-too-large", 2)]
    [InlineData("hanging", "sparql-deadline", 2)]
    public async Task A_failure_names_its_cause_unless_the_service_is_silent(string path, string code, int requests)
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        await using var faulty = builder.Build();
        var seen = 0;
        faulty.Map("/{name}", async (string name, CancellationToken left) =>
        {
            Interlocked.Increment(ref seen);
            await Task.Delay(name == "hanging" ? Timeout.Infinite : 0, left);
            return name switch
            {
                "moved" => Results.Redirect("/html", preserveMethod: true),
                "html" => Results.Text("<html>"),
                "huge" => Results.Text(new string(' ', 2 << 20)),
                _ => Results.StatusCode(500),
            };
        });
        await faulty.StartAsync();
        var endpoint = $"{faulty.Urls.First()}/{path}";
        var limits = new Graph.Common.Limits { QuerySeconds = path == "hanging" ? 3 : 60, QueryMegabytes = 16 };
        using var answers = new Answers(
            store => store.Put(Record("A")),
            limits,
            new(path == "unlisted" ? faulty.Urls.First() : endpoint)
        );
        string Query(string silent) =>
            $"SELECT ?name ?x {{ ?a rico:name ?name SERVICE {silent} <{endpoint}> {{ ?a ?p ?x }} }}";

        Assert.Equal(code, Assert.Throws<QueryException>(() => answers.Rows(Query(""))).Cause.Code);
        var (rows, warnings) = answers.Runner.Run(
            Query("SILENT"),
            new(),
            execution => (Answers.Sorted(execution), execution.Warnings),
            default
        );
        Assert.Equal(["Body A -"], rows);
        Assert.Equal("sparql-service-ignored", Assert.Single(warnings).Code);
        Assert.Equal(requests, seen);
    }

    [Fact]
    public void A_list_with_something_other_than_web_addresses_is_refused() =>
        Assert.Equal(
            "service-address-invalid",
            Assert.Throws<IsaarException>(() => new RemoteEndpoints("example.org/sparql")).Detail.Code
        );
}
