using System.Diagnostics;

namespace Isaar.Bench;

/// <summary>A server on loopback, stopped on disposal.</summary>
internal sealed class Server : IDisposable
{
    private const string Probe = "sparql?query=ASK%7B%3Fs%20%3Fp%20%3Fo%7D";
    private readonly Process process;

    private Server(Process process, string url) =>
        (this.process, Client) = (
            process,
            new HttpClient { BaseAddress = new Uri(url), Timeout = TimeSpan.FromMinutes(10) }
        );

    public HttpClient Client { get; }

    public double SecondsToAnswer { get; private set; }

    public double PrivateMebibytes => Programs.PrivateMebibytes(process);

    public static async Task<Server> StartAsync(string[] command, string folder, string url)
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
                await server.Client.GetByteArrayAsync(Probe);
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

    /// <summary>Asks for each address in turn, and gives the median time of each. The first half of the rounds is a warm-up.</summary>
    public async Task<double[]> MediansAsync(int rounds, params string[] urls)
    {
        var times = Array.ConvertAll(urls, _ => new List<double>());
        for (var request = 0; request < 2 * rounds * urls.Length; request++)
        {
            var which = request % urls.Length;
            times[which].Add((await TimeAsync(urls[which])).Milliseconds);
        }

        return Array.ConvertAll(times, each => each[rounds..].Median());
    }

    public Task<double> PeakWhileAsync(Task work) => Programs.PeakWhileAsync(process, work);

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
        Client.Dispose();
    }
}
