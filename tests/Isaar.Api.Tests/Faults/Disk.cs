namespace Isaar.Api.Tests.Faults;

/// <summary>A small file system of the test's own, which can be filled or made read-only even for root.</summary>
internal sealed class Disk(string folder) : IAsyncDisposable
{
    private readonly string ballast = Path.Combine(folder, "ballast");

    public static async Task<Disk> MountAsync(string folder)
    {
        var mounted = await Processes.RunAsync(
            TestData.Tool("mount"),
            "-t",
            "tmpfs",
            "-o",
            "size=32m",
            "tmpfs",
            Directory.CreateDirectory(folder).FullName
        );
        Skip.If(mounted.ExitCode != 0, $"A small disk cannot be mounted here: {mounted.Error}");
        return new(folder);
    }

    public void Fill(long leaving = 0)
    {
        Free();
        File.WriteAllBytes(ballast, new byte[new DriveInfo(folder).AvailableFreeSpace - leaving]);
    }

    public void Free() => File.Delete(ballast);

    public async Task RemountAsync(string mode) =>
        (await Processes.RunAsync("mount", "-o", "remount," + mode, folder)).Ok();

    public async ValueTask DisposeAsync() => await Processes.RunAsync("umount", "--lazy", folder);
}
