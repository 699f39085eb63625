using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Isaar.Graph.Linking;
using Isaar.Graph.Storage;

namespace Isaar.Api.Tests.Release;

/// <summary>The program as a process of its own, and what happens to processes.</summary>
public sealed class ProcessTests : IDisposable
{
    private const int Records = 3000;
    private static readonly string Program = Path.Combine(AppContext.BaseDirectory, "Isaar.Api.dll");
    private readonly TempFolder folder = new();

    /// <summary>Two by default; <c>KILL_MOMENTS=100 dotnet test --filter killed</c> tries more.</summary>
    public static TheoryData<int> Moments => [.. Enumerable.Range(0, int.Parse(Environment.GetEnvironmentVariable("KILL_MOMENTS") ?? "2", CultureInfo.InvariantCulture))];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Moments))]
    public async Task A_killed_import_leaves_nothing_half_written_and_a_second_completes_it(int seed)
    {
        var ring = folder.Write("ring.xml", $"<records>{string.Concat(Enumerable.Range(0, Records).Select(i => Eac(i, (i + 1) % Records)))}</records>");
        using var store = Store.Open(folder["data"]);
        using (var import = Processes.Start("dotnet", [Program, "import", ring, "--data", store.Folder]))
        {
            while (!import.HasExited && Count(store).Described == 0)
            {
                await Task.Delay(10);
            }

            await Task.Delay(new Random(seed).Next(600));
            import.Kill();
            await import.WaitForExitAsync();
        }

        var (described, edges) = Count(store);
        Assert.InRange(described, 1, Records);
        Assert.Equal(described, edges);
        Assert.Equal(0, (await TestServer.IsaarAsync("import", ring, "--data", store.Folder)).ExitCode);
        Assert.Equal((Records, Records), Count(store));
    }

    [SkippableFact]
    public async Task The_server_takes_paths_from_the_callers_folder_and_stops_cleanly_on_SIGTERM()
    {
        var kill = TestData.Tool("kill");
        folder.Write("one.xml", Eac(1, 2));
        using var server = Processes.Start("dotnet", [Program, "serve", "one.xml", "--urls", "http://127.0.0.1:0"], folder.Path);
        await UntilAsync(server, "Isaar is serving");

        await Processes.RunAsync(kill, "-TERM", server.Id.ToString(CultureInfo.InvariantCulture));
        await server.WaitForExitAsync();

        using var store = Store.Open(folder["isaar-data"]);
        Assert.Equal((0, 1), (server.ExitCode, Count(store).Described));
    }

    [Fact]
    public async Task A_port_in_use_is_named()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        var result = await TestServer.IsaarAsync("serve", "--data", folder["data"], "--urls", $"http://{taken.LocalEndpoint}");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains($"Cannot listen on http://{taken.LocalEndpoint}", result.Error);
    }

    private static async Task UntilAsync(Process process, string words)
    {
        while (await process.StandardOutput.ReadLineAsync() is { } line)
        {
            if (line.Contains(words, StringComparison.Ordinal))
            {
                return;
            }
        }

        Assert.Fail(await process.StandardError.ReadToEndAsync());
    }

    private static (int Described, int Edges) Count(Store store)
    {
        using var reader = store.Read();
        return (reader.Nodes(NodeKind.Agent).Count(node => node.Described), reader.Edges().Count());
    }

    private static string Eac(int id, int next) => $"""
        <eac-cpf xmlns="urn:isbn:1-931666-33-4" xmlns:xlink="http://www.w3.org/1999/xlink"><control><recordId>R{id}</recordId></control><cpfDescription>
        <identity><entityType>person</entityType><nameEntry><part>Invented {id}</part></nameEntry></identity><description><existDates><date>1800</date></existDates></description>
        <relations><cpfRelation cpfRelationType="temporal-later" xlink:href="R{next}"/></relations></cpfDescription></eac-cpf>
        """;
}
