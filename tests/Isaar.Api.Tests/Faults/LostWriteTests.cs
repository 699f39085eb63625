using Isaar.Api.Tests.Neo4j;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Faults;

public sealed class LostWriteTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_server_whose_store_was_pushed_or_pulled_under_it_refuses_to_write()
    {
        using var neo4j = new StandIn();
        using var embedded = Store.Open(folder.Path);
        embedded.Put(Record("A"));

        Transfer.Push(embedded, neo4j.Address, new Limits(), default);
        var afterPush = Assert.Throws<RefusalException>(() => embedded.Put(Record("B")));
        using var node = Neo4jReplica.Open(folder.Path, neo4j.Address, new Limits());
        Transfer.Pull(folder.Path, neo4j.Address, new Limits(), default);
        var afterPull = Assert.Throws<Neo4jException>(() => node.Put(Record("C")));

        Assert.Equal(("store-became-cache", "neo4j-cache-pulled"), (afterPush.Code, afterPull.Code));
        Assert.Equal([Key("A")], neo4j.Graph["agents"].Keys);
    }

    [Fact]
    public void Half_of_a_journal_entry_is_never_committed_though_its_failure_was_caught()
    {
        using var store = Store.Open(folder.Path);
        RecordVersion[] versions =
        [
            new()
            {
                Key = Key("A"),
                Number = 1,
                Record = Record("A"),
            },
            new()
            {
                Key = Key("B"),
                Number = 5,
                Record = Record("B"),
            },
        ];

        Assert.Throws<InvalidOperationException>(() =>
            store.Transact(transaction => Assert.Throws<StaleWriteException>(() => transaction.Write(_ => versions)))
        );

        using var reader = store.Read(includePrivate: true);
        Assert.Equal((0, null), (reader.Head, reader.Latest(Key("A"))));
    }

    [Fact]
    public void A_restore_does_not_take_up_the_log_of_a_deleted_database()
    {
        var log = Path.Combine(folder["restored"], Store.FileName + "-wal");
        Directory.CreateDirectory(folder["restored"]);
        using (var store = Store.Open(folder["data"]))
        {
            store.Put(Record("A"));
            Backups.Write(store, folder["backup.db"]);
            store.Put(Record("B"));
            File.Copy(Path.Combine(store.Folder, Store.FileName + "-wal"), log);
        }

        Backups.Restore(folder["backup.db"], folder["restored"], overwrite: false);

        using var restored = Store.Open(folder["restored"]);
        using var reader = restored.Read();
        Assert.Equal(1, reader.CountNodes());
        Assert.Empty(StoreCheck.Damage(restored));
    }
}
