using Isaar.Graph.Common;
using Isaar.Graph.Formats;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Importing;

/// <summary>Keeps out of one batch what was erased, and what the store could not hold.</summary>
internal sealed class Admission(StoreReader reader, ICommitter committer, ImportOptions options)
{
    private readonly ErasedRecords? erased = options.RestoreErased ? null : reader.Erasures();

    /// <summary>Why the record is refused, or null.</summary>
    public Message? Objection(string key, ReadRecord read) =>
        erased?.Includes(key, read.Record) == true
            ? new Message("erased-not-restored", key)
            : committer.Objection(read.Content, read.Source);

    /// <summary>Without what it says of erased records.</summary>
    public RecordVersion Cleared(RecordVersion version) => erased?.Without(version) ?? version;

    public ReadRecord Cleared(string key, ReadRecord read)
    {
        var whole = new RecordVersion
        {
            Key = key,
            Number = 1,
            Record = read.Record,
            FindingAid = read.FindingAid,
        };
        var cleared = Cleared(whole);
        if (ReferenceEquals(cleared, whole))
        {
            return read;
        }

        return read with
        {
            Record = cleared.Record,
            FindingAid = cleared.FindingAid,
            Source = null,
            Findings = [.. read.Findings, new(Severity.Info, new Message("erased-citations-left-out"))],
        };
    }
}
