using System.Runtime.InteropServices;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>What a <see cref="BulkLinker"/> keeps in memory of every record. Once all are added, any thread may read it.</summary>
internal sealed class InMemoryRecordDirectory(Database database, Limits limits) : IRecordDirectory
{
    private readonly Dictionary<string, Entry> records = [];
    private readonly Dictionary<string, string> merged = [];
    private readonly Dictionary<long, (string Owner, long Scope)[]> claimants = [];
    private readonly List<(long Hash, string Owner, long Scope)> claims = [];
    private readonly List<string> guarded = [];
    private long held;

    public int Count => records.Count;

    /// <summary>The nodes that records describe, in the order of adding.</summary>
    public IEnumerable<Node> Owners => records.Values.Select(entry => entry.Node).OfType<Node>();

    public void Add(Listing listing)
    {
        held += listing.Statements.Count;
        records.Add(
            listing.Key,
            new(listing.Node, listing.LeavesNone)
            {
                Statements = held <= limits.HeldRelations || listing.Statements.Count == 0 ? listing.Statements : null,
            }
        );
        if (listing.MergedInto is { } survivor)
        {
            merged[listing.Key] = survivor;
        }

        if (listing.HasGuards)
        {
            guarded.Add(listing.Key);
        }

        AddClaims(listing.Key, listing.Claims);
    }

    /// <summary>Ends the adding.</summary>
    public void Close()
    {
        foreach (var key in guarded)
        {
            AddClaims(key, Guards.Of(database.Query(Rows.Versions, row => row.Json<RecordVersion>(0), key)));
        }

        CollectionsMarshal.AsSpan(claims).Sort(static (a, b) => a.Hash.CompareTo(b.Hash));
        claimants.EnsureCapacity(claims.Count);
        for (int from = 0, to = 0; from < claims.Count; from = to)
        {
            while (to < claims.Count && claims[to].Hash == claims[from].Hash)
            {
                database.Execute(Inserts.Claim, claims[to].Hash, claims[to].Owner, claims[to].Scope);
                to++;
            }

            claimants[claims[from].Hash] = [.. claims[from..to].Select(claim => (claim.Owner, claim.Scope))];
        }

        claims.Clear();
        claims.TrimExcess();
        foreach (var (key, survivor) in merged)
        {
            database.Execute("INSERT INTO merged VALUES (?, ?)", key, survivor);
        }
    }

    public Node? Described(string key) => records.GetValueOrDefault(key)?.Node;

    public bool IsPrivate(string key) => LeavesNone(key) || Described(key)?.Private == true;

    public bool LeavesNone(string key) => records.GetValueOrDefault(key)?.LeavesNone == true;

    /// <summary>Ask once for each owner. Those that were not held are read from the journal.</summary>
    public List<Statement> TakeStatements(string key)
    {
        var entry = records[key];
        var statements = entry.Statements;
        entry.Statements = null;
        return statements ?? Statement.AllOf(Version(key));
    }

    public RecordVersion? Version(string key)
    {
        byte[]? json;
        lock (database)
        {
            json = database.First(Rows.LatestVersion, row => row.Bytes(0).ToArray(), key);
        }

        return json is null ? null : StoredJson.Read<RecordVersion>(json);
    }

    // Writing refuses a cycle of merges, so the chain ends.
    public string Survivor(string key) =>
        merged.Count > 0 && merged.TryGetValue(key, out var next) ? Survivor(next) : key;

    public IReadOnlyList<(string Owner, long Scope)> Claimants(long hash) => claimants.GetValueOrDefault(hash) ?? [];

    private void AddClaims(string owner, HashSet<Claim> more) =>
        claims.AddRange(more.Select(claim => (claim.StoredHash, owner, claim.Scope)));

    public sealed record Listing(
        string Key,
        Node? Node,
        bool LeavesNone,
        bool HasGuards,
        string? MergedInto,
        HashSet<Claim> Claims,
        List<Statement> Statements
    )
    {
        public static Listing Of(RecordVersion version) =>
            new(
                version.Key,
                version.State == VersionState.Current ? Nodes.Described(version) : null,
                Nodes.LeavesNone(version),
                Guards.AreKeptFor(version),
                version.State == VersionState.Merged ? version.MergedInto : null,
                Linking.Claims.Of(version),
                Statement.AllOf(version)
            );
    }

    private sealed record Entry(Node? Node, bool LeavesNone)
    {
        public List<Statement>? Statements { get; set; }
    }
}
