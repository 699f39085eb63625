using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>How graph values lie in their columns.</summary>
internal static class Rows
{
    public const string PeriodColumns = "start_earliest, start_latest, end_earliest, end_latest, date_flags";

    /// <summary>Sixteen columns, as <see cref="Node"/> reads them.</summary>
    public const string NodeColumns =
        "key, kind, name, described, private, record_id, institution, entity_type, resource_type, dates, version, "
        + PeriodColumns;

    /// <summary>Selects the JSON of a key's versions, newest first.</summary>
    public const string Versions = "SELECT body FROM version WHERE key = ? ORDER BY number DESC";

    public const string LatestVersion = Versions + " LIMIT 1";

    public static Node Node(Row row) =>
        new()
        {
            Key = row.Text(0),
            Kind = row.Bytes(1)[0] == 'a' ? NodeKind.Agent : NodeKind.Resource,
            Name = row.Text(2),
            Described = row.Bool(3),
            Private = row.Bool(4),
            RecordId = row.TextOrNull(5),
            Institution = row.TextOrNull(6),
            EntityType = Spelling.Parse<EntityType>(row.TextOrNull(7)),
            ResourceType = row.TextOrNull(8),
            Dates = row.TextOrNull(9),
            Version = row.Int(10),
            Period = Period(row, 11),
        };

    /// <summary>Reads <see cref="PeriodColumns"/>, starting at this column.</summary>
    public static Period? Period(Row row, int first) =>
        row.IntOrNull(first + 4) is { } flags
            ? new Period(End(row, first, flags), End(row, first + 2, flags >> 3))
            : null;

    /// <summary>The values of <see cref="PeriodColumns"/>, then of <c>start_year</c> and <c>end_year</c>.</summary>
    public static object?[] Values(Period? period) =>
        period is null
            ? new object?[7]
            :
            [
                period.Start.Earliest?.Number,
                period.Start.Latest?.Number,
                period.End.Earliest?.Number,
                period.End.Latest?.Number,
                Flags(period.Start) | (Flags(period.End) << 3),
                period.StartYear,
                period.EndYear,
            ];

    private static int Flags(DateEnd end) => (end.Open ? 1 : 0) | (end.Approximate ? 2 : 0) | (end.Uncertain ? 4 : 0);

    private static DateEnd End(Row row, int first, int flags) =>
        new()
        {
            Earliest = row.IntOrNull(first) is { } earliest ? new Day(earliest) : null,
            Latest = row.IntOrNull(first + 1) is { } latest ? new Day(latest) : null,
            Open = (flags & 1) != 0,
            Approximate = (flags & 2) != 0,
            Uncertain = (flags & 4) != 0,
        };
}

/// <summary>Something that left the public view. An edge's or link's has its two ends.</summary>
internal sealed record Tombstone(
    string Key,
    TombstoneKind Kind,
    TombstoneReason Reason,
    long Position,
    bool Described,
    string? Redirect,
    string? Source,
    string? Target
);

internal enum TombstoneKind
{
    Agent,
    Resource,
    Edge,
    Link,
}

internal enum TombstoneReason
{
    /// <summary>No record states it any more.</summary>
    Removed,
    Deleted,
    Merged,

    /// <summary>A placeholder whose record arrived.</summary>
    Resolved,

    /// <summary>It became private.</summary>
    Withdrawn,
}
