using Isaar.Graph.Dates;

namespace Isaar.Graph.Records;

/// <summary>5.4.2: a name, a code, or both.</summary>
internal sealed record Institution(string? Name = null, string? Code = null);

internal enum RecordStatus
{
    Draft,
    Final,
    Revised,
    Deleted,
}

internal enum LevelOfDetail
{
    Minimal,
    Partial,
    Full,
}

/// <summary>5.4.6.</summary>
internal sealed record MaintenanceEvent
{
    public MaintenanceEventType Type { get; init; }

    public ArchivalDate? Date { get; init; }

    public string? Agent { get; init; }

    /// <summary><c>human</c> or <c>machine</c>.</summary>
    public string? AgentType { get; init; }

    public string? Description { get; init; }
}

internal enum MaintenanceEventType
{
    Unknown,
    Created,
    Revised,
    Updated,
    Derived,
    Cancelled,
    Deleted,
}

/// <summary>5.4.7: a language and script of the record, as codes (BCP 47, ISO 15924) and as worded.</summary>
internal sealed record LanguageUse
{
    public string? Language { get; init; }

    public string? LanguageText { get; init; }

    public string? Script { get; init; }

    public string? ScriptText { get; init; }

    public Prose? Note { get; init; }
}
