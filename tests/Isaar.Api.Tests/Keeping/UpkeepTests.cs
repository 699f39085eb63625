using System.Text.RegularExpressions;
using Isaar.Graph;
using Isaar.Graph.Access;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static Isaar.Api.Tests.Keeping.Desk;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Keeping;

public sealed class UpkeepTests
{
    [Fact]
    public async Task The_check_finds_each_kind_of_fault_and_nothing_else()
    {
        static Relation Above(string id, int from, int to) => To(id, RelationCategory.Hierarchical, Direction.Outgoing, Years(from, to));
        static AuthorityRecord Dated(string id, string text) => Record(id) with { DatesOfExistence = [DateReader.Read(text)] };
        await using var desk = await OpenAsync(
        [
            Record("untyped") with { EntityType = null }, Dated("unreadable", "whenever"), Dated("reversed", "1950-1900"), Dated("stock", "1950-2099"),
            Record("early", To("untyped", date: Years(1600, 1650))), Record("citing", To("nobody")),
            Record("x", Above("y", 1800, 1850)), Record("y", Above("x", 1800, 1850)),
            Record("c1", Above("c2", 1800, 1850)), Record("c2", Above("c3", 1820, 1900)), Record("c3", Above("c1", 1840, 1860)),
            Record("before", Above("after", 1800, 1850)), Record("after", Above("before", 1850, 1900)),
            Record("codes") with { Languages = [new() { Language = "zz", Script = "latin" }, new() { Language = "fre", Script = "Latn" }], Institutions = [new("A", "no code"), new("B", "GB-0066")] },
        ]);
        var report = await desk.PublicAsync("/api/check");
        Assert.Equal(
            """{"essentialElement":1,"unreadableDate":1,"reversedDate":1,"placeholderYear":1,"outsideExistence":2,"contradictoryDirection":1,"hierarchyCycle":1,"unresolvedTarget":1,"badCode":3}""",
            report.Json["counts"].ToJsonString());
        var command = await desk.Server.RunAsync("check", "--json");
        Assert.Equal((0, report.Text), (command.ExitCode, command.Output.Trim()));
    }

    [Fact]
    public async Task Duplicates_are_suggested_until_dismissed()
    {
        static AuthorityRecord Named(string id, string name) => Record(id) with { AuthorizedNames = [new() { Text = name }] };
        await using var desk = await OpenAsync(
        [
            Named("1", "Müller, Johann"), Named("2", "Johan Muller (1700-2000)"), Named("3", "Müller, Johann") with { DatesOfExistence = [Years(1500, 1560)] },
            Named("4", "Harbour Trust") with { Identifiers = [new("77", "ISNI")] }, Named("5", "Port Authority") with { Identifiers = [new("77", "isni")] },
            Named("6", "Louis XIV of France"), Named("7", "Louis XV of France") with { Relations = [new() { Target = new() { Names = ["Trust, Harbour"] } }] },
        ]);
        async Task<IEnumerable<string>> PairsAsync() => (await desk.PublicAsync("/api/duplicates")).Json["items"].AsArray().Select(pair => $"{pair["first"]["recordId"]}+{pair["second"]["recordId"]}");
        Assert.Equal(["4+5", "1+2", "4+"], await PairsAsync());
        await desk.OkAsync("PUT", $"/api/duplicates/not-same/{Key("5")}/{Key("4")}");
        Assert.Equal(["1+2", "4+"], await PairsAsync());
    }

    [Fact]
    public async Task A_backup_made_while_serving_keeps_versions_redirects_and_tokens()
    {
        await using var desk = await OpenAsync([Record("A"), Record("D")]);
        await desk.OkAsync("POST", "/api/merges", new Api.Keeping.MergePair(Key("A"), Key("D")));
        using var folder = new TempFolder();
        Assert.Equal(0, (await desk.Server.RunAsync("backup", folder["copy"])).ExitCode);
        Assert.Contains("in use", (await desk.Server.RunAsync("restore", folder["copy"], "--overwrite")).Error, StringComparison.Ordinal);

        async Task<int> RestoreAsync(params string[] arguments) => (await TestServer.IsaarAsync(["restore", .. arguments, "--data", folder["data"]])).ExitCode;
        int[] exits = [await RestoreAsync(folder["copy"]), await RestoreAsync(folder["copy"]), await RestoreAsync(folder.Write("junk", "not a backup"), "--overwrite"), await RestoreAsync(folder["copy"], "--overwrite")];
        Assert.Equal([0, 2, 2, 0], exits);
        using var store = Store.Open(folder["data"]);
        using var reader = store.Read(includePrivate: true);
        Assert.Equal((2, Key("A"), "editor"), (reader.Versions(Key("A")).Count(), reader.Redirect(Key("D")).Key, new Tokens(store).NameOf(desk.Token)));
    }

    [Fact]
    public async Task Uploads_report_progress_conflicts_and_limits()
    {
        static string File(string name) => $$"""{"isaar":1,"records":[{{RecordJson.Write(Record("A") with { OtherNames = [new() { Text = name }] })}}]}""";
        await using var desk = await OpenAsync([], new Limits { UploadMegabytes = 1 });
        Assert.Equal(1, (int)(await desk.OkAsync("POST", "/api/imports", File("first"))).Json["created"]);
        Assert.Contains("first", (await desk.PublicAsync(Url("A") + "/source")).Text, StringComparison.Ordinal);
        await desk.OkAsync("PUT", Url("A"), Record("A"));
        Assert.Equal(404, (await desk.PublicAsync(Url("A") + "/source")).Status);

        var conflict = (await desk.OkAsync("POST", "/api/imports", new MultipartFormDataContent { { new StringContent(File("second")), "file", "../a.json" } })).Json;
        Assert.Equal((1, "a.json"), ((int)conflict["refused"], (string)conflict["findings"][0]["file"]));

        desk.Server.Client.DefaultRequestHeaders.Add("Prefer", "respond-async");
        var accepted = await desk.SendAsync("POST", "/api/imports?overwrite=true", File("second"));
        Assert.Equal(202, accepted.Status);
        Answer status;
        while ((string)(status = await desk.OkAsync("GET", accepted.Location)).Json["state"] == "running")
        {
            await Task.Delay(20);
        }

        Assert.Equal(1, (int)status.Json["report"]["updated"]);
        Assert.Equal("editor", (string)(await desk.OkAsync("GET", Url("A") + "/versions")).Json[0]["author"]);
        desk.Server.Client.DefaultRequestHeaders.ExpectContinue = true;
        Assert.Equal(413, (await desk.SendAsync("POST", "/api/imports", new string(' ', (1 << 20) + 1))).Status);
    }

    [Fact]
    public async Task The_description_is_whole_and_has_a_page()
    {
        await using var desk = await OpenAsync([]);
        var description = await desk.OkAsync("GET", "/openapi/v1.json");
        var schemas = description.Json["components"]["schemas"];
        Assert.Equal("array", (string)schemas["AuthorityRecord"]["properties"]["authorizedNames"]["type"]);
        Assert.NotNull(schemas["Name"]["properties"]["dates"]["items"]);
        Assert.Null(schemas["AuthorityRecord"]["properties"]["allNames"]);
        Assert.All(Regex.Matches(description.Text, "\"\\$ref\": ?\"([^\"]+)\"").Select(match => match.Groups[1].Value).Distinct(), reference => Assert.NotNull(schemas[reference.Replace("#/components/schemas/", "", StringComparison.Ordinal)]));
        Assert.Contains("If-Match", description.Json["paths"]["/api/records/{key}"]["put"].ToJsonString(), StringComparison.Ordinal);
        Assert.DoesNotContain("src=\"http", (await desk.OkAsync("GET", "/openapi/index.html")).Text, StringComparison.Ordinal);
        await desk.OkAsync("GET", "/openapi/swagger-ui-bundle.js");
    }
}
