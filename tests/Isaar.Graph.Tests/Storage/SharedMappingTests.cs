using System.Buffers.Binary;
using Isaar.Graph.Linking;
using Isaar.Graph.Storage;
using SQLitePCL;
using static Isaar.Tests.Build;

namespace Isaar.Graph.Tests.Storage;

public sealed class SharedMappingTests : IDisposable
{
    private const int PageSize = 16384;
    private readonly TempFolder folder = new();

    public SharedMappingTests() => Skip.IfNot(OperatingSystem.IsLinux() && Environment.Is64BitProcess, "Only 64-bit Linux shares a mapping.");

    private string FileName => Path.Combine(folder.Path, Store.FileName);

    private int Mappings => File.ReadLines("/proc/self/maps").Count(line => line.EndsWith(FileName, StringComparison.Ordinal));

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void Readers_share_one_mapping_until_the_last_of_a_closed_store_ends()
    {
        var store = Store.Open(folder.Path);
        Fill(store, 100);
        var readers = Enumerable.Range(0, 3).Select(_ => store.Read()).ToList();
        Assert.All(readers, reader => Assert.Equal(100, reader.Nodes(NodeKind.Agent).Count()));
        Assert.Equal(1, Mappings);

        store.Dispose();
        readers[0].Dispose();
        readers[1].Dispose();
        Assert.Equal("Body R99", readers[2].Record(Key("R99")).DisplayName.Text);

        readers[2].Dispose();
        Assert.Equal(0, Mappings);
    }

    [SkippableFact]
    public void A_statement_that_outlives_its_store_keeps_the_mapping()
    {
        var store = Store.Open(folder.Path);
        Fill(store, 2000);
        var reader = store.Read();
        raw.sqlite3_prepare_v2(reader.Database.Connection.Handle, "SELECT body FROM version", out var statement);
        Assert.Equal(raw.SQLITE_ROW, raw.sqlite3_step(statement));

        reader.Dispose();
        store.Dispose();
        Assert.Equal(1, Mappings);

        statement.Dispose();
        Assert.Equal(0, Mappings);
    }

    [SkippableFact]
    public void Pages_that_are_added_beyond_two_gigabytes_come_from_the_mapping()
    {
        Store.Open(folder.Path).Dispose();
        Lengthen(3L << 30);
        using var store = Store.Open(folder.Path);
        store.Read().Dispose();

        Fill(store, 2000);

        using var reader = store.Read();
        var before = PagesRead(reader);
        Assert.All(Enumerable.Range(0, 2000), i => Assert.Equal($"Body R{i}", reader.Record(Key($"R{i}")).DisplayName.Text));
        Assert.True(new FileInfo(FileName).Length > (3L << 30) + (100 * PageSize));

        // The last page of a file is never mapped.
        Assert.InRange(PagesRead(reader) - before, 0, 1);
    }

    [SkippableFact]
    public void A_file_that_another_connection_has_shrunk_is_still_read()
    {
        using var store = Store.Open(folder.Path);
        store.Transact(database => database.Script("CREATE TABLE ballast AS SELECT zeroblob(8000000)"));
        Fill(store, 100);
        using (var early = store.Read())
        {
            Assert.Equal(100, early.Nodes(NodeKind.Agent).Count());
        }

        using (var other = new Database(FileName))
        {
            other.Script("DROP TABLE ballast; VACUUM; PRAGMA wal_checkpoint(TRUNCATE)");
        }

        using var late = store.Read();
        Assert.True(new FileInfo(FileName).Length < 8000000);
        Assert.Equal("ok", late.Database.First("PRAGMA main.quick_check", row => row.Text(0)));
        Assert.Equal(100, late.Nodes(NodeKind.Agent).Count());
    }

    private static int PagesRead(StoreReader reader)
    {
        raw.sqlite3_db_status(reader.Database.Connection.Handle, raw.SQLITE_DBSTATUS_CACHE_MISS, out var pages, out _, 0);
        return pages;
    }

    // Pages that are still in the log are not mapped.
    private void Fill(Store store, int count)
    {
        store.Put(Enumerable.Range(0, count).Select(i => Record($"R{i}")));
        using var other = new Database(FileName);
        other.Script("PRAGMA wal_checkpoint(TRUNCATE)");
    }

    // A hole that the header counts as pages, so that new ones lie behind it.
    private void Lengthen(long bytes)
    {
        using var file = File.OpenWrite(FileName);
        var pages = new byte[4];
        BinaryPrimitives.WriteInt32BigEndian(pages, (int)(bytes / PageSize));
        file.SetLength(bytes);
        file.Position = 28;
        file.Write(pages);
    }
}
