using System.Text.Json;
using System.Text.Json.Serialization;
using Isaar.Graph.Formats;
using Isaar.Graph.Records;

namespace Isaar.Graph.Importing;

/// <summary>What an import did. The counts are of records and finding aids; a file that cannot be read at all counts as one refused.</summary>
internal sealed record ImportReport(
    int Created,
    int Updated,
    int Unchanged,
    int Refused,
    bool DryRun,
    FindingList Findings
)
{
    public const string DryRunNote = " This was a dry run: nothing was stored.";

    /// <summary>Reports give every property, so that a script need not know the defaults.</summary>
    public static JsonSerializerOptions Json { get; } =
        new(RecordJson.Options) { DefaultIgnoreCondition = JsonIgnoreCondition.Never };

    /// <summary>The records that are public now and were not before, new ones included.</summary>
    public int MadePublic { get; init; }

    /// <summary>The number by which it can be undone. Null if nothing was stored.</summary>
    public long? Import { get; init; }

    public IReadOnlyList<LostColumn> LostColumns { get; init; } = [];

    /// <summary>What became of each record, by the name of its input. Inputs that gave none are in <see cref="Findings"/>.</summary>
    [JsonIgnore]
    public IReadOnlyList<ImportedRecord> Records { get; init; } = [];

    public int ValuesLost => LostColumns.Sum(column => column.Values);

    public bool ReadNothing => Created + Updated + Unchanged + Refused == 0;

    public string Summary() =>
        FormattableString.Invariant(
            $"{Created:N0} created, {Updated:N0} updated, {Unchanged:N0} unchanged, {Refused:N0} refused.{(DryRun ? DryRunNote : "")}"
        );
}

internal enum ImportOutcome
{
    Created,
    Updated,
    Unchanged,
    Refused,
}

internal sealed record ImportedRecord(string? File, string Key, string Name, ImportOutcome Outcome);
