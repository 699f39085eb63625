using Isaar.Graph.Editing;
using Isaar.Graph.Importing;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using static Isaar.Api.Tests.Keeping.Desk;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Keeping;

public sealed class MergeTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_merge_keeps_everything_survives_a_reimport_and_can_be_undone(bool described)
    {
        var duplicate = Record("D", To("C", RelationCategory.Temporal, Direction.Outgoing), To("A")) with
        {
            Resources = [new() { Title = "Papers" }],
        };
        AuthorityRecord[] records =
        [
            Record("A", To("C", date: Years(1800, 1810))),
            Record("C", To("D", RelationCategory.Family)),
            .. described ? new[] { duplicate } : [],
        ];
        await using var desk = await OpenAsync(records);
        var family = desk.Edges().Single(edge => edge.Category == RelationCategory.Family);
        var (before, key) = (desk.Graph(), family.Source == Key("C") ? family.Target : family.Source);

        var preview = await desk.OkAsync("GET", $"/api/merges/preview?survivor={Key("A")}&duplicate={key}");
        Assert.Equal(before, desk.Graph());
        await desk.OkAsync("POST", "/api/merges", new MergePair(Key("A"), key), preview.Tag);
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
        await desk.OkAsync("POST", "/api/merges", new MergePair(Key("A"), Key("D")));
        await desk.OkAsync(
            "PUT",
            Url("A"),
            desk.Record("A") with
            {
                OtherNames = [.. desk.Record("A").OtherNames, new() { Text = "Later" }],
            }
        );
        await desk.OkAsync("DELETE", $"/api/merges/{Key("D")}");
        Assert.Equal("Later", Assert.Single(desk.Record("A").OtherNames).Text);
        Assert.Equal(Record("D"), desk.Record("D") with { MaintenanceEvents = [] });
    }

    [Fact]
    public async Task A_merge_and_its_undoing_heed_If_Match_and_add_to_both_histories()
    {
        await using var desk = await OpenAsync([
            Record("A"),
            Record("D") with
            {
                MaintenanceEvents = [new() { Type = MaintenanceEventType.Created }],
            },
        ]);
        var (pair, undo) = (new MergePair(Key("A"), Key("D")), $"/api/merges/{Key("D")}");
        var preview = await desk.OkAsync("GET", $"/api/merges/preview?survivor={Key("A")}&duplicate={Key("D")}");
        await desk.OkAsync("PUT", Url("D"), desk.Record("D") with { StatusText = "Checked" });
        Assert.Equal(412, (await desk.SendAsync("POST", "/api/merges", pair, preview.Tag)).Status);

        var merged = await desk.OkAsync("POST", "/api/merges", pair, (await desk.OkAsync("GET", Url("A"))).Tag);
        var edited = await desk.OkAsync(
            "PUT",
            Url("A"),
            desk.Record("A") with
            {
                LevelOfDetail = LevelOfDetail.Full,
            },
            merged.Tag
        );
        Assert.Equal(412, (await desk.SendAsync("DELETE", undo, tag: merged.Tag)).Status);
        await desk.OkAsync("DELETE", undo, tag: edited.Tag);

        Assert.Equal(
            ["Merged with a duplicate.", null, "A merge was undone."],
            desk.Record("A").MaintenanceEvents.Select(each => each.Description)
        );
        Assert.Equal(
            [null, null, "Merged into another record.", "A merge was undone."],
            desk.Record("D").MaintenanceEvents.Select(each => each.Description)
        );
        await desk.OkAsync("POST", "/api/merges", pair, tag: null);
        await desk.OkAsync("DELETE", undo, tag: null);
    }

    [Theory]
    [InlineData("D", "E")]
    [InlineData("E", "D")]
    public async Task What_two_duplicates_both_say_stays_until_both_merges_are_undone(string first, string second)
    {
        await using var desk = await OpenAsync([Record("A"), Record("C"), Record("D", To("C")), Record("E", To("C"))]);
        var before = desk.Graph();
        await desk.OkAsync("POST", "/api/merges", new MergePair(Key("A"), Key("D")));
        await desk.OkAsync("POST", "/api/merges", new MergePair(Key("A"), Key("E")));

        await desk.OkAsync("DELETE", $"/api/merges/{Key(first)}");
        Assert.Equal([Key("C")], desk.Targets(Key("A")));
        Assert.Equal($"Body {second}", Assert.Single(desk.Record("A").OtherNames).Text);
        await desk.OkAsync("DELETE", $"/api/merges/{Key(second)}");
        Assert.Equal(before, desk.Graph());
    }

    [Fact]
    public async Task A_duplicate_from_another_institution_keeps_its_targets()
    {
        var duplicate = Elsewhere(
            Record("D", To("B"), To("X"), new Relation { Target = new() { Names = ["Only named"] } })
        ) with
        {
            Resources = [new() { Title = "Papers", Identifiers = ["F1"] }],
        };
        await using var desk = await OpenAsync([Record("A"), Record("B"), Elsewhere(Record("B")), duplicate]);
        var (before, targets) = (desk.Graph(), desk.Targets(Keys.Of(duplicate)));
        await desk.OkAsync("POST", "/api/merges", new MergePair(Key("A"), Keys.Of(duplicate)));
        Assert.Equal(targets, desk.Targets(Key("A")));
        await desk.OkAsync("DELETE", $"/api/merges/{Keys.Of(duplicate)}");
        Assert.Equal(before, desk.Graph());
    }

    [Fact]
    public async Task Two_placeholders_are_suggested_and_merge_into_a_minimal_record()
    {
        static Relation Citing(string id, string name) =>
            new()
            {
                Target = new() { Identifiers = [id], Names = [name] },
            };
        AuthorityRecord[] records =
        [
            Record("A", Citing("P1", "Harbour Trust")),
            Record("B", Citing("https://example.org/P2", "Trust, Harbor")),
        ];
        await using var desk = await OpenAsync(records);
        var (before, first, second) = (desk.Graph(), desk.Targets(Key("A"))[0], desk.Targets(Key("B"))[0]);
        var suggested = Assert.Single((await desk.PublicAsync("/api/duplicates")).Json["items"].AsArray());
        Assert.Equal((first, second), ((string)suggested["first"]["key"], (string)suggested["second"]["key"]));
        Assert.Equal(409, (await desk.SendAsync("POST", "/api/merges", new MergePair(first, Key("A")))).Status);

        for (var round = 0; round < 2; round++)
        {
            var preview = await desk.OkAsync("GET", $"/api/merges/preview?survivor={first}&duplicate={second}");
            var merged = (await desk.OkAsync("POST", "/api/merges", new MergePair(first, second), preview.Tag)).Json;
            var key = (string)merged["survivor"];
            Assert.Equal(
                "Harbour Trust|P1|Trust, Harbor|https://example.org/P2",
                string.Join(
                    '|',
                    merged["record"]["authorizedNames"][0]["text"],
                    merged["record"]["identifiers"][0]["value"],
                    merged["record"]["otherNames"][0]["text"],
                    merged["record"]["otherRecordIds"][0]["value"]
                )
            );
            Assert.Equal(2, new Importer(desk.Server.Store, new()).Import(records).Unchanged);
            Assert.Equal([key, key], [desk.Targets(Key("A"))[0], desk.Targets(Key("B"))[0]]);
            Assert.Equal(
                [$"../agent/{key}", $"../agent/{key}"],
                [
                    (await desk.PublicAsync($"/agent/{first}")).Location,
                    (await desk.PublicAsync($"/agent/{second}")).Location,
                ]
            );
            Assert.Equal(
                second,
                (string)Assert.Single((await desk.OkAsync("GET", "/api/merges")).Json.AsArray())["duplicate"]
            );

            await desk.OkAsync("DELETE", $"/api/merges/{second}");
            Assert.Equal(before, desk.Graph());
        }

        Assert.Equal(404, (await desk.SendAsync("POST", $"/api/records/{second}/versions/1/restore", tag: "*")).Status);
    }

    [Fact]
    public async Task Not_the_same_outlasts_a_merge_of_one_of_the_two()
    {
        static AuthorityRecord Namesake(string id) =>
            Record(id) with
            {
                AuthorizedNames = [new() { Text = "Harbour Trust" }],
            };
        await using var desk = await OpenAsync([Namesake("A"), Namesake("B"), Namesake("D")]);
        async Task<int> SuggestedAsync() => (await desk.PublicAsync("/api/duplicates")).Json["items"].AsArray().Count;
        await desk.OkAsync("PUT", $"/api/duplicates/not-same/{Key("B")}/{Key("D")}");
        await desk.OkAsync("POST", "/api/merges", new MergePair(Key("A"), Key("D")));
        Assert.Equal(0, await SuggestedAsync());
        Assert.Equal(409, (await desk.SendAsync("PUT", $"/api/duplicates/not-same/{Key("A")}/{Key("D")}")).Status);
        await desk.OkAsync("DELETE", $"/api/duplicates/not-same/{Key("A")}/{Key("B")}");
        Assert.Equal(1, await SuggestedAsync());
    }
}
