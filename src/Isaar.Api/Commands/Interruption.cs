using System.Runtime.InteropServices;

namespace Isaar.Api.Commands;

/// <summary>
/// Ctrl-C and SIGTERM ask the command to stop. A second signal, or too long a wait, ends the process, which the store
/// survives. The command line library listens only from a command's first await, and an import has none.
/// </summary>
internal sealed class Interruption : IDisposable
{
    public const string Stopped = "Stopped. Every completed write is kept.";
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(30);

    private readonly CancellationTokenSource stop;
    private readonly TaskCompletionSource ended = new();
    private readonly PosixSignalRegistration[] signals;
    private readonly TextWriter error;
    private int received;

    public Interruption(TextWriter error, CancellationToken cancellation)
    {
        this.error = error;
        stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        signals =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Receive),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Receive),
        ];
    }

    public CancellationToken Token => stop.Token;

    public void Dispose()
    {
        Array.ForEach(signals, signal => signal.Dispose());
        ended.TrySetResult();
        stop.Dispose();
    }

    private void Receive(PosixSignalContext signal)
    {
        signal.Cancel = true;
        _ = StopAsync(first: Interlocked.Increment(ref received) == 1);
    }

    private async Task StopAsync(bool first)
    {
        if (first)
        {
            _ = stop.CancelAsync();
            if (await EndsWithinAsync(Quiet))
            {
                return;
            }

            await error.WriteLineAsync("Stopping. Press Ctrl-C again to stop at once.");
            if (await EndsWithinAsync(Grace))
            {
                return;
            }
        }

        await error.WriteLineAsync(Stopped);
        Environment.Exit(Cli.CouldNotRun);
    }

    private async Task<bool> EndsWithinAsync(TimeSpan time) =>
        await Task.WhenAny(ended.Task, Task.Delay(time, CancellationToken.None)) == ended.Task;
}
