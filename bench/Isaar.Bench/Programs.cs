using System.Diagnostics;

namespace Isaar.Bench;

/// <summary>Starts the programs under measurement, as a user would.</summary>
internal static class Programs
{
    public static string[] Isaar(params string[] arguments) =>
        ["dotnet", Path.Combine(AppContext.BaseDirectory, "Isaar.Api.dll"), .. arguments];

    /// <returns>How long it took, and the most private memory that it held.</returns>
    public static async Task<(double Seconds, double Mebibytes)> RunAsync(params string[] command)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true }
        )!;
        var output = process.StandardOutput.ReadToEndAsync();
        var most = await PeakWhileAsync(process, process.WaitForExitAsync());
        return process.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, most)
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed: {await output}");
    }

    public static async Task<double> PeakWhileAsync(Process process, Task work)
    {
        var most = PrivateMebibytes(process);
        while (await Task.WhenAny(work, Task.Delay(200)) != work)
        {
            most = Math.Max(most, PrivateMebibytes(process));
        }

        await work;
        return most;
    }

    /// <summary>Memory that no file backs, as Linux counts it; 0 once the process has ended.</summary>
    public static double PrivateMebibytes(Process process)
    {
        try
        {
            return File.ReadLines($"/proc/{process.Id}/status")
                .Where(line => line.StartsWith("RssAnon:", StringComparison.Ordinal))
                .Sum(line => double.Parse(line[8..^2], null) / 1024);
        }
        catch (IOException)
        {
            return 0;
        }
    }
}
