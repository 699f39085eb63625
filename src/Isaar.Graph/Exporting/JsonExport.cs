using Isaar.Graph.Formats.Json;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Exporting;

internal static class JsonExport
{
    /// <summary>Writes all that the reader may see, a record to a line.</summary>
    public static void Write(StoreReader reader, Stream stream, CancellationToken cancellation)
    {
        using var output = new StreamWriter(stream, leaveOpen: true);
        output.Write(FormattableString.Invariant($"{{\"isaar\":{JsonForm.Version},\"records\":["));
        WriteAll(
            reader
                .Nodes(NodeKind.Agent)
                .Where(node => node.Described)
                .Select(node => PortableRecords.Record(reader, node.Key)),
            output,
            cancellation
        );
        output.Write("],\"findingAids\":[");
        WriteAll(
            reader.Nodes(NodeKind.Resource).Where(node => node.Described).Select(node => reader.FindingAid(node.Key)),
            output,
            cancellation
        );
        output.Write("]}\n");
    }

    private static void WriteAll<T>(IEnumerable<T> values, TextWriter output, CancellationToken cancellation)
    {
        var count = 0;
        foreach (var value in values)
        {
            cancellation.ThrowIfCancellationRequested();
            output.Write(count++ == 0 ? "\n" : ",\n");
            output.Write(RecordJson.Write(value));
        }

        output.Write('\n');
    }
}
