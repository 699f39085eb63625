using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>What an editor of relations or links saw: the version of one end, and the journal position of their last change. Null is any.</summary>
internal readonly record struct ExpectedVersion(int? Version, long? Position = null);

/// <summary>What relations and resource links have in common: a record states each with a target and periods, and every period is an edge of its own.</summary>
internal static class StatementPeriods
{
    /// <summary>Refuses an id that is no edge of this node, and one that changed after it was seen, which the other end can do without a new version of this one.</summary>
    public static T Require<T>(EditTransaction edit, string key, string id, ExpectedVersion seen, T? found)
        where T : class
    {
        var changed = edit.Reader.LastChangeOf(key, id);
        if (found is null || changed is null)
        {
            throw new RefusalException(RefusalKind.NotFound, new Message("relation-not-found", key, id));
        }

        if (changed > seen.Position)
        {
            throw new RefusalException(RefusalKind.Stale, new Message("relation-stale", id));
        }

        return found;
    }

    public static List<Statement> Statements(string key, AuthorityRecord record) =>
        Statement.AllOf(
            new()
            {
                Key = key,
                Number = 0,
                Record = record,
            }
        );

    /// <summary>Each statement of a record that need not be stored yet, with the key that it leads to.</summary>
    public static List<(Statement Statement, string Target)> Resolved(
        EditTransaction edit,
        string key,
        AuthorityRecord record
    ) => Statements(key, record).ConvertAll(statement => (statement, edit.Resolve(key, statement)));

    /// <summary>Takes the periods that state one edge out of a record's statements. A statement goes with its last period.</summary>
    public static (List<T> Kept, List<T> Taken) Without<T>(
        IEnumerable<(T Value, ValueList<ArchivalDate> Dates, bool SameEnd)> statements,
        Func<T, ArchivalDate?, bool> states,
        Func<T, ValueList<ArchivalDate>, T> redate
    )
    {
        List<T> kept = [];
        List<T> taken = [];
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
