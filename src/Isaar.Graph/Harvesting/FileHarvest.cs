using System.Net;
using Isaar.Graph.Common;
using Isaar.Graph.Importing;
using Isaar.Graph.Records;

namespace Isaar.Graph.Harvesting;

/// <summary>Reads a whole folder, file or archive again. Each way gives the keys of the records that it no longer holds.</summary>
internal sealed class FileHarvest(HarvestState state, HarvestWriter writer, Limits limits, TimeProvider time)
{
    public List<string> ReadPath(CancellationToken cancellation) =>
        Import(importer => importer.Import([state.Source.Address], cancellation));

    /// <param name="full">Fetches the file even if the server would say that it has not changed.</param>
    public async Task<List<string>> DownloadAsync(SourceClient client, bool full, CancellationToken cancellation)
    {
        var source = state.Source;
        var address = new Uri(source.Address);
        var scratch = Path.GetTempFileName();
        await using var file = new FileStream(scratch, FileMode.Create, FileAccess.ReadWrite, FileShare.Delete);

        // Without a name it goes with the process, even a killed one.
        File.Delete(scratch);
        var settled = !full && source.LastRun is { Vanished: 0, Refused: 0 };
        var fetched = await client.GetAsync(
            address,
            file,
            nameof(Limits.FileMegabytes),
            limits.FileMegabytes,
            settled ? source.EntityTag : null,
            cancellation
        );
        if (fetched.Status == HttpStatusCode.NotModified)
        {
            return [];
        }

        if (!fetched.IsSuccess)
        {
            throw new SourceException(new("source-status", address.Authority, (int)fetched.Status));
        }

        var name = Uri.UnescapeDataString(address.Segments[^1]).Trim('/');
        var vanished = Import(importer => importer.Import(name.Length == 0 ? source.Name : name, file, cancellation));
        state.Save(state.Source with { EntityTag = fetched.EntityTag });
        return vanished;
    }

    private List<string> Import(Func<Importer, ImportReport> import)
    {
        var source = state.Source;
        var held = writer.Held;
        var report = writer.Import(
            file => new(source.Name, Item(file), time.GetUtcNow()) { Address = source.PublicAddress },
            import
        );

        // A file that cannot be read may well hold its records still.
        var faulty = report
            .Findings.Where(finding => finding.Severity == Severity.Error)
            .Select(finding => Item(finding.File))
            .ToHashSet();
        bool IsInFaultyFile(string item) =>
            faulty.Contains(item)
            || faulty.Any(file => file.Length == 0 || item.StartsWith(file + "/", StringComparison.Ordinal));
        return
        [
            .. held.Where(record => !writer.Seen.Contains(record.Key) && !IsInFaultyFile(record.Item))
                .Select(record => record.Key),
        ];
    }

    // An item is named within its source, so that no version holds a path of the machine.
    private string Item(string? file)
    {
        var root = state.Source.Address;
        var inside = file?.StartsWith(root, StringComparison.Ordinal) == true ? file[root.Length..] : file;
        return inside?.Replace('\\', '/').TrimStart('/') ?? "";
    }
}
