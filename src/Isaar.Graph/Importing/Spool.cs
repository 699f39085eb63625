using Isaar.Graph.Formats;
using Isaar.Graph.Records;

namespace Isaar.Graph.Importing;

/// <summary>Keeps records waiting on disk, so that an update of any size needs little memory.</summary>
internal sealed class Spool(string folder) : IDisposable
{
    private FileStream? file;

    public long Add(ReadRecord read)
    {
        if (file is null)
        {
            // Without a name it goes with the process, even a killed one.
            file = new(
                Path.Combine(folder, $"import-{Guid.NewGuid():N}.tmp"),
                FileMode.CreateNew,
                FileAccess.ReadWrite,
                FileShare.Delete,
                1 << 16
            );
            File.Delete(file.Name);
        }

        var position = file.Seek(0, SeekOrigin.End);
        using var writer = new BinaryWriter(file, System.Text.Encoding.UTF8, leaveOpen: true);
        writer.Write(RecordJson.Write(read with { Findings = [] }));
        return position;
    }

    public ReadRecord Get(long position)
    {
        file!.Position = position;
        using var reader = new BinaryReader(file, System.Text.Encoding.UTF8, leaveOpen: true);
        return RecordJson.Read<ReadRecord>(reader.ReadString());
    }

    public void Dispose() => file?.Dispose();
}
