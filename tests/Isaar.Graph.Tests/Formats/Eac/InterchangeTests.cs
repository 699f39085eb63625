using System.Text;
using System.Xml;
using System.Xml.Linq;
using Isaar.Graph.Demo;
using Isaar.Graph.Exporting;
using Isaar.Graph.Formats;
using Isaar.Graph.Formats.Eac;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Importing;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Tests.Importing;
using static Isaar.Graph.Tests.Importing.Desk;

namespace Isaar.Graph.Tests.Formats.Eac;

public sealed class InterchangeTests
{
    private static readonly EacVersion[] Versions = Enum.GetValues<EacVersion>();

    private static readonly AuthorityRecord Awkward = Read(EacReaderTests.Full).Record with
    {
        RecordId = null,
        EntityType = EntityType.Other,
        OtherEntityTypes = ["ship: 100%", "wreck"],
        Institutions = [],
        StatusText = "?> \u0001 --",
        Identifiers = [new("a#b#c", "[odd]: 50%")],
        Relations =
        [
            Build.To("B C:1", RelationCategory.Family) with
            {
                Kind = RelationKind.Parenthood,
                Role = "kin",
            },
            new() { Target = new() { Identifiers = ["http://a:b/"] } },
        ],
        Places = [new() { Note = Prose.FromText("Here\nand there") }],
    };

    [Fact]
    public void Invented_records_survive_every_format()
    {
        using var desk = new Desk();
        Assert.Equal(
            0,
            new Importer(desk.Store, new())
                .Import([Read(EacReaderTests.Full).Record, Awkward, .. DemoRecords.All])
                .Refused
        );

        AssertSurvives(desk);
    }

    [SkippableFact]
    public async Task The_worked_examples_survive_every_format_and_their_eac_is_valid()
    {
        using var desk = new Desk();
        Assert.Equal(14, new Importer(desk.Store, new()).Import(WorkedExamples.Records()).Created);
        new Importer(desk.Store, new()).Import([Read(EacReaderTests.Full).Record, Awkward, .. DemoRecords.All]);

        AssertSurvives(desk);
        await AssertValidAsync(desk.Folder);
    }

    [SkippableTheory]
    [InlineData("eac2010/anf-rico-1.1")]
    [InlineData("eac2010/saa-samples")]
    [InlineData("eac2/saa-best-practices")]
    public void A_real_set_comes_back_as_the_same_graph(string set)
    {
        using var desk = new Desk();
        desk.Import(TestData.Shared($"corpus/{set}"));

        AssertSurvives(desk);
    }

    [SkippableFact]
    public async Task Every_real_record_exports_validly_comes_back_equal_and_loses_no_text_unreported()
    {
        using var folder = new TempFolder();
        var (count, malformed, lost) = (0, new List<string>(), new List<string>());
        foreach (
            var path in Directory
                .GetDirectories(TestData.Shared("corpus"), "eac*")
                .SelectMany(set => Directory.GetFiles(set, "*.xml", SearchOption.AllDirectories))
        )
        {
            List<ReadRecord> reads = [];
            if (Xunit.Record.Exception(() => reads = Read(File.ReadAllBytes(path))) is { } refusal)
            {
                Assert.IsType<InputException>(refusal);
                Assert.Throws<XmlException>(() => XDocument.Load(path));
                malformed.Add(Path.GetFileName(path));
                continue;
            }

            Assert.NotEmpty(reads);
            foreach (var read in reads)
            {
                var source = LenientXml.Elements(new InputFile(path, read.Source.Bytes), "eac", "eac-cpf").Single();
                if (read.Record.DisplayName is null)
                {
                    Assert.All(source.Descendants().Where(element => element.Name == "nameEntry"), entry =>
                        Assert.Null(entry.Text())
                    );
                    continue;
                }

                foreach (var version in Versions)
                {
                    var export = EacExporter.Export(read.Record, "key", [], version);
                    var bytes = EacExporter.Bytes(export);
                    folder.Write($"{version}/{count++}-{Path.GetFileName(path)}", bytes);
                    AssertSame(read.Record, Read(bytes).Single().Record);
                    lost.AddRange(
                        Lost(source, export, read).Select(text => $"{Path.GetFileName(path)} {version} {text}")
                    );
                }
            }
        }

        Assert.Equal(["xmleac.xml"], malformed);
        Assert.True(count > 4000);
        Assert.True(
            lost.Count == 0,
            $"{lost.Count}: " + string.Join('\n', lost.DistinctBy(text => text.Split(' ')[2]).Take(30))
        );
        await AssertValidAsync(folder);
    }

    [Fact]
    public void An_edge_that_only_the_other_end_states_is_written_from_this_side()
    {
        using var desk = new Desk();
        desk.Store.Put(
            Build.Record("A"),
            Build.Record(
                "Ministry",
                Build.To("A", RelationCategory.Hierarchical, Direction.Outgoing, Build.Years(1800, 1850))
            ),
            Build.Record("Heir", Build.To("A", RelationCategory.Temporal, Direction.Incoming)),
            Build.Record("Secret", Build.To("A")) with
            {
                Visibility = Visibility.Private,
            }
        );
        using var reader = desk.Store.Read();

        foreach (var version in Versions)
        {
            // As another program sees it, to which our marks mean nothing.
            var export = EacExporter.Export(reader, Build.Key("A"), version);
            export.Nodes().OfType<XProcessingInstruction>().Remove();
            var relations = Read(
                export.ToString().Replace(RelationsArea.Converse, "", StringComparison.Ordinal)
            ).Record.Relations;

            Assert.Equal(
                ["Ministry Hierarchical Incoming 1800/1850", "Heir Temporal Outgoing "],
                relations.Select(each =>
                    $"{each.Target.Identifiers[0]} {each.Category} {each.Direction} {string.Concat(each.Dates.Select(date => date.Edtf))}"
                )
            );
            Assert.Contains("hierarchical-parent", export.ToString(), StringComparison.Ordinal);
            Assert.Null(EacExporter.Export(reader, Build.Key("Secret"), version));
        }
    }

    [Fact]
    public void A_link_that_an_editor_picked_leaves_with_its_targets_identifier()
    {
        using var desk = new Desk();
        desk.Store.Put(Build.Record("B"), Build.Record("A", new Relation { Target = new() { Key = Build.Key("B") } }));

        var export = desk.Ask(reader => EacExporter.Export(reader, Build.Key("A"), EacVersion.Eac2010));

        Assert.Equal("B", export.Descendants().Attributes(EacXml.XLink + "href").Single().Value);
    }

    [Fact]
    public void An_edit_of_the_elements_beats_the_exact_values()
    {
        var record = Build.Record("A", Build.To("B") with { Role = "Patron", RoleOf = RoleHolder.Self });
        var export = Encoding.UTF8.GetString(
            EacExporter.Bytes(EacExporter.Export(record, "a", [], EacVersion.Eac2010))
        );

        var edited = Read(export.Replace("described: Patron", "described: Sponsor", StringComparison.Ordinal));

        Assert.Equal(record, Read(export).Record);
        Assert.True(
            edited.Record.Relations is [{ Role: null, Description.Text: "Role of the entity described: Sponsor" }]
        );
        Assert.Contains("edited after", edited.Findings.Single().Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(EacVersion.Eac2010)]
    [InlineData(EacVersion.Eac2)]
    internal void TheElementsAloneCarryUndatedEventsAndCoordinates(EacVersion version)
    {
        var place = new DescriptorTerm
        {
            Text = "Lille",
            Latitude = "50.63",
            Longitude = "3.06",
        };
        var record = Build.Record("A", Build.To("B") with { Places = [place] }) with
        {
            History =
            [
                new()
                {
                    Blocks =
                    [
                        new()
                        {
                            Kind = BlockKind.Event,
                            Text = "Moved",
                            Places = [place],
                        },
                    ],
                },
            ],
        };

        var read = ReadElements(record, version);

        Assert.Equal((record.History, place), (read.History, read.Relations[0].Places[0]));
    }

    [Theory]
    [InlineData("1667–1790", "1667", "1790")]
    [InlineData("c. 1850 - 1901", "1850", "1901")]
    [InlineData("12 March 1901 to 1950", "1901-03-12", "1950")]
    [InlineData("03/04/1901-05/06/1950", "1901-04-03", "1950-06-05")]
    [InlineData("since 1950", "1950", "")]
    public void A_period_in_one_wording_is_a_range_to_other_programs(string text, string from, string to) =>
        Assert.All(Versions, version =>
        {
            var record = Build.Record("A") with { DatesOfExistence = [Graph.Dates.DateReader.Read(text, "fr")] };
            var export = EacExporter.Export(record, "a", [], version);
            string Standard(string name) =>
                export.Descendants(export.Name.Namespace + name).Attributes("standardDate").SingleOrDefault()?.Value
                ?? "";

            Assert.Equal((from, to), (Standard("fromDate"), Standard("toDate")));
            Assert.Equal(
                record.DatesOfExistence[0].Period.EndYear,
                ReadElements(record, version).DatesOfExistence[0].Period.EndYear
            );
            Assert.Equal(record, Read(EacExporter.Bytes(export)).Single().Record);
        });

    [SkippableFact]
    public void The_elements_alone_carry_the_essentials_and_links_of_the_worked_examples() =>
        Assert.All(WorkedExamples.Records(), record => Assert.All(Versions, version =>
            {
                static string Facts(AuthorityRecord record) =>
                    string.Join(
                        '\n',
                        record
                            .AllNames.Select(name => name.Text)
                            .Order(StringComparer.Ordinal)
                            .Concat([
                                $"{record.EntityType} {record.RecordId} {record.Status} {record.LevelOfDetail} {record.Resources.Count}",
                            ])
                            .Append(
                                Isaar
                                    .Graph.Dates.DayRange.Of(Isaar.Graph.Dates.Period.Hull(record.DatesOfExistence))
                                    .ToString()
                            )
                            .Concat(record.History.Select(prose => prose.Text))
                            .Concat(
                                record.Relations.Select(each =>
                                    $"{each.Target.Names} {each.Category} {(each.Category.DirectedKind() is null ? null : each.Direction)} {string.Concat(each.Dates.Select(date => date.Edtf))}"
                                )
                            )
                    );

                Assert.Equal(Facts(record), Facts(ReadElements(record, version)));
            }));

    private static AuthorityRecord ReadElements(AuthorityRecord record, EacVersion version)
    {
        var export = EacExporter.Export(record, "a", [], version);
        export.Nodes().OfType<XProcessingInstruction>().Remove();
        return Read(EacExporter.Bytes(export)).Single().Record;
    }

    // Only the export's elements and attributes count here, as only they reach other programs.
    private static IEnumerable<string> Lost(SourceElement parent, XElement export, ReadRecord read)
    {
        static string Letters(string text) =>
            new([
                .. text.Replace("rico:", "", StringComparison.Ordinal).ToUpperInvariant().Where(char.IsLetterOrDigit),
            ]);
        var written = Letters(
            export.Value
                + string.Concat(export.Descendants().Attributes().Select(attribute => attribute.Value))
                + string.Concat(
                    read.Findings.Where(finding => finding.Element == "5.3.1").Select(finding => finding.Message)
                )
        );
        IEnumerable<string> Walk(SourceElement holder) =>
            holder
                .Children.Where(element =>
                    !read.Findings.Any(finding =>
                        finding.Message.Contains($"{holder.Name}/{element.Name}.", StringComparison.Ordinal)
                    )
                )
                .SelectMany(element =>
                    element
                        .Nodes.OfType<string>()
                        .Where(text =>
                            !string.IsNullOrWhiteSpace(text)
                            && !written.Contains(Letters(text), StringComparison.Ordinal)
                        )
                        .Select(text => $"{holder.Name}/{element.Name} '{text}'")
                        .Concat(Walk(element))
                );
        return Walk(parent);
    }

    // Strings show where two records differ.
    private static void AssertSame(AuthorityRecord expected, AuthorityRecord actual)
    {
        if (expected != actual)
        {
            Assert.Equal(RecordJson.Write(expected), RecordJson.Write(actual));
            Assert.Fail($"{expected.RecordId} differs in what JSON does not show.");
        }
    }

    private static void AssertSurvives(Desk desk)
    {
        using var reader = desk.Store.Read(includePrivate: true);
        var keys = reader.Nodes(NodeKind.Agent).Where(node => node.Described).Select(node => node.Key).ToList();
        Array.ForEach(Versions, version => EacExporter.WriteFolder(reader, desk.Folder[$"{version}"], version));
        using (var json = File.Create(desk.Folder["all.json"]))
        {
            JsonExport.Write(reader, json, CancellationToken.None);
        }

        foreach (
            var path in Versions.Select(version => $"{version}").Append("all.json").Select(name => desk.Folder[name])
        )
        {
            using var other = new Desk();
            Assert.Equal((keys.Count, 0, 0, 0), Counts(other.Import(path)));
            using var copy = other.Store.Read(includePrivate: true);
            keys.ForEach(key => AssertSame(reader.Record(key), copy.Record(key)));
            Assert.Equal(desk.Graph(), other.Graph());
        }
    }

    private static async Task AssertValidAsync(TempFolder folder)
    {
        var schemas = TestData.Shared("specs/schemas");
        foreach (
            var (version, schema) in new[]
            {
                (EacVersion.Eac2010, "eac-cpf-2010-revised/cpf.xsd"),
                (EacVersion.Eac2, "eac-cpf-2.0/eac.xsd"),
            }
        )
        {
            var result = await Processes.RunAsync(
                TestData.Tool("env"),
                [
                    $"XML_CATALOG_FILES={schemas}/catalog.xml",
                    TestData.Tool("xmllint"),
                    "--nonet",
                    "--noout",
                    "--schema",
                    $"{schemas}/{schema}",
                    .. Directory.GetFiles(folder[$"{version}"]),
                ]
            );
            Assert.True(
                result.ExitCode == 0,
                string.Join(
                    '\n',
                    result
                        .Error.Split('\n')
                        .Where(line => !line.EndsWith("validates", StringComparison.Ordinal))
                        .Take(20)
                )
            );
        }
    }
}
