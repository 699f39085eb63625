using System.Text.Json.Nodes;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Tests.Records;

public sealed class WorkedExampleTests : IDisposable
{
    // Readings of the facts, as opposed to facts, and codes that the record holds in their standard form.
    private static readonly string[] NotTyped =
    [
        "example",
        "notes",
        "kind",
        "datesOf",
        "roles",
        "languageCode",
        "scriptCode",
        "iso",
        "datesAsTyped",
    ];

    private readonly IReadOnlyList<AuthorityRecord> records = WorkedExamples.Records();
    private readonly TempFolder folder = new();
    private readonly Store store;
    private readonly StoreReader reader;

    public WorkedExampleTests()
    {
        store = Store.Open(folder.Path);
        store.Write([
            .. records.Select(record => new RecordVersion
            {
                Key = Keys.Of(record),
                Number = 1,
                Record = record,
            }),
        ]);
        reader = store.Read();
    }

    [Fact]
    public void Every_typed_value_is_in_the_stored_record()
    {
        Assert.Equal(14, records.Count);
        foreach (var (facts, record) in WorkedExamples.Facts().Zip(records))
        {
            var stored = reader.Record(Keys.Of(record));
            var kept = string.Join('\n', Strings(JsonNode.Parse(RecordJson.Write(stored)), []));

            Assert.Equal(record, stored);
            Assert.All(Strings(facts, NotTyped).Where(value => value != "unspecified"), value =>
                Assert.Contains(value, kept, StringComparison.Ordinal)
            );
        }
    }

    [Fact]
    public void Reused_identifiers_give_no_self_loop_and_merge_no_bodies()
    {
        var edges = reader.EdgesOf(Key("MX9AGN67")).ToList();

        Assert.DoesNotContain(reader.Edges(), edge => edge.Source == edge.Target);
        Assert.Equal(
            6,
            edges
                .Where(edge => edge.Source == Key("MX9AGN67"))
                .Select(edge => reader.Node(edge.Target).Name)
                .Distinct()
                .Count()
        );
        Assert.Equal(7, edges.Count);
    }

    [Fact]
    public void Every_relation_is_an_edge_to_a_placeholder()
    {
        Assert.Equal(61, reader.Edges().Count());
        Assert.All(reader.Edges(), edge =>
            Assert.NotEqual(reader.Node(edge.Source).Described, reader.Node(edge.Target).Described)
        );
        Assert.All(reader.Nodes(NodeKind.Agent).Concat(reader.Nodes(NodeKind.Resource)), node =>
            Assert.Equal(node.Key, Uri.EscapeDataString(node.Key))
        );
    }

    [Fact]
    public void Superiors_change_and_lives_join()
    {
        Assert.Equal(
            [1961, 1971],
            reader
                .EdgesOf(Key("ARC ID 976172"))
                .Where(edge => edge.Target == Key("ARC ID 976172"))
                .Select(edge => edge.Date.Period.StartYear.Value)
                .Order()
        );
        Assert.Equal(
            (1583, 1654),
            (reader.Node(Key("SE/RA/5727")).Period.StartYear, reader.Node(Key("SE/RA/5727")).Period.EndYear)
        );
    }

    public void Dispose()
    {
        reader.Dispose();
        store.Dispose();
        folder.Dispose();
    }

    private static IEnumerable<string> Strings(JsonNode node, string[] except) =>
        node switch
        {
            JsonObject fields => fields
                .Where(field => !except.Contains(field.Key))
                .SelectMany(field => Strings(field.Value, except)),
            JsonArray items => items.SelectMany(item => Strings(item, except)),
            JsonValue value when value.TryGetValue(out string text) => [text],
            _ => [],
        };

    private string Key(string recordId) => Keys.Of(records.Single(record => record.RecordId == recordId));
}
