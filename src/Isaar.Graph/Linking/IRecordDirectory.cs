using Isaar.Graph.Records;

namespace Isaar.Graph.Linking;

/// <summary>What resolving a target needs to know of the current records.</summary>
internal interface IRecordDirectory
{
    RecordVersion? Version(string key);

    /// <summary>Whether the key is of a private record, deleted or not.</summary>
    bool IsPrivate(string key);

    /// <summary>The end of the chain of merges that starts at this key.</summary>
    string Survivor(string key);

    IReadOnlyList<(string Owner, long Scope)> Claimants(long hash);
}
