using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;

namespace Isaar.Api.Harvesting;

/// <summary>A document as it is now: the triples whose subject is the IRI or a fragment of it. A deleted one has none.</summary>
/// <param name="Redirect">What a deleted document was merged into.</param>
internal sealed record Change(string Iri, long Position, IReadOnlyList<Triple> Triples, string? Redirect = null)
{
    public bool IsDeletion => Triples.Count == 0;
}

/// <param name="Next">Where the next page starts, now or once more is written.</param>
internal sealed record ChangePage(List<Change> Changes, ChangeCursor Next, bool More);

/// <summary>
/// The documents that changed after a cursor, each as it is now. No past state is ever served, so nothing withdrawn can be read here.
/// A row that changes again moves to the end, so paging misses nothing.
/// </summary>
internal sealed class ChangeFeed(RdfView graph, Limits limits, CancellationToken cancellation)
{
    /// <summary>A page of much-related agents ends early, once it has this many triples for each row that it might have had.</summary>
    private const int TriplesPerRow = 200;

    private readonly StoreReader reader = graph.Reader;
    private readonly Iris iris = graph.Iris;

    /// <summary>The cursor may be from another node, and the next one may go to another. See <see cref="ChangeCursor.Floor"/>.</summary>
    public ChangePage After(ChangeCursor start, int size)
    {
        // A floor below which this copy has no rows changes nothing here, and the plain query is quicker.
        var oldest = reader.OldestChange();
        var raisedTo = start.Floor > oldest ? start.Floor : 0;
        var page = Page(reader.RowsChangedAfter(start.Position, start.Row, size + 1L, raisedTo), size);
        var floor = Math.Max(start.Floor, oldest);
        var isUnderFloor = page.More && page.Next.Position <= floor;
        return isUnderFloor ? page with { Next = page.Next with { Floor = floor } } : page;
    }

    /// <summary>The changes of the cursor's own journal entry: from its start, or after the cursor's row.</summary>
    public ChangePage Within(ChangeCursor entry)
    {
        var before = entry.Row is null ? entry.Position - 1 : entry.Position;
        var rows = reader.RowsChangedAfter(before, entry.Row, limits.ChangesPageSize + 1L);
        return Page(rows.FindAll(row => row.Position == entry.Position), limits.ChangesPageSize);
    }

    private ChangePage Page(List<ChangedRow> rows, int size)
    {
        List<Change> changes = [];
        var triples = 0L;
        foreach (var (served, row) in rows.Index())
        {
            if (served == size || triples > (long)TriplesPerRow * limits.ChangesPageSize)
            {
                return new(changes, ChangeCursor.After(graph, rows[served - 1]), More: true);
            }

            cancellation.ThrowIfCancellationRequested();
            var documents = Documents(row).ToList();
            triples += documents.Sum(change => change.Triples.Count);
            changes.AddRange(documents);
        }

        return new(changes, ChangeCursor.After(graph, reader.Head), More: false);
    }

    private static Change Replaced(ChangedRow row, string iri, IEnumerable<Triple> triples) =>
        new(iri, row.Position, [.. RdfView.Document(iri, triples)]);

    private IEnumerable<Change> Documents(ChangedRow row) =>
        row.Table switch
        {
            ChangedTable.Nodes => OfNode(row),
            ChangedTable.Tombstones => OfTombstone(row),
            ChangedTable.Concepts => [Replaced(row, iris.Concept(row.Key), graph.OfConcept(row.Key))],
            ChangedTable.Components => [Replaced(row, iris.Resource(row.Key), graph.Of(reader.Component(row.Key)!))],
            ChangedTable.RemovedComponents => [new(iris.Resource(row.Key), row.Position, [])],
            _ => [Replaced(row, iris.Relation(row.Key), graph.OfRelation(row.Key))],
        };

    private IEnumerable<Change> OfNode(ChangedRow row)
    {
        var node = reader.Node(row.Key)!;
        var description = graph.Describe(node).ToList();
        yield return Replaced(row, iris.Of(node), description);

        // A placeholder may stand where a record was deleted, whose document is then empty.
        if (node.Kind == NodeKind.Agent && (node.Described || reader.HadPublicRecord(row.Key)))
        {
            yield return Replaced(row, iris.Record(row.Key), description);
        }
    }

    private IEnumerable<Change> OfTombstone(ChangedRow row)
    {
        var tombstone = reader.Tombstone(row.Key)!;
        var survivor = reader.Redirect(row.Key);
        var iri = tombstone.Kind switch
        {
            TombstoneKind.Agent => iris.Agent(row.Key),
            TombstoneKind.Resource => iris.Resource(row.Key),
            _ => iris.Relation(row.Key),
        };
        yield return new(iri, row.Position, [], survivor is null ? null : iris.Of(survivor));

        // An erased record has no versions left to show that it was public.
        if (tombstone.Kind == TombstoneKind.Agent && (tombstone.Described || reader.HadPublicRecord(row.Key)))
        {
            yield return new(
                iris.Record(row.Key),
                row.Position,
                [],
                survivor is { Described: true } ? iris.Record(survivor.Key) : null
            );
        }
    }
}
