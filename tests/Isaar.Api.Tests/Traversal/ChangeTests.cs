using System.Net;
using System.Text.Json;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Traversal;

public sealed class ChangeTests : IAsyncLifetime
{
    private const string Below = "/api/agents/top/changes?categories=hierarchical&direction=down&from=1900&to=1910";
    private TestServer server;

    public async Task InitializeAsync() =>
        server = await TestServer.StartAsync(store =>
            store.Put(
                Record("top"),
                Record("elsewhere"),
                Body("stays", "1850/1950", Under("top", "1850/1950")),
                Body("new", "1905/1950", Under("top", "1905/1950")),
                Body("vague", "1850/1950", Under("top", "1905/1950") with { Dates = [DateReader.Read("190X/1950")] }),
                Body("brief", "1903/1906", Under("top", "1903/1906")),
                Body("mover", "1850/1950", Under("top", "1850/1904"), Under("elsewhere", "1904/1950")),
                Body("one", "1850/1905", Under("top", "1850/1905"), Before("new", "1905", RelationKind.Merger)),
                Body("two", "1850/1905", Under("top", "1850/1905"), Before("new", "1905")),
                Body(
                    "whole",
                    "1850/1907",
                    Under("top", "1850/1907"),
                    Before("x", "1907", RelationKind.Split),
                    Before("y", "1907", RelationKind.Split)
                ),
                Body("renamed", "1850/1950", Under("top", "1850/1950")) with
                {
                    AuthorizedNames = [new() { Text = "New Name", Dates = [DateReader.Read("1908/1950")] }],
                    OtherNames =
                    [
                        new() { Text = "Old Name", Dates = [DateReader.Read("1850/1908")] },
                        new() { Text = "Acronym", Dates = [DateReader.Read("1850/1950")] },
                    ],
                },
                Body("secret", "1905/1950", Under("top", "1905/1950")) with
                {
                    Visibility = Visibility.Private,
                }
            )
        );

    [Theory]
    [InlineData("began", "new:certain vague:possible")]
    [InlineData("ended", "mover:certain one:certain two:certain whole:certain")]
    [InlineData("between", "brief:certain")]
    public async Task Relations_that_began_or_ended_are_certain_or_possible(string list, string expected)
    {
        var answer = await server.GetJsonAsync(Below);
        var ids = answer
            .GetProperty("nodes")
            .EnumerateArray()
            .ToDictionary(node => Text(node, "id"), node => Text(node, "recordId"));

        var found = answer
            .GetProperty(list)
            .EnumerateArray()
            .Select(edge => $"{ids[Text(edge, "target")]}:{Text(edge, "certainty")}");

        Assert.Equal(expected, string.Join(' ', found.Order()));
    }

    [Theory]
    [InlineData("created", "brief 1903 certain > | new 1905 certain Body one,Body two>")]
    [InlineData(
        "abolished",
        "one 1905 certain >Body new | two 1905 certain >Body new | brief 1906 certain > | whole 1907 certain >Body x,Body y"
    )]
    [InlineData("moved", "mover 1904 certain Body top>Body elsewhere")]
    [InlineData("renamed", "renamed 1908 certain Old Name>New Name")]
    [InlineData("merged", "one 1905 certain Body one,Body two>Body new | two 1905 possible Body one,Body two>Body new")]
    [InlineData("split", "whole 1907 certain >Body x,Body y")]
    public async Task Each_body_is_told_with_what_it_came_from_and_went_to(string list, string expected)
    {
        var answer = await server.GetJsonAsync(Below);

        var found = answer
            .GetProperty(list)
            .EnumerateArray()
            .Select(body =>
                $"{Text(body, "recordId")} {Text(body, "year")} {Text(body, "certainty")} {Names(body, "before")}>{Names(body, "after")}"
            );

        Assert.Equal(expected, string.Join(" | ", found));

        static string Names(JsonElement body, string side) =>
            string.Join(',', body.GetProperty(side).EnumerateArray().Select(other => Text(other, "name")).Order());
    }

    [Fact]
    public async Task Pages_of_the_csv_make_up_the_whole()
    {
        var whole = await Rows("");

        Assert.Equal(18, whole.Length);
        Assert.Equal(
            whole,
            (await Rows("&limit=5")).Concat(await Rows("&offset=5&limit=5")).Concat(await Rows("&offset=10"))
        );
        Assert.Contains(
            "offset=5",
            Text(await server.GetJsonAsync(Below + "&limit=5"), "next"),
            StringComparison.Ordinal
        );

        async Task<string[]> Rows(string page) =>
            (await server.Client.GetStringAsync($"{Below}&format=csv{page}")).Split("\r\n")[1..^1];
    }

    [Theory]
    [InlineData("top/changes?from=1900", HttpStatusCode.BadRequest, "from and to")]
    [InlineData("top/changes?from=1910&to=1900", HttpStatusCode.BadRequest, "comes after")]
    [InlineData("top/changes?from=soon&to=1900", HttpStatusCode.BadRequest, "soon")]
    [InlineData("top/changes?from=1900&to=1910&format=gexf", HttpStatusCode.BadRequest, "csv")]
    [InlineData("secret/changes?from=1900&to=1910", HttpStatusCode.NotFound, "secret")]
    public async Task A_mistake_is_named(string path, HttpStatusCode status, string told)
    {
        using var response = await server.Client.GetAsync("/api/agents/" + path);

        Assert.Equal(status, response.StatusCode);
        Assert.Contains(told, await response.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }

    public async Task DisposeAsync() => await server.DisposeAsync();

    private static string Text(JsonElement element, string name) => element.GetProperty(name).ToString();

    private static AuthorityRecord Body(string id, string life, params Relation[] relations) =>
        Record(id, relations) with
        {
            DatesOfExistence = [DateReader.Read(life)],
        };

    private static Relation Under(string id, string dates) =>
        To(id, RelationCategory.Hierarchical, Direction.Incoming, DateReader.Read(dates));

    private static Relation Before(string id, string date, RelationKind? kind = null) =>
        To(id, RelationCategory.Temporal, Direction.Outgoing, DateReader.Read(date)) with
        {
            Kind = kind,
        };
}
