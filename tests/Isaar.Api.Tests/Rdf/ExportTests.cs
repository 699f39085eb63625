using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using static Isaar.Api.Tests.Rdf.Graphs;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Rdf;

public sealed class ExportTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Theory]
    [InlineData("nt")]
    [InlineData("ttl")]
    [InlineData("jsonld")]
    [InlineData("rdfxml")]
    public async Task Every_format_gives_the_triples_of_the_index(string format)
    {
        using var store = Store.Open(folder["data"]);
        Demo(store);
        store.Put(
            Record("Odd") with
            {
                AuthorizedNames = [new() { Text = "\"Q\" <&> \\ \u0001 𠮷 ]]>", Language = "not a tag" }],
                History = [Prose.FromText("one\ntwo", "en-GB")],
                SameAs =
                [
                    new() { Url = "https://example.org/a%20b" },
                    new() { Url = "javascript:alert(1)" },
                    new() { Url = Base + "agent/nobody" },
                ],
            }
        );
        using var triples = new TripleStore(store);
        using var index = triples.Snapshot();

        Assert.Equal(index.Match().Sorted(), Parse(await ExportAsync(format), format).Sorted());
    }

    [SkippableFact]
    public async Task Rapper_reads_real_records_as_the_index_holds_them()
    {
        var rapper = TestData.Tool("rapper");
        using var store = Store.Open(folder["data"]);
        Corpus("anf-rico-1.1")(store);
        using var triples = new TripleStore(store);
        using var index = triples.Snapshot();
        await File.WriteAllLinesAsync(folder["index"], index.Match().Sorted());
        async Task<string[]> ReadAsync(string syntax, string file)
        {
            var result = await Processes.RunAsync(rapper, "-q", "-i", syntax, folder[file]);
            Assert.True(result.ExitCode == 0, result.Error);
            return [.. result.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Order(StringComparer.Ordinal)];
        }

        var expected = await ReadAsync("ntriples", "index");
        Assert.Equal(index.Count, expected.Length);
        foreach (var (format, syntax) in new[] { ("nt", "ntriples"), ("ttl", "turtle"), ("rdfxml", "rdfxml") })
        {
            await ExportAsync(format);
            Assert.Equal(expected, await ReadAsync(syntax, "out"));
        }
    }

    [Fact]
    public async Task Private_records_are_written_only_when_asked_for()
    {
        using var store = Store.Open(folder["data"]);
        store.Put(Record("Open", To("Secret")), Record("Secret") with { Visibility = Visibility.Private });

        Assert.DoesNotContain("secret", await ExportAsync("nt"), StringComparison.OrdinalIgnoreCase);
        Assert.Contains("Body Secret", await ExportAsync("nt", "--include-private"));
    }

    [Theory]
    [InlineData("nt", "data", "is a folder")]
    [InlineData("nt", "data/isaar.db", "part of the store")]
    [InlineData("n3", "out", "'ttl'")]
    public async Task A_wrong_format_or_path_is_named(string format, string path, string message)
    {
        Store.Open(folder["data"]).Dispose();
        var result = await TestServer.IsaarAsync(
            "export",
            "--format",
            format,
            "--out",
            folder[path],
            "--data",
            folder["data"]
        );

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error);
    }

    public void Dispose() => folder.Dispose();

    private async Task<string> ExportAsync(string format, params string[] more)
    {
        var result = await TestServer.IsaarAsync([
            "export",
            "--format",
            format,
            "--out",
            folder["out"],
            "--data",
            folder["data"],
            .. more,
        ]);
        Assert.True(result.ExitCode == 0, result.Error);
        return await File.ReadAllTextAsync(folder["out"]);
    }
}
