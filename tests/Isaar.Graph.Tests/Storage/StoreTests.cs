using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static Isaar.Tests.Build;

namespace Isaar.Graph.Tests.Storage;

public sealed class StoreTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_record_and_its_source_come_back_after_a_restart()
    {
        var record = Record("A", To("B", date: Years(-43, 14)));
        using (var store = Store.Open(folder.Path))
        {
            store.Write([
                new RecordVersion
                {
                    Key = Key("A"),
                    Number = 1,
                    Record = record,
                    Source = new("a.xml", "text/xml", [1, 2, 3]),
                },
            ]);
        }

        using var again = Store.Open(folder.Path);
        using var reader = again.Read(includePrivate: true);
        Assert.Equal(record, reader.Record(Key("A")));
        Assert.Equal([1, 2, 3], reader.Source(Key("A"), 1).Bytes);
    }

    [Fact]
    public void A_reader_keeps_its_snapshot_and_the_next_sees_a_second_user_of_the_folder()
    {
        using Store first = Store.Open(folder.Path),
            second = Store.Open(folder.Path);
        using var early = first.Read();

        second.Put(Record("A"));

        using var late = first.Read();
        Assert.Empty(early.Nodes(NodeKind.Agent));
        Assert.Single(late.Nodes(NodeKind.Agent));
    }

    [Fact]
    public void A_first_import_and_a_reindex_leave_every_index_in_place_even_if_they_fail()
    {
        using var store = Store.Open(folder.Path);
        var indexes = Indexes();
        var importer = new Graph.Importing.Importer(store, new());

        Assert.Throws<InvalidOperationException>(() =>
            importer.Import(
                Enumerable.Range(0, 200).Select(i => i < 199 ? Record($"r{i}") : throw new InvalidOperationException())
            )
        );
        Assert.Equal(indexes, Indexes());
        importer.Import([Record("A", To("B"))]);
        Assert.Equal(indexes, Indexes());
        store.Reindex();
        Assert.Equal(indexes, Indexes());

        List<string> Indexes()
        {
            using var reader = store.Read();
            return
            [
                .. reader.Database.Query("SELECT name FROM sqlite_schema WHERE type = 'index' ORDER BY name", row =>
                    row.Text(0)
                ),
            ];
        }
    }

    [Fact]
    public void A_rehearsal_leaves_nothing()
    {
        using var store = Store.Open(folder.Path);

        Assert.Single(store.DryRun(transaction => transaction.Put(Record("A", To("B")))).Edges);

        using var reader = store.Read();
        Assert.Equal(0, reader.Head);
    }

    [Fact]
    public void A_newer_format_is_refused()
    {
        using (var store = Store.Open(folder.Path))
        {
            store.Transact(transaction => transaction.Database.Script("PRAGMA user_version = 99"));
        }

        Assert.Contains("format 99", Assert.Throws<IsaarException>(() => Store.Open(folder.Path)).Message);
    }

    [Fact]
    public void A_damaged_database_is_named_and_left_alone()
    {
        var file = folder.Write(Store.FileName, new string('x', 5000));

        Assert.Contains("damaged", Assert.Throws<IsaarException>(() => Store.Open(folder.Path)).Message);
        Assert.Equal(5000, new FileInfo(file).Length);
    }
}
