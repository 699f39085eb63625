using System.Text.Json.Nodes;
using Isaar.Graph.Access;
using Isaar.Graph.Editing;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static Isaar.Api.Tests.Keeping.Desk;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Keeping;

public sealed class DraftTests
{
    [Fact]
    public async Task A_contributors_record_stays_private_until_an_editor_publishes_it()
    {
        await using var desk = await OpenAsync([]);
        var contributor = Contributor(desk);
        var unfinished = History.Fields(Record("A") with { DatesOfExistence = [] });
        var finished = History.Fields(Record("A"));
        unfinished.Remove("visibility");
        finished.Remove("visibility");

        Assert.Equal(201, (await desk.SendAsync("POST", "/api/records", unfinished, bearer: contributor)).Status);
        Assert.Equal(422, (await desk.SendAsync("POST", Url("A") + "/publish")).Status);
        Assert.Equal(403, (await desk.SendAsync("PUT", Url("A"), Record("A"), "*", contributor)).Status);
        Assert.Equal(200, (await desk.SendAsync("PUT", Url("A"), finished, "*", contributor)).Status);
        Assert.Equal(404, (await desk.PublicAsync(Url("A"))).Status);
        Assert.Equal("Volunteer", (string)Assert.Single(await WaitingAsync(desk))["author"]);

        await desk.OkAsync("POST", Url("A") + "/publish");

        Assert.Equal("final", (string)(await desk.PublicAsync(Url("A"))).Json["status"]);
        Assert.Empty(await WaitingAsync(desk));
    }

    [Fact]
    public async Task Changes_to_a_public_record_wait_unseen_and_keep_what_an_editor_changed_meanwhile()
    {
        await using var desk = await OpenAsync([Record("A")]);
        var contributor = Contributor(desk);
        var changed = Record("A") with { History = [Prose.FromText("Unchecked.")] };

        Assert.Equal(403, (await desk.SendAsync("PUT", Url("A"), changed, "*", contributor)).Status);
        Assert.Equal(200, (await desk.SendAsync("PUT", Url("A") + "/draft", changed, "\"1\"", contributor)).Status);
        Assert.Equal(Record("A"), desk.Record("A"));
        Assert.Equal(
            403,
            (await desk.SendAsync("DELETE", Url("A") + "/draft", bearer: Contributor(desk, "Other"))).Status
        );

        await desk.OkAsync("PUT", Url("A"), Record("A") with { StatusText = "Meanwhile" });
        await desk.OkAsync("POST", Url("A") + "/publish");

        var record = desk.Record("A");
        Assert.Equal(("Unchecked.", "Meanwhile"), (record.History[0].Text, record.StatusText));
        Assert.Equal(["editor", "Volunteer", "editor"], record.MaintenanceEvents.Select(each => each.Agent));
        Assert.Empty(await WaitingAsync(desk));
    }

    [Fact]
    public async Task A_draft_never_changes_the_record_at_the_other_end()
    {
        var draft = Record("D", To("A")) with { Visibility = Visibility.Private, Status = RecordStatus.Draft };
        await using var desk = await OpenAsync([Record("A", To("D")), draft]);

        await desk.SendAsync("PUT", Url("D"), draft with { Relations = [] }, "*", Contributor(desk));

        Assert.Empty(desk.Record("D").Relations);
        Assert.Equal(Record("A", To("D")), desk.Record("A"));
    }

    [Theory]
    [InlineData("5.1.1,5.1.2,5.4.1\nPerson,\"Nodates, Jo\",ND2\n", true)]
    [InlineData("5.1.1,5.1.2,5.4.1\nPerson,\"Nodates, Jo\",ND2\n", false)]
    [InlineData("5.1.2,5.2.1\nUntyped,whenever\n", true)]
    public async Task An_incomplete_record_can_always_be_withdrawn(string table, bool byReplacing)
    {
        await using var desk = await OpenAsync([]);
        await desk.OkAsync("POST", "/api/imports?name=a.csv&publish=true", table);
        var url = $"/api/records/{(await desk.PublicAsync("/api/records")).Json["items"][0]["key"]}";
        var record = (await desk.PublicAsync(url)).Json;
        record["visibility"] = "private";

        await (byReplacing ? desk.OkAsync("PUT", url, record) : desk.OkAsync("POST", url + "/withdraw"));

        Assert.Empty((await desk.PublicAsync("/api/records")).Json["items"].AsArray());
    }

    [Fact]
    public async Task The_next_identifier_follows_the_institutions_series_and_skips_what_is_cited_or_deleted()
    {
        await using var desk = await OpenAsync([
            Record("NP_007"),
            Record("NP_008", To("NP_098")),
            Record("NP_099"),
            Record("other"),
        ]);
        await desk.OkAsync("DELETE", Url("NP_099"));
        using var reader = desk.Server.Store.Read(includePrivate: true);

        var institution = RecordDefaults.Institution(reader);

        Assert.Equal(
            ("Test Archive", "NP_100"),
            (institution.Name, RecordDefaults.NextIdentifier(reader, institution))
        );
    }

    private static string Contributor(Desk desk, string name = "Volunteer") =>
        new Tokens(desk.Server.Store).Create(name, Role.Contributor);

    private static async Task<JsonArray> WaitingAsync(Desk desk) =>
        (await desk.OkAsync("GET", "/api/drafts")).Json["items"].AsArray();
}
