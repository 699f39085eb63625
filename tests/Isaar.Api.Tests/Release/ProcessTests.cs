using System.Net;
using System.Net.Sockets;
using Isaar.Api.Tests.Faults;
using Isaar.Graph.Storage;

namespace Isaar.Api.Tests.Release;

/// <summary>The program as a process of its own: how it starts and stops.</summary>
public sealed class ProcessTests : IDisposable
{
    private const string Stopped = "Stopped. Every completed write is kept.";
    private readonly Site site = new();

    public void Dispose() => site.Dispose();

    [SkippableTheory]
    [InlineData("TERM")]
    [InlineData("INT")]
    public async Task The_server_takes_paths_from_the_callers_folder_and_stops_cleanly_on_a_signal(string signal)
    {
        TestData.Tool("sh");
        using var server = Child.Serve(site.Folder.Path, Path.GetFileName(site.File(Ring.Records(5))));
        (await server.VisitAsync()).Dispose();

        await server.SignalAsync(signal);

        (await server.EndAsync()).Ok();
        Assert.False(File.Exists(site.Database + "-wal"));
        Assert.Equal(5, site.Described());
    }

    [SkippableTheory]
    [InlineData("INT", 1, "import")]
    [InlineData("TERM", 0, "serve", "--urls", "http://127.0.0.1:0")]
    public async Task A_signal_stops_an_import_cleanly(string signal, int present, params string[] command)
    {
        const int Size = 10_000;
        TestData.Tool("sh");
        await site.FillAsync(Ring.Records(Size)[..present]);
        using var import = new Child(site.Folder.Path, [.. command, site.File(Ring.Records(Size))]);
        await import.UntilAsync(() => present == 0 ? site.IsBeingWritten() : site.Described() > present);

        await import.SignalAsync(signal);

        (await import.EndAsync()).CouldNotRun(Stopped);
        Assert.False(File.Exists(site.Database + "-wal"));
        Assert.InRange(site.Described(), present * Ring.Batch, Size - 1);
        await site.AssertWholeAsync();
    }

    [SkippableFact]
    public async Task A_second_signal_stops_a_command_that_is_stuck()
    {
        (await Processes.RunAsync(TestData.Tool("mkfifo"), site.Folder["pipe"])).Ok();
        using var query = new Child(site.Folder.Path, "query", "pipe");
        await using var silent = await Task.Run(() =>
                new FileStream(site.Folder["pipe"], FileMode.Open, FileAccess.Write, FileShare.ReadWrite)
            )
            .WaitAsync(TimeSpan.FromMinutes(3));

        // Between two reads the command would obey the first signal. More than a pipe holds shows that it is reading.
        await silent.WriteAsync(new byte[1 << 18]);
        await Task.Delay(TimeSpan.FromSeconds(2));
        await query.SignalAsync("INT");
        await query.UntilAsync(() => query.Said.Contains("Press Ctrl-C again", StringComparison.Ordinal));
        await query.SignalAsync("INT");

        (await query.EndAsync()).CouldNotRun(Stopped);
        Assert.False(File.Exists(site.Database));
    }

    [Fact]
    public async Task A_port_in_use_is_named()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        (await site.RunAsync("serve", "--urls", $"http://{taken.LocalEndpoint}")).CouldNotRun(
            $"Cannot listen on http://{taken.LocalEndpoint}"
        );
    }

    [Fact]
    public async Task A_store_from_a_newer_version_is_refused_and_left_alone()
    {
        await site.FillAsync(Ring.Records(5));
        using (var database = new Database(site.Database))
        {
            database.Script("PRAGMA user_version = 99");
        }

        var before = await File.ReadAllBytesAsync(site.Database);
        (await site.RunAsync("import", site.File(Ring.Records(6)))).CouldNotRun("Use a newer Isaar");
        Assert.Equal(before, await File.ReadAllBytesAsync(site.Database));
    }
}
