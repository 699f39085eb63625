using System.Text;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using VDS.RDF;
using VDS.RDF.Writing.Formatting;

namespace Isaar.Graph.Formats.Rico;

/// <summary>Reads agents and finding aids from RiC-O. The files of an import make one graph, since relations and vocabularies often have files of their own.</summary>
internal sealed class RicoReader : IFormatReader
{
    private readonly OrderedDictionary<string, RdfThing> things = [];
    private readonly HashSet<(RdfThing, string, object)> stated = [];
    private readonly List<string> files = [];

    public string Name => "RiC-O";

    public bool Recognizes(InputFile file) =>
        RdfSyntax.IsRdfXml(file)
        || RdfSyntax.IsTurtle(file)
        || (
            RdfSyntax.IsJson(file)
            && (
                file.Head.Contains("\"@context\"", StringComparison.Ordinal)
                || file.Head.Contains("\"@id\"", StringComparison.Ordinal)
            )
        );

    public IEnumerable<ReadRecord> Read(InputFile file, ReadOptions options)
    {
        foreach (var about in RdfSyntax.Parse(file).GroupBy(triple => ThingOf(triple.Subject)))
        {
            var subject = about.Key!;
            subject.File = about.Count() > subject.File.Statements ? (file.Name, about.Count()) : subject.File;
            foreach (var triple in about)
            {
                var value = new RdfValue(
                    RdfThing.Short(ThingOf(triple.Predicate)?.Iri ?? ""),
                    triple,
                    ThingOf(triple.Object)
                );
                if (stated.Add((subject, value.Property, (object?)value.Thing ?? triple.Object)))
                {
                    subject.Values.Add(value);
                    value.Thing?.Incoming.Add((value.Property, subject));
                }
            }
        }

        files.Add(file.Name);
        return [];
    }

    public IEnumerable<ReadRecord> Finish(ReadOptions options)
    {
        var agents = things.Values.Where(RicoAgent.IsDescribed).ToList();
        var described = agents.ToHashSet();
        var tree = new ResourceTree(things.Values);
        foreach (var agent in agents)
        {
            var reader = new RicoAgent(agent, tree, options.Language);
            var read = new ReadRecord { File = agent.File.Name, Source = SourceOf(agent, reader.Parts, []) };
            yield return PublishedAgent.Is(agent)
                ? read with
                {
                    Record = PublishedAgent.Read(agent),
                }
                : read with
                {
                    Record = reader.Read(),
                    Findings = [.. reader.Unmapped().Select(what => Findings.NotMapped(what))],
                };
        }

        var aids = tree.Roots.FindAll(root => RicoFindingAid.IsDescribed(root, tree));
        foreach (var aid in aids)
        {
            var reader = new RicoFindingAid(aid, tree, options.Language);
            yield return new()
            {
                FindingAid = reader.Read(),
                File = aid.File.Name,
                Source = SourceOf(aid, reader.Nodes, reader.Agents),
                Findings = PublishedLinks.IsFindingAid(aid)
                    ? []
                    : [new(Severity.Info, new Message("rico-essentials-only"), "6.1")],
            };
        }

        foreach (var agent in things.Values.Where(RicoAgent.IsNameless))
        {
            var message = new Message("rico-agent-without-name", agent.Iri ?? "[]");
            yield return new() { File = agent.File.Name, Findings = [new(Severity.Warning, message, "5.1.2")] };
        }

        var orphans = things
            .Values.Where(thing =>
                RicoRelations.IsBetweenAgents(thing) && !RicoRelations.Ends(thing).Any(described.Contains)
            )
            .CountBy(thing => thing.File.Name)
            .ToList();
        foreach (var (file, count) in orphans)
        {
            var message = new Message("rico-relations-without-agents", count);
            yield return new()
            {
                File = file,
                Findings = [new(agents.Count == 0 ? Severity.Error : Severity.Warning, message, "5.3.1")],
            };
        }

        foreach (var file in agents.Count + aids.Count + orphans.Count == 0 ? files : [])
        {
            yield return new()
            {
                File = file,
                Findings = [new(Severity.Error, new Message("rico-no-agents", RdfThing.Rico))],
            };
        }
    }

    private RdfThing? ThingOf(INode node)
    {
        // The labels of blank nodes hold only within their file.
        var (key, iri) = node switch
        {
            IUriNode named => (named.Uri.OriginalString, named.Uri.OriginalString),
            IBlankNode blank => ($"_:{files.Count}:{blank.InternalID}", null),
            _ => (null, null),
        };
        if (key is null)
        {
            return null;
        }

        things.TryAdd(key, new RdfThing(iri));
        return things[key];
    }

    // Of a thing that is only mentioned, the type and the name are kept.
    private static SourceDocument SourceOf(RdfThing main, IEnumerable<RdfThing> parts, IEnumerable<RdfThing> mentioned)
    {
        var text = new StringBuilder();
        var formatter = new NTriples11Formatter();
        var blanks = new Dictionary<RdfThing, int>();
        var statements = parts
            .Select(thing => (thing, Enumerable.AsEnumerable(thing.Values)))
            .Concat(mentioned.Select(thing => (thing, thing.All(["rdf:type", .. RicoNames.Labels]))));
        foreach (var (thing, values) in statements)
        {
            foreach (var value in values)
            {
                text.AppendJoin(
                    ' ',
                    Term(thing, value.Triple.Subject),
                    formatter.Format(value.Triple.Predicate),
                    Term(value.Thing, value.Triple.Object),
                    ".\n"
                );
            }
        }

        return new(
            Path.GetFileNameWithoutExtension(main.File.Name) + ".nt",
            "application/n-triples",
            Encoding.UTF8.GetBytes(text.ToString())
        );

        string Term(RdfThing? thing, INode node) =>
            thing is { Iri: null }
                ? $"_:b{(blanks.TryAdd(thing, blanks.Count) ? blanks.Count - 1 : blanks[thing])}"
                : formatter.Format(node);
    }
}
