using System.Text.Json.Nodes;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage.Neo4j;

/// <summary>
/// Compares Neo4j's graph with the cache, or makes it equal, a page at a time. Each page is one short transaction under
/// the lock, so others write between pages. The journal notes the last place rewritten, so any node can go on from there.
/// </summary>
/// <param name="catchUp">Brings the cache to the journal's head.</param>
internal sealed class GraphRewrite(Store store, Neo4jJournal journal, Action catchUp)
{
    private const int BatchesPerPage = 4;

    /// <summary>The note that starts a rewrite from the beginning.</summary>
    public static Request Begin() => Neo4jJournal.NoteRewrite(new Progress(0, "").ToString());

    /// <summary>Goes on until no rewrite is due.</summary>
    public void Finish(CancellationToken cancellation)
    {
        var isDue = true;
        while (isDue)
        {
            InStep((state, run, database) => isDue = RewritePage(state, run, database), cancellation);
        }
    }

    /// <summary>What Neo4j lacks and has too much of. A row with other properties counts as both.</summary>
    public List<Mismatch> Compare(CancellationToken cancellation)
    {
        List<Mismatch> mismatches = [];
        foreach (var part in GraphParts.All.Where(part => part != GraphParts.Tombstones))
        {
            var found = new Mismatch($"{part.Name} in Neo4j", 0, 0);
            var page = new Page("", [], []);
            while (page.Last != GraphParts.End)
            {
                var after = page.Last;
                InStep((_, run, database) => page = ReadPage(part, after, run, database), cancellation);
                found = found with
                {
                    Missing = found.Missing + page.Missing.Count,
                    Extra = found.Extra + page.Extra.Count,
                };
            }

            mismatches.Add(found);
        }

        return mismatches.FindAll(mismatch => mismatch.Missing + mismatch.Extra > 0);
    }

    private static List<JsonObject> Except(IEnumerable<JsonObject> rows, IEnumerable<JsonObject> others)
    {
        // Each of the others cancels one row, so that a row which Neo4j has twice is found.
        var unmatched = others.GroupBy(GraphPart.PlaceOf).ToDictionary(same => same.Key, same => same.ToList());
        List<JsonObject> rest = [];
        foreach (var row in rows)
        {
            var candidates = unmatched.GetValueOrDefault(GraphPart.PlaceOf(row), []);
            var match = candidates.FindIndex(other => JsonNode.DeepEquals(row, other));
            if (match < 0)
            {
                rest.Add(row);
            }
            else
            {
                candidates.RemoveAt(match);
            }
        }

        return rest;
    }

    // Catching up under the lock would take the cache's lock after Neo4j's, and writers take them the other way round.
    private void InStep(Action<JournalState, Runner, Database> work, CancellationToken cancellation)
    {
        var isInStep = false;
        while (true)
        {
            journal.Locked(
                store.Id,
                (state, run) =>
                {
                    using var reader = store.Read(includePrivate: true);
                    isInStep = reader.Head == state.Head;
                    if (isInStep)
                    {
                        work(state, run, reader.Database);
                    }
                },
                cancellation
            );
            if (isInStep)
            {
                return;
            }

            catchUp();
        }
    }

    /// <returns>Whether more pages follow.</returns>
    private bool RewritePage(JournalState state, Runner run, Database database)
    {
        if (state.Rewrite is null)
        {
            return false;
        }

        var start = Progress.Parse(state.Rewrite);
        var part = GraphParts.All[start.Part];
        var page = ReadPage(part, start.After, run, database);

        // A node that differs is overwritten and keeps its relationships. A relationship that differs is made anew.
        var places = page.Extra.Select(GraphPart.PlaceOf).ToHashSet();
        var again = page.Own.Where(row => places.Contains(GraphPart.PlaceOf(row)));
        var own = page.Own.Select(GraphPart.PlaceOf).ToHashSet();
        var removed = page.Extra.Where(row => GraphPart.IsRelationship(row) || !own.Contains(GraphPart.PlaceOf(row)));
        var requests = part.Remove(removed, journal.Limits).Concat(part.Put(page.Missing.Union(again), journal.Limits));
        foreach (var request in requests)
        {
            run(request);
        }

        var next = page.Last == GraphParts.End ? new Progress(start.Part + 1, "") : start with { After = page.Last };
        var isDue = next.Part < GraphParts.All.Count;
        run(Neo4jJournal.NoteRewrite(isDue ? next.ToString() : null));
        return isDue;
    }

    // The cache's own rows say how far a page can reach within the limit on a reply.
    private Page ReadPage(GraphPart part, string after, Runner run, Database database)
    {
        var limits = journal.Limits;
        var most = limits.Neo4jBatchRows * BatchesPerPage;
        var room = Request.Room(limits) / 4;
        var rows = part.RowsFrom(database, after.Split(' ')[0]).Where(row => !IsUpTo(row, after));
        var runs = Request.Chunk(rows, most, room, row => RecordJson.Bytes(row).Length).Take(2).ToList();
        var own = runs.FirstOrDefault([]);
        var last = runs.Count < 2 ? GraphParts.End : GraphPart.PlaceOf(own[^1]);
        var limit = own.Length + limits.Neo4jBatchRows;
        var held = run(GraphPart.Page(part.Name, after, last, limit)).ConvertAll(row => JsonObject.Create(row[0])!);
        if (held.Count == limit)
        {
            last = GraphPart.PlaceOf(held[^1]);
            own = Array.FindAll(own, row => IsUpTo(row, last));
        }

        return new Page(last, Except(own, held), Except(held, own)) { Own = own };
    }

    private static bool IsUpTo(JsonObject row, string place) =>
        string.CompareOrdinal(GraphPart.PlaceOf(row), place) <= 0;

    private sealed record Page(string Last, List<JsonObject> Missing, List<JsonObject> Extra)
    {
        public JsonObject[] Own { get; init; } = [];
    }

    /// <summary>The number of a part in <see cref="GraphParts.All"/>, and the last place in it that is done.</summary>
    private sealed record Progress(int Part, string After)
    {
        public static Progress Parse(string text)
        {
            var fields = text.Split(':', 2);
            return new(GraphParts.All.Index().First(part => part.Item.Name == fields[0]).Index, fields[1]);
        }

        public override string ToString() => $"{GraphParts.All[Part].Name}:{After}";
    }
}
