using System.Text;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using VDS.RDF;
using VDS.RDF.Writing.Formatting;

namespace Isaar.Graph.Formats.Rico;

/// <summary>Reads agents from RiC-O. The files of an import make one graph, since relations and vocabularies often have files of their own.</summary>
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
        foreach (var agent in agents)
        {
            var reader = new RicoAgent(agent, options.Language);
            var read = new ReadRecord { File = agent.File.Name, Source = SourceOf(agent, reader.Parts) };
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

        var aids = things.Values.Where(PublishedLinks.IsFindingAid).ToList();
        foreach (var aid in aids)
        {
            yield return new()
            {
                FindingAid = PublishedLinks.FindingAid(aid),
                File = aid.File.Name,
                Source = SourceOf(aid, [aid]),
            };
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

        var resources = things
            .Values.Where(thing => thing.Types.Any(type => type is "RecordResource" or "RecordSet"))
            .ToList();
        if (agents.Exists(agent => !PublishedAgent.Is(agent)) && resources.Count > 0)
        {
            yield return new()
            {
                File = resources[0].File.Name,
                Findings = [new(Severity.Info, new Message("rico-resources-in-part", resources.Count), "6.1")],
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

    private static SourceDocument SourceOf(RdfThing agent, IEnumerable<RdfThing> parts)
    {
        var text = new StringBuilder();
        var formatter = new NTriples11Formatter();
        var blanks = new Dictionary<RdfThing, int>();
        foreach (var thing in parts)
        {
            foreach (var value in thing.Values)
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
            Path.GetFileNameWithoutExtension(agent.File.Name) + ".nt",
            "application/n-triples",
            Encoding.UTF8.GetBytes(text.ToString())
        );

        string Term(RdfThing? thing, INode node) =>
            thing is { Iri: null }
                ? $"_:b{(blanks.TryAdd(thing, blanks.Count) ? blanks.Count - 1 : blanks[thing])}"
                : formatter.Format(node);
    }
}
