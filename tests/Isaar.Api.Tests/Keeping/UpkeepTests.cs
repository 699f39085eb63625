using System.IO.Compression;
using System.Text.RegularExpressions;
using Isaar.Graph.Access;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Editing;
using Isaar.Graph.Quality;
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
        static Relation Above(string id, int from, int to) =>
            To(id, RelationCategory.Hierarchical, Direction.Outgoing, Years(from, to));
        static AuthorityRecord Dated(string id, string text) =>
            Record(id) with
            {
                DatesOfExistence = [DateReader.Read(text)],
            };
        await using var desk = await OpenAsync([
            Record("untyped") with
            {
                EntityType = null,
            },
            Dated("unreadable", "whenever"),
            Dated("reversed", "1950-1900"),
            Dated("stock", "1950-2099"),
            Record("early", To("untyped", date: Years(1600, 1650))),
            Record("citing", To("nobody")),
            Record("x", Above("y", 1800, 1850)),
            Record("y", Above("x", 1800, 1850)),
            Record("c1", Above("c2", 1800, 1850)),
            Record("c2", Above("c3", 1820, 1900)),
            Record("c3", Above("c1", 1840, 1860)),
            Record("before", Above("after", 1800, 1850)),
            Record("after", Above("before", 1850, 1900)),
            Record("codes") with
            {
                Languages = [new() { Language = "zz", Script = "latin" }, new() { Language = "fre", Script = "Latn" }],
                Institutions = [new("A", "no code"), new("B", "GB-0066")],
            },
        ]);
        var report = await desk.PublicAsync("/api/check");
        Assert.Equal(
            """{"essentialElement":1,"unreadableDate":1,"reversedDate":1,"placeholderYear":1,"outsideExistence":2,"contradictoryDirection":1,"hierarchyCycle":1,"unresolvedTarget":1,"badCode":3}""",
            report.Json["counts"].ToJsonString()
        );
        var command = await desk.Server.RunAsync("check", "--json");
        Assert.Equal((0, report.Text), (command.ExitCode, command.Output.Trim()));
    }

    [Theory]
    [InlineData(
        "5.4.7 language",
        "en fre fra gsw yue sla qab pt-BR sr-Latn-RS es-419 de-CH-1901 EN-gb",
        "zz xyz frn english en_GB en-ZY sr-Abcd e"
    )]
    [InlineData("5.4.7 script", "Latn Cyrl Jpan Zyyy Qaab Vith", "Abcd latn Latin")]
    [InlineData(
        "5.4.2 institution",
        "GB-0066 US-CtY-BR DE-1a OCLC-XYZ zdb-1",
        "UK-0066 XX-1234567890 MMeT-C GB0066 GB- GB-123456789012"
    )]
    public void Codes_are_looked_up(string kind, string good, string bad)
    {
        AuthorityRecord With(string code) =>
            kind.Split(' ')[1] switch
            {
                "language" => new() { Languages = [new() { Language = code }] },
                "script" => new() { OtherNames = [new() { Text = "A", Script = code }] },
                _ => new() { Institutions = [new("A", code)] },
            };
        Assert.Equal(
            bad.Split(' '),
            $"{good} {bad}"
                .Split(' ')
                .Where(code => Codes.Faults(With(code)).Any(fault => fault.Element == kind.Split(' ')[0]))
        );
    }

    [Fact]
    public async Task Duplicates_are_suggested_until_dismissed()
    {
        static AuthorityRecord Named(string id, string name) =>
            Record(id) with
            {
                AuthorizedNames = [new() { Text = name }],
            };
        await using var desk = await OpenAsync([
            Named("1", "Müller, Johann"),
            Named("2", "Johan Muller (1700-2000)"),
            Named("3", "Müller, Johann") with
            {
                DatesOfExistence = [Years(1500, 1560)],
            },
            Named("4", "Harbour Trust") with
            {
                Identifiers = [new("77", "ISNI")],
            },
            Named("5", "Port Authority") with
            {
                Identifiers = [new("77", "isni")],
            },
            Named("6", "Louis XIV of France"),
            Named("7", "Louis XV of France") with
            {
                Relations = [new() { Target = new() { Names = ["Trust, Harbour"] } }],
            },
        ]);
        async Task<IEnumerable<string>> PairsAsync() =>
            (await desk.PublicAsync("/api/duplicates"))
                .Json["items"]
                .AsArray()
                .Select(pair => $"{pair["first"]["recordId"]}+{pair["second"]["recordId"]}");
        Assert.Equal(["4+5", "1+2", "4+"], await PairsAsync());
        await desk.OkAsync("PUT", $"/api/duplicates/not-same/{Key("5")}/{Key("4")}");
        Assert.Equal(["1+2", "4+"], await PairsAsync());
    }

    [Fact]
    public async Task A_backup_made_while_serving_keeps_versions_redirects_and_tokens()
    {
        await using var desk = await OpenAsync([Record("A"), Record("D")]);
        await desk.OkAsync("POST", "/api/merges", new MergePair(Key("A"), Key("D")));
        using var folder = new TempFolder();
        Assert.Equal(0, (await desk.Server.RunAsync("backup", folder["copy"])).ExitCode);
        Assert.Contains(
            "in use",
            (await desk.Server.RunAsync("restore", folder["copy"], "--overwrite")).Error,
            StringComparison.Ordinal
        );

        async Task<int> RestoreAsync(params string[] arguments) =>
            (await TestServer.IsaarAsync(["restore", .. arguments, "--data", folder["data"]])).ExitCode;
        int[] exits =
        [
            await RestoreAsync(folder["copy"]),
            await RestoreAsync(folder["copy"]),
            await RestoreAsync(folder.Write("junk", "not a backup"), "--overwrite"),
            await RestoreAsync(folder["copy"], "--overwrite"),
        ];
        Assert.Equal([0, 2, 2, 0], exits);
        using var store = Store.Open(folder["data"]);
        using var reader = store.Read(includePrivate: true);
        Assert.Equal(
            (2, Key("A"), "editor"),
            (reader.Versions(Key("A")).Count(), reader.Redirect(Key("D")).Key, new Tokens(store).NameOf(desk.Token))
        );
    }

    [Fact]
    public async Task After_a_restore_the_tags_and_cursors_of_undone_writes_are_refused()
    {
        static AuthorityRecord Saying(string text) => Record("A") with { StatusText = text };
        await using var desk = await OpenAsync([Record("A"), Record("B")]);
        using var folder = new TempFolder();
        await desk.Server.RunAsync("backup", folder["copy"]);
        var kept = await desk.OkAsync("GET", Url("B"));
        var undone = await desk.OkAsync("PUT", Url("A"), Saying("undone"));
        var cursor = (string)(await desk.PublicAsync("/changes")).Json["cursor"];
        static async Task<string> PositionAsync(Desk desk, string root) =>
            (await desk.Server.Client.GetAsync(root + "/dumps/all.nt.gz")).Headers.GetValues("Isaar-Position").Single();
        var position = await PositionAsync(desk, "");

        Backups.Restore(folder["copy"], folder["data"], overwrite: false);
        using var store = Store.Open(folder["data"]);
        await using var app = Hosting.WebHost.Build(store, new(), "http://127.0.0.1:0");
        await app.StartAsync();
        var root = app.Urls.First();
        var again = await desk.OkAsync("PUT", root + Url("A"), Saying("written since"));

        Assert.Equal((int)undone.Json["version"], (int)again.Json["version"]);
        var refused = await desk.SendAsync("PUT", root + Url("A"), Saying("over it"), undone.Tag);
        Assert.Equal((412, true), (refused.Status, refused.Text.Contains("restore", StringComparison.Ordinal)));
        Assert.Equal(410, (await desk.PublicAsync($"{root}/changes?cursor={cursor}")).Status);
        Assert.Equal(410, (await desk.PublicAsync($"{root}/changes?since={position}")).Status);
        Assert.Equal(200, (await desk.PublicAsync($"{root}/changes?since={await PositionAsync(desk, root)}")).Status);
        await desk.OkAsync("PUT", root + Url("A"), Saying("after reading"), again.Tag);
        await desk.OkAsync("DELETE", root + Url("B"), tag: kept.Tag);
    }

    [Theory]
    [InlineData("zip", "ISAAR_ZIP_EXPANSION")]
    [InlineData("workbook", "ISAAR_ZIP_EXPANSION")]
    [InlineData("entry", "ISAAR_FILE_MEGABYTES")]
    [InlineData("gzip", "ISAAR_FILE_MEGABYTES")]
    public async Task An_upload_that_unpacks_beyond_the_limits_is_refused_and_the_rest_is_read(
        string kind,
        string limit
    )
    {
        using var packed = new MemoryStream();
        using (var zip = kind == "gzip" ? null : new ZipArchive(packed, ZipArchiveMode.Create, leaveOpen: true))
        using (
            var content = zip?.CreateEntry(kind == "workbook" ? "[Content_Types].xml" : "big.xml").Open()
                ?? new GZipStream(packed, CompressionMode.Compress, leaveOpen: true)
        )
        {
            content.Write(new byte[(kind == "entry" ? 2 : 17) << 20]);
        }

        await using var desk = await OpenAsync([], new Limits { FileMegabytes = 1 });
        var report = (
            await desk.OkAsync(
                "POST",
                "/api/imports",
                new MultipartFormDataContent
                {
                    { new ByteArrayContent(packed.ToArray()), "file", "packed" },
                    {
                        new StringContent($$"""{"isaar":1,"records":[{{RecordJson.Write(Record("A"))}}]}"""),
                        "file",
                        "sound.json"
                    },
                }
            )
        ).Json;

        Assert.Equal((1, 1), ((int)report["created"], (int)report["refused"]));
        Assert.Contains(
            limit,
            (string)
                report["findings"]
                    .AsArray()
                    .Single(finding => ((string)finding["file"]).StartsWith("packed", StringComparison.Ordinal))[
                    "message"
                ],
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Uploads_report_progress_conflicts_and_limits()
    {
        static string File(string name) =>
            $$"""{"isaar":1,"records":[{{RecordJson.Write(Record("A") with { OtherNames = [new() { Text = name }] })}}]}""";
        await using var desk = await OpenAsync([], new Limits { UploadMegabytes = 1 });
        Assert.Equal(1, (int)(await desk.OkAsync("POST", "/api/imports", File("first"))).Json["created"]);
        Assert.Contains("first", (await desk.PublicAsync(Url("A") + "/source")).Text, StringComparison.Ordinal);
        await desk.OkAsync("PUT", Url("A"), Record("A"));
        Assert.Equal(404, (await desk.PublicAsync(Url("A") + "/source")).Status);

        var conflict = (
            await desk.OkAsync(
                "POST",
                "/api/imports",
                new MultipartFormDataContent { { new StringContent(File("second")), "file", "../a.json" } }
            )
        ).Json;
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
        Assert.All(
            Regex
                .Matches(description.Text, "\"\\$ref\": ?\"([^\"]+)\"")
                .Select(match => match.Groups[1].Value)
                .Distinct(),
            reference =>
                Assert.NotNull(schemas[reference.Replace("#/components/schemas/", "", StringComparison.Ordinal)])
        );
        Assert.Contains(
            "If-Match",
            description.Json["paths"]["/api/records/{key}"]["put"].ToJsonString(),
            StringComparison.Ordinal
        );
        Assert.DoesNotContain(
            "src=\"http",
            (await desk.OkAsync("GET", "/openapi/index.html")).Text,
            StringComparison.Ordinal
        );
        await desk.OkAsync("GET", "/openapi/swagger-ui-bundle.js");
    }
}
