using System.Text.Json;
using System.Text.Json.Serialization;
using Isaar.Graph.Formats;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Importing;

/// <summary>What an import did. The counts are of records and finding aids; a file that cannot be read at all counts as one refused.</summary>
internal sealed record ImportReport(
    int Created,
    int Updated,
    int Unchanged,
    int Refused,
    bool DryRun,
    IReadOnlyList<Finding> Findings
)
{
    private static readonly JsonSerializerOptions EveryProperty = new(RecordJson.Options)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.Never,
    };

    /// <summary>What became of each record, by the name of its input. Inputs that gave none are in <see cref="Findings"/>.</summary>
    [JsonIgnore]
    public IReadOnlyList<ImportedRecord> Records { get; init; } = [];

    public string Summary() =>
        FormattableString.Invariant(
            $"{Created:N0} created, {Updated:N0} updated, {Unchanged:N0} unchanged, {Refused:N0} refused.{(DryRun ? " This was a dry run: nothing was stored." : "")}"
        );

    public string ToJson() => JsonSerializer.Serialize(this, EveryProperty);
}

internal enum ImportOutcome
{
    Created,
    Updated,
    Unchanged,
    Refused,
}

internal sealed record ImportedRecord(string? File, string Key, ImportOutcome Outcome);

internal sealed record ImportOptions
{
    public ReadOptions Reading { get; init; } = new();

    /// <summary>Does everything, then undoes it.</summary>
    public bool DryRun { get; init; }

    /// <summary>An open transaction to import in. Without one, each batch is a transaction of its own.</summary>
    public WriteTransaction? Within { get; init; }

    /// <summary>Makes public what the source marks as unfinished or private.</summary>
    public bool Publish { get; init; }

    /// <summary>Lets a changed source replace a record that was edited or deleted here.</summary>
    public bool Overwrite { get; init; }

    /// <summary>The name of the token that uploaded the files.</summary>
    public string? Author { get; init; }

    /// <summary>Stored on each version that is written.</summary>
    public HarvestOrigin? HarvestedFrom { get; init; }

    /// <summary>Told, after each batch, the share of the input that is done.</summary>
    public Action<double>? Progress { get; init; }
}
