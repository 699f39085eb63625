using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Isaar.Api.Tests.Faults;

/// <summary>The program as a process of its own. It does not outlive the test.</summary>
internal sealed partial class Child : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);
    private readonly ConcurrentQueue<string> output = [];
    private readonly ConcurrentQueue<string> error = [];
    private readonly Process process;

    /// <summary>Runs in the folder, on its <c>data</c>, and imports in small batches.</summary>
    public Child(string folder, params string[] arguments)
    {
        // A runner that was started in the background would pass on its deafness to Ctrl-C.
        string[] command =
        [
            .. OperatingSystem.IsLinux() ? ["env", "--default-signal=INT"] : Array.Empty<string>(),
            "dotnet",
            Path.Combine(AppContext.BaseDirectory, "Isaar.Api.dll"),
            .. arguments,
        ];
        process = Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                WorkingDirectory = folder,
                Environment =
                {
                    ["ISAAR_DATA"] = "data",
                    ["ISAAR_IMPORT_BATCH"] = Ring.Batch.ToString(CultureInfo.InvariantCulture),
                },
            }
        );
        process.OutputDataReceived += (_, line) => output.Enqueue(line.Data);
        process.ErrorDataReceived += (_, line) => error.Enqueue(line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public bool HasExited => process.HasExited;

    public string Said => string.Join('\n', output.Concat(error));

    public static Child Serve(string folder, params string[] arguments) =>
        new(folder, ["serve", .. arguments, "--urls", "http://127.0.0.1:0"]);

    /// <summary>Waits until it serves.</summary>
    public async Task<Visitor> VisitAsync(string token = null)
    {
        await UntilAsync(() => Serving().IsMatch(Said));
        return new(Serving().Match(Said).Groups[1].Value, token);
    }

    public async Task UntilAsync(Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); HasExited is var ended && !condition(); await Task.Delay(2))
        {
            Assert.False(ended || clock.Elapsed > Patience, $"It never got that far: {Said}");
        }
    }

    /// <summary>SIGKILL: nothing in the program runs after it.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public Task SignalAsync(string name) =>
        Processes.RunAsync("sh", "-c", FormattableString.Invariant($"kill -{name} {process.Id}"));

    public async Task<ProcessResult> EndAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Patience);
        return new(process.ExitCode, string.Join('\n', output), string.Join('\n', error));
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    [GeneratedRegex(@"Isaar is serving .* at (http://[\d.:]+)")]
    private static partial Regex Serving();
}
