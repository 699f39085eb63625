using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;
using Microsoft.Extensions.Time.Testing;
using static Isaar.Graph.Records.Direction;
using static Isaar.Graph.Records.RelationCategory;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Neo4j;

/// <summary>Records a conversation that can be replayed on an empty database: the first release's, and then this one's.</summary>
public sealed partial class ConversationTests : IDisposable
{
    // What a replay should expect of each example, worked out from the records. No test here runs Cypher, so none checks them.
    private static readonly string[] ExampleRows =
    [
        """[["Body A","1700-2000"]]""",
        """[["corporateBody",4],["person",2]]""",
        """[["Body B","HIERARCHICAL"],["Body P","ASSOCIATIVE"]]""",
        """[["Body B",1]]""",
        """[["Body S","1900-1950"]]""",
        """[["Body C"]]""",
        "[]",
        """[["Body Q"]]""",
        """[[["Body P","Body A"]]]""",
        """[["Ledgers","Body C"]]""",
        """[["Body C"]]""",
        """[["Body B"],["Body C"],["Body P"]]""",
        """[["F1/2"]]""",
        """[["Ledgers","1750-1759","F1/1"]]""",
    ];

    private static readonly Limits SmallRequests = new() { Neo4jRequestKibibytes = 4 };

    private readonly StandIn neo4j = new() { TransactionPrefix = "new-tx" };
    private readonly TempFolder folder = new();
    private readonly FakeTimeProvider time = new();

    public void Dispose()
    {
        neo4j.Dispose();
        folder.Dispose();
    }

    [Fact]
    public void The_recorded_conversation_is_what_the_product_sends()
    {
        Format1Journal.Seed(neo4j.Graph);
        Transfer.Pull(folder["backup"], neo4j.Address, SmallRequests, default);
        using var store = Neo4jReplica.Open(folder["one"], neo4j.Address, new Limits(), time);
        WriteFindingAid(store, Ledgers with { Components = [Box("F1/9", 1900)] }, 1);
        WriteFindingAid(store, Ledgers, 2);
        store.Put(Record("Z", To("A", Temporal, Outgoing), To("Y", Hierarchical), To("W", Family), To("V")));
        using var second = Neo4jReplica.Open(folder["two"], neo4j.Address, SmallRequests, time);
        second.Put(
            Record("Z") with
            {
                History = [Prose.FromText(string.Concat(Enumerable.Repeat("Too long for one request. ", 30)))],
                Resources = [new() { Title = "Letters" }],
            }
        );
        second.Put(Record("B", To("Y")));
        second.Put(Record("Y"));
        second.Restate(Key("Y"), VersionState.Merged, Key("Z"));
        second.SetSetting("description", string.Concat(Enumerable.Repeat("Too long for one request. ", 30)));
        Eraser.Erase(store, Key("Z"), null, default);
        ((Neo4jReplica)second.Committer).CatchUp();
        Assert.Empty(((Neo4jReplica)store.Committer).CompareGraph(default));
        RemoveStrayRows(store);

        var steps = Format1Journal.Steps().Cast<object>().Concat(neo4j.Log.Select(Step)).Concat(Examples());
        var text =
            $"[\n{string.Join(",\n", steps.Select(step => JsonSerializer.Serialize(step, RecordJson.Options)))}\n]\n";

        var sent = neo4j.Log.Select(step => (string)step.Body?["statement"]).ToHashSet();
        Assert.All(QueryApi.Files("schema").Concat(QueryApi.Files("statements")), file =>
            Assert.True(sent.Contains(QueryApi.Text(file)), file)
        );
        Snapshot.Match("tests/Isaar.Api.Tests/Neo4j/neo4j-conversation.json", WithPlainIds(text));
    }

    private static FindingAid Ledgers =>
        new()
        {
            Title = "Ledgers",
            Identifiers = ["F1"],
            Institution = new Institution("Test Archive"),
            Agents =
            [
                new(To("P").Target, ResourceNature.Other) { CreatorOf = ["F1/1"] },
                new(To("Y").Target, ResourceNature.Other) { CreatorOf = ["F1/2"] },
            ],
            Components =
            [
                new()
                {
                    Id = "s",
                    Depth = 1,
                    Title = "Series",
                },
                Box("F1/1", 1750) with
                {
                    Depth = 2,
                },
                Box("F1/2", 1795) with
                {
                    Depth = 2,
                },
            ],
        };

    private static ComponentDescription Box(string code, int year) =>
        new()
        {
            Id = code,
            Depth = 1,
            ReferenceCode = code,
            Dates = [Years(year, year + 9)],
        };

    private static void WriteFindingAid(Store store, FindingAid aid, int number) =>
        store.Write([
            new()
            {
                Key = "ledgers",
                Number = number,
                FindingAid = aid,
                Source = new("f1.xml", "text/xml", "<ead/>"u8.ToArray()),
            },
        ]);

    private static object Step(Exchange sent) =>
        new
        {
            step = sent.Name,
            sent.Method,
            sent.Path,
            sent.Body,
            sent.Reply,
        };

    private static IEnumerable<object> Examples()
    {
        var files = Directory.GetFiles(TestData.InRepository("cypher/examples")).Order(StringComparer.Ordinal).ToList();
        Assert.Equal(ExampleRows.Length, files.Count);
        var parameters = new
        {
            id = "A",
            person = "P",
            resource = "F1",
            year = 1800,
            day = 18000601,
        };
        return files.Select(
            (file, i) =>
                new
                {
                    step = Path.GetFileNameWithoutExtension(file),
                    method = "POST",
                    path = "/db/neo4j/query/v2",
                    body = new { statement = File.ReadAllText(file).TrimEnd(), parameters },
                    reply = new { data = new { values = JsonNode.Parse(ExampleRows[i]) } },
                }
        );
    }

    private static string WithPlainIds(string text)
    {
        Dictionary<string, string> ids = [];
        return RandomId()
            .Replace(text, found =>
            {
                ids.TryAdd(found.Value, $"new-id-{ids.Count + 1}");
                return ids[found.Value];
            });
    }

    [GeneratedRegex("[0-9a-f]{32}")]
    private static partial Regex RandomId();

    // They are sent as requests, so that a replay has them too.
    private void RemoveStrayRows(Store store)
    {
        using var journal = new Neo4jJournal(neo4j.Address, new Limits());
        var series = ComponentTree.KeyOf("ledgers", "s");
        var creator = new
        {
            Source = Key("A"),
            Target = series,
            Properties = new { Key = series },
        };
        Request[] strays =
        [
            Request.Of("put-components", new { Rows = new[] { new { Key = "stray" } } }),
            Request.Of("put-creators", new { Rows = new[] { creator } }),
        ];
        journal.Locked(store.Id, (_, run) => Array.ForEach(strays, stray => run(stray)), default);
        store.Reindex();
    }
}
