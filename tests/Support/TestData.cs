namespace Isaar.Tests;

/// <summary>Finds the checkout and the third-party test data, which may not be committed.</summary>
internal static class TestData
{
    public static string Repository { get; } = FindRepository();

    private static string SharedRoot { get; } =
        Path.GetFullPath(Environment.GetEnvironmentVariable("ISAAR_TEST_DATA") ?? "../shared", Repository);

    /// <summary>A path in the test data. Skips the calling test, which must be skippable, where there is none.</summary>
    public static string Shared(string relative)
    {
        Skip.IfNot(
            Directory.Exists(SharedRoot),
            "No test data: set ISAAR_TEST_DATA to the folder of corpora and specifications."
        );
        return Path.Combine(SharedRoot, relative);
    }

    /// <summary>A path in the checkout.</summary>
    public static string InRepository(string relative) => Path.Combine(Repository, relative);

    /// <summary>An independent program on the PATH. Skips the calling test where it is not installed.</summary>
    public static string Tool(string name)
    {
        var found = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        Skip.If(found is null, $"Not installed: {name}.");
        return found;
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Isaar.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
