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
        var (output, exit, most) = (process.StandardOutput.ReadToEndAsync(), process.WaitForExitAsync(), 0.0);
        while (await Task.WhenAny(exit, Task.Delay(200)) != exit)
        {
            most = Math.Max(most, PrivateMebibytes(process));
        }

        return process.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, most)
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed: {await output}");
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

/// <summary>A server on loopback, stopped on disposal.</summary>
internal sealed class Server : IDisposable
{
    private readonly Process process;

    private Server(Process process, string url) =>
        (this.process, Client) = (
            process,
            new HttpClient { BaseAddress = new Uri(url), Timeout = TimeSpan.FromMinutes(10) }
        );

    public HttpClient Client { get; }

    public double SecondsToAnswer { get; private set; }

    public double PrivateMebibytes => Programs.PrivateMebibytes(process);

    public static async Task<Server> StartAsync(string[] command, string folder, string url, string probe)
    {
        var clock = Stopwatch.StartNew();
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var server = new Server(Process.Start(start)!, url);
        server.process.BeginOutputReadLine();
        server.process.BeginErrorReadLine();
        while (!server.process.HasExited && clock.Elapsed < TimeSpan.FromMinutes(30))
        {
            try
            {
                await server.Client.GetByteArrayAsync(probe);
                server.SecondsToAnswer = clock.Elapsed.TotalSeconds;
                return server;
            }
            catch (HttpRequestException)
            {
                await Task.Delay(20);
            }
        }

        server.Dispose();
        throw new InvalidOperationException($"{string.Join(' ', command)} did not answer at {url}.");
    }

    /// <returns>The time until the last byte, and the length of the answer.</returns>
    public async Task<(double Milliseconds, double Kilobytes)> TimeAsync(string url)
    {
        var clock = Stopwatch.StartNew();
        var body = await Client.GetByteArrayAsync(url);
        return (clock.Elapsed.TotalMilliseconds, body.Length / 1000.0);
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
        Client.Dispose();
    }
}
