using System.Net;
using System.Text.Json.Nodes;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Api.Tests.Keeping;

internal sealed record Answer(HttpStatusCode Code, string Text, string Tag, string Location)
{
    public int Status => (int)Code;

    public JsonNode Json => JsonNode.Parse(Text);
}

/// <summary>A server, and an editor with a token.</summary>
internal sealed class Desk(TestServer server, string token) : IAsyncDisposable
{
    public TestServer Server => server;

    public string Token => token;

    public static async Task<Desk> OpenAsync(AuthorityRecord[] records, Limits limits = null, TimeProvider time = null)
    {
        var server = await TestServer.StartAsync(store => store.Put(records), limits, time);
        return new(server, (await server.RunAsync("token", "create", "editor")).Output.Trim());
    }

    public static string Url(string id) => $"/api/records/{Build.Key(id)}";

    public static AuthorityRecord Elsewhere(AuthorityRecord record, string institution = "Other Archive") =>
        record with
        {
            Institutions = [new(institution)],
        };

    public async Task<Answer> SendAsync(
        string method,
        string url,
        object body = null,
        string tag = null,
        string bearer = null
    )
    {
        using var request = new HttpRequestMessage(new(method), url)
        {
            Content =
                body as HttpContent
                ?? (body is null ? null : new StringContent(body as string ?? RecordJson.Write(body))),
        };
        if (bearer != "")
        {
            request.Headers.Authorization = new("Bearer", bearer ?? token);
        }

        if (tag is not null)
        {
            request.Headers.TryAddWithoutValidation("If-Match", tag);
        }

        using var response = await server.Client.SendAsync(request);
        return new(
            response.StatusCode,
            await response.Content.ReadAsStringAsync(),
            response.Headers.ETag?.Tag,
            response.Headers.Location?.ToString()
        );
    }

    public async Task<Answer> OkAsync(string method, string url, object body = null, string tag = "*")
    {
        var answer = await SendAsync(method, url, body, tag);
        Assert.True(answer.Status < 300, $"{method} {url}: {answer.Status} {answer.Text}");
        return answer;
    }

    public Task<Answer> PublicAsync(string url) => SendAsync("GET", url, bearer: "");

    public AuthorityRecord Record(string id)
    {
        using var reader = server.Store.Read(includePrivate: true);
        return reader.Record(Build.Key(id));
    }

    public List<string> Targets(string key)
    {
        using var reader = server.Store.Read(includePrivate: true);
        return reader.Targets(key);
    }

    public List<Edge> Edges()
    {
        using var reader = server.Store.Read(includePrivate: true);
        return [.. reader.Edges().OrderBy(edge => edge.Key, StringComparer.Ordinal)];
    }

    /// <summary>Every node, record, edge and link, without version numbers and 5.4.6, to which every change adds.</summary>
    public string Graph()
    {
        using var reader = server.Store.Read(includePrivate: true);
        var nodes = reader.Nodes(NodeKind.Agent).Concat(reader.Nodes(NodeKind.Resource)).ToList();
        return RecordJson.Write(
            new object[]
            {
                nodes.Select(node => node with { Version = 0 }),
                nodes.Select(node =>
                    reader.Record(node.Key) is { } record ? record with { MaintenanceEvents = [] } : null
                ),
                Edges(),
                reader.Links().OrderBy(link => link.Key, StringComparer.Ordinal),
            }
        );
    }

    public ValueTask DisposeAsync() => server.DisposeAsync();
}
