using System.IO.Compression;
using Isaar.Graph;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Tests.Release;

public sealed class MigrationTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_format_1_store_is_copied_aside_and_keeps_its_id_and_history()
    {
        Unpack(1, folder.Path);
        var before = Truth(folder[Store.FileName]);

        using var store = Store.Open(folder.Path);

        Assert.Equal(Store.Format, FormatOf(folder[Store.FileName]));
        Assert.Equal(before, Truth(folder[Store.FileName]));
        Assert.Equal(1, FormatOf(Migrations.CopyOf(folder.Path, 1)));
        Assert.Equal(before, Truth(Migrations.CopyOf(folder.Path, 1)));
        Assert.Empty(StoreCheck.Tables(store, new Limits(), CancellationToken.None));
    }

    [Fact]
    public void A_migrated_store_has_the_tables_and_indexes_of_a_new_one()
    {
        using var fresh = new TempFolder();
        Unpack(1, folder.Path);

        Store.Open(folder.Path).Dispose();
        Store.Open(fresh.Path).Dispose();

        Assert.Equal(Shape(fresh[Store.FileName]), Shape(folder[Store.FileName]));
    }

    [Fact]
    public void A_migration_that_fails_leaves_the_store_in_its_format()
    {
        Unpack(1, folder.Path);
        using (var database = new Database(folder[Store.FileName]))
        {
            database.Script("UPDATE version SET body = '{' WHERE id = (SELECT max(id) FROM version)");
        }

        var shape = Shape(folder[Store.FileName]);

        Assert.ThrowsAny<IsaarException>(() => Store.Open(folder.Path));
        Assert.Equal(1, FormatOf(folder[Store.FileName]));
        Assert.Equal(shape, Shape(folder[Store.FileName]));
    }

    [Fact]
    public void A_store_that_another_program_has_open_is_not_migrated()
    {
        Unpack(1, folder.Path);
        using var other = new Database(folder[Store.FileName]);
        other.Script("PRAGMA journal_mode = WAL; SELECT * FROM setting");

        var refusal = Assert.ThrowsAny<IsaarException>(() => Store.Open(folder.Path));

        Assert.Contains("another program has it open", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(1, FormatOf(folder[Store.FileName]));
    }

    [Fact]
    public void An_edge_that_is_no_longer_derived_gets_a_tombstone()
    {
        Unpack(1, folder.Path);
        using (var database = new Database(folder[Store.FileName]))
        {
            database.Script("UPDATE edge SET key = 'old' WHERE key = (SELECT min(key) FROM public_edge)");
        }

        using var store = Store.Open(folder.Path);

        using var reader = store.Read();
        Assert.Equal(TombstoneKind.Edge, reader.Tombstone("old")?.Kind);
    }

    // A change of the tables, or of what is derived, fails here until it has a new format and a migration.
    [Fact]
    public void The_fixture_of_the_present_format_has_its_tables_and_derives_the_same()
    {
        using var fresh = new TempFolder();
        Store.Open(fresh.Path).Dispose();
        if (!File.Exists(FixtureOf(Store.Format)) && Environment.GetEnvironmentVariable("UPDATE_SNAPSHOTS") == "1")
        {
            MakeFixture();
        }

        Unpack(Store.Format, folder.Path);
        Assert.Equal(Store.Format, FormatOf(folder[Store.FileName]));
        using var store = Store.Open(folder.Path);

        Assert.Equal(Shape(fresh[Store.FileName]), Shape(folder[Store.FileName]));
        Assert.Empty(StoreCheck.Tables(store, new Limits(), CancellationToken.None));
        using var reader = store.Read(includePrivate: true);
        Assert.True(reader.Erasures().Includes(Build.Key("erased"), null));
        Assert.All(reader.Database.Query("SELECT body FROM version", row => row.Text(0)), body =>
            Assert.Equal(body, RecordJson.Write(RecordJson.Read<RecordVersion>(body)))
        );
    }

    internal static void Unpack(int format, string folder)
    {
        using var packed = new GZipStream(File.OpenRead(FixtureOf(format)), CompressionMode.Decompress);
        using var file = File.Create(Path.Combine(folder, Store.FileName));
        packed.CopyTo(file);
    }

    private static string FixtureOf(int format) =>
        TestData.InRepository(FormattableString.Invariant($"tests/Isaar.Api.Tests/Release/format-{format}.db.gz"));

    /// <summary>The last format's fixture, migrated, with what this format added.</summary>
    private static void MakeFixture()
    {
        using var scratch = new TempFolder();
        Unpack(Store.Format - 1, scratch.Path);
        using var store = Store.Open(scratch.Path);
        var box = new ComponentDescription
        {
            Id = "b",
            Depth = 1,
            ReferenceCode = "F/1",
            Dates = [Build.Years(1800, 1809)],
        };
        var aid = new FindingAid { Title = "Ledgers", Components = [box] };
        store.Write([
            new()
            {
                Key = "ledgers",
                Number = 1,
                FindingAid = aid,
            },
        ]);
        store.Put(Build.Record("erased"), Build.Record("citing", Build.To("erased")));
        Eraser.Erase(store, Build.Key("erased"), null, CancellationToken.None);
        new Graph.Access.Tokens(store).Create("contributor", Role.Contributor);
        Backups.Write(store, scratch["fixture.db"]);
        using var packed = new GZipStream(File.Create(FixtureOf(Store.Format)), CompressionLevel.SmallestSize);
        packed.Write(File.ReadAllBytes(scratch["fixture.db"]));
    }

    private static int FormatOf(string file)
    {
        using var database = new Database(file);
        return database.First("PRAGMA user_version", row => row.Int(0));
    }

    private static List<string> Truth(string file) =>
        Texts(file, "SELECT body FROM version UNION ALL SELECT name || value FROM setting ORDER BY 1");

    private static List<string> Shape(string file) =>
        Texts(
            file,
            "SELECT s.name || ' ' || ifnull(c.name, '') FROM sqlite_schema s LEFT JOIN pragma_table_info(s.name) c ORDER BY 1"
        );

    private static List<string> Texts(string file, string sql)
    {
        using var database = new Database(file);
        return [.. database.Query(sql, row => row.Text(0))];
    }
}
