using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Storage;

/// <summary>
/// Keeps the search tables in step with the public nodes, inside the write. An entry's number is its rank above
/// its node's id, so the index yields the best matches first and nothing is sorted when searching.
/// </summary>
internal sealed partial class SearchIndex(Database database)
{
    public const string NodeIdMask = "4294967295";
    private const int HeldEntries = 8192;
    private const int Lifts = 5;

    private readonly List<(long Number, Entry Entry)> held = [];
    private readonly HashSet<string> nameWords = [];

    public static void Update(
        Database database,
        IEnumerable<Change<Node>> changes,
        Func<string, RecordVersion?> versionOf,
        CancellationToken cancellation
    )
    {
        var index = new SearchIndex(database);
        List<(Node Node, RecordVersion? Version)> current = [];
        foreach (var history in changes.GroupBy(change => (change.After ?? change.Before)!.Key))
        {
            if (history.First().Before is not null)
            {
                index.Remove(history.Key);
            }

            if (history.Last().After is { } node)
            {
                current.Add((node, node.Described ? versionOf(node.Key) : null));
            }
        }

        var entries = current.SelectAheadInChunks(each => EntryOf(each.Node, each.Version), cancellation);
        foreach (var entry in entries.OfType<Entry>())
        {
            index.Add(database.First("SELECT id FROM node WHERE key = ?", row => row.Long(0), entry.Key), entry);
        }

        index.Finish();
    }

    /// <summary>Null for a private node. Any thread may ask.</summary>
    public static Entry? EntryOf(Node node, RecordVersion? version) => node.Private ? null : Entry.Of(node, version);

    /// <summary>Lets a connection list tokens. It changes nothing in the file.</summary>
    public static void Equip(Database database) =>
        database.Script(
            """
            CREATE VIRTUAL TABLE temp.search_token USING fts5vocab (main, search, instance);
            CREATE VIRTUAL TABLE temp.component_token USING fts5vocab (main, component_search, instance);
            """
        );

    /// <summary>One seek for each, however often it occurs.</summary>
    public static IEnumerable<string> TokensStartingWith(Database database, string prefix)
    {
        // No token holds a space, so it leads to the next one.
        for (
            var from = prefix;
            database.First("SELECT term FROM search_token WHERE term >= ?", row => row.Text(0), from) is { } token
                && token.StartsWith(prefix, StringComparison.Ordinal);
            from = token + " "
        )
        {
            yield return token;
        }
    }

    /// <summary>Puts off merging the index until <see cref="EndRebuild"/> does it once.</summary>
    public void BeginRebuild() => Configure(automerge: 0, crisismerge: 1000, hashsize: 1 << 26);

    public void EndRebuild()
    {
        Finish();

        // FTS5 merges segments by level, not size. Left on a low one, the whole index would be rewritten after some hundred edits,
        // while their segments piled up behind it. A forced merge after a new row moves everything to a new top level.
        for (var lift = 1; lift <= Lifts; lift++)
        {
            database.Execute("INSERT INTO search (rowid, tokens) VALUES (?, ?)", -lift, SearchTokens.Gap);
            database.Execute("INSERT INTO search (search, rank) VALUES ('merge', -1)");
            database.Execute("DELETE FROM search WHERE rowid = ?", -lift);
        }

        database.Execute("INSERT INTO search (search) VALUES ('optimize')");
        Configure(automerge: 4, crisismerge: 16, hashsize: 1 << 20);
    }

    public void Add(long nodeId, Entry entry)
    {
        nameWords.UnionWith(entry.NameWords.Where(Typos.IsListed));
        held.Add((((long)entry.Rank << 32) | nodeId, entry with { NameWords = [] }));
        if (held.Count == HeldEntries)
        {
            Flush();
        }
    }

    private void Remove(string key)
    {
        if (
            database.First<long?>("SELECT number FROM search_entry WHERE key = ?", row => row.Long(0), key) is
            { } number
        )
        {
            database.Execute("DELETE FROM search_entry WHERE number = ?", number);
            database.Execute("DELETE FROM search WHERE rowid = ?", number);
        }
    }

    private void Finish()
    {
        Flush();
        Typos.Remember(database, nameWords);
    }

    // FTS5 writes a segment each time the numbers fall.
    private void Flush()
    {
        held.Sort((a, b) => a.Number.CompareTo(b.Number));
        foreach (var (number, entry) in held)
        {
            database.Execute(
                "INSERT INTO search_entry VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                number,
                entry.Key,
                entry.Facets,
                entry.Kind.Spelled(),
                Collation.SortKey(entry.SortText),
                Collation.FilingForm(entry.SortText),
                entry.Years?.First,
                entry.Years?.Last
            );
        }

        foreach (var (number, entry) in held)
        {
            database.Execute("INSERT INTO search (rowid, tokens) VALUES (?, ?)", number, entry.Tokens);
        }

        held.Clear();
    }

    private void Configure(int automerge, int crisismerge, int hashsize) =>
        database.Execute(
            "INSERT INTO search (search, rank) VALUES ('automerge', ?), ('crisismerge', ?), ('hashsize', ?)",
            automerge,
            crisismerge,
            hashsize
        );
}
