using System.IO.Compression;
using Isaar.Graph.Common;
using Isaar.Graph.Demo;
using Isaar.Graph.Importing;

namespace Isaar.Api.Tests.Manual;

/// <summary>What a reader of the manual has: the demo being served, a shell, and a folder with the files that the pages name.</summary>
internal sealed class Reader(TestServer server) : IAsyncDisposable
{
    private readonly TempFolder folder = new();

    public TestServer Server => server;

    public static async Task<Reader> StartAsync() =>
        new(await TestServer.StartAsync(store => new Importer(store, new Limits()).Import(DemoRecords.All)));

    /// <summary>A reader who starts with no records, as in the tutorial.</summary>
    public static async Task<Reader> StartEmptyAsync() => new(await TestServer.StartAsync());

    /// <summary>Runs the blocks in one shell, since a later one may use an earlier one's variables. Each is announced on standard error.</summary>
    public Task<ProcessResult> RunAsync(IEnumerable<Block> blocks)
    {
        TestData.Tool("curl");
        LayFiles();
        var address = new Uri(server.Url).Authority;
        var script = $"""
            cd '{folder.Path}'
            export ISAAR_DATA='{server.Store.Folder}' BUILT='{AppContext.BaseDirectory}' SERVER={address}
            source '{TestData.InRepository("tests/Isaar.Api.Tests/Manual/prelude.sh")}'
            {string.Join(
                '\n',
                blocks.Select(block =>
                    $"echo '{block.Place}' >&2\n{block.Text.Replace("http://localhost:5080", server.Url)}"
                )
            )}
            """;
        return Processes.RunAsync(TestData.Tool("bash"), folder.Write("page.sh", script));
    }

    /// <summary>Rehearses the import of a block as a file.</summary>
    public ImportReport Import(Block block) =>
        new Importer(server.Store, new Limits(), new() { DryRun = true }).Import([
            folder.Write("block." + block.Language, block.Text),
        ]);

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        folder.Dispose();
    }

    private void LayFiles()
    {
        foreach (var example in (string[])["records.csv", "tutorial/bodies.csv", "tutorial/water-committee.xml"])
        {
            folder.Write("examples/" + example, File.ReadAllBytes(TestData.InRepository("examples/" + example)));
        }

        folder.Write("records.xml", Eac("R1"));
        folder.Write("records/r2.xml", Eac("R2"));
        folder.Write("zipped/r3.xml", Eac("R3"));
        ZipFile.CreateFromDirectory(folder["zipped"], folder["more.zip"]);
    }

    private static string Eac(string id) =>
        $"""
            <eac-cpf xmlns="urn:isbn:1-931666-33-4"><control><recordId>{id}</recordId></control><cpfDescription>
            <identity><entityType>corporateBody</entityType><nameEntry><part>Office {id}</part></nameEntry></identity>
            <description><existDates><date>1800</date></existDates></description></cpfDescription></eac-cpf>
            """;
}
