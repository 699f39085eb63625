using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;
using Isaar.Graph.Common;

namespace Isaar.Api.Tests.OData;

public class BatchTests(Archive archive) : IClassFixture<Archive>
{
    [Theory]
    [InlineData("return=minimal", "\r\n", "200 200 404")]
    [InlineData("odata.continue-on-error", "\n", "200 200 404 405 200")]
    public async Task A_multipart_batch_ends_at_an_error_unless_asked_to_go_on(
        string preference,
        string newLine,
        string statuses
    )
    {
        string[] lines =
        [
            $"GET Agents('{Build.Key("A")}')?$select=name",
            "GET $0/outgoing/$count?$filter=category eq 'temporal'",
            $"GET /odata/Agents('{Build.Key("S")}')",
            "DELETE Agents('a')",
            $"GET {archive.Server.Url}/odata/Agents/$count",
        ];
        var parts = lines.Select(
            (line, i) => $"--b\nContent-Type: application/http\nContent-ID: {i}\n\n{line} HTTP/1.1\nAccept: */*\n\n\n"
        );
        var body = (string.Concat(parts) + "--b--\n").Replace("\n", newLine);
        using var request = new HttpRequestMessage(HttpMethod.Post, "/odata/$batch")
        {
            Content = new StringContent(body, MediaTypeHeaderValue.Parse("multipart/mixed; boundary=b")),
        };
        request.Headers.TryAddWithoutValidation("Prefer", preference);

        using var response = await archive.Server.Client.SendAsync(request);
        var answer = await response.Content.ReadAsStringAsync();

        Assert.Equal(
            statuses,
            string.Join(' ', Regex.Matches(answer, @"HTTP/1\.1 (\d+)").Select(match => match.Groups[1]))
        );
        Assert.Contains("\"name\":\"Body A\"}\r\n--batchresponse", answer);
        Assert.Contains("\r\n\r\n1\r\n--batchresponse", answer);
    }

    [Fact]
    public async Task A_json_batch_answers_each_request_whose_dependencies_succeeded()
    {
        var answers = await PostAsync(
            archive.Server,
            new
            {
                id = "a",
                method = "get",
                url = "Agents?$top=1",
                headers = new { accept = "application/json;metadata=none" },
            },
            new
            {
                id = "b",
                method = "get",
                url = "Agents?$filter=nome eq 1",
            },
            new
            {
                id = "c",
                method = "get",
                url = "Agents",
                dependsOn = (string[])["b"],
            },
            new
            {
                id = "d",
                method = "get",
                url = "Agents/$count",
                dependsOn = (string[])["a"],
            },
            new
            {
                id = "e",
                method = "get",
                url = "Agents",
                atomicityGroup = "g",
            },
            new
            {
                id = "f",
                method = "post",
                url = "Agents",
                atomicityGroup = "g",
            },
            new
            {
                id = "h",
                method = "get",
                url = "$batch",
            },
            new
            {
                id = "i",
                method = "get",
                url = "http://127.0.0.1:1/odata/Agents",
            }
        );

        Assert.Equal(
            [200, 400, 424, 200, 424, 405, 404, 400],
            answers.Select(answer => answer.GetProperty("status").GetInt32())
        );
        Assert.Equal(["value"], answers[0].GetProperty("body").EnumerateObject().Select(property => property.Name));
        Assert.Equal("5", answers[3].GetProperty("body").GetString());
    }

    [Theory]
    [InlineData("application/json", "{\"requests\":[{\"id\":\"1\"}]}", 400)]
    [InlineData("application/json", "{\"requests\":[null]}", 400)]
    [InlineData("application/json", "[", 400)]
    [InlineData("multipart/mixed", "", 400)]
    [InlineData("multipart/mixed; boundary=b", "--b\r\n\r\nGET Agents", 400)]
    [InlineData("text/plain", "GET Agents", 400)]
    public async Task A_malformed_batch_is_refused(string type, string body, int status)
    {
        using var content = new StringContent(body, MediaTypeHeaderValue.Parse(type));
        using var response = await archive.Server.Client.PostAsync("/odata/$batch", content);

        Assert.Equal(status, (int)response.StatusCode);
        Assert.Contains("multipart/mixed", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task A_batch_is_bounded_in_requests_and_in_bytes()
    {
        var record = Build.Record("A") with { StatusText = new string('x', 400_000) };
        await using var server = await TestServer.StartAsync(
            store => store.Put(record, record with { RecordId = "B" }),
            new Limits
            {
                OdataBatchRequests = 3,
                OdataBodyKilobytes = 1,
                AnswerMegabytes = 1,
            }
        );
        static object[] Requests(int count) =>
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(i => new
                    {
                        id = $"{i}",
                        method = "get",
                        url = "Agents",
                    }),
            ];

        var answers = await PostAsync(server, Requests(2));
        using var many = await server.Client.PostAsJsonAsync("/odata/$batch", new { requests = Requests(4) });
        using var large = await server.Client.PostAsJsonAsync("/odata/$batch", new { requests = Requests(100) });

        Assert.Equal(
            [false, true],
            answers.Select(answer => answer.GetProperty("body").TryGetProperty("@odata.nextLink", out _))
        );
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, many.StatusCode);
        Assert.Contains("ISAAR_ODATA_BATCH_REQUESTS", await many.Content.ReadAsStringAsync());
        Assert.Contains("ISAAR_ODATA_BODY_KILOBYTES", await large.Content.ReadAsStringAsync());
    }

    private static async Task<List<JsonElement>> PostAsync(TestServer server, params object[] requests)
    {
        using var response = await server.Client.PostAsJsonAsync("/odata/$batch", new { requests });
        var body = await response.Content.ReadFromJsonAsync<JsonElement>();
        Assert.True(response.IsSuccessStatusCode, body.ToString());
        return [.. body.GetProperty("responses").EnumerateArray()];
    }
}
