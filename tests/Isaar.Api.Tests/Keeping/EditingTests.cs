using System.Text.Json.Nodes;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Microsoft.Extensions.Time.Testing;
using static Isaar.Api.Tests.Keeping.Desk;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Keeping;

public sealed class EditingTests
{
    private const string New =
        """{"recordId":"N1","entityType":"person","authorizedNames":[{"text":"Invented, Ada"}],"datesOfExistence":[{"text":"1815-1852"}]}""";

    private static AuthorityRecord[] BothEnds =>
        [
            Record(
                "A",
                To("B", RelationCategory.Hierarchical, Direction.Outgoing) with
                {
                    Dates = [Years(1800, 1810), Years(1900, 1910)],
                }
            ),
            Record(
                "B",
                To("A", RelationCategory.Hierarchical, Direction.Incoming, Years(1800, 1810)) with
                {
                    Role = "parent office",
                }
            ),
        ];

    [Fact]
    public async Task A_record_is_created_changed_compared_deleted_and_restored()
    {
        await using var desk = await OpenAsync([]);
        var invalid = await desk.SendAsync("POST", "/api/records", "{}");
        Assert.Equal(422, invalid.Status);
        Assert.Equal(
            ["5.1.1", "5.1.2", "5.2.1", "5.4.1"],
            invalid.Json["findings"].AsArray().Select(finding => (string)finding["element"])
        );
        Assert.Equal(400, (await desk.SendAsync("POST", "/api/records", "{")).Status);
        Assert.Equal(
            422,
            (
                await desk.SendAsync(
                    "POST",
                    "/api/records",
                    New.Replace("{\"recordId\"", "{\"histroy\":[],\"recordId\"", StringComparison.Ordinal)
                )
            ).Status
        );

        var created = await desk.OkAsync("POST", "/api/records", New);
        var (url, record) = (created.Location, created.Json);
        Assert.Equal("1815/1852", (string)record["datesOfExistence"][0]["edtf"]);
        Assert.Equal(409, (await desk.SendAsync("POST", "/api/records", New)).Status);

        record["datesOfExistence"][0]["text"] = "1815-1853";
        Assert.Equal(428, (await desk.SendAsync("PUT", url, record)).Status);
        var changed = await desk.OkAsync("PUT", url + "?reason=Register", record, created.Tag);
        Assert.Equal("1815/1853", (string)changed.Json["datesOfExistence"][0]["edtf"]);
        Assert.Equal("Register", (string)changed.Json["maintenanceEvents"][1]["description"]);
        Assert.Equal(412, (await desk.SendAsync("PUT", url, record, created.Tag)).Status);
        Assert.Equal(
            ["datesOfExistence", "maintenanceEvents"],
            (await desk.OkAsync("GET", url + "/versions/1/compare/2"))
                .Json.AsArray()
                .Select(each => (string)each["field"])
        );

        var deleted = await desk.OkAsync("DELETE", url, tag: changed.Tag);
        Assert.Equal(410, (await desk.PublicAsync(url)).Status);
        await desk.OkAsync("POST", url + "/versions/1/restore", tag: deleted.Tag);
        Assert.Equal("1815/1852", (string)(await desk.PublicAsync(url)).Json["datesOfExistence"][0]["edtf"]);
        Assert.Equal(
            ["current editor", "deleted editor", "current editor", "current editor"],
            (await desk.OkAsync("GET", url + "/versions"))
                .Json.AsArray()
                .Select(each => $"{each["state"]} {each["author"]}")
        );
        Assert.Equal(
            ["created", "revised", "deleted", "revised"],
            (await desk.PublicAsync(url)).Json["maintenanceEvents"].AsArray().Select(each => (string)each["type"])
        );
        Assert.Equal(401, (await desk.PublicAsync(url + "/versions/1")).Status);
    }

    [Fact]
    public async Task A_request_of_the_wrong_shape_is_told_where()
    {
        await using var desk = await OpenAsync([Record("A")]);
        var refused = await desk.SendAsync(
            "POST",
            "/api/records",
            """{"entityType":"robot","authorizedNames":["Ada"],"otherNames":[{}],"datesOfExistence":["1815"],"relations":[{"category":"family"}],"recordId":1}"""
        );
        Assert.Equal(400, refused.Status);
        Assert.Equal(
            [
                "entityType (5.1.1) must be one of corporateBody, person, family, other.",
                "authorizedNames[0] (5.1.2) must be an object with properties such as text, sortText, parts.",
                "otherNames[0].text (5.1.5) must be given.",
                "relations[0].target (5.3) must be given.",
                "recordId (5.4.1) must be text in quotes.",
            ],
            refused.Json["findings"].AsArray().Select(finding => (string)finding["message"])
        );
        Assert.Equal(422, (await desk.SendAsync("POST", Url("A") + "/relations", To("A"), "*")).Status);
        Assert.Contains(
            "dryRun",
            (await desk.SendAsync("POST", "/api/imports?dryRun=maybe", "x")).Text,
            StringComparison.Ordinal
        );
        Assert.Equal("\"1-public\"", (await desk.SendAsync("HEAD", Url("A"), bearer: "")).Tag);
    }

    [Fact]
    public async Task A_relation_is_changed_added_and_removed_from_a_placeholder()
    {
        await using var desk = await OpenAsync([
            Record("A", To("X", date: Years(1800, 1810)) with { Role = "patron" }),
            Record("B"),
        ]);
        var url = $"/api/records/{desk.Targets(Key("A"))[0]}/relations";
        var listed = await desk.OkAsync("GET", url);
        var above = new Relation
        {
            Target = new() { Key = Key("A") },
            Category = RelationCategory.Hierarchical,
            Direction = Direction.Outgoing,
            Dates = [new() { Text = "1801-1811" }],
        };
        var id = (await desk.OkAsync("PUT", $"{url}/{listed.Json[0]["id"]}", above, listed.Tag)).Json[0]["id"];
        var followed = Assert.Single(desk.Record("A").Relations);
        Assert.Equal(
            ("1801/1811", "patron", Direction.Incoming),
            (followed.Dates[0].Edtf, followed.Role, followed.Direction)
        );

        Assert.Equal(
            422,
            (await desk.SendAsync("POST", url, above with { Role = "nowhere to keep this" }, "*")).Status
        );
        await desk.OkAsync("POST", url, above with { Target = new() { Key = Key("B") } });
        await desk.OkAsync("DELETE", $"{url}/{id}");
        Assert.Empty(desk.Record("A").Relations);
        Assert.Equal(Key("B"), Assert.Single(desk.Edges()).Target);
    }

    [Fact]
    public async Task Eight_concurrent_writers_lose_no_update()
    {
        await using var desk = await OpenAsync([Record("A")]);
        await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(async writer =>
                {
                    for (var done = 0; done < 3; )
                    {
                        var read = await desk.OkAsync("GET", Url("A"));
                        var record = read.Json;
                        (record["otherNames"] ??= new JsonArray())
                            .AsArray()
                            .Add(new JsonObject { ["text"] = $"{writer}.{done}" });
                        var status = (await desk.SendAsync("PUT", Url("A"), record, read.Tag)).Status;
                        Assert.True(status is 200 or 412);
                        done += status == 200 ? 1 : 0;
                    }
                })
        );
        Assert.Equal(24, desk.Record("A").OtherNames.Distinct().Count());
    }

    [Fact]
    public async Task Tokens_are_needed_revocable_and_rate_limited()
    {
        var time = new FakeTimeProvider();
        await using var desk = await OpenAsync(
            [],
            new Limits { WritesPerMinute = 1, FailedSignInsPerMinute = 1 },
            time
        );
        async Task<int> PostAsync(string bearer) =>
            (await desk.SendAsync("POST", "/api/records", "{}", bearer: bearer)).Status;
        int[] statuses =
        [
            await PostAsync(""),
            await PostAsync("wrong"),
            await PostAsync("wrong"),
            await PostAsync(null),
            await PostAsync(null),
        ];
        Assert.Equal([401, 401, 429, 422, 429], statuses);
        time.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal(422, await PostAsync(null));
        Assert.Equal(2, (await desk.Server.RunAsync("token", "create", "editor")).ExitCode);
        await desk.Server.RunAsync("token", "revoke", "editor");
        Assert.Equal(401, await PostAsync(null));
        Assert.Contains("revoked", (await desk.Server.RunAsync("token", "list")).Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Saving_the_public_view_keeps_what_it_hid()
    {
        await using var desk = await OpenAsync([
            Record("A", To("P")),
            Record("P") with
            {
                Visibility = Visibility.Private,
            },
        ]);
        var seen = await desk.PublicAsync(Url("A"));
        var record = seen.Json;
        Assert.Null(record["relations"]);
        record["status"] = "final";
        await desk.OkAsync("PUT", Url("A"), record, seen.Tag);
        Assert.Single(desk.Record("A").Relations);
    }

    [Fact]
    public async Task A_relation_is_changed_and_removed_from_either_end()
    {
        await using var desk = await OpenAsync(BothEnds);
        var tie = (await desk.OkAsync("GET", Url("A") + "/relations"))
            .Json.AsArray()
            .Single(each => each["statedBy"].AsArray().Count == 2);
        tie["value"]["dates"][0]["text"] = "1801-1811";
        await desk.OkAsync("PUT", $"{Url("A")}/relations/{tie["id"]}", tie["value"]);
        var followed = Assert.Single(desk.Record("B").Relations);
        Assert.Equal(
            ("1801/1811", "parent office", Direction.Incoming),
            (followed.Dates[0].Edtf, followed.Role, followed.Direction)
        );
        Assert.Equal(2, desk.Edges().Count);

        foreach (var edge in desk.Edges())
        {
            await desk.OkAsync("DELETE", $"{Url("B")}/relations/{edge.Key}");
        }

        Assert.Empty(desk.Record("A").Relations);
        await desk.OkAsync("POST", Url("B") + "/relations", new Relation { Target = new() { Key = Key("A") } });
        Assert.Equal("Body B", (string)(await desk.PublicAsync(Url("A") + "/relations")).Json[0]["name"]);
    }

    [Fact]
    public async Task The_other_end_follows_a_replaced_record()
    {
        await using var desk = await OpenAsync(BothEnds);
        await desk.OkAsync(
            "PUT",
            Url("B"),
            Record("B", To("A", RelationCategory.Hierarchical, Direction.Incoming, Years(1700, 1710)))
        );
        Assert.Equal(["1700-1710", "1900-1910"], desk.Edges().Select(edge => edge.Date.Text).Order());
        await desk.OkAsync("PUT", Url("B"), Record("B"));
        Assert.Equal("1900-1910", Assert.Single(desk.Edges()).Date.Text);
    }

    [Fact]
    public async Task A_resource_link_is_changed_and_removed_from_the_resource()
    {
        await using var desk = await OpenAsync([Record("A")]);
        var aid = new FindingAid
        {
            Title = "Papers",
            Identifiers = ["F1"],
            Agents = [new(To("A").Target, ResourceNature.Creator)],
        };
        desk.Server.Store.Write([
            new()
            {
                Key = Keys.Of(aid),
                Number = 1,
                FindingAid = aid,
            },
        ]);
        var url = $"/api/records/{Keys.Of(aid)}/links";
        var id = (await desk.OkAsync("GET", url)).Json[0]["id"];
        await desk.OkAsync(
            "PUT",
            $"{url}/{id}",
            new ResourceRelation { Key = Key("A"), Natures = [ResourceNature.Subject] }
        );
        Assert.Equal(
            "subject",
            (string)Assert.Single((await desk.PublicAsync(Url("A") + "/links")).Json[0]["value"]["natures"].AsArray())
        );
        Assert.Equal("[]", (await desk.OkAsync("DELETE", $"{url}/{id}")).Text);
        Assert.Empty(desk.Record("A").Resources);
    }

    [Fact]
    public async Task A_tie_that_the_other_end_changed_meanwhile_is_not_overwritten()
    {
        await using var desk = await OpenAsync([
            Record("A", To("B")) with
            {
                Resources = [new() { Title = "Papers" }],
            },
            Record("B"),
        ]);
        var resource = (string)(await desk.OkAsync("GET", Url("A") + "/links")).Json[0]["value"]["key"];
        foreach (var (path, other) in new[] { ("relations", Key("B")), ("links", resource) })
        {
            var (own, far) = ($"{Url("A")}/{path}", $"/api/records/{other}/{path}");
            var (seen, tie) = (await desk.OkAsync("GET", far), (await desk.OkAsync("GET", own)).Json[0]);
            tie["value"][path == "links" ? "natureText" : "role"] = "changed meanwhile";
            await desk.OkAsync("PUT", $"{own}/{tie["id"]}", tie["value"]);

            Assert.Equal(
                412,
                (await desk.SendAsync("PUT", $"{far}/{tie["id"]}", seen.Json[0]["value"], seen.Tag)).Status
            );
            Assert.Equal(412, (await desk.SendAsync("DELETE", $"{far}/{tie["id"]}", tag: seen.Tag)).Status);
            await desk.OkAsync("DELETE", $"{far}/{tie["id"]}", tag: (await desk.PublicAsync(far)).Tag);
        }

        Assert.Equal((0, 0), (desk.Record("A").Relations.Count, desk.Record("A").Resources.Count));
    }

    [Theory]
    [InlineData("X", false)]
    [InlineData("X", true)]
    [InlineData("", false)]
    public async Task Picking_what_another_institution_only_cites_makes_no_second_node(
        string identifier,
        bool takenHere
    )
    {
        var cited = new RelatedEntity { Names = ["Harbour Trust"], Identifiers = identifier == "" ? [] : [identifier] };
        var citing = Elsewhere(Record("F", new Relation { Target = cited })) with
        {
            Resources = [new() { Title = "Papers", Identifiers = cited.Identifiers }],
        };
        await using var desk = await OpenAsync([
            Record("A"),
            citing,
            .. takenHere ? new[] { Record("X"), Elsewhere(Record("X"), "Third") } : [],
        ]);
        var (placeholder, resource) = (desk.Targets(Keys.Of(citing))[0], desk.Targets(Keys.Of(citing))[1]);

        await desk.OkAsync("POST", Url("A") + "/relations", new Relation { Target = new() { Key = placeholder } });
        await desk.OkAsync("POST", $"/api/records/{resource}/links", new ResourceRelation { Key = Key("A") });

        Assert.Equal([placeholder, resource], desk.Targets(Key("A")));
        Assert.Equal("[]", (await desk.OkAsync("GET", "/api/merges")).Text);
        var graph = desk.Graph();
        desk.Server.Store.Reindex();
        Assert.Equal(graph, desk.Graph());
        if (identifier != "" && !takenHere)
        {
            desk.Server.Store.Put(Elsewhere(Record("X")));
            Assert.Equal(Keys.Of(Elsewhere(Record("X"))), desk.Targets(Key("A"))[0]);
        }
    }

    [Fact]
    public async Task A_pick_whose_name_means_something_else_here_is_refused()
    {
        var citing = Elsewhere(Record("F", new Relation { Target = new() { Names = ["Body B"] } }));
        await using var desk = await OpenAsync([Record("A"), Record("B"), citing]);
        Assert.Equal(
            409,
            (
                await desk.SendAsync(
                    "POST",
                    Url("A") + "/relations",
                    new Relation { Target = new() { Key = desk.Targets(Keys.Of(citing))[0] } },
                    "*"
                )
            ).Status
        );
        Assert.Empty(desk.Record("A").Relations);
    }
}
