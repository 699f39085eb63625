using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Importing;

/// <summary>Marks all versions of one import with its number, which is the position of its first journal entry.</summary>
internal sealed class NumberedWriter(IStoreWriter writer, CancellationToken cancellation)
{
    /// <summary>Null until something is written.</summary>
    public long? Number { get; private set; }

    public ChangeSet Write(Func<StoreReader, IEnumerable<RecordVersion>> decide)
    {
        var changes = writer.Write(reader => Marked(decide(reader), reader), cancellation);
        Note(changes.Versions);
        return changes;
    }

    /// <summary>For the versions with which an empty store is being filled.</summary>
    public IReadOnlyList<RecordVersion> Fill(IEnumerable<RecordVersion> versions, StoreReader reader)
    {
        var marked = Marked(versions, reader);
        Note(marked);
        return marked;
    }

    private List<RecordVersion> Marked(IEnumerable<RecordVersion> versions, StoreReader reader) =>
        [.. versions.Select(version => version with { Import = Number ?? reader.Head + 1 })];

    private void Note(IReadOnlyList<RecordVersion> written)
    {
        if (written.Count > 0)
        {
            Number = written[0].Import;
        }
    }
}
