using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

internal sealed record StatementRow(string Owner, int Position, string Target, Statement Statement);

/// <summary>The linker's working tables, for the length of one write: who claims what, and who cites whom.</summary>
internal sealed class LinkTables(Database database) : IRecordDirectory
{
    // Reading this many of a node's citations costs about as much as seeking those of one owner.
    private const int FewCitations = 32;

    private readonly Dictionary<string, List<(string, int)>> citing = [];
    private readonly Dictionary<string, RecordVersion?> versions = [];
    private readonly Dictionary<(string, int), StatementRow> statements = [];
    private readonly Dictionary<long, List<(string Owner, long Scope)>> claimants = [];
    private bool anyMerged = database.First("SELECT 1 FROM merged LIMIT 1", _ => true);

    public RecordVersion? Version(string key)
    {
        if (!versions.TryGetValue(key, out var version))
        {
            version = database.First(Rows.LatestVersion, row => row.Json<RecordVersion>(0), key);
            versions[key] = version;
        }

        return version;
    }

    public bool IsPrivate(string key) => Version(key)?.IsPrivate == true;

    /// <summary>The claims of a version, and the guards that its history up to then gives it.</summary>
    public HashSet<Claim> ClaimsOf(RecordVersion? version)
    {
        var claims = Claims.Of(version);
        if (version is not null && Guards.AreKeptFor(version))
        {
            var history = database.Query(Rows.Versions, row => row.Json<RecordVersion>(0), version.Key);
            claims.UnionWith(Guards.Of(history.Where(each => each.Number <= version.Number)));
        }

        return claims;
    }

    public bool HasVersion(string key) =>
        versions.TryGetValue(key, out var version)
            ? version is not null
            : database.First("SELECT 1 FROM version WHERE key = ?", _ => true, key);

    public void Remember(RecordVersion version)
    {
        versions[version.Key] = version;
        if (version is { State: VersionState.Merged, MergedInto: { } survivor })
        {
            database.Execute("INSERT OR REPLACE INTO merged VALUES (?, ?)", version.Key, survivor);
            anyMerged = true;
        }
        else if (anyMerged)
        {
            database.Execute("DELETE FROM merged WHERE key = ?", version.Key);
        }
    }

    public string Survivor(string key)
    {
        HashSet<string>? seen = null;
        while (
            anyMerged
            && database.First("SELECT survivor FROM merged WHERE key = ?", row => row.Text(0), key) is { } next
        )
        {
            seen ??= [];
            if (!seen.Add(key))
            {
                throw new IsaarException(new Message("merge-cycle", key));
            }

            key = next;
        }

        return key;
    }

    public List<string> MergedInto(string key) =>
        [
            .. database.Query(
                "WITH RECURSIVE m(key) AS (SELECT key FROM merged WHERE survivor = ? UNION SELECT merged.key FROM merged JOIN m ON survivor = m.key) SELECT key FROM m",
                row => row.Text(0),
                key
            ),
        ];

    /// <summary>Ask only once all claims of the write are in.</summary>
    public IReadOnlyList<(string Owner, long Scope)> Claimants(long hash)
    {
        if (!claimants.TryGetValue(hash, out var found))
        {
            const string Sql = "SELECT owner, scope FROM claim WHERE hash = ?";
            found = [.. database.Query(Sql, row => (row.Text(0), row.Long(1)), hash)];
            claimants[hash] = found;
        }

        return found;
    }

    public void ReplaceClaims(string owner, HashSet<Claim> old, HashSet<Claim> now)
    {
        foreach (var claim in old.Where(claim => !now.Contains(claim)))
        {
            database.Execute(
                "DELETE FROM claim WHERE hash = ? AND owner = ? AND scope = ?",
                claim.StoredHash,
                owner,
                claim.Scope
            );
        }

        foreach (var claim in now.Where(claim => !old.Contains(claim)))
        {
            database.Execute(Inserts.Claim, claim.StoredHash, owner, claim.Scope);
        }
    }

    public IEnumerable<(string, int)> Citing(long hash) =>
        database.Query("SELECT owner, position FROM citation WHERE hash = ?", Place, hash);

    public IEnumerable<(string, int)> Citing(string target) =>
        database.Query("SELECT owner, position FROM statement WHERE target = ?", Place, target);

    public Statement? BestCiting(string target) =>
        database
            .Query(
                "SELECT owner, position FROM statement WHERE target = ? ORDER BY rank, owner, position LIMIT 1",
                Place,
                target
            )
            .ToList()
            is [var (owner, position)]
            ? Statement(owner, position)!.Statement
            : null;

    public List<string> Neighbours(string key) =>
        [
            .. database.Query(
                "SELECT owner FROM statement WHERE target = ?1 AND owner <> ?1 UNION SELECT target FROM statement WHERE owner = ?1 AND target <> ?1",
                row => row.Text(0),
                key
            ),
        ];

    /// <summary>What two nodes say of each other, by owner and position. Ask only once all statements of the write are in.</summary>
    public List<(string Owner, Statement Statement)> Between(string low, string high) =>
        [.. Said(low, high), .. Said(high, low)];

    public StatementRow? Statement(string owner, int position) =>
        statements.GetValueOrDefault((owner, position))
        ?? database.First(
            "SELECT target, body FROM statement WHERE owner = ? AND position = ?",
            row => new StatementRow(owner, position, row.Text(0), row.Json<Statement>(1)),
            owner,
            position
        );

    public void Put(StatementRow row)
    {
        statements[(row.Owner, row.Position)] = row;
        Inserts.Of(row).Run(database);
    }

    public void Retarget(StatementRow row)
    {
        statements[(row.Owner, row.Position)] = row;
        database.Execute(
            "UPDATE statement SET target = ? WHERE owner = ? AND position = ?",
            row.Target,
            row.Owner,
            row.Position
        );
    }

    public void Cite(string owner, int position, Statement statement)
    {
        foreach (var hash in statement.Watches())
        {
            database.Execute(Inserts.Citation, hash, owner, position);
        }
    }

    /// <returns>The key that it pointed at.</returns>
    public string Remove(string owner, int position)
    {
        var row = Statement(owner, position)!;
        foreach (var hash in row.Statement.Watches())
        {
            database.Execute(
                "DELETE FROM citation WHERE hash = ? AND owner = ? AND position = ?",
                hash,
                owner,
                position
            );
        }

        statements.Remove((owner, position));
        database.Execute("DELETE FROM statement WHERE owner = ? AND position = ?", owner, position);
        return row.Target;
    }

    private static (string, int) Place(Row row) => (row.Text(0), row.Int(1));

    private IEnumerable<(string Owner, Statement Statement)> Said(string owner, string target)
    {
        // Listing the ranks lets the index seek to the owner, however many others cite the target.
        const string OfOwner =
            "SELECT owner, position FROM statement INDEXED BY statement_target WHERE target = ? AND rank IN (0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15) AND owner = ?";
        if (!citing.TryGetValue(target, out var places))
        {
            places = [.. Citing(target).Take(FewCitations + 1)];
            citing[target] = places;
        }

        var candidates = places.Count > FewCitations ? database.Query(OfOwner, Place, target, owner) : places;
        return candidates
            .Where(place => place.Item1 == owner)
            .Order()
            .Select(place => (owner, Statement(owner, place.Item2)!.Statement));
    }
}
