using System.Diagnostics;

namespace Isaar.Tests;

internal sealed record ProcessResult(int ExitCode, string Output, string Error);

/// <summary>Runs other programs: independent clients, and the product as a user starts it.</summary>
internal static class Processes
{
    public static Process Start(string program, IEnumerable<string> arguments, string workingDirectory = null) =>
        Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                WorkingDirectory = workingDirectory ?? "",
            }
        );

    public static async Task<ProcessResult> RunAsync(string program, params string[] arguments)
    {
        using var process = Start(program, arguments);
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        using var stop = patience.Token.Register(() => process.Kill(entireProcessTree: true));
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        return new ProcessResult(process.ExitCode, await output, await error);
    }
}
