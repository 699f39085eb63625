using Isaar.Graph.Harvesting;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Tests.Harvesting;

public sealed class GroupTests : IDisposable
{
    private const string Isni = "0000 0001 9876 5432";
    private readonly TempFolder folder = new();
    private readonly Store store;

    public GroupTests() => store = Store.Open(folder.Path);

    public void Dispose()
    {
        store.Dispose();
        folder.Dispose();
    }

    [Theory]
    [InlineData(Isni, "https://isni.org/isni/0000000198765432", true)]
    [InlineData("https://www.wikidata.org/wiki/Q4242", "http://www.wikidata.org/entity/Q4242", true)]
    [InlineData("ark:/99999/fk4abc", "https://example.org/ark:/99999/fk4abc", true)]
    [InlineData("4242", "4242", false)]
    [InlineData("https://example.org/", "https://example.org/", false)]
    public void Only_an_authoritys_identifier_joins_two_records(string one, string other, bool joined)
    {
        store.Put(At("North", one), At("South", other));

        Assert.Equal(joined ? [Key("South")] : [], GroupOf("North"));
    }

    [Fact]
    public void An_identity_link_joins_by_a_records_own_address_or_by_its_IRI_in_another_Isaar()
    {
        store.Put(
            At("North") with
            {
                SameAs =
                [
                    new() { Url = "http://south.example/a/1/" },
                    new() { Url = $"https://west.example/agent/{Key("West")}" },
                ],
            }
        );
        store.Put(At("South", "https://south.example/a/1"), At("West"));

        Assert.Equal(new[] { Key("North"), Key("South") }.Order(StringComparer.Ordinal), GroupOf("West"));
    }

    [Fact]
    public void A_private_record_joins_nothing()
    {
        var bridge = At("Bridge", Isni, "viaf:77");
        store.Put(At("North", Isni), At("South", "viaf:77"), bridge);
        Assert.Equal(2, GroupOf("North").Count);

        store.Put(bridge with { Visibility = Visibility.Private });

        Assert.Empty(GroupOf("North"));
        Assert.Empty(GroupOf("Bridge"));
    }

    [Fact]
    public void A_group_with_a_conflict_is_not_followed_until_an_editor_takes_the_odd_one_out()
    {
        store.Put(At("North", Isni), At("South", Isni), At("West", Isni) with { EntityType = EntityType.Person });
        using (var reader = store.Read())
        {
            Assert.Equal(GroupConflict.Types, Assert.Single(reader.Groups()).Conflict);
        }

        Assert.Empty(GroupOf("North"));
        new GroupEditor(store, "editor").Remove(Key("North"), Key("West"), default);

        Assert.Equal([Key("South")], GroupOf("North"));
    }

    [Fact]
    public void An_editor_joins_records_without_changing_them_but_never_two_of_one_institution()
    {
        var twin = At("North") with { RecordId = "twin" };
        store.Put(At("North"), At("South"), twin);
        var editor = new GroupEditor(store, "editor");

        editor.Add(Key("North"), Key("South"), default);
        var refusal = Assert.Throws<RefusalException>(() => editor.Add(Key("South"), Keys.Of(twin), default));
        store.Reindex();

        using var reader = store.Read();
        Assert.Equal("group-one-institution", refusal.Code);
        Assert.Equal([Key("South")], GroupOf("North"));
        Assert.Equal(1, reader.Node(Key("South")).Version);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Any_history_gives_the_groups_that_a_reindex_gives(int seed)
    {
        var random = new Random(seed);
        string Any() => $"Archive {random.Next(8)}";
        var grouped = 0;
        for (var step = 0; step < 60; step++)
        {
            var record = At(
                Any(),
                [.. Enumerable.Range(0, random.Next(3)).Select(_ => $"viaf:{random.Next(1, 9)}")]
            ) with
            {
                Visibility = random.Next(6) == 0 ? Visibility.Private : Visibility.Public,
                SameAs = random.Next(6) == 0 ? [new() { Url = $"https://example.org/agent/{Key(Any())}" }] : [],
            };
            store.Put(record);
            if (step % 9 == 0)
            {
                store.Transact(transaction => transaction.JoinGroup(Key(Any()), Key(Any()), "editor", default));
                store.Transact(transaction => transaction.LeaveGroup(Key(Any()), "editor", default));
            }

            var rebuilt = store.DryRun(transaction =>
            {
                transaction.Reindex(new(), default);
                return RecordJson.Write(transaction.Read().Groups());
            });
            using var reader = store.Read();
            Assert.Equal(rebuilt, RecordJson.Write(reader.Groups()));
            grouped += reader.Groups().Count;
        }

        Assert.InRange(grouped, 20, int.MaxValue);
    }

    private static AuthorityRecord At(string institution, params string[] identifiers) =>
        Build.Record("mill") with
        {
            Institutions = [new(institution)],
            Identifiers = [.. identifiers.Select(value => new Identifier(value))],
        };

    private static string Key(string institution) => Keys.Of(At(institution));

    private List<string> GroupOf(string institution)
    {
        using var reader = store.Read();
        return reader.GroupOf(Key(institution));
    }
}
