using System.Text.Json.Nodes;
using Isaar.Graph;
using Isaar.Graph.Importing;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Microsoft.Extensions.Time.Testing;
using static Isaar.Api.Tests.Keeping.Desk;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Keeping;

public sealed class EditingTests
{
    private const string New = """{"recordId":"N1","entityType":"person","authorizedNames":[{"text":"Invented, Ada"}],"datesOfExistence":[{"text":"1815-1852"}]}""";

    private static AuthorityRecord[] BothEnds =>
    [
        Record("A", To("B", RelationCategory.Hierarchical, Direction.Outgoing) with { Dates = [Years(1800, 1810), Years(1900, 1910)] }),
        Record("B", To("A", RelationCategory.Hierarchical, Direction.Incoming, Years(1800, 1810)) with { Role = "parent office" }),
    ];

    [Fact]
    public async Task A_record_is_created_changed_compared_deleted_and_restored()
    {
        await using var desk = await OpenAsync([]);
        var invalid = await desk.SendAsync("POST", "/api/records", "{}");
        Assert.Equal(422, invalid.Status);
        Assert.Equal(["5.1.1", "5.1.2", "5.2.1", "5.4.1"], invalid.Json["findings"].AsArray().Select(finding => (string)finding["element"]));
        Assert.Equal(400, (await desk.SendAsync("POST", "/api/records", "{")).Status);
        Assert.Equal(422, (await desk.SendAsync("POST", "/api/records", New.Replace("{\"recordId\"", "{\"histroy\":[],\"recordId\"", StringComparison.Ordinal))).Status);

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
        Assert.Equal(["datesOfExistence", "maintenanceEvents"], (await desk.OkAsync("GET", url + "/versions/1/compare/2")).Json.AsArray().Select(each => (string)each["field"]));

        var deleted = await desk.OkAsync("DELETE", url, tag: changed.Tag);
        Assert.Equal(410, (await desk.PublicAsync(url)).Status);
        await desk.OkAsync("POST", url + "/versions/1/restore", tag: deleted.Tag);
        Assert.Equal("1815/1852", (string)(await desk.PublicAsync(url)).Json["datesOfExistence"][0]["edtf"]);
        Assert.Equal(["current editor", "deleted editor", "current editor", "current editor"], (await desk.OkAsync("GET", url + "/versions")).Json.AsArray().Select(each => $"{each["state"]} {each["author"]}"));
        Assert.Equal(401, (await desk.PublicAsync(url + "/versions/1")).Status);
    }

    [Fact]
    public async Task Eight_concurrent_writers_lose_no_update()
    {
        await using var desk = await OpenAsync([Record("A")]);
        await Task.WhenAll(Enumerable.Range(0, 8).Select(async writer =>
        {
            for (var done = 0; done < 3;)
            {
                var read = await desk.OkAsync("GET", Url("A"));
                var record = read.Json;
                (record["otherNames"] ??= new JsonArray()).AsArray().Add(new JsonObject { ["text"] = $"{writer}.{done}" });
                var status = (await desk.SendAsync("PUT", Url("A"), record, read.Tag)).Status;
                Assert.True(status is 200 or 412);
                done += status == 200 ? 1 : 0;
            }
        }));
        Assert.Equal(24, desk.Record("A").OtherNames.Distinct().Count());
    }

    [Fact]
    public async Task Tokens_are_needed_revocable_and_rate_limited()
    {
        var time = new FakeTimeProvider();
        await using var desk = await OpenAsync([], new Limits { WritesPerMinute = 1, FailedSignInsPerMinute = 1 }, time);
        async Task<int> PostAsync(string bearer) => (await desk.SendAsync("POST", "/api/records", "{}", bearer: bearer)).Status;
        int[] statuses = [await PostAsync(""), await PostAsync("wrong"), await PostAsync("wrong"), await PostAsync(null), await PostAsync(null)];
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
        await using var desk = await OpenAsync([Record("A", To("P")), Record("P") with { Visibility = Visibility.Private }]);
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
        var tie = (await desk.OkAsync("GET", Url("A") + "/relations")).Json.AsArray().Single(each => each["statedBy"].AsArray().Count == 2);
        tie["value"]["dates"][0]["text"] = "1801-1811";
        await desk.OkAsync("PUT", $"{Url("A")}/relations/{tie["id"]}", tie["value"]);
        var followed = Assert.Single(desk.Record("B").Relations);
        Assert.Equal(("1801/1811", "parent office", Direction.Incoming), (followed.Dates[0].Edtf, followed.Role, followed.Direction));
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
        await desk.OkAsync("PUT", Url("B"), Record("B", To("A", RelationCategory.Hierarchical, Direction.Incoming, Years(1700, 1710))));
        Assert.Equal(["1700-1710", "1900-1910"], desk.Edges().Select(edge => edge.Date.Text).Order());
        await desk.OkAsync("PUT", Url("B"), Record("B"));
        Assert.Equal("1900-1910", Assert.Single(desk.Edges()).Date.Text);
    }

    [Fact]
    public async Task A_resource_link_is_changed_and_removed_from_the_resource()
    {
        await using var desk = await OpenAsync([Record("A")]);
        var aid = new FindingAid { Title = "Papers", Identifiers = ["F1"], Agents = [new(To("A").Target, ResourceNature.Creator)] };
        desk.Server.Store.Write([new() { Key = Keys.Of(aid), Number = 1, FindingAid = aid }]);
        var url = $"/api/records/{Keys.Of(aid)}/links";
        var id = (await desk.OkAsync("GET", url)).Json[0]["id"];
        await desk.OkAsync("PUT", $"{url}/{id}", new ResourceRelation { Key = Key("A"), Natures = [ResourceNature.Subject] });
        Assert.Equal("subject", (string)Assert.Single((await desk.PublicAsync(Url("A") + "/links")).Json[0]["value"]["natures"].AsArray()));
        Assert.Equal("[]", (await desk.OkAsync("DELETE", $"{url}/{id}")).Text);
        Assert.Empty(desk.Record("A").Resources);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_merge_keeps_everything_survives_a_reimport_and_can_be_undone(bool described)
    {
        var duplicate = Record("D", To("C", RelationCategory.Temporal, Direction.Outgoing), To("A")) with { Resources = [new() { Title = "Papers" }] };
        AuthorityRecord[] records = [Record("A", To("C", date: Years(1800, 1810))), Record("C", To("D", RelationCategory.Family)), .. described ? new[] { duplicate } : []];
        await using var desk = await OpenAsync(records);
        var family = desk.Edges().Single(edge => edge.Category == RelationCategory.Family);
        var (before, key) = (desk.Graph(), family.Source == Key("C") ? family.Target : family.Source);

        var preview = await desk.OkAsync("GET", $"/api/merges/preview?survivor={Key("A")}&duplicate={key}");
        Assert.Equal(before, desk.Graph());
        await desk.OkAsync("POST", "/api/merges", new Api.Keeping.MergePair(Key("A"), key), preview.Tag);
        Assert.Equal(records.Length, new Importer(desk.Server.Store, new()).Import(records).Unchanged);
        Assert.Equal(Url("A"), (await desk.PublicAsync($"/api/records/{key}")).Location);
        Assert.Equal(("Body D", "D"), (desk.Record("A").OtherNames[0].Text, desk.Record("A").OtherRecordIds[0].Value));
        Assert.Equal(described ? 3 : 2, desk.Edges().Count(edge => edge.Source == Key("A") || edge.Target == Key("A")));

        await desk.OkAsync("DELETE", $"/api/merges/{key}");
        Assert.Equal(before, desk.Graph());
    }

    [Fact]
    public async Task Undoing_a_merge_keeps_later_edits()
    {
        await using var desk = await OpenAsync([Record("A"), Record("D")]);
        await desk.OkAsync("POST", "/api/merges", new Api.Keeping.MergePair(Key("A"), Key("D")));
        await desk.OkAsync("PUT", Url("A"), desk.Record("A") with { OtherNames = [.. desk.Record("A").OtherNames, new() { Text = "Later" }] });
        await desk.OkAsync("DELETE", $"/api/merges/{Key("D")}");
        Assert.Equal("Later", Assert.Single(desk.Record("A").OtherNames).Text);
        Assert.Equal(Record("D"), desk.Record("D"));
    }
}
