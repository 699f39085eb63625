using System.Text;
using System.Text.Json;
using Isaar.Graph.Formats;
using Isaar.Graph.Records;

namespace Isaar.Graph.Importing;

/// <summary>Keeps waiting records: the first in memory and the rest on disk, so that an import of any size needs little memory.</summary>
internal sealed class Spool(string folder, long bytesInMemory) : IDisposable
{
    private FileStream? file;
    private long held;

    public Ticket Add(ReadRecord read, long bytes)
    {
        if (held + bytes <= bytesInMemory)
        {
            held += bytes;
            return new() { Held = read };
        }

        file ??= Create();
        var ticket = new Ticket { Position = file.Position };
        using var writer = new BinaryWriter(file, Encoding.UTF8, leaveOpen: true);
        var source = read.Source is null ? null : read.Source with { Bytes = [] };
        Write(writer, RecordJson.Bytes(read with { Findings = [], Source = source }));
        Write(writer, read.Source?.Bytes ?? []);
        return ticket;
    }

    /// <summary>Ask once for each ticket, after the last record was added.</summary>
    public ReadRecord Take(Ticket ticket)
    {
        if (ticket.Held is { } inMemory)
        {
            ticket.Held = null;
            return inMemory;
        }

        file!.Position = ticket.Position;
        using var reader = new BinaryReader(file, Encoding.UTF8, leaveOpen: true);
        var read = JsonSerializer.Deserialize<ReadRecord>(Read(reader), RecordJson.Options)!;
        return read.Source is null ? read : read with { Source = read.Source with { Bytes = Read(reader) } };
    }

    public void Dispose() => file?.Dispose();

    private static void Write(BinaryWriter writer, byte[] bytes)
    {
        writer.Write(bytes.Length);
        writer.Write(bytes);
    }

    private static byte[] Read(BinaryReader reader) => reader.ReadBytes(reader.ReadInt32());

    private FileStream Create()
    {
        // It goes with the process, even a killed one: Windows deletes it on closing, and elsewhere it loses its name at once.
        var path = Path.Combine(folder, $"import-{Guid.NewGuid():N}.tmp");
        var options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        var stream = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16, options);
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }

        return stream;
    }

    public sealed class Ticket
    {
        public ReadRecord? Held { get; set; }

        public long Position { get; init; }
    }
}
