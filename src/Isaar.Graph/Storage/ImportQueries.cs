namespace Isaar.Graph.Storage;

/// <summary>An import or reread that stored something.</summary>
/// <param name="File">The name of one of its files.</param>
/// <param name="Records">How many versions it wrote.</param>
internal sealed record PastImport(
    long Number,
    DateTimeOffset At,
    string? Author,
    string? File,
    long Records,
    bool Undone
);

/// <summary>Finds what past imports wrote. One journal entry is of one import at most. The reader must include private records.</summary>
internal static class ImportQueries
{
    private const string Entries = """
        SELECT j.position, coalesce(v.body ->> 'import', 0), coalesce(v.body ->> 'undoes', 0), v.key, v.number
        FROM journal j JOIN version v ON v.id = (SELECT min(id) FROM version WHERE position = j.position)
        WHERE j.position >= ? ORDER BY j.position DESC
        """;

    /// <summary>The latest imports, newest first.</summary>
    public static List<PastImport> Imports(this StoreReader reader, int limit)
    {
        var undone = new HashSet<long>();
        var numbers = new List<long>();
        foreach (var entry in reader.EntriesFrom(0).TakeWhile(_ => numbers.Count < limit))
        {
            undone.Add(entry.Undoes);
            if (entry.Import > 0 && !numbers.Contains(entry.Import))
            {
                numbers.Add(entry.Import);
            }
        }

        var entries = reader.EntriesFrom(numbers.DefaultIfEmpty(long.MaxValue).Min()).ToLookup(entry => entry.Import);
        return numbers.ConvertAll(number => reader.Describe([.. entries[number]], undone.Contains(number)));
    }

    /// <summary>The records that an import wrote, each with about the bytes of its versions. Empty if there is no such import.</summary>
    public static List<(string Key, long Bytes)> WrittenBy(this StoreReader reader, long number)
    {
        const string Sql = "SELECT key, octet_length(body) FROM version WHERE position = ? ORDER BY id";
        var written = reader
            .PositionsOf(number)
            .SelectMany(position =>
                reader.Database.Query(Sql, row => (Key: row.Text(0), Bytes: row.Long(1)), position)
            );
        return [.. written.DistinctBy(each => each.Key)];
    }

    /// <summary>The keys of the records that an import created, or brought back after an undo.</summary>
    public static List<string> CreatedBy(this StoreReader reader, long number)
    {
        const string Sql = """
            SELECT v.key FROM version v LEFT JOIN version before ON before.key = v.key AND before.number = v.number - 1
            WHERE v.position = ? AND (before.id IS NULL OR (before.body ->> 'state' = 'deleted' AND before.body ->> 'origin' = 'import'))
            ORDER BY v.id
            """;
        return
        [
            .. reader
                .PositionsOf(number)
                .SelectMany(position => reader.Database.Query(Sql, row => row.Text(0), position)),
        ];
    }

    /// <summary>The keys of all current records and finding aids.</summary>
    public static List<string> DescribedKeys(this StoreReader reader) =>
        [.. reader.Database.Query("SELECT key FROM node WHERE described = 1 ORDER BY key", row => row.Text(0))];

    private static List<long> PositionsOf(this StoreReader reader, long number) =>
        [
            .. reader
                .EntriesFrom(number)
                .Where(entry => number > 0 && entry.Import == number)
                .Select(entry => entry.Position)
                .Order(),
        ];

    // Newest first. An import's number is the position of its first entry, so none of its entries lies before that.
    private static IEnumerable<Entry> EntriesFrom(this StoreReader reader, long position) =>
        reader.Database.Query(
            Entries,
            row => new Entry(row.Long(0), row.Long(1), row.Long(2), row.Text(3), row.Int(4)),
            position
        );

    private static PastImport Describe(this StoreReader reader, List<Entry> entries, bool undone)
    {
        var first = entries[^1];
        var (author, file) = reader.Database.First(
            "SELECT body ->> 'author', coalesce(body ->> 'reason', file_name) FROM version v LEFT JOIN source s ON s.version = v.id WHERE key = ? AND number = ?",
            row => (row.TextOrNull(0), row.TextOrNull(1)),
            first.Key,
            first.Version
        );
        var records = entries.Sum(entry =>
            reader.Database.First("SELECT count(*) FROM version WHERE position = ?", row => row.Long(0), entry.Position)
        );
        return new(first.Import, reader.TimeOf(first.Position), author, file, records, undone);
    }

    /// <summary>A journal entry, as its first version describes it. A number is 0 where there is none.</summary>
    private sealed record Entry(long Position, long Import, long Undoes, string Key, int Version);
}
