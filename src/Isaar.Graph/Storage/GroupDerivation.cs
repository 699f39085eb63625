using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>Keeps the groups of public records that describe one entity. A write looks only at the groups that it touches.</summary>
internal sealed class GroupDerivation : IDerivation
{
    // An identifier that so many hold is a stand-in, such as a row of zeros, and joins no one.
    private const int MostHolders = 100;

    // SQLite picks these out much faster than a whole record is parsed.
    private const string Identifying = """
        SELECT n.key, json_object('recordId', body -> '$.record.recordId', 'otherRecordIds', json(ifnull(body -> '$.record.otherRecordIds', '[]')),
          'identifiers', json(ifnull(body -> '$.record.identifiers', '[]')), 'sameAs', json(ifnull(body -> '$.record.sameAs', '[]')))
        FROM public_node n JOIN version v ON v.key = n.key AND v.number = n.version WHERE +n.kind = 'agent'
        """;

    public void Update(Database database, ChangeSet changes, CancellationToken cancellation)
    {
        var seeds = ApplyChoices(database);
        var records = changes
            .Nodes.SelectMany(change => new[] { change.Before, change.After })
            .OfType<Node>()
            .Where(node => node is { Kind: NodeKind.Agent, Described: true });
        foreach (var key in records.Select(node => node.Key).Distinct())
        {
            cancellation.ThrowIfCancellationRequested();
            var identifiers = database
                .Query("DELETE FROM identity WHERE key = ? RETURNING identifier", row => row.Text(0), key)
                .ToList();
            identifiers.AddRange(Identify(database, $"{Identifying} AND n.key = ?", key));
            seeds.Add(key);
            seeds.UnionWith(
                identifiers
                    .Distinct()
                    .SelectMany(identifier => Holders(database, identifier))
                    .Select(holder => holder.Key)
            );
        }

        foreach (var key in Regroup(database, seeds, cancellation))
        {
            // Its triples name the other members, so mirrors and the triple index must read it again.
            database.Execute("UPDATE node SET position = ?1, touched = ?1 WHERE key = ?2", changes.Position, key);
        }
    }

    public void Rebuild(Database database, long position, CancellationToken cancellation)
    {
        var seeds = ApplyChoices(database);
        Identify(database, Identifying);
        seeds.UnionWith(
            database.Query(
                "SELECT key FROM identity WHERE identifier IN (SELECT identifier FROM identity GROUP BY 1 HAVING count(*) > 1 OR identifier LIKE 'key:%')",
                row => row.Text(0)
            )
        );
        Regroup(database, seeds, cancellation);
    }

    /// <returns>The keys that a new or withdrawn choice names.</returns>
    private static HashSet<string> ApplyChoices(Database database)
    {
        const string Made = "SELECT key, other FROM group_choice";
        const string Applied = "SELECT key, other FROM group_choice_applied";
        var differing = database.Query(
            $"SELECT * FROM ({Made} EXCEPT {Applied}) UNION SELECT * FROM ({Applied} EXCEPT {Made})",
            row => new[] { row.Text(0), row.Text(1) }
        );
        var keys = differing.SelectMany(pair => pair).ToHashSet();
        if (keys.Count > 0)
        {
            database.Script($"DELETE FROM group_choice_applied; INSERT INTO group_choice_applied {Made}");
        }

        return keys;
    }

    private static List<string> Identify(Database database, string select, params object?[] arguments)
    {
        List<string> identifiers = [];
        foreach (
            var (key, record) in database.Query(select, row => (row.Text(0), row.Json<AuthorityRecord>(1)), arguments)
        )
        {
            foreach (var (identifier, joins) in Identities.Of(record))
            {
                database.Execute("INSERT INTO identity VALUES (?, ?, ?)", identifier, key, joins);
                identifiers.Add(identifier);
            }
        }

        return identifiers;
    }

    /// <returns>The keys whose group has changed.</returns>
    private static HashSet<string> Regroup(Database database, HashSet<string> seeds, CancellationToken cancellation)
    {
        var waiting = new Queue<string>(seeds);
        HashSet<string> done = [];
        HashSet<string> changed = [];
        while (waiting.TryDequeue(out var seed))
        {
            cancellation.ThrowIfCancellationRequested();
            if (done.Contains(seed))
            {
                continue;
            }

            var members = Reachable(database, seed);
            done.UnionWith(members.Keys.Append(seed));
            var conflict = Identities.ConflictAmong(members.Values)?.Spelled();
            List<Member> now =
                members.Count < 2
                    ? []
                    : [.. members.Keys.Select(key => new Member(key, members.Keys.First(), conflict))];
            var before = members
                .Keys.Append(seed)
                .Distinct()
                .SelectMany(key => Stored(database, key))
                .Distinct()
                .ToList();
            if (before.Count == now.Count && !before.Except(now).Any())
            {
                continue;
            }

            // Those who leave may form a group of their own.
            foreach (var former in before)
            {
                database.Execute("DELETE FROM group_member WHERE key = ?", former.Key);
                waiting.Enqueue(former.Key);
            }

            now.ForEach(member =>
                database.Execute("INSERT INTO group_member VALUES (?, ?, ?)", member.Key, member.First, member.Conflict)
            );
            changed.UnionWith(before.Concat(now).Select(member => member.Key));
        }

        return changed;
    }

    private static List<Member> Stored(Database database, string key) =>
        [
            .. database.Query(
                "SELECT key, first, conflict FROM group_member WHERE first = (SELECT first FROM group_member WHERE key = ?)",
                row => new Member(row.Text(0), row.Text(1), row.TextOrNull(2)),
                key
            ),
        ];

    private static SortedDictionary<string, Node> Reachable(Database database, string seed)
    {
        var members = new SortedDictionary<string, Node>(StringComparer.Ordinal);
        var waiting = new Queue<string>([seed]);
        while (waiting.TryDequeue(out var key))
        {
            if (members.ContainsKey(key))
            {
                continue;
            }

            if (
                database.First(
                    $"SELECT {Rows.NodeColumns} FROM public_node WHERE key = ? AND described AND +kind = 'agent'",
                    Rows.Node,
                    key
                ) is
                { } node
            )
            {
                members[key] = node;
                Joined(database, key).ForEach(waiting.Enqueue);
            }
        }

        return members;
    }

    private static List<string> Joined(Database database, string key)
    {
        List<string> joined =
        [
            .. database.Query(
                "SELECT other FROM group_choice_applied WHERE key = ?1 UNION ALL SELECT key FROM group_choice_applied WHERE other = ?1",
                row => row.Text(0),
                key
            ),
        ];
        if (joined.Remove(""))
        {
            return joined;
        }

        var own = database
            .Query(
                "SELECT identifier, joins FROM identity WHERE key = ?",
                row => (Identifier: row.Text(0), Joins: row.Bool(1)),
                key
            )
            .ToList();
        foreach (var (identifier, joins) in own.Append((Identities.OfKey(key), false)))
        {
            if (Holders(database, identifier) is { Count: <= MostHolders } holders)
            {
                joined.AddRange(
                    holders
                        .Where(holder => joins || holder.Joins)
                        .Select(holder => holder.Key)
                        .Where(other => other != key && !IsTakenOut(database, other))
                );
            }
        }

        return joined;
    }

    private static bool IsTakenOut(Database database, string key) =>
        database.First("SELECT 1 FROM group_choice_applied WHERE key = ? AND other = ''", _ => true, key);

    private static List<(string Key, bool Joins)> Holders(Database database, string identifier)
    {
        List<(string, bool)> holders =
        [
            .. database.Query(
                "SELECT key, joins FROM identity WHERE identifier = ? LIMIT ?",
                row => (row.Text(0), row.Bool(1)),
                identifier,
                MostHolders + 1
            ),
        ];
        if (Identities.KeyIn(identifier) is { } key)
        {
            holders.Add((key, false));
        }

        return holders;
    }

    private sealed record Member(string Key, string First, string? Conflict);
}
