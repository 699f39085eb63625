using Isaar.Graph.Formats;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>A place that the operator has named to take records from, and how far its harvesting has come.</summary>
internal sealed record HarvestSource
{
    public required string Name { get; init; }

    /// <summary>An OAI-PMH endpoint, the address of a file or archive, or a full local path.</summary>
    public required string Address { get; init; }

    public string? Set { get; init; }

    /// <summary>The OAI-PMH metadata prefix, where the operator chose one.</summary>
    public string? Format { get; init; }

    public ProducerProfile? Profile { get; init; }

    /// <summary>Null for a source that is harvested only on request.</summary>
    public TimeSpan? Every { get; init; }

    /// <summary>One for each metadata prefix of an OAI-PMH source.</summary>
    public ValueList<ListProgress> Lists { get; init; }

    /// <summary>The ETag of a file as it was last fetched.</summary>
    public string? EntityTag { get; init; }

    /// <summary>The keys of records that the source has deleted, and that are still here.</summary>
    public ValueList<string> PendingDeletions { get; init; }

    public HarvestLease? Lease { get; init; }

    public HarvestRun? LastRun { get; init; }

    public bool IsWeb =>
        Address.StartsWith("http://", StringComparison.Ordinal)
        || Address.StartsWith("https://", StringComparison.Ordinal);

    /// <summary>What anyone may be told of the address. A path is private, and a query may hold a key.</summary>
    public string? PublicAddress => IsWeb ? new Uri(Address).GetLeftPart(UriPartial.Path) : null;

    public bool IsDue(DateTimeOffset now) => Every is { } every && (LastRun is null || now - LastRun.Started >= every);
}

/// <param name="From">The source's own time when the last complete list began.</param>
/// <param name="Token">Where a list that was broken off goes on.</param>
/// <param name="Began">The source's own time when that list began.</param>
internal sealed record ListProgress(
    string Prefix,
    DateTimeOffset? From = null,
    string? Token = null,
    DateTimeOffset? Began = null
);

/// <summary>The process that is harvesting a source. Others keep off until it ends, dies or falls silent.</summary>
internal sealed record HarvestLease(string Machine, int ProcessId, Guid Run, DateTimeOffset Until);

internal enum HarvestOutcome
{
    Done,

    /// <summary>It would delete over a tenth of the source's records, and waits for a yes.</summary>
    NeedsConfirmation,
    Failed,
}

/// <summary>What one harvest of one source did.</summary>
internal sealed record HarvestRun
{
    public DateTimeOffset Started { get; init; }

    public HarvestOutcome Outcome { get; init; }

    public int Created { get; init; }

    public int Updated { get; init; }

    public int Unchanged { get; init; }

    public int Refused { get; init; }

    public int Deleted { get; init; }

    /// <summary>Records that are kept here or by another source, and so were left as they are.</summary>
    public int PassedOver { get; init; }

    /// <summary>Records that a complete reading of the source no longer gave, and that are still here.</summary>
    public int Vanished { get; init; }

    /// <summary>The first errors and warnings.</summary>
    public ValueList<HarvestFinding> Findings { get; init; }
}

/// <summary>A finding as it was worded then, since its arguments are not stored.</summary>
internal sealed record HarvestFinding(Severity Severity, string Code, string Message, string? File = null);
