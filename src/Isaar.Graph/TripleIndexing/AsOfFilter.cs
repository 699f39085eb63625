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

    private AsOfFilter(PublicGraph source, DayRange period, Certainty least, IQueryBudget budget)
    {
        graph = source.View;
        terms = source.Triples.Terms;
        traversals = new(graph.Reader, CancellationToken.None);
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
    public static TripleFilter? Named(string name, PublicGraph source, IQueryBudget budget)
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
        return new AsOfFilter(source, period, certain ? Certainty.Certain : Certainty.Possible, budget).Keeps;
    }

    private static string DocumentKey(ReadOnlySpan<byte> rest) =>
        Encoding.UTF8.GetString(rest.IndexOf((byte)'#') is >= 0 and var at ? rest[..at] : rest);

    private bool Keeps(int subject, int predicate, int @object)
    {
        var triple = new IdTriple(subject, predicate, @object);
        if (shortcuts.Contains(predicate))
        {
            return Remembered(triple, ShortcutHolds);
        }

        var key = terms.Key(subject);
        if (key.StartsWith(relationPrefix))
        {
            return Remembered(new(subject, 0, 0), RelationHolds);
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

    private bool Remembered(IdTriple question, Func<IdTriple, bool> judge)
    {
        if (!answers.TryGetValue(question, out var holds))
        {
            budget.CheckTime();
            budget.Charge(BytesPerAnswer);
            holds = judge(question);
            answers[question] = holds;
        }

        return holds;
    }

    private bool RelationHolds(IdTriple question)
    {
        var key = DocumentKey(terms.Key(question.First)[relationPrefix.Length..]);
        var (source, target, isLink) = graph.Reader.EndsOf(key);
        return (isLink ? LinksHolding(source, target) : EdgesHolding(source, target)).Any(edge => edge.Key == key);
    }

    /// <summary>A shortcut holds if some relation that gives it does.</summary>
    private bool ShortcutHolds(IdTriple shortcut)
    {
        var (one, oneIsAgent) = NodeOf(shortcut.First);
        var (other, otherIsAgent) = NodeOf(shortcut.Third);
        List<Triple> given = [];
        if (oneIsAgent && otherIsAgent)
        {
            foreach (var edge in EdgesHolding(one, other))
            {
                graph.Mapping.Shortcuts(edge, traversals.Node(edge.Source), traversals.Node(edge.Target), given);
            }
        }
        else if (!oneIsAgent && graph.Reader.Component(one) is { } component)
        {
            return Timing.Lasting(component.Period, DayRange.Always).In(period) >= least;
        }
        else
        {
            foreach (var link in oneIsAgent ? LinksHolding(one, other) : LinksHolding(other, one))
            {
                graph.Mapping.Shortcuts(link, traversals.Node(link.Source), traversals.Node(link.Target), given);
            }
        }

        return given.Exists(triple => Ids(triple) == shortcut);
    }

    private IEnumerable<TraversalEdge> EdgesHolding(string one, string other) =>
        Holding(traversals.Between(one, other));

    private IEnumerable<TraversalEdge> LinksHolding(string agent, string resource)
    {
        if (recentLinks.Resource != resource)
        {
            recentLinks = (
                resource,
                Holding(traversals.Links(traversals.Node(resource))).ToLookup(link => link.Source)
            );
        }

        return recentLinks.ByAgent![agent];
    }

    private IEnumerable<TraversalEdge> Holding(IEnumerable<TraversalEdge> edges) =>
        edges.Where(edge => traversals.TimingOf(edge).In(period) >= least);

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
