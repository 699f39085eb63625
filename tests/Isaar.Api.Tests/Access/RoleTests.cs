using System.Net;
using System.Text.RegularExpressions;
using Isaar.Api.Tests.Keeping;
using Isaar.Graph.Access;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Builder;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Access;

public sealed class RoleTests
{
    /// <summary>The least role for a request, by the first pattern that fits. It is written apart from the routes on purpose.</summary>
    private static readonly (string Pattern, Role Role)[] Expected =
    [
        ("/restore$|eras|/api/sources", Role.Admin),
        ("^GET /api/(records/x/(versions|draft)|merges$|drafts|placeholders)", Role.Reader),
        ("^GET /api/(merges|imports)", Role.Editor),
        ("^(POST /api/records|PUT /api/records/x|\\w+ /api/records/x/draft)$", Role.Contributor),
        ("^(POST|PUT|DELETE) /api/", Role.Editor),
        ("^POST /keep/edit", Role.None),
        ("/keep/(edit|suggest)", Role.Contributor),
        ("/keep/(history|quality|placeholders|drafts)", Role.Reader),
        ("/keep/(upload|imports|duplicates|merge|group)", Role.Editor),
        ("/keep/", Role.Admin),
        ("", Role.None),
    ];

    [Fact]
    public async Task Every_route_lets_in_its_role_and_those_above_and_no_other()
    {
        await using var server = await TestServer.StartAsync(limits: new() { WritesPerMinute = 10_000 });
        var plan = Walk.Plan(server, [], (_, name) => [name is "number" or "other" ? "1" : "x"], _ => [""])
            .Where(ask => ask.Method != "HEAD")
            .ToList();
        var wrong = new List<string>();
        foreach (var role in Enum.GetValues<Role>())
        {
            var token = role == Role.None ? null : new Tokens(server.Store).Create(role.Spelled(), role);
            using var visitor = token is null ? new(server.Url) : await PageVisitor.SignInAsync(server.Url, token);
            visitor.Client.DefaultRequestHeaders.Authorization = token is null ? null : new("Bearer", token);
            foreach (var ask in plan)
            {
                var line = $"{ask.Method} {ask.Url}";
                var least = Expected.First(rule => Regex.IsMatch(line, rule.Pattern, RegexOptions.IgnoreCase)).Role;
                var isFormOfReader =
                    role == Role.Reader && line.StartsWith("POST /keep/edit", StringComparison.OrdinalIgnoreCase);
                if (await IsRefusedAsync(visitor, ask) != (role < least || isFormOfReader))
                {
                    wrong.Add($"{line} as {role}");
                }
            }
        }

        Assert.True(plan.Count > 80, $"Only {plan.Count} requests were planned.");
        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    [Fact]
    public async Task A_route_that_names_no_role_is_for_admins_only()
    {
        await using var host = new ConfiguredHost([]);
        host.App.MapGet("/forgotten", () => "secret");
        using var visitor = new PageVisitor(await host.StartAsync());
        var statuses = new List<HttpStatusCode> { await visitor.StatusAsync("/forgotten") };

        foreach (var role in new[] { Role.Editor, Role.Admin })
        {
            visitor.Client.DefaultRequestHeaders.Authorization = new(
                "Bearer",
                new Tokens(host.Store).Create(role.Spelled(), role)
            );
            statuses.Add(await visitor.StatusAsync("/forgotten"));
        }

        Assert.Equal([HttpStatusCode.Unauthorized, HttpStatusCode.Forbidden, HttpStatusCode.OK], statuses);
    }

    [Fact]
    public async Task The_command_gives_a_token_its_role_and_a_reader_sees_private_records()
    {
        await using var desk = await Desk.OpenAsync([Record("P") with { Visibility = Visibility.Private }]);
        var reader = (await desk.Server.RunAsync("token", "create", "Reading room", "--role", "reader")).Output.Trim();

        Assert.Equal(200, (await desk.SendAsync("GET", Desk.Url("P"), bearer: reader)).Status);
        Assert.Equal(
            "role-too-low",
            (string)(await desk.SendAsync("DELETE", Desk.Url("P"), tag: "*", bearer: reader)).Json["code"]
        );
        Assert.Equal([Role.Reader, Role.Admin], new Tokens(desk.Server.Store).List().Select(token => token.Role));
        Assert.Contains(
            "contributor",
            (await desk.Server.RunAsync("token", "create", "X", "--role", "chief")).Error,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_token_from_before_roles_keeps_every_right()
    {
        await using var server = await TestServer.StartAsync(store =>
            store.Transact(transaction => transaction.AddToken("old", "hash"))
        );
        using var reader = server.Store.Read();

        Assert.Equal(Role.Admin, Account.Find(reader, "hash").Role);
    }

    [Fact]
    public async Task An_editor_cannot_restore_from_the_page_and_a_reader_cannot_delete()
    {
        await using var server = await TestServer.StartAsync(store => store.Put(Record("A")));
        var tokens = new Tokens(server.Store);
        using var editor = await PageVisitor.SignInAsync(server.Url, tokens.Create("e", Role.Editor));
        using var reader = await PageVisitor.SignInAsync(server.Url, tokens.Create("r", Role.Reader));

        using var restored = await editor.PostAsync($"/keep/history/{Key("A")}", ("version", "1"), ("restore", "1"));
        using var deleted = await reader.PostAsync($"/keep/history/{Key("A")}", ("version", "1"), ("delete", "true"));

        Assert.Equal((HttpStatusCode.Forbidden, HttpStatusCode.Forbidden), (restored.StatusCode, deleted.StatusCode));
    }

    private static async Task<bool> IsRefusedAsync(PageVisitor visitor, Ask ask)
    {
        using var request = new HttpRequestMessage(new(ask.Method), ask.Url);
        using var response = await visitor.Client.SendAsync(request);
        return response.StatusCode is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden
            || response.Headers.Location?.OriginalString.StartsWith("/sign-in?back", StringComparison.Ordinal) == true;
    }
}
