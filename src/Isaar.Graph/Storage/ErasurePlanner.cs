using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>Finds what an erasure must remove. Reading every version takes long, so it is done before the write and then brought up to date.</summary>
internal sealed class ErasurePlanner(string key)
{
    private readonly SortedDictionary<long, Trace> traces = [];
    private List<RecordVersion> ownVersions = [];
    private long scanned;

    /// <summary>The erased key, then those that were merged into it.</summary>
    public List<string> Keys { get; private set; } = [];

    /// <summary>Every name that the record has had.</summary>
    public List<string> Names { get; private set; } = [];

    /// <summary>Looks at all versions the first time, and later at the new ones and at those that it found before.</summary>
    public void Scan(StoreReader reader, CancellationToken cancellation)
    {
        if (ReadSubject(reader))
        {
            scanned = 0;
        }

        var marks = ownVersions.SelectMany(ErasedRecords.MarksOf);
        var subject = new Subject(
            new ErasedRecords(reader.Database, [new Erasure([.. Keys], [.. marks], [])]),
            new NameSearch(Names),
            [.. OwnSources(reader).Select(Digest)]
        );
        var earlier = RecordJson.Write(traces.Keys);
        traces.Clear();
        var versions = reader.Database.Query(
            """
            SELECT id, body FROM version WHERE position > ?1 OR id IN (SELECT value FROM json_each(?2))
              OR key IN (SELECT owner FROM statement WHERE target IN (SELECT value FROM json_each(?3)))
            """,
            row => (Id: row.Long(0), Version: row.Json<RecordVersion>(1)),
            scanned,
            earlier,
            RecordJson.Write(Keys)
        );
        foreach (var (id, version) in versions.Where(each => !Keys.Contains(each.Version.Key)))
        {
            cancellation.ThrowIfCancellationRequested();
            if (TraceIn(version, subject, reader) is { } trace)
            {
                traces[id] = trace;
            }
        }

        scanned = reader.Head;
    }

    /// <summary>The versions of other records that are to be rewritten, as they will be.</summary>
    public List<RecordVersion> Redacted() =>
        [.. traces.Values.Where(trace => trace.IsRedacted).Select(trace => trace.Remainder)];

    /// <summary>Its own names, and those that others have called it by.</summary>
    public IEnumerable<string> CitedNames() =>
        traces
            .Values.SelectMany(trace => trace.Citations)
            .Select(statement => statement.Name)
            .OfType<string>()
            .Union(Names);

    public Erasure ToErasure()
    {
        // A citation without name or identifier would match all others of its kind.
        var citations = traces
            .Values.SelectMany(trace => trace.Citations)
            .Where(statement => (statement.Name ?? statement.Picked) is not null || statement.Identifiers.Count > 0);
        var marks = ownVersions.SelectMany(ErasedRecords.MarksOf).Concat(citations.Select(ErasedRecords.MarkOf));
        return new([.. Keys], [.. marks.Distinct().Order()], [.. Redacted().Select(VersionId.Of)]);
    }

    public ErasureReport ToReport(StoreReader reader, string folder)
    {
        var isCache = StoreFiles.IsCache(folder);
        var search = new NameSearch(Names);
        var namesakes = reader
            .Database.Query("SELECT key, name FROM node WHERE NOT described", row => new NamedKey(
                row.Text(0),
                row.Text(1)
            ))
            .Where(placeholder => !Keys.Contains(placeholder.Key) && search.FindsIn(placeholder.Name));
        return new ErasureReport
        {
            Key = key,
            Name = Names.FirstOrDefault(key),
            Merged = [.. Keys.Skip(1)],
            Versions = ownVersions.Count,
            Sources = OwnSources(reader).Count(),
            CitedBy = Records(trace => trace.Citations.Count > 0),
            OtherSources = traces.Values.Count(trace => trace.IsRedacted && trace.HasSource),
            MentionedBy = Records(trace => trace.IsMention),
            Placeholders = [.. namesakes],
            Files = [.. ErasureCleanup.Leftovers(folder).Select(file => file.Name)],
            Message = new Message(isCache ? "erasure-reach-neo4j" : "erasure-reach").ToString(),
        };
    }

    private static Trace? TraceIn(RecordVersion version, Subject subject, StoreReader reader)
    {
        var citations = subject.Erased.CitationsIn(version);
        var remainder = citations.Count > 0 ? subject.Erased.Without(version) : version;
        var isMention = subject.Names.FindsIn(remainder);
        var source = reader.Source(version.Key, version.Number);

        // One file may be the source of several records, and may hold what no reader took from it.
        var isInSource =
            source is not null
            && (subject.Sources.Contains(Digest(source)) || (!isMention && subject.Names.FindsIn(source)));
        var isRedacted = citations.Count > 0 || isInSource;
        return isRedacted || isMention
            ? new Trace(remainder, citations, isRedacted, isMention, source is not null)
            : null;
    }

    private static UInt128 Digest(SourceDocument source) => System.IO.Hashing.XxHash128.HashToUInt128(source.Bytes);

    // Other forms of name are left out, since a nickname alone is in many texts about others.
    private static IEnumerable<string> NamesOf(RecordVersion version) =>
        version.Record is { } record
            ? record
                .AuthorizedNames.Concat(record.ParallelNames)
                .Concat(record.StandardizedNames)
                .Select(name => name.Text)
            : [version.FindingAid!.Title];

    /// <returns>Whether it is not what the last scan looked for.</returns>
    private bool ReadSubject(StoreReader reader)
    {
        var latest = reader.Latest(key);
        var node = reader.Node(key);
        if (latest is null && node is null)
        {
            throw new RefusalException(RefusalKind.NotFound, new Message("erasure-key-unknown", key));
        }

        var tables = new LinkTables(reader.Database);
        if (latest is { State: VersionState.Merged })
        {
            throw new RefusalException(
                RefusalKind.Conflict,
                new Message("erasure-of-merged", key, tables.Survivor(key))
            );
        }

        var before = ownVersions;
        Keys = [key, .. tables.MergedInto(key).Order(StringComparer.Ordinal)];
        ownVersions = [.. Keys.SelectMany(reader.Versions)];
        Names = [.. ownVersions.SelectMany(NamesOf).DefaultIfEmpty(node?.Name ?? key).Distinct()];
        return !ownVersions.SequenceEqual(before);
    }

    private IEnumerable<SourceDocument> OwnSources(StoreReader reader) =>
        ownVersions.Select(version => reader.Source(version.Key, version.Number)).OfType<SourceDocument>();

    private List<NamedKey> Records(Func<Trace, bool> wanted) =>
        [
            .. traces
                .Values.Where(wanted)
                .Select(trace => trace.Remainder)
                .Reverse()
                .DistinctBy(version => version.Key)
                .Select(version => new NamedKey(version.Key, Nodes.Described(version).Name))
                .OrderBy(record => record.Key, StringComparer.Ordinal),
        ];

    private sealed record Subject(ErasedRecords Erased, NameSearch Names, HashSet<UInt128> Sources);

    /// <summary>What one version of another record has of the erased one.</summary>
    private sealed record Trace(
        RecordVersion Remainder,
        List<Statement> Citations,
        bool IsRedacted,
        bool IsMention,
        bool HasSource
    );
}
