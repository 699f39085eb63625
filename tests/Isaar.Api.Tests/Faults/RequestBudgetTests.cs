using System.Net;
using Isaar.Api.Http;
using Isaar.Graph.Common;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Time.Testing;

namespace Isaar.Api.Tests.Faults;

public sealed class RequestBudgetTests
{
    private readonly FakeTimeProvider time = new();

    [Theory]
    [InlineData("/api/agents/a/provenance")]
    [InlineData("/api/check")]
    [InlineData("/api/duplicates")]
    [InlineData("/reconcile")]
    [InlineData("/sparql")]
    public async Task Work_that_outlasts_the_deadline_is_stopped_and_the_client_is_told(string path)
    {
        using var budget = new RequestBudget(new(), time);

        var running = budget.RunAsync(Get(path), context => Task.Delay(Timeout.Infinite, context.RequestAborted));
        time.Advance(TimeSpan.FromSeconds(31));

        var problem = await Assert.ThrowsAsync<ProblemException>(() => running);
        Assert.Equal((503, "request-deadline"), (problem.Status, problem.Code));
    }

    [Fact]
    public async Task A_full_kind_refuses_one_more_and_leaves_the_other_kinds_open()
    {
        using var budget = new RequestBudget(new() { ConcurrentRequests = 1, RequestWaitSeconds = 0 }, time);
        var slow = new TaskCompletionSource();
        var answered = 0;
        Task AnswerAsync(HttpContext context) => Task.FromResult(answered++);

        var first = budget.RunAsync(Get("/api/path"), _ => slow.Task);
        var problem = await Assert.ThrowsAsync<ProblemException>(() => budget.RunAsync(Get("/api/check"), AnswerAsync));
        await budget.RunAsync(Get("/reconcile"), AnswerAsync);
        await budget.RunAsync(Get("/odata/Agents"), AnswerAsync);
        slow.SetResult();
        await first;
        await budget.RunAsync(Get("/api/check"), AnswerAsync);

        Assert.Equal(("too-many-requests", 3), (problem.Code, answered));
    }

    [Fact]
    public async Task An_answer_past_the_bound_never_arrives_as_if_it_were_whole()
    {
        var names = Enumerable.Range(0, 300).Select(number => Build.To($"{number}{new string('x', 4000)}"));
        await using var server = await TestServer.StartAsync(
            store => store.Put(Build.Record("A", [.. names])),
            new Limits { ResponseMegabytes = 1 }
        );
        var network = $"/api/agents/{Build.Key("A")}/network";

        using var page = await server.Client.GetAsync(network + "?limit=5");

        Assert.Equal(HttpStatusCode.OK, page.StatusCode);
        await Assert.ThrowsAsync<HttpRequestException>(() => server.Client.GetStringAsync(network));
    }

    private static DefaultHttpContext Get(string path) => new() { Request = { Method = "GET", Path = path } };
}
