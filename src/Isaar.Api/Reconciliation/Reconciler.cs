using Isaar.Graph.Common;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Reconciliation;

/// <summary>Scores the agents that a query may mean, and decides whether one of them is sure.</summary>
internal sealed class Reconciler
{
    private const int DefaultLimit = 10;
    private const int LongestQuery = 1000;
    private const double ByIdentifier = 100;
    private readonly StoreReader reader;
    private readonly Limits limits;
    private readonly NameVocabulary vocabulary;
    private readonly CandidateFinder finder;
    private readonly CancellationToken cancellation;

    public Reconciler(StoreReader reader, Iris iris, Limits limits, CancellationToken cancellation)
    {
        this.reader = reader;
        this.limits = limits;
        this.cancellation = cancellation;
        vocabulary = new(reader);
        finder = new(reader, iris, limits, vocabulary, cancellation);
    }

    public List<Candidate> Answer(Query query)
    {
        cancellation.ThrowIfCancellationRequested();
        var text = query.Text?.Trim() ?? "";
        if (query.Limit < 0 || text.Length > LongestQuery)
        {
            throw Messages.Bad(new Message("reconcile-query-limits", LongestQuery));
        }

        var types = Messages.Texts(query.Type).ConvertAll(TypeOf);
        var given = (query.Properties ?? [])
            .Select(each => new Given(AgentProperties.Of(each?.Pid), Messages.Texts(each!.V)))
            .Where(each => each.Values.Count > 0)
            .ToList();
        var identifiers = given
            .Where(each => each.Property.Id is "identifier" or "recordId")
            .SelectMany(each => each.Values);
        var identified = identifiers.Prepend(text).SelectMany(finder.Identified).ToList();
        var name = new ParsedName(text);
        var named = finder.WithAllWords(name.Bare);
        var judged = identified
            .Concat(named)
            .Concat(identified.Count == 0 ? finder.WithRarerWords(name) : [])
            .DistinctBy(agent => agent.Node.Key)
            .Where(agent => IsOf(types, agent))
            .Select(agent => Judge(agent, identified.Contains(agent), name, given))
            .OrderByDescending(each => each.Score)
            .ToList();
        var match = Sure(judged, name, crowded: named.Count >= limits.ReconcileCandidates);
        var best = judged.OrderByDescending(each => each == match).Take(query.Limit ?? DefaultLimit);
        return [.. best.Select(each => CandidateOf(each, each == match))];
    }

    public IEnumerable<Agent> Suggest(string prefix)
    {
        if (prefix.Length is 0 or > LongestQuery)
        {
            return [];
        }

        var found = finder
            .Identified(prefix)
            .Concat(finder.WithAllWords(prefix))
            .DistinctBy(agent => agent.Node.Key)
            .ToList();
        return found.Count > 0 ? found : finder.WithRarerWords(new(prefix));
    }

    private static Named TypeOf(string id)
    {
        var known = string.Join(", ", Agent.Types.Select(type => type.Id));
        return Array.Find(Agent.Types, type =>
            type.Id.Equals(id.Split('#', ':')[^1], StringComparison.OrdinalIgnoreCase)
        ) ?? throw Messages.Bad(new Message("reconcile-type-unknown", id, known));
    }

    private static bool IsOf(List<Named> types, Agent agent) =>
        types.Count == 0
        || types.Contains(Agent.AnyType)
        || types.Contains(agent.Type)
        || agent.Node.EntityType is null;

    private static Candidate CandidateOf(Judged judged, bool isMatch)
    {
        var agent = judged.Agent;
        var score = isMatch ? ByIdentifier : Math.Round(judged.Score, 1);
        return new(agent.Node.Key, agent.Node.Name, agent.Summary, [agent.Type], score, isMatch);
    }

    // "Jean Chapellain" may be short for "Chapellain, Jean III".
    private static bool HasFullerName(Judged other, ParsedName name) =>
        other is { RuledOut: false, Agent.Node: { Described: true, EntityType: EntityType.Person } }
        && other.Agent.Names.Exists(own => name.Words.All(own.Words.Contains));

    private Judged Judge(Agent agent, bool identified, ParsedName name, List<Given> given)
    {
        cancellation.ThrowIfCancellationRequested();
        var scorer = new NameLikeness(name, vocabulary);
        var likeness = identified ? ByIdentifier : agent.Names.Max(own => scorer.To(own, agent.Context));

        // Years in the query count as dates, unless the record has the very same name.
        Given[] years =
            likeness >= NameLikeness.Same
                ? []
                : [new(AgentProperties.Start, [name.Start]), new(AgentProperties.End, [name.End])];
        var verdicts = given.Concat(years).Select(each => each.Property.Agrees(agent, each.Values)).ToList();
        var ruledOut = verdicts.Contains(false);

        // Of agents that are equally alike, the one whose shown name it is comes first, and then the one with the words in that order.
        var shown = scorer.To(agent.ShownName, agent.Context) / NameLikeness.Same;
        var preference = (2 * shown) + agent.Names.Max(scorer.Order);
        var score = likeness + preference + Math.Min(15, 5 * verdicts.Count(verdict => verdict == true));
        score *= ruledOut ? 0.5 : 1;
        score *= agent.Node.Described ? 1 : 0.9;
        return new(agent, likeness, Math.Min(score, ByIdentifier - 1), ruledOut);
    }

    // A match is accepted unseen, so there is none while two agents could be meant.
    private Judged? Sure(List<Judged> judged, ParsedName name, bool crowded)
    {
        if (judged.FindAll(each => each.Likeness == ByIdentifier) is { Count: > 0 } identified)
        {
            return OnlyEntity(identified.FindAll(each => !each.RuledOut));
        }

        var namesakes = judged.FindAll(each =>
            each.Likeness >= NameLikeness.SameButForQualifiers && each.Agent.Node.Described
        );
        var left = namesakes.FindAll(each => !each.RuledOut);
        if (name.IsQualified && left.FindAll(each => each.Likeness == NameLikeness.Same) is [var exact])
        {
            return exact;
        }

        // Where namesakes crowd the search, it may have left one out.
        if (OnlyEntity(left) is not { } only || (crowded && namesakes.Count > 1))
        {
            return null;
        }

        var verbatim = only.Agent.Names.Exists(own => own.Folded == name.Folded && own.SurnameLength > 0);
        var mayBeShort = only.Agent.Node.EntityType == EntityType.Person && !verbatim;
        return mayBeShort && judged.Except(left).Any(other => HasFullerName(other, name)) ? null : only;
    }

    /// <summary>The first of these, if the others are only further descriptions of the same entity.</summary>
    private Judged? OnlyEntity(List<Judged> judged)
    {
        if (judged is not [var first, .. var others])
        {
            return null;
        }

        var group = others.Count == 0 ? [] : reader.GroupOf(first.Agent.Node.Key);
        return others.TrueForAll(other => group.Contains(other.Agent.Node.Key)) ? first : null;
    }

    private sealed record Given(AgentProperty Property, List<string> Values);

    private sealed record Judged(Agent Agent, double Likeness, double Score, bool RuledOut);
}
