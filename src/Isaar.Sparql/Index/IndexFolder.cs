namespace Isaar.Sparql.Index;

/// <summary>File operations that stay safe when several processes share the folder, or one is killed.</summary>
internal static class IndexFolder
{
    /// <summary>Creates a file beside the index, after removing those that killed processes left.</summary>
    public static FileStream CreateTemporary(string path)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        foreach (var file in folder.EnumerateFiles(Path.GetFileName(path) + ".*.tmp"))
        {
            // A living writer holds a lock, which it takes an instant after creating its file.
            Try(() =>
            {
                if (file.Length > 0 || file.LastWriteTimeUtc < TimeProvider.System.GetUtcNow().AddMinutes(-1))
                {
                    new FileStream(
                        file.FullName,
                        FileMode.Open,
                        FileAccess.Write,
                        FileShare.None,
                        0,
                        FileOptions.DeleteOnClose
                    ).Dispose();
                }
            });
        }

        return new(
            $"{path}.{Guid.NewGuid():N}.tmp",
            FileMode.CreateNew,
            FileAccess.ReadWrite,
            FileShare.Read | FileShare.Delete,
            0
        );
    }

    /// <summary>Where the old file cannot be replaced, it stays valid for its own stamp, and the new one serves this process alone.</summary>
    public static void TryReplace(string temporary, string path) =>
        Try(() =>
        {
            SetAsideOnWindows(path);
            File.Move(temporary, path, overwrite: true);
        });

    /// <summary>Removes an index, also one that another process has mapped.</summary>
    public static void Remove(string path)
    {
        SetAsideOnWindows(path);
        File.Delete(path);
    }

    public static void TryDelete(string path) => Try(() => File.Delete(path));

    // Windows lets a mapped file be renamed, but not replaced or deleted. The next build removes it as a leftover.
    private static void SetAsideOnWindows(string path)
    {
        if (OperatingSystem.IsWindows() && File.Exists(path))
        {
            File.Move(path, $"{path}.{Guid.NewGuid():N}.tmp");
        }
    }

    private static void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Another process has the file; a later build tries again.
        }
    }
}
