using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Importing;

/// <summary>What imports ask of a record's earlier versions.</summary>
internal static class VersionHistory
{
    /// <summary>Newest first, as if the imports that were undone had never run.</summary>
    public static IEnumerable<RecordVersion> StandingVersions(this StoreReader reader, string key)
    {
        var undone = new HashSet<long?>();
        foreach (var version in reader.Versions(key))
        {
            if (version.Undoes is not null)
            {
                undone.Add(version.Undoes);
            }
            else if (!undone.Contains(version.Import))
            {
                yield return version;
            }
        }
    }

    public static RecordVersion? LastImported(this StoreReader reader, string key) =>
        reader.StandingVersions(key).FirstOrDefault(version => version.Origin == VersionOrigin.Import);

    /// <summary>Whether the version was read from exactly these bytes.</summary>
    public static bool HasSource(this StoreReader reader, RecordVersion version, SourceDocument? source) =>
        source is not null
        && reader.Source(version.Key, version.Number) is { } kept
        && kept.Bytes.AsSpan().SequenceEqual(source.Bytes);
}
