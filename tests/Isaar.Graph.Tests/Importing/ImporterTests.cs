using System.IO.Compression;
using System.Text;
using Isaar.Graph.Formats;
using Isaar.Graph.Importing;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using static Isaar.Graph.Tests.Importing.Desk;

namespace Isaar.Graph.Tests.Importing;

public sealed class ImporterTests : IDisposable
{
    private readonly Desk desk = new()
    {
        Limits = new() { ImportBatch = 2, FileMegabytes = 1 },
    };

    public void Dispose() => desk.Dispose();

    [Fact]
    public void Records_are_created_then_unchanged_or_updated()
    {
        Assert.Equal(
            (2, 0, 0, 0),
            Counts(desk.Import([EacFile("A", relations: Link("hierarchical-parent", "B")), EacFile("B")]))
        );
        Assert.Equal(Build.Key("B"), desk.Ask(reader => reader.Edges().Single().Source));
        Assert.Equal((0, 1, 1, 0), Counts(desk.Import([EacFile("A"), EacFile("B")])));
        Assert.Empty(desk.Ask(reader => reader.Edges().ToList()));
        Assert.Equal(EacFile("A"), Encoding.UTF8.GetString(desk.Ask(reader => reader.Source(Build.Key("A"), 2).Bytes)));
    }

    [Fact]
    public void A_bad_file_is_named_with_its_line_and_stops_nothing_else()
    {
        var report = desk.Import([
            EacFile("A"),
            EacFile("B", "Smith & Sons"),
            EacFile("C", ""),
            "",
            "<html/>",
            EacFile("D"),
        ]);

        Assert.Equal((2, 0, 0, 4), Counts(report));
        Assert.Collection(
            report.Findings,
            finding =>
                Assert.Equal(
                    ("001.xml", 4, true),
                    (
                        Path.GetFileName(finding.File),
                        finding.Line,
                        finding.Message.StartsWith("Not well-formed", StringComparison.Ordinal)
                    )
                ),
            finding => Assert.Equal("The record C has no name at all.", finding.Message),
            finding => Assert.Equal("The file is empty.", finding.Message),
            finding => Assert.Contains("format is HTML", finding.Message, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Records_before_the_break_in_a_wrapper_are_kept() =>
        Assert.Equal((2, 0, 0, 1), Counts(desk.Import([$"<all>{EacFile("A")}{EacFile("B")}<eac-cpf><control>"])));

    [Fact]
    public void Missing_essentials_and_unreadable_dates_are_warnings()
    {
        var report = desk.Import([
            "<eac><cpfDescription><identity><nameEntry><part>Alone</part></nameEntry></identity></cpfDescription></eac>",
            EacFile("A", dates: "under the old king"),
        ]);

        Assert.Equal((2, 0, 0, 0), Counts(report));
        Assert.Equal(
            [("5.1.1", 1), ("5.2.1", 1), ("5.4.1", 1), ("5.2.1", 5)],
            report.Findings.Select(finding => (finding.Element, finding.Line.Value))
        );
        Assert.Equal("under the old king", desk.Record("A").DatesOfExistence.Single().Text);
    }

    [Fact]
    public void A_conflict_ends_the_same_way_in_any_order_and_a_repeat_writes_nothing()
    {
        string[] files =
        [
            EacFile("A", "First"),
            EacFile("B"),
            EacFile("A", "The fullest"),
            EacFile("A", "Other"),
            EacFile("B"),
        ];
        using var reversed = new Desk();

        Assert.Equal((2, 0, 1, 2), Counts(desk.Import(files)));
        Assert.Equal((2, 0, 1, 2), Counts(reversed.Import([.. Enumerable.Reverse(files)])));
        Assert.Equal(desk.Graph(), reversed.Graph());
        Assert.Equal("The fullest", desk.Record("A").DisplayName.Text);

        var head = desk.Ask(reader => reader.Head);
        Assert.Equal((0, 0, 3, 2), Counts(desk.Import(files)));
        Assert.Equal(head, desk.Ask(reader => reader.Head));
    }

    [Fact]
    public void A_dry_run_reports_what_the_import_will_and_stores_nothing()
    {
        desk.Import([EacFile("A")]);
        var before = desk.Graph();
        string[] files =
        [
            EacFile("A", "Renamed"),
            EacFile("B"),
            EacFile("C"),
            EacFile(
                "D",
                relations: "<cpfRelation cpfRelationType='family'><relationEntry>Body B</relationEntry></cpfRelation>"
            ),
        ];

        var rehearsal = desk.Import(files, new() { DryRun = true });

        Assert.Equal(before, desk.Graph());
        var real = desk.Import(files);
        Assert.Equal((3, 1, 0, 0), Counts(rehearsal));
        Assert.Contains("by its name alone", Assert.Single(rehearsal.Findings).Message, StringComparison.Ordinal);
        Assert.Equal(real.Findings.Single().Message, rehearsal.Findings.Single().Message);
    }

    [Fact]
    public void Unfinished_records_are_private_until_published()
    {
        string[] files = [EacFile("A", control: "<publicationStatus>inProcess</publicationStatus>")];

        Assert.Equal("imported-as-private", desk.Import(files).Findings.Single().Code);
        Assert.Equal(Visibility.Private, desk.Record("A").Visibility);
        Assert.Equal((0, 1, 0, 0), Counts(desk.Import(files, new() { Publish = true })));
        Assert.Equal(Visibility.Public, desk.Record("A").Visibility);
    }

    [Theory]
    [InlineData("current", "current")]
    [InlineData("deleted", "current")]
    [InlineData("merged", "merged")]
    public void Work_done_here_is_overwritten_only_when_asked(string state, string afterwards)
    {
        desk.Import([EacFile("A"), EacFile("B")]);
        desk.Store.Write(reader =>
            [
                reader.Latest(Build.Key("A")) with
                {
                    Number = 2,
                    Origin = VersionOrigin.Edit,
                    Record = Build.Record("A") with { StatusText = "edited" },
                    State = Spelling.Parse<VersionState>(state).Value,
                    MergedInto = state == "merged" ? Build.Key("B") : null,
                },
            ]
        );

        Assert.Equal((0, 0, 1, 0), Counts(desk.Import([EacFile("A")])));
        var conflict = desk.Import([EacFile("A", "Renamed")]);
        Assert.Equal((0, 0, 0, 1), Counts(conflict));
        Assert.Equal("edit-conflict", conflict.Findings[0].Code);
        Assert.Equal((0, 1, 0, 0), Counts(desk.Import([EacFile("A", "Renamed")], new() { Overwrite = true })));
        Assert.Equal((0, 1, 0, 0), Counts(desk.Import([EacFile("A", "Renamed again")])));
        Assert.Equal(afterwards, desk.Ask(reader => reader.Latest(Build.Key("A")).State.Spelled()));
    }

    [Fact]
    public void A_zip_is_read_by_content_and_its_notes_are_skipped()
    {
        var zip = Zip(
            ("records/a", EacFile("A")),
            ("b.txt", EacFile("B")),
            ("README.txt", "About these files"),
            ("__MACOSX/._a", "junk"),
            ("large.xml", new string(' ', 2_000_000))
        );

        var report = new Importer(desk.Store, desk.Limits).Import("upload", new MemoryStream(zip));

        Assert.Equal((2, 0, 0, 1), Counts(report));
        Assert.Equal(
            [("upload/large.xml", Severity.Error), ("upload/README.txt", Severity.Info)],
            report.Findings.Select(finding => (finding.File, finding.Severity))
        );
        Assert.Contains("ISAAR_FILE_MEGABYTES", report.Findings[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_zip_that_expands_too_far_or_is_cut_short_is_refused()
    {
        var bomb = desk.Import(desk.Folder.Write("bomb.zip", Zip(("a.xml", new string(' ', 20_000_000)))));
        var cut = desk.Import(desk.Folder.Write("cut.zip", Zip(("a.xml", EacFile("A")))[..100]));

        Assert.Contains("ISAAR_ZIP_EXPANSION", bomb.Findings.Single().Message, StringComparison.Ordinal);
        Assert.Equal((0, 0, 0, 1), Counts(cut));
    }

    [Fact]
    public void A_missing_path_stops_the_import_before_it_starts()
    {
        Assert.Throws<IsaarException>(() =>
            new Importer(desk.Store, desk.Limits).Import([
                desk.Folder.Write("a.xml", EacFile("A")),
                desk.Folder["absent"],
            ])
        );
        Assert.Empty(desk.Graph());
    }

    [Fact]
    public void Characters_that_no_format_can_hold_do_not_make_every_import_an_update()
    {
        string[] files =
        [
            EacFile("A", "a&#xD800;b&#0;c\u0002d"),
            """// by hand"""
                + "\n"
                + """{"isaar": "1", "records": [{"recordId": "B\u0000", "authorizedNames": [{"text": "B"},]}]}""",
        ];

        Assert.Equal((2, 0, 0, 0), Counts(desk.Import(files)));
        Assert.Equal((0, 0, 2, 0), Counts(desk.Import(files)));
        Assert.Equal("a\ufffdb c d", desk.Record("A").DisplayName.Text);
    }

    [Fact]
    public void Repeated_findings_are_all_kept_and_are_counted_for_a_person()
    {
        var report = desk.Import([
            .. Enumerable.Range(0, 5).Select(i => EacFile($"A{i}", description: "<colour>blue</colour>")),
        ]);

        Assert.Equal(
            "Not mapped, kept only in the source: description/colour. (And 4 more like this.)",
            report.Findings.Abridged(20).Single().Message
        );
        Assert.Equal(5, report.Findings.Select(finding => finding.File).Distinct().Count());
        Assert.All(report.Findings, finding => Assert.EndsWith("description/colour.", finding.Message));
    }

    [Fact]
    public void Successors_older_than_their_predecessors_suggest_the_reversed_profile()
    {
        string[] files =
        [
            EacFile("Old", dates: "1700-1800", relations: Link("temporal-earlier", "New")),
            EacFile("New", dates: "1800-1900"),
        ];

        Assert.Equal("directions-look-reversed", desk.Import(files).Findings.Single().Code);
        Assert.Empty(desk.Import(files, new() { Reading = new() { Profile = ProducerProfile.Reversed } }).Findings);
        Assert.Equal(Build.Key("Old"), desk.Ask(reader => reader.Edges().Single().Source));
    }

    [Fact]
    public void The_atom_profile_settles_deleted_and_one_direction_at_both_ends()
    {
        string[] files =
        [
            EacFile(
                "A",
                control: "<maintenanceStatus>deleted</maintenanceStatus>",
                relations: Link("hierarchical-parent", "B")
            ),
            EacFile("B", relations: Link("hierarchical-parent", "A")),
        ];

        Assert.Equal(
            2,
            desk.Import(files)
                .Findings.Count(finding => finding.Message.Contains("the profile atom", StringComparison.Ordinal))
        );
        Assert.Empty(desk.Import(files, new() { Reading = new() { Profile = ProducerProfile.Atom } }).Findings);
        Assert.Equal(RecordStatus.Final, desk.Record("A").Status);
        Assert.True(desk.Ask(reader => reader.Edges().Single()) is { Directed: false, Contradicted: false });
    }

    [Fact]
    public void A_json_record_that_is_wrong_is_refused_alone_and_unknown_properties_are_named()
    {
        var report = desk.Import(
            desk.Folder.Write(
                "records.json",
                """
                [{"recordId": "A", "authorizedNames": [{"text": "A"}], "colour": "blue", "datesOfExistence": ["c. 1850-1901"]},
                 {"recordId": "B", "entityType": "ship"},
                 {"recordId": "C", "authorizedNames": [{"text": "C"}], "history": [{"blocks": [{"text": "x", "marks": [{"start": 0, "length": 9, "style": "strong"}]}]}]}]
                """
            )
        );

        Assert.Equal((1, 0, 0, 2), Counts(report));
        Assert.Equal(1850, desk.Ask(reader => reader.NodesByRecordId("A").Single().Period.StartYear));
        Assert.Equal(
            [2, 3],
            report.Findings.Where(finding => finding.Severity == Severity.Error).Select(finding => finding.Line)
        );
        Assert.Contains(report.Findings, finding => finding.Message.Contains("'colour'", StringComparison.Ordinal));
    }

    [Fact]
    public void Damaged_files_load_or_are_refused_for_a_named_reason()
    {
        var random = new Random(7);
        var sound = Encoding.UTF8.GetBytes(Formats.Eac.EacReaderTests.Full);
        for (var i = 0; i < 400; i++)
        {
            var bytes = sound.ToList();
            var (at, length) = (random.Next(bytes.Count - 40), random.Next(1, 40));
            bytes.InsertRange(
                random.Next(bytes.Count),
                i % 3 == 0 ? [(byte)random.Next(256)]
                    : i % 3 == 1 ? bytes.GetRange(at, length)
                    : []
            );
            bytes.RemoveRange(at, i % 3 == 2 ? length % 8 : 0);
            desk.Folder.Write(
                $"damaged/{i}.xml",
                Encoding.Latin1.GetBytes(
                    Encoding.Latin1.GetString([.. bytes]).Replace("MILL", $"M{i}", StringComparison.Ordinal)
                )
            );
        }

        var report = new Importer(desk.Store, new()).Import([desk.Folder["damaged"]]);

        Assert.Equal(400, report.Created + report.Unchanged + report.Refused);
        Assert.InRange(report.Created, 40, 360);
        Assert.DoesNotContain(report.Findings, finding =>
            finding.Message.Contains("unexpectedly", StringComparison.Ordinal)
        );
    }

    [SkippableTheory]
    [InlineData("anf-notaries", 1079, 41, 0, 67, 0, 39, 16, 1230, 4128)]
    [InlineData("anf-rico-1.1", 10, 89, 1, 523, 499, 88, 2, 267, 679)]
    public void Real_sets_give_the_known_counts(
        string set,
        int persons,
        int bodies,
        int families,
        int placeholders,
        int hierarchical,
        int temporal,
        int family,
        int associative,
        int resources
    )
    {
        var folder = TestData.Shared($"corpus/eac2010/{set}");
        using var real = new Desk();
        var count = persons + bodies + families;

        Assert.Equal((count, 0, 0, 0), Counts(real.Import(folder)));
        Assert.Equal((0, 0, count, 0), Counts(real.Import(folder)));

        using var reader = real.Store.Read();
        var agents = reader.Nodes(NodeKind.Agent).ToList();
        var pairs = reader
            .Edges()
            .Select(edge => (edge.Category, edge.Source, edge.Target))
            .Distinct()
            .ToLookup(pair => pair.Category);
        int Described(EntityType type) => agents.Count(node => node.Described && node.EntityType == type);
        Assert.Equal(
            (persons, bodies, families, placeholders),
            (
                Described(EntityType.Person),
                Described(EntityType.CorporateBody),
                Described(EntityType.Family),
                agents.Count(node => !node.Described)
            )
        );
        Assert.Equal(
            [associative, hierarchical, temporal, family],
            Enum.GetValues<RelationCategory>().Select(category => pairs[category].Count())
        );
        Assert.Equal(resources, agents.Sum(node => reader.Record(node.Key)?.Resources.Count ?? 0));
    }

    [SkippableFact]
    public void A_later_edition_over_an_earlier_leaves_nothing_stale()
    {
        var (earlier, later) = (
            TestData.Shared("corpus/eac2010/anf-rico-1.1"),
            TestData.Shared("corpus/eac2010/anf-rico-converter")
        );
        using Desk over = new(),
            fresh = new();
        over.Import(earlier);

        Assert.True(over.Import(later) is { Updated: > 0, Refused: 0 });

        var replaced = Directory.GetFiles(later, "*.xml").ToList();
        var ids = replaced.Select(file => Read(File.ReadAllBytes(file)).Single().Record.RecordId).ToHashSet();
        new Importer(fresh.Store, new()).Import(
            replaced.Concat(
                Directory
                    .GetFiles(earlier, "*.xml")
                    .Where(file => !ids.Contains(Read(File.ReadAllBytes(file)).Single().Record.RecordId))
            )
        );
        Assert.Equal(fresh.Graph(), over.Graph());
    }

    private static byte[] Zip(params (string Name, string Text)[] entries)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in entries)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(text);
            }
        }

        return bytes.ToArray();
    }
}
