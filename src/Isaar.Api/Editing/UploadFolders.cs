using System.Text.RegularExpressions;
using Isaar.Graph.Storage;

namespace Isaar.Api.Editing;

/// <summary>Where uploaded files wait. They may hold private records, so they stay inside the data folder and never for long.</summary>
internal sealed partial class UploadFolders(Store store)
{
    private const int LongestName = 60;
    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(1);

    private DirectoryInfo Root => new(Path.Combine(store.Folder, StoreFiles.Uploads));

    /// <summary>Saves a file in a folder. The client's name is only a label: it never chooses a folder.</summary>
    public static async Task SaveAsync(
        Stream content,
        string? name,
        DirectoryInfo folder,
        CancellationToken cancellation
    )
    {
        var last = (name ?? "").Split('/', '\\')[^1].TakeLast(LongestName);
        var plain = string.Concat(last.Select(c => char.IsLetterOrDigit(c) || c is '.' or '-' or ' ' ? c : '_'))
            .Trim('.', ' ');
        plain = plain.Length == 0 ? "upload" : plain;
        if (OperatingSystem.IsWindows() && DeviceName().IsMatch(plain))
        {
            plain = "_" + plain;
        }

        var path = Enumerable
            .Range(1, int.MaxValue)
            .Select(n => Path.Combine(folder.FullName, n == 1 ? plain : FormattableString.Invariant($"{n}-{plain}")))
            .First(each => !File.Exists(each));
        await using var file = File.Create(path);
        await content.CopyToAsync(file, cancellation);
    }

    /// <summary>A new folder, whose name is the ticket that finds it again. Those that were abandoned go now.</summary>
    public DirectoryInfo Create()
    {
        StoreFiles.CreatePrivateFolder(Root.FullName);
        var oldest = TimeProvider.System.GetUtcNow() - Lifetime;
        foreach (var abandoned in Root.GetDirectories().Where(folder => folder.LastWriteTimeUtc < oldest))
        {
            abandoned.Delete(recursive: true);
        }

        return Root.CreateSubdirectory(Guid.NewGuid().ToString("N"));
    }

    /// <summary>The file that waits under a ticket, or null.</summary>
    public FileInfo? Find(Guid ticket)
    {
        var folder = new DirectoryInfo(Path.Combine(Root.FullName, ticket.ToString("N")));
        return folder.Exists ? folder.GetFiles().FirstOrDefault() : null;
    }

    /// <summary>Removes what an earlier run left.</summary>
    public void Clear()
    {
        if (Root.Exists)
        {
            Root.Delete(recursive: true);
        }
    }

    [GeneratedRegex(@"^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", RegexOptions.IgnoreCase)]
    private static partial Regex DeviceName();
}
