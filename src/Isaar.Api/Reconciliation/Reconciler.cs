using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Search;
using Isaar.Graph.Storage;

namespace Isaar.Api.Reconciliation;

/// <summary>Finds and scores the agents that a query may mean.</summary>
internal sealed class Reconciler(StoreReader reader, Iris iris, Limits limits, CancellationToken cancellation)
{
    private const int DefaultLimit = 10;
    private const int LongestQuery = 1000;
    private const double ByIdentifier = 100;

    public List<Candidate> Answer(Query query)
    {
        cancellation.ThrowIfCancellationRequested();
        var text = query.Text?.Trim() ?? "";
        if (query.Limit < 0 || text.Length > LongestQuery)
        {
            throw Messages.Bad(new Message("reconcile-query-limits", LongestQuery));
        }

        var types = Messages.Texts(query.Type).Select(TypeOf).ToList();
        var given = (query.Properties ?? [])
            .Select(each => (Property: AgentProperties.Of(each?.Pid), Values: Messages.Texts(each!.V)))
            .Where(each => each.Values.Count > 0)
            .ToList();
        var identified = given
            .Where(each => each.Property.Id is "identifier" or "recordId")
            .SelectMany(each => each.Values)
            .Prepend(text)
            .SelectMany(Identified)
            .ToList();
        var name = new NameLikeness(text);
        var named = text.Length == 0 ? [] : Search(name.Bare);
        var identifiedKeys = identified.Select(agent => agent.Node.Key).ToHashSet();
        var judged = identified
            .Concat(named)
            .DistinctBy(agent => agent.Node.Key)
            .Where(agent =>
                types.Count == 0
                || types.Contains(Agent.AnyType)
                || types.Contains(agent.Type)
                || agent.Node.EntityType is null
            )
            .Select(agent =>
                Judge(
                    agent,
                    identifiedKeys.Contains(agent.Node.Key)
                        ? ByIdentifier
                        : agent.Record.AllNames.Max(form => name.To(form.Text)),
                    name,
                    given
                )
            )
            .OrderByDescending(each => each.Score)
            .ToList();
        var match = Sure(judged, name, crowded: named.Count >= limits.ReconcileCandidates);
        return
        [
            .. judged
                .OrderByDescending(each => each == match)
                .Take(query.Limit ?? DefaultLimit)
                .Select(each => new Candidate(
                    each.Agent.Node.Key,
                    each.Agent.Node.Name,
                    each.Agent.Summary,
                    [each.Agent.Type],
                    each == match ? ByIdentifier : each.Score,
                    each == match
                )),
        ];
    }

    public IEnumerable<Agent> Suggest(string prefix) =>
        prefix.Length is 0 or > LongestQuery
            ? []
            : Identified(prefix).Concat(Search(prefix)).DistinctBy(agent => agent.Node.Key);

    private static Named TypeOf(string id) =>
        Array.Find(Agent.Types, type => type.Id.Equals(id.Split('#', ':')[^1], StringComparison.OrdinalIgnoreCase))
        ?? throw Messages.Bad(
            new Message("reconcile-type-unknown", id, string.Join(", ", Agent.Types.Select(type => type.Id)))
        );

    private static Judged Judge(
        Agent agent,
        double likeness,
        NameLikeness name,
        List<(AgentProperty Property, List<string> Values)> given
    )
    {
        // Years in the query count as dates, unless the record has the very same name.
        (AgentProperty Property, List<string> Values)[] years =
            likeness >= NameLikeness.Same
                ? []
                : [(AgentProperties.Start, [name.Start]), (AgentProperties.End, [name.End])];
        var verdicts = given.Concat(years).Select(each => each.Property.Agrees(agent, each.Values)).ToList();
        var ruledOut = verdicts.Contains(false);
        var score =
            (likeness + Math.Min(15, 5 * verdicts.Count(verdict => verdict == true)))
            * (ruledOut ? 0.5 : 1)
            * (agent.Node.Described ? 1 : 0.9);
        return new(agent, likeness, Math.Round(Math.Min(score, ByIdentifier - 1), 1), ruledOut);
    }

    // A match is accepted unseen, so there is none while two agents could be meant.
    private static Judged? Sure(List<Judged> judged, NameLikeness name, bool crowded)
    {
        if (judged.FindAll(each => each.Likeness == ByIdentifier) is { Count: > 0 } identified)
        {
            return identified.FindAll(each => !each.RuledOut) is [var one] ? one : null;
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
        return left is [var only] && !(crowded && namesakes.Count > 1) ? only : null;
    }

    private IEnumerable<Agent> Identified(string text)
    {
        if (text.Length == 0)
        {
            return [];
        }

        var space = text.StartsWith(iris.Record(""), StringComparison.Ordinal) ? iris.Record("") : iris.Agent("");
        var claimants = reader.Claimants(Keys.Hash(Claims.ByIdentifier(NodeKind.Agent, text)));
        return claimants
            .Concat([.. reader.NodesByRecordId(text).Select(node => node.Key)])
            .Prepend(text.StartsWith(space, StringComparison.Ordinal) ? text[space.Length..] : text)
            .Distinct()
            .Take(limits.ReconcileCandidates)
            .Select(key => Agent.Find(reader, key))
            .OfType<Agent>();
    }

    // One overlong cell must not fail its whole batch, so only its first words are sought.
    private List<Agent> Search(string text)
    {
        var words = SearchTokens.Words(text);
        var query = new SearchQuery(
            words.Count > limits.SearchWords ? string.Join(' ', words.Take(limits.SearchWords)) : text.Replace('"', ' ')
        )
        {
            Limit = limits.ReconcileCandidates,
        };
        return words.Count == 0
            ? []
            :
            [
                .. new Searcher(reader, limits)
                    .Search(query)
                    .Hits.Where(hit => hit.Match != SearchMatch.Prose)
                    .Select(hit => new Agent(hit.Node, reader)),
            ];
    }

    private sealed record Judged(Agent Agent, double Likeness, double Score, bool RuledOut);
}
