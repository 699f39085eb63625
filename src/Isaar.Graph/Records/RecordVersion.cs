namespace Isaar.Graph.Records;

/// <summary>One state of a record or finding aid. The journal is a list of these, and everything else is derived from it.</summary>
internal sealed record RecordVersion
{
    public required string Key { get; init; }

    /// <summary>From 1. A write is accepted only if this is one more than the stored number.</summary>
    public required int Number { get; init; }

    /// <summary>A deleted or merged version keeps its content. Exactly one of this and <see cref="FindingAid"/> is set.</summary>
    public AuthorityRecord? Record { get; init; }

    public FindingAid? FindingAid { get; init; }

    public VersionState State { get; init; }

    /// <summary>The key that took this one over. Whatever cites this record or placeholder then reaches that one.</summary>
    public string? MergedInto { get; init; }

    /// <summary>Earlier identifiers and names by which other records still reach this one. See <c>Claims.CarriedOver</c>.</summary>
    public ValueList<string> Aliases { get; init; }

    /// <summary>The part of <see cref="Record"/> that came from other files than its source.</summary>
    public ValueList<Supplement> Supplements { get; init; }

    public VersionOrigin Origin { get; init; }

    /// <summary>The number of the import or reread that wrote it. Edits have none, nor have versions of format 1.</summary>
    public long? Import { get; init; }

    /// <summary>The number of the import that this version takes back.</summary>
    public long? Undoes { get; init; }

    /// <summary>What the import was told about its files. Null if nothing, or if <see cref="Import"/> is null.</summary>
    public SourceSettings? ReadWith { get; init; }

    /// <summary>Set on the versions that a harvest wrote.</summary>
    public HarvestStamp? Harvested { get; init; }

    public string? Author { get; init; }

    public string? Reason { get; init; }

    /// <summary>Set by the store, as is <see cref="Position"/>.</summary>
    public DateTimeOffset At { get; init; }

    /// <summary>The journal entry that holds it.</summary>
    public long Position { get; init; }

    /// <summary>What was imported. Set when writing; read back only by <c>StoreReader.Source</c>.</summary>
    public SourceDocument? Source { get; init; }

    /// <summary>The record or the finding aid.</summary>
    public object Content => (object?)Record ?? FindingAid!;

    public bool IsPrivate => (Record?.Visibility ?? FindingAid?.Visibility) == Visibility.Private;

    /// <summary>The next version, with the same content and nothing of who wrote this one, or why.</summary>
    public RecordVersion Successor() =>
        this with
        {
            Number = Number + 1,
            Author = null,
            Reason = null,
            Import = null,
            Undoes = null,
        };

    public RecordVersion With(Visibility visibility) =>
        this with
        {
            Record = Record is null ? null : Record with { Visibility = visibility },
            FindingAid = FindingAid is null ? null : FindingAid with { Visibility = visibility },
        };
}

internal enum VersionState
{
    Current,
    Deleted,
    Merged,
}

internal enum VersionOrigin
{
    Import,
    Edit,
}

/// <summary>The bytes that a record was read from.</summary>
internal sealed record SourceDocument(string FileName, string MediaType, byte[] Bytes);

/// <summary>The settings without which a kept source would be read differently.</summary>
internal sealed record SourceSettings(
    string? Language = null,
    string? Profile = null,
    string? Encoding = null,
    string? Institution = null
);

/// <summary>Where a version was harvested, and when.</summary>
/// <param name="Source">The name of the source.</param>
/// <param name="Item">What the source calls the record or its file.</param>
/// <param name="Relayed">The source had itself harvested it.</param>
internal sealed record HarvestStamp(string Source, string Item, DateTimeOffset At, bool Relayed = false)
{
    /// <summary>The source's web address, if it has one.</summary>
    public string? Address { get; init; }

    /// <summary>An OAI-PMH item's datestamp, as the source wrote it.</summary>
    public string? Datestamp { get; init; }

    /// <summary>The namespace of an OAI-PMH item's metadata.</summary>
    public string? Namespace { get; init; }
}
