using System.Text;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal;
using Isaar.Sparql;
using Isaar.Sparql.Index;

namespace Isaar.Graph.TripleIndexing;

/// <summary>
/// The graph as of a period, for one query. It asks the traversals about each relation that the query touches, so it
/// has their rules and nothing is copied.
/// </summary>
internal sealed class AsOfFilter
{
    private const string Path = "asOf/";
    private const string CertainOnly = "/certain";

    // One remembered answer, with its share of the nodes that the traversals remember.
    private const int BytesPerAnswer = 120;
    private readonly RdfView graph;
    private readonly TermDictionary terms;
    private readonly GraphView traversals;
    private readonly TimingCache timings;
    private readonly IQueryBudget budget;
    private readonly DayRange period;
    private readonly Certainty least;
    private readonly byte[] relationPrefix;
    private readonly byte[] agentPrefix;
    private readonly HashSet<int> shortcuts;
    private readonly HashSet<int> descriptors;
    private readonly Dictionary<IdTriple, bool> answers = [];
    private readonly Dictionary<string, HashSet<IdTriple>> hiddenOfAgent = [];
    private (string? Resource, ILookup<string, TraversalEdge>? ByAgent) recentLinks;
    private byte[] buffer = [];

    private AsOfFilter(PublicGraph source, TimingCache timings, DayRange period, Certainty least, IQueryBudget budget)
    {
        graph = source.View;
        terms = source.Triples.Terms;
        traversals = new(graph.Reader, CancellationToken.None);
        this.timings = timings;
        this.period = period;
        this.least = least;
        this.budget = budget;
        relationPrefix = Encoding.UTF8.GetBytes((char)TermKey.Iri + graph.Iris.Relation(""));
        agentPrefix = Encoding.UTF8.GetBytes((char)TermKey.Iri + graph.Iris.Agent(""));
        shortcuts = [.. RdfTerms.Shortcuts.Select(Id)];
        descriptors = [.. DescriptorMapping.Properties.Select(RdfTerms.Of).Select(Id)];
    }

    /// <summary>The name of the graph for a date in any wording, which may end in <c>/certain</c>.</summary>
    public static string NameOf(string date, Iris iris) =>
        iris.Route(Path + string.Join('/', date.Split('/').Select(Uri.EscapeDataString)));

    /// <summary>Null unless the name is that of such a graph.</summary>
    public static TripleFilter? Named(string name, PublicGraph source, TimingCache timings, IQueryBudget budget)
    {
        var prefix = source.View.Iris.Route(Path);
        if (!name.StartsWith(prefix, StringComparison.Ordinal))
        {
            return null;
        }

        var date = Uri.UnescapeDataString(name[prefix.Length..]);
        var certain = date.EndsWith(CertainOnly, StringComparison.Ordinal);
        var period = DayRange.Read(certain ? date[..^CertainOnly.Length] : date);
        budget.Charge(4096);
        return new AsOfFilter(source, timings, period, certain ? Certainty.Certain : Certainty.Possible, budget).Keeps;
    }

    private static string DocumentKey(ReadOnlySpan<byte> rest) =>
        Encoding.UTF8.GetString(rest.IndexOf((byte)'#') is >= 0 and var at ? rest[..at] : rest);

    private bool Keeps(int subject, int predicate, int @object)
    {
        var triple = new IdTriple(subject, predicate, @object);
        if (shortcuts.Contains(predicate))
        {
            return Holds(triple);
        }

        var key = terms.Key(subject);
        if (key.StartsWith(relationPrefix))
        {
            return Holds(new(subject, 0, 0));
        }

        if (!key.StartsWith(agentPrefix))
        {
            return true;
        }

        // Names are much asked for and never hidden, so their record need not be read.
        var rest = key[agentPrefix.Length..];
        var mayBeDated = descriptors.Contains(predicate) || (rest.Contains((byte)'#') && rest.IndexOf("#name-"u8) < 0);
        return !mayBeDated || !HiddenOf(DocumentKey(rest)).Contains(triple);
    }

    /// <param name="question">A shortcut, or the subject alone for all triples of a relation.</param>
    private bool Holds(IdTriple question)
    {
        if (timings.Find(question) is { } known)
        {
            return AnyHolds(known);
        }

        if (answers.TryGetValue(question, out var holds))
        {
            return holds;
        }

        budget.CheckTime();
        budget.Charge(BytesPerAnswer);
        Timing[] found = [.. question.Second == 0 ? TimingsOfRelation(question.First) : TimingsOfShortcut(question)];
        holds = AnyHolds(found);
        if (!timings.TryKeep(question, found))
        {
            answers[question] = holds;
        }

        return holds;
    }

    private bool AnyHolds(Timing[] candidates)
    {
        foreach (var timing in candidates)
        {
            if (timing.In(period) >= least)
            {
                return true;
            }
        }

        return false;
    }

    private IEnumerable<Timing> TimingsOfRelation(int subject)
    {
        var key = DocumentKey(terms.Key(subject)[relationPrefix.Length..]);
        var (source, target, isLink) = graph.Reader.EndsOf(key);
        var edges = isLink ? Links(source, target) : traversals.Between(source, target);
        return edges.Where(edge => edge.Key == key).Select(traversals.TimingOf);
    }

    /// <summary>A shortcut holds if some relation that gives it does.</summary>
    private IEnumerable<Timing> TimingsOfShortcut(IdTriple shortcut)
    {
        var (one, oneIsAgent) = NodeOf(shortcut.First);
        var (other, otherIsAgent) = NodeOf(shortcut.Third);
        if (!oneIsAgent && graph.Reader.Component(one) is { } component)
        {
            return [Timing.Lasting(component.Period, DayRange.Always)];
        }

        var edges = (oneIsAgent, otherIsAgent) switch
        {
            (true, true) => traversals.Between(one, other),
            (true, false) => Links(one, other),
            _ => Links(other, one),
        };
        return edges.Where(edge => Gives(edge, shortcut)).Select(traversals.TimingOf);
    }

    private bool Gives(TraversalEdge edge, IdTriple shortcut)
    {
        List<Triple> given = [];
        graph.Mapping.Shortcuts(edge, traversals.Node(edge.Source), traversals.Node(edge.Target), given);
        return given.Exists(triple => Ids(triple) == shortcut);
    }

    private IEnumerable<TraversalEdge> Links(string agent, string resource)
    {
        if (recentLinks.Resource != resource)
        {
            recentLinks = (resource, traversals.Links(traversals.Node(resource)).ToLookup(link => link.Source));
        }

        return recentLinks.ByAgent![agent];
    }

    /// <summary>The triples of the agent's places, statuses, functions and mandates that do not hold.</summary>
    private HashSet<IdTriple> HiddenOf(string agent)
    {
        if (hiddenOfAgent.TryGetValue(agent, out var hidden))
        {
            return hidden;
        }

        budget.CheckTime();
        var node = traversals.Node(agent);
        var byHolding = graph
            .Mapping.Descriptors(node, graph.Reader.Record(agent))
            .ToLookup(
                entry => Tenures.CertaintyOf(entry.Descriptor.Dates, node, period) >= least,
                entry => entry.Triples
            );
        hidden =
        [
            .. byHolding[false]
                .SelectMany(triples => triples)
                .Except(byHolding[true].SelectMany(triples => triples))
                .Select(Ids),
        ];
        budget.Charge(BytesPerAnswer + (32L * hidden.Count));
        hiddenOfAgent[agent] = hidden;
        return hidden;
    }

    private (string Key, bool IsAgent) NodeOf(int id)
    {
        var key = terms.Key(id);
        return (Encoding.UTF8.GetString(key[(key.LastIndexOf((byte)'/') + 1)..]), key.StartsWith(agentPrefix));
    }

    private IdTriple Ids(Triple triple) => new(Id(triple.Subject), Id(triple.Predicate), Id(triple.Object));

    private int Id(Term term) => terms.Find(TermKey.Encode(term, ref buffer));
}
