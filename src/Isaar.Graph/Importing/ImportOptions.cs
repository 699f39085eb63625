using Isaar.Graph.Formats;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Importing;

internal sealed record ImportOptions
{
    public ReadOptions Reading { get; init; } = new();

    /// <summary>The institution of records that name none.</summary>
    public string? Institution { get; init; }

    /// <summary>Does everything, then undoes it.</summary>
    public bool DryRun { get; init; }

    /// <summary>An open transaction to import in. Without one, each batch is a transaction of its own.</summary>
    public WriteTransaction? Within { get; init; }

    /// <summary>Makes public what the source marks as unfinished or private, and what is stored as private.</summary>
    public bool Publish { get; init; }

    /// <summary>Lets a changed source replace a record that was edited or deleted here, or that describes another entity.</summary>
    public bool Overwrite { get; init; }

    /// <summary>Lets records that were erased here come back, with what others say of them.</summary>
    public bool RestoreErased { get; init; }

    /// <summary>The name of the token that uploaded the files.</summary>
    public string? Author { get; init; }

    /// <summary>For a harvest: given each record with its key, it gives the stamp for its version, or null to pass it over.</summary>
    public Func<string, ReadRecord, StoreReader, HarvestStamp?>? Admit { get; init; }

    /// <summary>Told, after each batch, the share of the work that is done.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>What a version must keep of these options for its source to be read again.</summary>
    public SourceSettings? Settings()
    {
        var settings = new SourceSettings(Reading.Language, Reading.Profile?.Spelled(), Reading.Encoding, Institution);
        return settings == new SourceSettings() ? null : settings;
    }
}
