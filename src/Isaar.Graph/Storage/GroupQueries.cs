using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>Public records that seem to describe one entity, in the order of their keys. With a conflict, they are not taken for one.</summary>
internal sealed record RecordGroup(IReadOnlyList<string> Keys, GroupConflict? Conflict);

/// <summary>The groups of records that describe one entity. A private record is in none.</summary>
internal static class GroupQueries
{
    /// <summary>The keys of the other descriptions of this entity, in order. Empty if there are none, or if the group has a conflict.</summary>
    public static List<string> GroupOf(this StoreReader reader, string key) =>
        [
            .. reader.Database.Query(
                "SELECT other.key FROM group_member own JOIN group_member other USING (first) WHERE own.key = ?1 AND own.conflict IS NULL AND other.key <> ?1 ORDER BY 1",
                row => row.Text(0),
                key
            ),
        ];

    /// <summary>Whether any group is followed, which spares a store without one all other look-ups.</summary>
    public static bool HasGroups(this StoreReader reader) =>
        reader.Database.First("SELECT 1 FROM group_member WHERE conflict IS NULL", _ => true);

    /// <summary>A record's group, itself included, even if that has a conflict.</summary>
    public static RecordGroup? GroupAround(this StoreReader reader, string key) =>
        Groups(reader, "WHERE first = (SELECT first FROM group_member WHERE key = ?)", key).FirstOrDefault();

    /// <summary>Every group, those with a conflict too.</summary>
    public static List<RecordGroup> Groups(this StoreReader reader) => Groups(reader, "");

    /// <summary>Makes two records members of one group.</summary>
    public static void JoinGroup(
        this WriteTransaction transaction,
        string key,
        string other,
        string author,
        CancellationToken cancellation
    )
    {
        transaction.Database.Execute("INSERT OR REPLACE INTO group_choice VALUES (?, ?, ?)", key, other, author);
        transaction.Append([], transaction.Time.GetUtcNow(), cancellation);
    }

    /// <summary>Takes a record out of its group, whatever identifiers it shares, until it is joined to one again.</summary>
    public static void LeaveGroup(
        this WriteTransaction transaction,
        string key,
        string author,
        CancellationToken cancellation
    )
    {
        transaction.Database.Execute("DELETE FROM group_choice WHERE ?1 IN (key, other)", key);
        transaction.JoinGroup(key, "", author, cancellation);
    }

    private static List<RecordGroup> Groups(StoreReader reader, string condition, params object?[] arguments)
    {
        var members = reader.Database.Query(
            $"SELECT first, key, conflict FROM group_member {condition} ORDER BY 1, 2",
            row => (First: row.Text(0), Key: row.Text(1), Conflict: Spelling.Parse<GroupConflict>(row.TextOrNull(2))),
            arguments
        );
        return
        [
            .. members
                .GroupBy(member => member.First)
                .Select(group => new RecordGroup([.. group.Select(member => member.Key)], group.First().Conflict)),
        ];
    }
}
