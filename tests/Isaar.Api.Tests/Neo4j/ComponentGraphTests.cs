using Isaar.Graph.Exporting;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;
using static Isaar.Api.Tests.Neo4j.Ledgers;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Neo4j;

/// <summary>Components and their own creators, in Neo4j's graph and in the files for its importer.</summary>
public sealed class ComponentGraphTests : IDisposable
{
    private readonly StandIn neo4j = new();
    private readonly TempFolder folder = new();
    private readonly Store store;

    public ComponentGraphTests()
    {
        store = Neo4jReplica.Open(folder["one"], neo4j.Address, new() { Neo4jBatchRows = 1 });
        store.Put(Record("P"));
        Write(store, Aid);
    }

    private Neo4jReplica Replica => (Neo4jReplica)store.Committer;

    public void Dispose()
    {
        store.Dispose();
        neo4j.Dispose();
        folder.Dispose();
    }

    [Fact]
    public void A_creator_stays_right_when_its_record_arrives_is_merged_hidden_and_erased()
    {
        AssertCreators("internal: Body P, private", "one: Body P", "two: Q");

        store.Put(Record("Later") with { OtherRecordIds = [new("Q")] });
        AssertCreators("internal: Body P, private", "one: Body P", "two: Body Later");

        store.Restate(Key("Later"), VersionState.Merged, Key("P"));
        AssertCreators("internal: Body P, private", "one: Body P", "two: Body P");

        store.Put(Record("P") with { Visibility = Visibility.Private });
        AssertCreators("internal: Body P, private", "one: Body P, private", "two: Body P, private");

        store.Put(Record("P"));
        AssertCreators("internal: Body P, private", "one: Body P", "two: Body P");

        Eraser.Erase(store, Key("P"), null, default);
        AssertCreators();
    }

    [Fact]
    public void Creators_change_places_when_their_records_exchange_identifiers()
    {
        var first = Record("First");
        var second = Record("Second");
        var mention = Aid.Agents[0];
        Write(store, Aid with { Agents = [mention with { Agent = new() { Identifiers = ["R"] } }, Aid.Agents[1]] });
        store.Put(first with { OtherRecordIds = [new("R")] }, second with { OtherRecordIds = [new("Q")] });

        var exchange = store.Put(
            first with
            {
                OtherRecordIds = [new("Q")],
            },
            second with
            {
                OtherRecordIds = [new("R")],
            }
        );

        AssertCreators("internal: Body Second, private", "one: Body Second", "two: Body First");
        using var reader = store.Read();
        Assert.Equal(
            ["one", "two"],
            reader.ComponentsChangedAfter(exchange.Position - 1).Select(part => part.Title).Order()
        );
    }

    [Fact]
    public void A_creator_goes_when_the_finding_aid_no_longer_names_it_or_is_deleted()
    {
        Write(store, Aid with { Agents = [Aid.Agents[0] with { CreatorOf = ["series"] }] });
        AssertCreators("series: Body P");

        store.Restate(AidKey, VersionState.Deleted);
        AssertCreators();
    }

    [Fact]
    public void An_erased_finding_aid_leaves_no_text_of_its_components_in_Neo4j_or_on_any_node()
    {
        const string Title = "zanzibar";
        Write(store, Aid with { Components = [.. Aid.Components.Select(part => part with { Title = Title })] });
        Neo4jReplica.Open(folder["away"], neo4j.Address, new()).Dispose();
        Assert.NotEmpty(FilesWith(Title, "away"));

        Eraser.Erase(store, AidKey, null, default);

        using var away = Neo4jReplica.Open(folder["away"], neo4j.Address, new());
        Assert.DoesNotContain(Title, neo4j.Graph.Text());
        Assert.Empty(FilesWith(Title, "one").Concat(FilesWith(Title, "away")));
        Assert.Empty(StoreCheck.Tables(store, new(), default));
        AssertCreators();
    }

    [Fact]
    public void A_check_finds_a_lost_creator_and_a_reindex_brings_it_back()
    {
        neo4j.Graph["creators"].Remove($"{Key("P")} {PartKey("one")}");

        Assert.Equal([new("creators in Neo4j", 1, 0)], Replica.CompareGraph(default));
        store.Reindex();

        AssertCreators("internal: Body P, private", "one: Body P", "two: Q");
    }

    [Fact]
    public void Conditions_of_access_are_on_the_unit_that_states_them()
    {
        var ledgers = neo4j.Graph["resources"][AidKey];
        var components = neo4j.Graph["components"];

        Assert.Equal(("Test Archive", "Open"), ((string)ledgers["holder"], (string)ledgers["access"]));
        Assert.Null(components[PartKey("one")]["access"]);
        Assert.Equal("Closed", (string)components[PartKey("two")]["access"]);
        Assert.Equal(
            "https://example.org/a;b\nhttps://example.org/c",
            (string)components[PartKey("two")]["digitalCopies"]
        );
    }

    [Fact]
    public void The_csv_files_have_the_tree_in_order_and_nothing_private_unless_asked()
    {
        store.Put(Record("Q") with { Visibility = Visibility.Private });

        Export("public", includePrivate: false);
        Export("all", includePrivate: true);

        var components = File.ReadAllText(folder["public/components.csv"]);
        Assert.StartsWith(":ID,:LABEL,key,resource,name,rank:long,depth:long,private:boolean,dates,", components);
        Assert.Contains($"""Component","{PartKey("two")}","ledgers","two",2,2,false,""", components);
        Assert.Equal(
            [
                ":START_ID,:END_ID,:TYPE",
                $"\"{PartKey("series")}\",\"ledgers\",\"PART_OF\"",
                $"\"{PartKey("one")}\",\"{PartKey("series")}\",\"PART_OF\"",
                $"\"{PartKey("two")}\",\"{PartKey("series")}\",\"PART_OF\"",
            ],
            File.ReadAllLines(folder["public/parts.csv"])
        );
        Assert.Equal(
            [
                ":START_ID,:END_ID,:TYPE,key,private:boolean",
                $"\"{Key("P")}\",\"{PartKey("one")}\",\"CREATOR_OF\",\"{PartKey("one")}\",false",
            ],
            File.ReadAllLines(folder["public/creators.csv"])
        );
        Assert.All(Directory.GetFiles(folder["public"]), file =>
            Assert.DoesNotMatch($"internal|{Key("Q")}", File.ReadAllText(file))
        );
        Assert.Contains(PartKey("internal"), File.ReadAllText(folder["all/components.csv"]));
        Assert.Equal(1 + 3, File.ReadAllLines(folder["all/creators.csv"]).Length);
    }

    private IEnumerable<string> FilesWith(string text, string node) =>
        Directory.GetFiles(folder[node]).Where(file => File.ReadAllText(file).Contains(text, StringComparison.Ordinal));

    private void Export(string name, bool includePrivate)
    {
        using var reader = store.Read(includePrivate);
        Neo4jCsv.Write(reader, folder[name], default);
    }

    private void AssertCreators(params string[] expected)
    {
        var graph = neo4j.Graph;
        var held =
            from row in graph["creators"].Values
            let part = graph["components"][(string)row["target"]]["name"]
            let agent = graph["agents"][(string)row["source"]]["name"]
            select (bool)row["properties"]["private"] ? $"{part}: {agent}, private" : $"{part}: {agent}";
        Assert.Equal(expected, held.Order(StringComparer.Ordinal));
        Assert.Empty(Replica.CompareGraph(default));
    }
}
