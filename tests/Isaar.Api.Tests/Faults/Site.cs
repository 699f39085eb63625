using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.Tests.Faults;

/// <summary>A scratch folder with a data folder in it. It keeps no store open, so that each look recovers as a restart does.</summary>
internal sealed class Site : IDisposable
{
    public const string Everything = "CONSTRUCT WHERE { ?s ?p ?o }";

    public TempFolder Folder { get; } = new();

    public string Data => Folder["data"];

    public string Database => Path.Combine(Data, Store.FileName);

    public string Index => Path.Combine(Data, TripleStore.FileName);

    public string[] Temporaries => Directory.GetFiles(Data, "*.tmp");

    public static string[] Lines(string text) =>
        [.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Order(StringComparer.Ordinal)];

    public string File(IEnumerable<AuthorityRecord> records) =>
        Folder.Write($"{Guid.NewGuid():N}.json", RecordJson.Write(records));

    public Task<ProcessResult> RunAsync(params string[] arguments) =>
        TestServer.IsaarAsync([.. arguments, "--data", Data]);

    /// <summary>Imports the records, and gives a token.</summary>
    public async Task<string> FillAsync(IEnumerable<AuthorityRecord> records)
    {
        using (var store = Store.Open(Data))
        {
            new Graph.Importing.Importer(store, new()).Import(records);
            TripleStore.Refresh(store);
        }

        return (await RunAsync("token", "create", "editor")).Ok().Output.Trim();
    }

    public Task<ProcessResult> QueryAsync(string query) =>
        RunAsync("query", Folder.Write("query.rq", query), "--format", "nt");

    /// <summary>The graph as the tables give it, without the index.</summary>
    public async Task<string[]> ExportAsync()
    {
        (await RunAsync("export", "--format", "nt", "--out", Folder["all.nt"])).Ok();
        return Lines(await System.IO.File.ReadAllTextAsync(Folder["all.nt"]));
    }

    public T Read<T>(Func<StoreReader, T> question)
    {
        using var store = Store.Open(Data);
        using var reader = store.Read(includePrivate: true);
        return question(reader);
    }

    public bool IsBeingWritten()
    {
        using var store = Store.Open(Data);
        return store.IsBeingWritten();
    }

    public int Described() => Read(reader => reader.Nodes(NodeKind.Agent).Count(node => node.Described));

    public RecordVersion Latest(int number) => Read(reader => reader.Latest(Build.Key(Ring.Id(number))));

    /// <summary>The file is sound, SPARQL agrees with the tables, and the tables are what the records alone would give.</summary>
    public async Task AssertWholeAsync()
    {
        Assert.Equal("ok", Read(reader => reader.Database.First("PRAGMA integrity_check", row => row.Text(0))));
        var tables = await ExportAsync();
        Assert.Equal(tables, Lines((await QueryAsync(Everything)).Ok().Output));
        (await RunAsync("verify")).Ok();
    }

    public void Dispose() => Folder.Dispose();
}
