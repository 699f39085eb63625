namespace Isaar.Tests;

/// <summary>Compares a text with a committed file, so that a change of contract shows in review.</summary>
internal static class Snapshot
{
    /// <summary>With <c>UPDATE_SNAPSHOTS=1</c>, writes the file first.</summary>
    public static void Match(string relative, string actual)
    {
        var path = TestData.InRepository(relative);
        if (Environment.GetEnvironmentVariable("UPDATE_SNAPSHOTS") == "1")
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path));
            File.WriteAllText(path, actual);
        }

        Assert.Equal(File.ReadAllText(path), actual, ignoreLineEndingDifferences: true);
    }
}
