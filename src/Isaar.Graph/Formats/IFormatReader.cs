using Isaar.Graph.Common;

namespace Isaar.Graph.Formats;

/// <summary>Reads one format. An instance serves one import, on one thread.</summary>
internal interface IFormatReader
{
    /// <summary>What the report calls the format.</summary>
    string Name { get; }

    /// <summary>Tells by content, and cheaply, whether the file is of this format.</summary>
    bool Recognizes(InputFile file);

    /// <summary>Yields records as it meets them. Throwing an <see cref="IsaarException"/> refuses the rest of this file only.</summary>
    IEnumerable<ReadRecord> Read(InputFile file, ReadOptions options);

    /// <summary>Called after the last file, for formats whose records span files. Set <see cref="ReadRecord.File"/> on what it yields.</summary>
    IEnumerable<ReadRecord> Finish(ReadOptions options) => [];
}

/// <summary>A file cannot be read from this line on.</summary>
internal sealed class InputException(Message message, int? line = null, Exception? cause = null)
    : IsaarException(message, cause)
{
    public int? Line { get; } = line;
}
