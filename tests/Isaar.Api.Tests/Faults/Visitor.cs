using Isaar.Api.Tests.Keeping;
using Isaar.Graph.Records;

namespace Isaar.Api.Tests.Faults;

/// <summary>A client of one server, with a token if it is to write.</summary>
internal sealed class Visitor(string url, string token = null) : IDisposable
{
    private readonly HttpClient client = new(new HttpClientHandler { AllowAutoRedirect = false })
    {
        BaseAddress = new(url),
    };

    public static string Sparql(string query) => "/sparql?query=" + Uri.EscapeDataString(query);

    public Task<Answer> GetAsync(string path) => SendAsync(HttpMethod.Get, path, null);

    public Task<Answer> PostAsync(string path, object body) => SendAsync(HttpMethod.Post, path, body);

    public Task<Answer> PutAsync(AuthorityRecord record, string tag = "*") =>
        SendAsync(HttpMethod.Put, Desk.Url(record.RecordId), record, tag);

    /// <summary>The whole graph by SPARQL, as sorted lines.</summary>
    public async Task<string[]> TriplesAsync() =>
        Site.Lines((await GetAsync(Sparql(Site.Everything) + "&format=nt")).Ok().Text);

    public void Dispose() => client.Dispose();

    private async Task<Answer> SendAsync(HttpMethod method, string path, object body, string tag = null)
    {
        using var request = new HttpRequestMessage(method, path)
        {
            Content =
                body as HttpContent
                ?? (body is null ? null : new StringContent(body as string ?? RecordJson.Write(body))),
        };
        request.Headers.Authorization = token is null ? null : new("Bearer", token);
        if (tag is not null)
        {
            request.Headers.Add("If-Match", tag);
        }

        using var response = await client.SendAsync(request);
        return new(
            response.StatusCode,
            await response.Content.ReadAsStringAsync(),
            response.Headers.ETag?.Tag,
            response.Headers.Location?.ToString()
        );
    }
}

internal static class Outcomes
{
    public static Answer Ok(this Answer answer)
    {
        Assert.True(answer.Status < 300, $"{answer.Status}: {answer.Text}");
        return answer;
    }

    public static ProcessResult Ok(this ProcessResult result)
    {
        Assert.True(result.ExitCode == 0, result.ToString());
        return result;
    }

    public static void Unavailable(this Answer answer, string cause) =>
        Assert.True(
            answer.Status == 503 && answer.Text.Contains(cause, StringComparison.Ordinal),
            $"{answer.Status}: {answer.Text}"
        );

    public static void CouldNotRun(this ProcessResult result, string cause) =>
        Assert.True(
            result.ExitCode == 2 && result.Error.Contains(cause, StringComparison.Ordinal),
            $"{result.ExitCode}: {result.Error}"
        );
}
