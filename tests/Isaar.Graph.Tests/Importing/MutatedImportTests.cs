using System.Text;
using System.Text.Json;
using Isaar.Graph.Demo;
using Isaar.Graph.Exporting;
using Isaar.Graph.Formats.Eac;
using Isaar.Graph.Importing;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Tests.Formats.Interchange;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql.Writers;

namespace Isaar.Graph.Tests.Importing;

/// <summary>Whatever an import accepts from a damaged file can be linked, read back and published.</summary>
public class MutatedImportTests
{
    private static readonly AuthorityRecord[] Fullest =
    [
        .. DemoRecords.All.OrderByDescending(record => RecordJson.Write(record).Length).Take(4),
    ];

    private static readonly Dictionary<string, string[]> Seeds = new()
    {
        ["eac2"] = Eac(EacVersion.Eac2),
        ["eac2010"] = Eac(EacVersion.Eac2010),
        ["json"] = [.. Fullest.Select(RecordJson.Write)],
        ["ead"] = [Samples.Ead2002],
        ["marcxml"] = [Samples.MarcXml(Samples.MarcFields)],
        ["csv"] = [Samples.Table],
        ["turtle"] = [Samples.Turtle],
    };

    public static TheoryData<string> Formats => [.. Seeds.Keys];

    [Theory(Timeout = 1_200_000)]
    [MemberData(nameof(Formats))]
    public Task Damage_is_refused_or_published(string format) =>
        Task.Run(() =>
        {
            using var desk = new Desk();
            var (mutator, seeds, rounds, published) = (new Mutator(1), Seeds[format], Mutator.Rounds(120), 0);
            var failures = new Dictionary<string, string>();
            for (var round = 0; round < rounds; round++)
            {
                var bytes =
                    round % 3 == 0
                        ? mutator.Bytes(Encoding.UTF8.GetBytes(seeds[round % seeds.Length]))
                        : Encoding.UTF8.GetBytes(mutator.Words(seeds));
                if (
                    Record.Exception(() =>
                        published += desk.Store.DryRun(transaction => ImportAndPublish(desk.Store, transaction, bytes))
                    ) is
                    { } failure
                )
                {
                    failures.TryAdd(failure.Message, $"Round {round}: {failure}");
                }
            }

            Assert.True(failures.Count == 0, string.Join('\n', failures.Values.Take(8)));
            Assert.InRange(published, rounds / 10, rounds);
        });

    private static string[] Eac(EacVersion version) =>
        [
            .. Fullest.Select(record =>
                Encoding.UTF8.GetString(EacExporter.Bytes(EacExporter.Export(record, Keys.Of(record), [], version)))
            ),
        ];

    private static int ImportAndPublish(Store store, WriteTransaction transaction, byte[] bytes)
    {
        var report = new Importer(store, new(), new() { Within = transaction }).Import(
            "damaged",
            new MemoryStream(bytes)
        );
        Assert.Null(
            report
                .Findings.FirstOrDefault(finding => finding.Message.Contains("unexpectedly", StringComparison.Ordinal))
                ?.Message
        );
        JsonDocument.Parse(JsonSerializer.Serialize(report, ImportReport.Json)).Dispose();
        transaction.Write(reader =>
        {
            var graph = new RdfView(reader);
            RdfWriter.Write(Stream.Null, RdfFormat.RdfXml, graph.All(), graph.Iris.Prefixes, CancellationToken.None);
            _ = reader
                .Nodes(NodeKind.Agent)
                .ToList()
                .ConvertAll(node => EacExporter.Export(reader, node.Key, EacVersion.Eac2));
            return [];
        });
        return Math.Min(report.Created, 1);
    }
}
