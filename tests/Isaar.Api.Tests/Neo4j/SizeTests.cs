using System.Security.Cryptography;
using Isaar.Graph.Common;
using Isaar.Graph.Importing;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Neo4j;

public sealed class SizeTests : IDisposable
{
    private static readonly Limits Small = new()
    {
        Neo4jRequestKibibytes = 16,
        Neo4jEntryKibibytes = 64,
        Neo4jTransactionKibibytes = 256,
    };

    private readonly StandIn neo4j = new() { LogsBodies = false };
    private readonly TempFolder folder = new();

    public void Dispose()
    {
        neo4j.Dispose();
        folder.Dispose();
    }

    [Fact]
    public void A_long_body_and_source_travel_in_parts_and_arrive_whole()
    {
        using var store = Node("one");
        var version = WithSource("A", 60_000) with
        {
            Record = Record("A") with { History = [Prose.FromText(new string('語', 20_000) + "\"𠮷\\")] },
        };

        store.Write([version]);

        using var second = Node("two");
        using var reader = second.Read(includePrivate: true);
        Assert.Equal(version.Record, reader.Record(Key("A")));
        Assert.Equal(version.Source.Bytes, reader.Source(Key("A"), 1).Bytes);
        Assert.InRange(neo4j.LargestMessage, 1, 16 * 1024);
    }

    [Fact]
    public void What_cannot_fit_is_refused_by_name_before_anything_is_sent()
    {
        using var store = Node("one");
        var longNote = To("B") with { Description = Prose.FromText(new string('n', 20_000)) };

        var large = Assert.Throws<RefusalException>(() => store.Write([WithSource("B", 10), WithSource("A", 300_000)]));
        var row = Assert.Throws<RefusalException>(() => store.Put(Record("A", longNote)));
        var identifier = Assert.Throws<RefusalException>(() => store.Put(Record("A", To(new string('9', 9000)))));

        Assert.Matches("Body A.*ISAAR_NEO4J_TRANSACTION_KIBIBYTES", large.Message);
        Assert.Matches("Body A.*ISAAR_NEO4J_REQUEST_KIBIBYTES", row.Message);
        Assert.Matches("'9999.*ISAAR_NEO4J_IDENTIFIER_BYTES", identifier.Message);
        Assert.Equal((0, 0), (neo4j.Count("put-versions"), neo4j.Head));
    }

    [Fact]
    public void An_import_ends_entries_by_bytes_and_refuses_only_the_record_that_cannot_go()
    {
        using var store = Node("one");
        var history = Prose.FromText(new string('h', 10_000));
        var records = Enumerable
            .Range(0, 30)
            .Select(i => Record($"R{i}") with { History = [history] })
            .Append(Record(new string('9', 9000)));
        File.WriteAllText(folder["records.json"], RecordJson.Write(records));

        var report = new Importer(store, Small, new ImportOptions()).Import([folder["records.json"]], default);

        Assert.Equal((30, 1), (report.Created, report.Refused));
        Assert.Contains(report.Findings, finding => finding.Detail.Code == "neo4j-identifier-too-long");
        Assert.InRange(neo4j.LargestTransaction, 1, 64 * 1024);
    }

    [Fact]
    public void Push_spreads_an_entry_that_is_too_large_over_several_transactions()
    {
        using var embedded = Store.Open(folder["one"]);
        embedded.Write([.. Enumerable.Range(0, 6).Select(i => WithSource($"R{i}", 100_000))]);

        Transfer.Push(embedded, neo4j.Address, Small, default);

        using var second = Node("two");
        using var mine = embedded.Read(includePrivate: true);
        using var theirs = second.Read(includePrivate: true);
        Assert.Equal(mine.Source(Key("R5"), 1).Bytes, theirs.Source(Key("R5"), 1).Bytes);
        Assert.Equal(6, neo4j.Graph["agents"].Count);
        Assert.InRange(neo4j.LargestMessage, 1, 16 * 1024);
        Assert.InRange(neo4j.LargestTransaction, 1, 70 * 1024);
    }

    // The ten offices' 428 finding aids take minutes, so the ordinary run has a few of them.
    [SkippableFact]
    public async Task The_notaries_go_through_within_the_limits_and_a_second_node_gives_the_same_dump()
    {
        var isWhole = Environment.GetEnvironmentVariable("TEN_OFFICES") == "1";
        var aids = isWhole ? "sets/anf-ten-offices-ead.zip" : "corpus/ead/anf-notaries";
        string[] files = [TestData.Shared("corpus/eac2010/anf-notaries"), TestData.Shared(aids)];

        var import = await RunAsync("one", ["import", .. files]);

        Assert.Equal((0, ""), (import.ExitCode, import.Error));
        Assert.Equal(await DumpDigestAsync("one"), await DumpDigestAsync("two"));
        Assert.Equal(isWhole ? 144_069 : neo4j.Graph["components"].Count, neo4j.Graph["component-parents"].Count);
        Assert.InRange(neo4j.LargestMessage, 1, 8 << 20);
        Assert.InRange(neo4j.LargestTransaction, 1, 36 << 20);
        var boxes = neo4j
            .Graph["components"]
            .Values.Where(box => (int?)box["startYear"] <= 1675 && (int?)box["endYear"] >= 1675);
        Assert.Contains("MC/ET/II/256", boxes.Select(box => (string)box["referenceCode"]));
    }

    private static RecordVersion WithSource(string id, int bytes)
    {
        var noise = new byte[bytes];
        new Random(bytes).NextBytes(noise);
        return new()
        {
            Key = Key(id),
            Number = 1,
            Record = Record(id),
            Source = new("noise.bin", "text/xml", noise),
        };
    }

    private Store Node(string name) => Neo4jReplica.Open(folder[name], neo4j.Address, Small);

    private Task<ProcessResult> RunAsync(string node, string[] arguments) =>
        TestServer.IsaarAsync([.. arguments, "--data", folder[node], "--neo4j", neo4j.Address.Url.ToString()]);

    private async Task<string> DumpDigestAsync(string node)
    {
        var file = folder[$"{node}.nt"];
        Assert.Equal(0, (await RunAsync(node, ["export", "--format", "nt", "--out", file])).ExitCode);
        await using var dump = File.OpenRead(file);
        Assert.InRange(dump.Length, 1 << 20, long.MaxValue);
        return Convert.ToHexString(await SHA256.HashDataAsync(dump));
    }
}
