using System.Text.Json;
using System.Text.RegularExpressions;
using Isaar.Api.Tests.Rdf;

namespace Isaar.Api.Tests.Sparql;

public sealed class ArchivesNationalesTests
{
    private const string Folder = "tests/Isaar.Api.Tests/Sparql/";

    [SkippableFact]
    public async Task Queries_written_for_their_RDF_find_the_same_agents_in_ours()
    {
        var lines = File.ReadLines(TestData.InRepository(Folder + "archives-nationales.txt"))
            .Where(line => line[0] != '#')
            .ToList();
        var patterns = lines.ConvertAll(line => line.Split(' ', 4)[3]);
        var queries = patterns.ConvertAll(pattern =>
            $"SELECT DISTINCT ?agent {{ {pattern} . ?agent rico:isOrWasDescribedBy ?description }}"
        );
        using var folder = new TempFolder();
        var oxigraph = await Processes.RunAsync(
            TestData.Tool("node"),
            TestData.InRepository(Folder + "ask-oxigraph.cjs"),
            folder.Write("queries.json", JsonSerializer.Serialize(queries)),
            TestData.Shared("specs/rico/RiC-O_1-1.rdf"),
            TestData.Shared("corpus/rico-data/anf-rico-1.1")
        );
        Skip.If(oxigraph.ExitCode == 3, "Not installed: the npm package oxigraph, on NODE_PATH.");
        Assert.True(oxigraph.ExitCode == 0, oxigraph.Error);
        var answered = JsonSerializer.Deserialize<string[][]>(oxigraph.Output);
        using var answers = new Answers(Graphs.Corpus("anf-rico-1.1"));

        // Both graphs have the record's number in the agent's IRI.
        static HashSet<string> Numbers(IEnumerable<string> agents) =>
            [.. agents.Select(agent => Regex.Match(agent, "[0-9]{6}").Value)];
        string Compared(string query, int i)
        {
            var theirs = Numbers(answered[i]);
            var ours = Numbers(answers.Rows(query));
            return $"{theirs.Intersect(ours).Count()} {theirs.Except(ours).Count()} {ours.Except(theirs).Count()} {patterns[i]}";
        }

        var changed = queries.Select(Compared).Except(lines).ToList();
        Assert.True(changed.Count == 0, string.Join('\n', changed));
    }
}
