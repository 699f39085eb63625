using Isaar.Sparql.Index;
using Isaar.Sparql.Writers;
using VDS.RDF;
using VDS.RDF.Parsing;

namespace Isaar.Sparql.Tests;

public sealed class TripleIndexTests
{
    [Fact]
    public void Every_pattern_matches_as_a_plain_set_does_through_changes_and_compactions()
    {
        var random = new Random(3);
        var model = Some(random, 400, 12).ToHashSet();
        using var graphs = new Graphs([.. model, .. model]);
        using var first = graphs.Index.Snapshot();
        var original = model.ToHashSet();
        for (var step = 0; step < 40; step++)
        {
            var (removed, added) = (Some(random, 30, 12 + step), Some(random, 20, 12 + step));
            var compaction = step % 5 == 4 ? new Thread(() => graphs.Index.Compact()) : null;
            compaction?.Start();
            graphs.Index.Apply(removed, added, $"{step}");
            compaction?.Join();
            model.ExceptWith(removed);
            model.UnionWith(added);
            using var snapshot = graphs.Index.Snapshot();
            foreach (
                var (probe, mask) in removed
                    .Take(4)
                    .Concat(added.Take(4))
                    .SelectMany(probe => Enumerable.Range(0, 8).Select(mask => (probe, mask)))
            )
            {
                Term? s = (mask & 1) > 0 ? probe.Subject : null,
                    p = (mask & 2) > 0 ? probe.Predicate : null,
                    o = (mask & 4) > 0 ? probe.Object : null;
                var expected = model
                    .Where(t => t == new Triple(s ?? t.Subject, p ?? t.Predicate, o ?? t.Object))
                    .ToHashSet();
                Assert.True(expected.SetEquals(snapshot.Match(s, p, o)));
                Assert.Equal(expected.Count, snapshot.CountMatches(s, p, o));
            }
        }

        Assert.True(original.SetEquals(first.Match()));
        graphs.Index.Compact();
        using var reopened = TripleIndex.Open(graphs.Path);
        using var stored = reopened.Snapshot();
        Assert.Equal("39", stored.Stamp);
        Assert.True(model.SetEquals(stored.Match()));
    }

    [Fact]
    public void Compaction_drops_the_terms_that_no_triple_has_any_longer()
    {
        var triples = Some(new Random(6), 100, 50);
        using var graphs = new Graphs(triples);
        graphs.Index.Apply(triples, [], "emptied");

        graphs.Index.Compact();

        using var snapshot = graphs.Index.Snapshot();
        Assert.Equal((0, 0), (snapshot.Terms.Count, snapshot.Count));
        Assert.Empty(snapshot.Match(triples.First().Subject));
    }

    [Fact]
    public void Triples_that_waited_on_disk_are_all_there_and_leave_no_file()
    {
        var triples = Some(new Random(5), (2 * TripleSpool.ChunkSize) + 9, 2000);
        using var graphs = new Graphs(triples);
        using var snapshot = graphs.Index.Snapshot();

        Assert.True(triples.ToHashSet().SetEquals(snapshot.Match()));
        Assert.Equal([graphs.Path], Directory.GetFiles(Path.GetDirectoryName(graphs.Path)));
    }

    [Fact]
    public void Damage_is_found_and_never_gives_a_wrong_answer()
    {
        var random = new Random(4);
        var triples = Some(random, 6000, 2000).ToHashSet();
        using var graphs = new Graphs(triples);
        using var folder = new TempFolder();
        var sound = File.ReadAllBytes(graphs.Path);
        Assert.Null(TripleIndex.Open(folder["missing"]));
        Assert.Null(TripleIndex.Open(folder.Write("empty", "")));
        Assert.Null(TripleIndex.Open(folder.Write("short", sound[..^100])));
        for (var i = 0; i < 40; i++)
        {
            var bytes = sound.ToArray();
            bytes[i < 15 ? bytes.Length - 1 - (i * 11) : random.Next(bytes.Length)] ^= 0x40;
            using var index = TripleIndex.Open(folder.Write($"{i}", bytes));
            using var snapshot = index?.Snapshot();
            Assert.True(
                index is null
                    || Record.Exception(() => Assert.True(triples.SetEquals(snapshot.Match())))
                        is null
                            or IndexDamagedException
            );
            Assert.False(index?.Verify() ?? false);
        }
    }

    [Theory]
    [InlineData("NTriples")]
    [InlineData("Turtle")]
    [InlineData("RdfXml")]
    [InlineData("JsonLd")]
    public void Another_parser_reads_what_is_written(string format)
    {
        var (s, p) = (Graphs.Node("s"), Term.Iri("http://other/p"));
        Triple[] triples =
        [
            new(s, p, Term.Literal("a \"b\" \\ <c> & é😀\nd", "fr")),
            new(s, Term.Iri(RdfSyntax.Type), Graphs.Node("Class")),
            new(s, p, Term.Typed("1850", Xsd.GYear)),
            new(Graphs.Node("a/b."), Graphs.Node("q"), Graphs.Node("c?d=1&e")),
        ];
        using var stream = new MemoryStream();
        RdfWriter.Write(
            stream,
            Enum.Parse<RdfFormat>(format),
            triples,
            new Dictionary<string, string> { ["e"] = "http://e/", ["xsd"] = Xsd.Namespace }
        );
        var text = System.Text.Encoding.UTF8.GetString(stream.ToArray());
        using var store = new TripleStore();
        if (format == "JsonLd")
        {
            store.LoadFromString(text, new JsonLdParser());
        }
        else
        {
            store.Add(new Graph());
            store.Graphs.Single().LoadFromString(text, format == "RdfXml" ? new RdfXmlParser() : new TurtleParser());
        }

        Assert.Equal(triples.ToHashSet(), Graphs.TriplesOf(store.Graphs.Single()).ToHashSet());
    }

    private static List<Triple> Some(Random random, int count, int nodes) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => new Triple(
                    Graphs.Node(random.Next(nodes)),
                    Graphs.Node(random.Next(4)),
                    Graphs.Node(random.Next(nodes))
                )),
        ];
}
