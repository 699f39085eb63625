using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;
using Microsoft.Extensions.Time.Testing;
using static Isaar.Graph.Records.Direction;
using static Isaar.Graph.Records.RelationCategory;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Neo4j;

public sealed partial class ConversationTests
{
    // What each example should give on the graph below, worked out from the records and not by a server.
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
        "[]",
    ];

    [Fact]
    public void The_recorded_conversation_is_what_the_product_sends()
    {
        using var neo4j = new StandIn();
        using var folder = new TempFolder();
        var time = new FakeTimeProvider();
        using var store = Neo4jReplica.Open(folder["one"], neo4j.Address, new Limits(), time);
        using var second = Neo4jReplica.Open(folder["two"], neo4j.Address, new Limits(), time);
        store.Put(
            Record(
                "A",
                To("B", Hierarchical, Outgoing, Years(1790, 1820)),
                To("C", Temporal, Outgoing),
                To("S", Hierarchical, Incoming, Years(1900, 1950))
            ),
            Record("B"),
            Record("C") with
            {
                Resources =
                [
                    new()
                    {
                        Title = "Ledgers",
                        Identifiers = ["F1"],
                        Natures = [ResourceNature.Creator],
                    },
                ],
            },
            Record("S") with
            {
                Visibility = Visibility.Private,
            },
            Record(
                "P",
                To("D", date: Years(1795, 1805)),
                To("Q", Family, Outgoing) with
                {
                    Kind = RelationKind.Parenthood,
                }
            ) with
            {
                EntityType = EntityType.Person,
            },
            Record("Q") with
            {
                EntityType = EntityType.Person,
            },
            Record("D"),
            Record("E") with
            {
                Resources = [new() { Title = "Lost papers" }],
            }
        );
        store.Put(Record("B") with { History = [Prose.FromText("Edited.")] });
        Assert.Throws<StaleWriteException>(() =>
            second.Write([
                new RecordVersion
                {
                    Key = Key("B"),
                    Number = 2,
                    Record = Record("B"),
                },
            ])
        );
        second.Restate(Key("D"), VersionState.Merged, Key("A"));
        store.Restate(Key("E"), VersionState.Deleted);
        ((Neo4jReplica)second.Committer).CatchUp();

        var examples = Directory
            .GetFiles(TestData.InRepository("cypher/examples"))
            .Order(StringComparer.Ordinal)
            .ToList();
        Assert.Equal(ExampleRows.Length, examples.Count);
        var parameters = new
        {
            id = "A",
            person = "P",
            resource = "F1",
            year = 1800,
            day = 18000601,
        };
        var steps = neo4j
            .Log.Select(sent =>
                (object)
                    new
                    {
                        step = sent.Name,
                        method = sent.Method,
                        path = sent.Path,
                        body = sent.Body,
                        reply = sent.Reply,
                    }
            )
            .Concat(
                examples.Select(
                    (file, i) =>
                        new
                        {
                            step = Path.GetFileNameWithoutExtension(file),
                            method = "POST",
                            path = "/db/neo4j/query/v2",
                            body = new { statement = File.ReadAllText(file).TrimEnd(), parameters },
                            reply = new { data = new { values = JsonNode.Parse(ExampleRows[i]) } },
                        }
                )
            );
        var ids = new Dictionary<string, string>();
        var text = RandomId()
            .Replace(
                $"[\n{string.Join(",\n", steps.Select(step => JsonSerializer.Serialize(step, RecordJson.Options)))}\n]\n",
                found => ids.TryGetValue(found.Value, out var id) ? id : ids[found.Value] = $"id-{ids.Count + 1}"
            );

        Snapshot.Match("tests/Isaar.Api.Tests/Neo4j/neo4j-conversation.json", text);
    }

    [GeneratedRegex("[0-9a-f]{32}")]
    private static partial Regex RandomId();
}
