using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>What an editor of relations or links saw: the version of one end, and the journal position of its ties. Null is any.</summary>
internal readonly record struct Seen(int? Version, long? Position = null);

/// <summary>What relations and resource links have in common: a record states each with a target and periods, and every period is a tie of its own.</summary>
internal static class Ties
{
    /// <summary>The journal position of the last change to a node's relations or links, in the reader's view.</summary>
    public static long LastChange(StoreReader reader, string key) => reader.Database.First(
        $"SELECT max(position) FROM (SELECT position FROM {reader.EdgeView} WHERE source = ?1 OR target = ?1 UNION ALL SELECT position FROM {reader.LinkView} WHERE agent = ?1 OR resource = ?1)",
        row => row.Long(0), key);

    /// <summary>Refuses an id that is no tie of this node, and a tie that changed after it was seen, which the other end can do without a new version of this one.</summary>
    public static T Require<T>(Draft draft, string key, string id, Seen seen, T? tie) where T : class
    {
        var changed = draft.Reader.Database.First<long?>(
            "SELECT position FROM edge WHERE key = ?2 AND ?1 IN (source, target) UNION ALL SELECT position FROM link WHERE key = ?2 AND ?1 IN (agent, resource)", row => row.Long(0), key, id);
        return tie is null || changed is null ? throw new RefusalException(Refusal.NotFound, $"{key} has no {id} here. An id changes with the ends, direction and dates, so list them again.")
            : changed > seen.Position ? throw new RefusalException(Refusal.Stale, $"{id} has changed since you listed it. List it again and repeat your change; nothing was stored.")
            : tie;
    }

    public static List<Statement> Statements(string key, AuthorityRecord record) => Statement.AllOf(new() { Key = key, Number = 0, Record = record });

    /// <summary>Each statement of a record that need not be stored yet, with the key that it leads to.</summary>
    public static List<(Statement Statement, string Target)> Resolved(Draft draft, string key, AuthorityRecord record) =>
        Statements(key, record).ConvertAll(statement => (statement, draft.Resolve(key, statement)));

    /// <summary>Takes the periods that state one tie out of a record's statements. A statement goes with its last period.</summary>
    public static (List<T> Kept, List<T> Taken) Without<T>(
        IEnumerable<(T Value, ValueList<ArchivalDate> Dates, bool SameEnd)> statements, Func<T, ArchivalDate?, bool> states, Func<T, ValueList<ArchivalDate>, T> redate)
    {
        (List<T> kept, List<T> taken) = ([], []);
        foreach (var (value, dates, sameEnd) in statements)
        {
            var periods = Facts.Periods(dates).ToLookup(date => sameEnd && states(value, date));
            if (periods[true].Any())
            {
                taken.Add(value);
            }

            if (periods[false].Any())
            {
                kept.Add(redate(value, [.. periods[false].OfType<ArchivalDate>()]));
            }
        }

        return (kept, taken);
    }
}
