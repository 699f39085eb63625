using System.Diagnostics;
using Isaar.Api.Tests.Rdf;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql.Index;
using Microsoft.Extensions.Time.Testing;

namespace Isaar.Api.Tests.Faults;

public sealed class CompactionTests : IDisposable
{
    private const int Size = 20;
    private readonly Site site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public void Many_changes_move_to_the_file_in_the_background_while_writes_and_old_snapshots_go_on()
    {
        using var store = Store.Open(site.Data);
        using var triples = new TripleStore(store);
        using var early = Overfill(store, triples);
        var (expected, edition) = (store.Triples().Sorted(), 0);
        Assert.True(early.Changes > 50_000);

        for (var (clock, changes) = (Stopwatch.StartNew(), early.Changes); changes > 10_000; )
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(2), "It never compacted.");
            var record = Ring.Record(10, Size, ++edition);
            store.Put(record);
            using var snapshot = triples.Snapshot();
            Assert.Single(
                snapshot.Match(null, RdfTerms.Label, Isaar.Sparql.Term.Literal(record.AuthorizedNames[0].Text)),
                triple => !triple.Subject.Value.Contains('#', StringComparison.Ordinal)
            );
            changes = snapshot.Changes;
        }

        using var restarted = new TripleStore(store);
        using TripleSnapshot late = triples.Snapshot(),
            fromFile = restarted.Snapshot();
        var now = store.Triples().Sorted();
        Assert.Equal(expected, early.Match().Sorted());
        Assert.Equal(now, late.Match().Sorted());
        Assert.Equal(now, fromFile.Match().Sorted());
        Assert.InRange(fromFile.Changes, 1, 10_000);
    }

    [Fact]
    public void A_start_replays_some_hundred_edits_that_the_file_lacks()
    {
        using var store = Store.Open(site.Data);
        var records = Enumerable.Range(0, 280).Select(i => Build.Record($"r{i}")).ToList();
        store.Put(records);
        TripleStore.Refresh(store);
        store.Put(records.Select(record => record with { DatesOfExistence = [Build.Years(1801, 1802)] }));

        using var triples = new TripleStore(store);
        triples.Open();

        using var snapshot = triples.Snapshot();
        Assert.True(snapshot.Changes > records.Count, "It was built anew.");
        Assert.Equal(store.Triples().Sorted(), snapshot.Match().Sorted());
    }

    [Fact]
    public async Task Changes_reach_the_file_although_no_query_asks_for_them()
    {
        var time = new FakeTimeProvider();
        using var store = Store.Open(site.Data, time);
        using var triples = new TripleStore(store);
        store.Put(Ring.Records(Size));
        triples.Open();
        store.Put(Enumerable.Range(0, 5).Select(number => Ring.Heavy(number, Size)));

        for (
            var (clock, count) = (Stopwatch.StartNew(), store.Triples().Distinct().Count());
            InFile() != count;
            time.Advance(TimeSpan.FromMinutes(1))
        )
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(2), "It never compacted.");
            await Task.Delay(20);
        }

        long InFile()
        {
            using var index = TripleIndex.Open(Path.Combine(site.Data, TripleStore.FileName));
            using var snapshot = index.Snapshot();
            return snapshot.Count;
        }
    }

    [Fact]
    public async Task Stopping_during_a_compaction_leaves_no_file_behind()
    {
        using (var store = Store.Open(site.Data))
        using (var triples = new TripleStore(store))
        {
            Overfill(store, triples).Dispose();
        }

        Assert.Empty(site.Temporaries);
        await site.AssertWholeAsync();
    }

    private static TripleSnapshot Overfill(Store store, TripleStore triples)
    {
        store.Put(Ring.Records(Size));
        triples.Open();
        store.Put(Enumerable.Range(0, 5).Select(number => Ring.Heavy(number, Size)));
        return triples.Snapshot();
    }
}
