using System.IO.Compression;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>One snapshot of the store, for one thread at a time. It shows the public view unless it was opened to include private records.</summary>
internal sealed class StoreReader : IDisposable
{
    private const string TombstoneColumns = "key, kind, reason, position, described, redirect, source, target";
    private Action<Database>? release;

    internal StoreReader(Database database, bool includePrivate, Action<Database>? release)
    {
        Database = database;
        IncludesPrivate = includePrivate;
        this.release = release;
        (NodeView, EdgeView, LinkView) = includePrivate
            ? ("node", "edge", "link")
            : ("public_node", "public_edge", "public_link");
        Head = database.First("SELECT max(position) FROM journal", row => row.Long(0));
    }

    /// <summary>For Storage alone, whose queries must select from the three views named here.</summary>
    public Database Database { get; }

    public string NodeView { get; }

    public string EdgeView { get; }

    public string LinkView { get; }

    public bool IncludesPrivate { get; }

    /// <summary>The journal position that this snapshot stands at; 0 for an empty store.</summary>
    public long Head { get; }

    /// <summary>Reads inside a write, private records included.</summary>
    public static StoreReader Within(Database writer) => new(writer, includePrivate: true, null);

    /// <summary>When a journal entry was written. Never earlier than the entry before it.</summary>
    public DateTimeOffset TimeOf(long position) =>
        DateTimeOffset.FromUnixTimeMilliseconds(
            Database.First("SELECT at FROM journal WHERE position = ?", row => row.Long(0), position)
        );

    public string? Setting(string name) =>
        Database.First("SELECT value FROM setting WHERE name = ?", row => row.Text(0), name);

    public Node? Node(string key) =>
        Database.First($"SELECT {Rows.NodeColumns} FROM {NodeView} WHERE key = ?", Rows.Node, key);

    /// <summary>All nodes of a kind, by key.</summary>
    public IEnumerable<Node> Nodes(NodeKind kind) =>
        Database.Query(
            $"SELECT {Rows.NodeColumns} FROM {NodeView} WHERE kind = ? ORDER BY key",
            Rows.Node,
            kind.Spelled()
        );

    public IEnumerable<Node> NodesByRecordId(string recordId) =>
        Database.Query(
            $"SELECT {Rows.NodeColumns} FROM {NodeView} WHERE record_id = ? ORDER BY key",
            Rows.Node,
            recordId
        );

    public Edge? Edge(string key) =>
        Database.First($"SELECT body FROM {EdgeView} WHERE key = ?", row => row.Json<Edge>(0), key);

    public IEnumerable<Edge> Edges() => Database.Query($"SELECT body FROM {EdgeView}", row => row.Json<Edge>(0));

    public IEnumerable<Edge> EdgesOf(string key) =>
        Database.Query(
            $"SELECT body FROM {EdgeView} WHERE source = ?1 OR target = ?1 ORDER BY key",
            row => row.Json<Edge>(0),
            key
        );

    public IEnumerable<Edge> EdgesBetween(string one, string other) =>
        Database.Query(
            $"SELECT body FROM {EdgeView} WHERE (source = ?1 AND target = ?2) OR (source = ?2 AND target = ?1)",
            row => row.Json<Edge>(0),
            one,
            other
        );

    public IEnumerable<ResourceLink> LinksBetween(string agent, string resource) =>
        Database.Query(
            $"SELECT body FROM {LinkView} WHERE agent = ? AND resource = ?",
            row => row.Json<ResourceLink>(0),
            agent,
            resource
        );

    public ResourceLink? Link(string key) =>
        Database.First($"SELECT body FROM {LinkView} WHERE key = ?", row => row.Json<ResourceLink>(0), key);

    public IEnumerable<ResourceLink> Links() =>
        Database.Query($"SELECT body FROM {LinkView}", row => row.Json<ResourceLink>(0));

    /// <summary>The links of an agent or of a resource.</summary>
    public IEnumerable<ResourceLink> LinksOf(string key) =>
        Database.Query(
            $"SELECT body FROM {LinkView} WHERE agent = ?1 OR resource = ?1 ORDER BY key",
            row => row.Json<ResourceLink>(0),
            key
        );

    /// <summary>The current record, without what it says of records that this reader may not see.</summary>
    public AuthorityRecord? Record(string key)
    {
        if (Description(key, NodeKind.Agent)?.Record is not { } record)
        {
            return null;
        }

        var hidden = Hidden(key);
        return IncludesPrivate
            ? record
            : record with
            {
                Relations =
                [
                    .. record
                        .Relations.Where((_, i) => !hidden.Contains(i))
                        .Select(relation =>
                            IsAstray(key, relation.Target.Key)
                                ? relation with
                                {
                                    Target = relation.Target with { Key = null },
                                }
                                : relation
                        ),
                ],
                Resources =
                [
                    .. record
                        .Resources.Where((_, i) => !hidden.Contains(record.Relations.Count + i))
                        .Select(link => IsAstray(key, link.Key) ? link with { Key = null } : link),
                ],
            };
    }

    /// <summary>The current finding aid, without the agents and parts that this reader may not see.</summary>
    public FindingAid? FindingAid(string key)
    {
        var aid = Description(key, NodeKind.Resource)?.FindingAid;
        if (aid is null || IncludesPrivate)
        {
            return aid;
        }

        var hidden = Hidden(key);
        return (aid with { Agents = [.. aid.Agents.Where((_, i) => !hidden.Contains(i))] }).WithoutInternalParts();
    }

    /// <summary>The key that each relation of <see cref="Record"/> leads to, then each of its resources.</summary>
    public List<string> Targets(string key) =>
        [
            .. Database.Query(
                $"SELECT target FROM statement s WHERE owner = ? AND (? OR EXISTS (SELECT 1 FROM {NodeView} n WHERE n.key = s.target)) ORDER BY s.position",
                row => row.Text(0),
                key,
                IncludesPrivate
            ),
        ];

    /// <summary>The key under which this record is, or would be, stored.</summary>
    public string KeyFor(AuthorityRecord record)
    {
        var holder =
            string.IsNullOrWhiteSpace(record.RecordId) || Claims.IsUrl(record.RecordId)
                ? null
                : Claimant(
                    Keys.Hash(Claims.ByIdentifier(NodeKind.Agent, record.RecordId)),
                    Claims.ScopeHash(Keys.Scope(record))
                );
        return holder ?? KeyByCode(Claims.ByCode(record), Keys.Of(record));
    }

    public string KeyFor(FindingAid aid) => KeyByCode(Claims.ByCode(aid), Keys.Of(aid));

    /// <summary>The last version in whatever state, unfiltered, as are <see cref="Versions"/> and <see cref="Source"/>.</summary>
    public RecordVersion? Latest(string key) =>
        Unfiltered.First(Rows.LatestVersion, row => row.Json<RecordVersion>(0), key);

    /// <summary>Newest first.</summary>
    public IEnumerable<RecordVersion> Versions(string key) =>
        Unfiltered.Query(Rows.Versions, row => row.Json<RecordVersion>(0), key);

    /// <summary>The versions of one journal entry, with their sources.</summary>
    public List<RecordVersion> Entry(long position) =>
        [
            .. Unfiltered
                .Query(
                    "SELECT body FROM version WHERE position = ? ORDER BY id",
                    row => row.Json<RecordVersion>(0),
                    position
                )
                .Select(version => version with { Source = Source(version.Key, version.Number) }),
        ];

    public SourceDocument? Source(string key, int number) =>
        Unfiltered.First(
            "SELECT file_name, media_type, brotli FROM source JOIN version ON version.id = source.version WHERE key = ? AND number = ?",
            row => new SourceDocument(row.Text(0), row.Text(1), Expand(row.Bytes(2).ToArray())),
            key,
            number
        );

    /// <summary>Whether this key ever showed a record in public, so that its removal must be announced.</summary>
    public bool HadPublicRecord(string key) =>
        Database
            .Query(Rows.Versions, row => row.Json<RecordVersion>(0), key)
            .Any(version => version is { State: VersionState.Current, IsPrivate: false, Record: not null });

    public Tombstone? Tombstone(string key) =>
        Database.First($"SELECT {TombstoneColumns} FROM tombstone WHERE key = ?", ReadTombstone, key);

    public IEnumerable<Tombstone> TombstonesAfter(long position) =>
        Database.Query(
            $"SELECT {TombstoneColumns} FROM tombstone WHERE position > ? ORDER BY position",
            ReadTombstone,
            position
        );

    /// <summary>The visible node that took over a merged or resolved key, if any.</summary>
    public Node? Redirect(string key)
    {
        var seen = new HashSet<string>();
        while (seen.Add(key) && Tombstone(key)?.Redirect is { } next)
        {
            key = next;
            if (Node(key) is { } node)
            {
                return node;
            }
        }

        return null;
    }

    public void Dispose() => Interlocked.Exchange(ref release, null)?.Invoke(Database);

    private Database Unfiltered =>
        IncludesPrivate ? Database : throw new InvalidOperationException("Versions are not part of the public view.");

    private string? Claimant(long hash, long scope) =>
        Database.First(
            "SELECT owner FROM claim WHERE hash = ? AND scope = ? ORDER BY owner",
            row => row.Text(0),
            hash,
            scope
        );

    // A record keeps its key when its institution is renamed. One that is already stored under the new name keeps that key.
    private string KeyByCode(long? code, string minted)
    {
        if (code is null || Claimant(code.Value, 0) is not { } holder)
        {
            return minted;
        }

        return Database.First("SELECT 1 FROM version WHERE key = ?", _ => true, minted) ? minted : holder;
    }

    private RecordVersion? Description(string key, NodeKind kind) =>
        Database.First(
            $"SELECT body FROM {NodeView} n JOIN version v ON v.key = n.key AND v.number = n.version WHERE n.key = ? AND n.kind = ?",
            row => row.Json<RecordVersion>(0),
            key,
            kind.Spelled()
        );

    // A picked key outlives a merge, and may be of a record that was never public.
    private bool IsAstray(string owner, string? picked) =>
        picked is not null
        && !Database.First(
            "SELECT 1 FROM statement WHERE owner = ? AND target = ? AND EXISTS (SELECT 1 FROM public_node WHERE key = target)",
            _ => true,
            owner,
            picked
        );

    private HashSet<int> Hidden(string key) =>
        IncludesPrivate
            ? []
            :
            [
                .. Database.Query(
                    "SELECT s.position FROM statement s WHERE owner = ? AND NOT EXISTS (SELECT 1 FROM public_node n WHERE n.key = s.target)",
                    row => row.Int(0),
                    key
                ),
            ];

    private static Tombstone ReadTombstone(Row row) =>
        new(
            row.Text(0),
            Spelling.Parse<TombstoneKind>(row.Text(1))!.Value,
            Spelling.Parse<TombstoneReason>(row.Text(2))!.Value,
            row.Long(3),
            row.Bool(4),
            row.TextOrNull(5),
            row.TextOrNull(6),
            row.TextOrNull(7)
        );

    private static byte[] Expand(byte[] brotli)
    {
        using var input = new BrotliStream(new MemoryStream(brotli), CompressionMode.Decompress);
        using var output = new MemoryStream();
        input.CopyTo(output);
        return output.ToArray();
    }
}
