using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static Isaar.Graph.Records.Direction;
using static Isaar.Graph.Records.RelationCategory;
using static Isaar.Tests.Build;

namespace Isaar.Graph.Tests.Linking;

public sealed class LinkerTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly Store store;

    public LinkerTests() => store = Store.Open(folder.Path);

    public void Dispose()
    {
        store.Dispose();
        folder.Dispose();
    }

    [Fact]
    public void Keys_are_readable_and_never_change()
    {
        Assert.Matches("^fr-an-chan-00055-[0-9a-z]{8}$", Key("FR/AN CHAN 00055"));
        Assert.Equal(Key("A1"), Keys.Of(Record("A1") with { Institutions = [new Institution("TÉST  archive")] }));
        Assert.NotEqual(Key("A1"), Keys.Of(Record("A1") with { Institutions = [new Institution("Other Archive")] }));
        Assert.Equal("a-100-kkdpj9da", Key("A 100"));
    }

    [Fact]
    public void A_fact_stated_from_both_ends_is_one_edge_with_both_notes()
    {
        store.Put(
            Record(
                "A",
                To("B", Hierarchical, Incoming, Years(1800, 1850)) with
                {
                    Description = Prose.FromText("below"),
                }
            ),
            Record("B", To("A", Hierarchical, Outgoing) with { Description = Prose.FromText("above") })
        );

        var edge = Assert.Single(Edges());
        Assert.Equal(
            (Key("B"), Key("A"), true, RelationKind.Subordination, "1800-1850"),
            (edge.Source, edge.Target, edge.Directed, edge.Kind, edge.Date.Text)
        );
        Assert.Equal(["above", "below"], edge.Statements.Select(s => s.Description.Text).Order());
    }

    [Fact]
    public void Different_periods_stay_apart_and_an_undated_statement_joins_neither()
    {
        store.Put(
            Record("A", To("B", date: Years(1800, 1810)), To("B", date: Years(1820, 1830))),
            Record("B", To("A"))
        );

        Assert.Equal([null, "1800-1810", "1820-1830"], Edges().Select(edge => edge.Date?.Text).Order());
    }

    [Fact]
    public void Contradicting_ends_give_an_undirected_edge_and_a_finding()
    {
        var changes = store.Put(
            Record("A", To("B", Hierarchical, Incoming)),
            Record("B", To("A", Hierarchical, Incoming))
        );

        Assert.True(Assert.Single(Edges()) is { Directed: false, Contradicted: true });
        Assert.Contains("opposite directions", Assert.Single(changes.Findings).Finding.Message);
    }

    [Fact]
    public void A_placeholder_is_shared_and_redirects_when_its_record_arrives()
    {
        store.Put(Record("A", To("X")), Record("B", To("X")));
        var placeholder = Assert.Single(Agents(), node => !node.Described);

        store.Put(Record("X"));

        using var reader = store.Read();
        Assert.All(Agents(), node => Assert.True(node.Described));
        Assert.Equal(2, reader.EdgesOf(Key("X")).Count());
        Assert.Equal(Key("X"), reader.Redirect(placeholder.Key).Key);
    }

    [Fact]
    public void A_reused_identifier_gives_no_self_loop_and_merges_no_bodies()
    {
        store.Put(
            Record(
                "A",
                Named("A", "National Lottery"),
                Named("Z", "Works Lottery"),
                Named("Z", "Welfare Lottery"),
                Named("Y", "Music Council"),
                Named("Y", "France. Music Council (1982-2005)")
            )
        );

        Assert.Equal(4, Agents().Count(node => !node.Described));
        Assert.All(Edges(), edge => Assert.NotEqual(edge.Source, edge.Target));
    }

    [Fact]
    public void A_name_links_only_while_one_record_bears_it()
    {
        var changes = store.Put(
            Record("A", new Relation { Target = new RelatedEntity { Names = ["BODY b"] } }),
            Record("B")
        );
        Assert.Contains("name alone", Assert.Single(changes.Findings).Finding.Message);
        Assert.DoesNotContain(Agents(), node => !node.Described);

        store.Put(Record("C") with { AuthorizedNames = [new Name { Text = "Body B" }] });
        Assert.Single(Agents(), node => !node.Described);
    }

    [Fact]
    public void A_private_record_takes_its_edges_and_the_names_given_for_it()
    {
        store.Put(Record("A", To("B")), Record("B", To("X")));
        store.Put(Record("B", To("X")) with { Visibility = Visibility.Private });

        using var reader = store.Read();
        Assert.Equal(Key("A"), Assert.Single(Agents()).Key);
        Assert.Empty(Edges());
        Assert.Empty(reader.Record(Key("A")).Relations);
        Assert.Equal(TombstoneReason.Withdrawn, reader.Tombstone(Key("B")).Reason);
    }

    [Fact]
    public void One_bare_title_with_different_notes_means_different_resources()
    {
        var minutes = new ResourceRelation { Title = "Minutes", Description = Prose.FromText("Kept at the office") };

        var changes = store.Put(
            Record("A") with
            {
                Resources = [minutes, minutes, minutes with { Description = Prose.FromText("Deposited in 1894") }],
            }
        );

        Assert.Equal(2, changes.Links.Select(link => link.After.Resource).Distinct().Count());
    }

    [Fact]
    public void A_short_identifier_reaches_another_institution_only_with_its_name()
    {
        var south = Record("S", Named("R10", "Salt Office"), Named("R10", "Body R10 (1700-2000)"));

        store.Put(Record("R10"), south with { Institutions = [new("South Archive")] });

        Assert.Equal("Salt Office", Assert.Single(Agents(), node => !node.Described).Name);
        Assert.Single(Edges(), edge => edge.Source == Key("R10") || edge.Target == Key("R10"));
    }

    [Fact]
    public void A_former_identifier_in_the_same_institution_beats_a_present_one_elsewhere()
    {
        store.Put(
            Record("A", To("R10")),
            Record("R2") with
            {
                OtherRecordIds = [new("R10")],
            },
            Record("R10") with
            {
                Institutions = [new("North Archive")],
            }
        );

        using var reader = store.Read();
        Assert.Equal([Key("R2")], reader.Targets(Key("A")));
    }

    [Fact]
    public void A_stale_write_stores_nothing()
    {
        store.Put(Record("A"));

        Assert.Throws<StaleWriteException>(() =>
            store.Write([
                .. new[] { "B", "A" }.Select(id => new RecordVersion
                {
                    Key = Key(id),
                    Number = 1,
                    Record = Record(id),
                }),
            ])
        );
        Assert.Single(Agents());
    }

    private static Relation Named(string id, string name) =>
        new()
        {
            Target = new RelatedEntity { Identifiers = [id], Names = [name] },
        };

    private List<Edge> Edges()
    {
        using var reader = store.Read();
        return [.. reader.Edges()];
    }

    private List<Node> Agents()
    {
        using var reader = store.Read();
        return [.. reader.Nodes(NodeKind.Agent)];
    }
}
