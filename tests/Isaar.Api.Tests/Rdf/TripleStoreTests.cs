using Isaar.Graph.Common;
using Isaar.Graph.Importing;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;
using Isaar.Sparql.Index;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Rdf;

public sealed class TripleStoreTests : IDisposable
{
    private readonly TempFolder folder = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 8)];

    private string IndexPath => folder[TripleStore.FileName];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void After_any_writes_by_another_process_the_index_equals_the_graph(int seed)
    {
        var random = new Random(seed);
        var history = new RandomHistory(random);
        using Store store = Store.Open(folder.Path),
            other = Store.Open(folder.Path);
        using var triples = new TripleStore(store);
        triples.Open();
        for (var step = 0; step < 30; step++)
        {
            history.Write(other);
            if (random.Next(3) > 0)
            {
                Assert.Equal(store.Triples().Sorted(), Indexed(triples));
            }
        }

        Assert.Equal(store.Triples().Sorted(), Indexed(triples));
        using var restarted = new TripleStore(store);
        Assert.Equal(store.Triples().Sorted(), Indexed(restarted));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_first_import_leaves_the_index_of_its_graph_and_no_tombstone(int seed)
    {
        var history = new RandomHistory(new Random(seed));
        using Store store = Store.Open(folder.Path),
            other = Store.Open(folder["other"]);
        for (var step = 0; step < 12; step++)
        {
            history.Write(other);
        }

        new Importer(store, new Limits { ImportBatch = 2 }).Import(
            history.Final.Where(version => version.Record is not null).Select(version => version.Record)
        );

        using var index = TripleIndex.Open(IndexPath);
        using var snapshot = index.Snapshot();
        using var reader = store.Read();
        Assert.NotEmpty(snapshot.Match());
        Assert.Equal(store.Triples().Sorted(), snapshot.Match().Sorted());
        Assert.Equal(new RdfView(reader).StampAt(reader.Head), index.Stamp);
        Assert.Empty(reader.TombstonesAfter(0));
    }

    [Fact]
    public void A_change_to_a_hub_replaces_only_what_changed_and_leaves_older_snapshots_alone()
    {
        using var store = Store.Open(folder.Path);
        var hub = Record("Hub", [.. Enumerable.Range(0, 500).Select(i => To($"S{i}"))]);
        store.Put(hub);
        using var triples = new TripleStore(store);
        using var before = triples.Snapshot();
        store.Put(hub with { AuthorizedNames = [new() { Text = "Renamed" }] });
        using var after = triples.Snapshot();

        Assert.Equal(8, after.Changes);
        Assert.Empty(before.Match(null, null, Term.Literal("Renamed")));
        Assert.Equal(store.Triples().Sorted(), after.Match().Sorted());
    }

    [Theory]
    [InlineData("missing")]
    [InlineData("cut")]
    [InlineData("damaged")]
    [InlineData("foreign")]
    [InlineData("rebased")]
    [InlineData("behind")]
    public void An_index_that_cannot_be_used_is_built_again(string fault)
    {
        using Store store = Store.Open(folder.Path),
            stranger = Store.Open(folder["stranger"]);
        store.Put(Record("A", To("B")));
        stranger.Put(Record("Z"));
        TripleStore.Refresh(store);
        TripleStore.Refresh(stranger);
        var bytes = File.ReadAllBytes(IndexPath);
        Action spoil = fault switch
        {
            "missing" => () => File.Delete(IndexPath),
            "cut" => () => File.WriteAllBytes(IndexPath, bytes[..(bytes.Length / 2)]),
            "damaged" => () =>
                File.WriteAllBytes(IndexPath, [.. bytes.Select((value, i) => i == 100 ? (byte)~value : value)]),
            "foreign" => () =>
                File.Copy(Path.Combine(stranger.Folder, TripleStore.FileName), IndexPath, overwrite: true),
            "rebased" => () => store.SetBaseUri("https://example.org/archives/"),
            _ => () => store.Put(Enumerable.Range(0, 400).Select(i => Record($"N{i}"))),
        };
        spoil();

        using var triples = new TripleStore(store);
        using var snapshot = triples.Snapshot();
        Assert.Equal(store.Triples().Sorted(), snapshot.Match().Sorted());
        Assert.Equal(0, snapshot.Changes);
    }

    [Fact]
    public async Task An_import_leaves_an_index_that_the_next_start_only_maps()
    {
        var table = folder.Write(
            "in/agents.csv",
            "authorizedFormOfName,typeOfEntity,descriptionIdentifier\nMint,Corporate body,A\n"
        );
        Assert.Equal(0, (await TestServer.IsaarAsync("import", table, "--data", folder.Path)).ExitCode);
        var bytes = File.ReadAllBytes(IndexPath);

        using var store = Store.Open(folder.Path);
        using var triples = new TripleStore(store);
        using var snapshot = triples.Snapshot();
        Assert.Single(snapshot.Match(null, RdfTerms.Of(Rico.Name), Term.Literal("Mint")));
        Assert.Equal(0, snapshot.Changes);
        Assert.Equal(bytes, File.ReadAllBytes(IndexPath));
    }

    public void Dispose() => folder.Dispose();

    private static string[] Indexed(TripleStore triples)
    {
        using var snapshot = triples.Snapshot();
        return snapshot.Match().Sorted();
    }
}
