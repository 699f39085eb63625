using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Search;
using Isaar.Graph.Storage;

namespace Isaar.Api.Reconciliation;

/// <summary>Finds the agents that are worth scoring for a query. Each is read once for a whole batch.</summary>
internal sealed class CandidateFinder(
    StoreReader reader,
    Iris iris,
    Limits limits,
    NameVocabulary vocabulary,
    CancellationToken cancellation
)
{
    private const int MostWords = 16;
    private const int RarestWords = 3;
    private const int MostByWords = 30;
    private const double InitialVote = 0.5;
    private readonly Dictionary<string, Agent> agents = [];

    /// <summary>The agents that have this key, address or identifier, however it is spelled.</summary>
    public IEnumerable<Agent> Identified(string text)
    {
        if (text.Length == 0)
        {
            return [];
        }

        var spellings = Spellings(text).Distinct().ToList();
        return spellings
            .SelectMany(spelling => reader.Claimants(Keys.Hash(Claims.ByIdentifier(NodeKind.Agent, spelling))))
            .Concat(reader.NodesByRecordId(text).Select(node => node.Key).ToList())
            .Prepend(KeyIn(text))
            .Distinct()
            .Take(limits.ReconcileCandidates)
            .Select(key => Agent.Find(reader, key))
            .OfType<Agent>();
    }

    /// <summary>The agents whose names have all the words. One overlong cell must not fail its whole batch, so only its first words are sought.</summary>
    public List<Agent> WithAllWords(string text)
    {
        var words = SearchTokens.Words(text);
        if (words.Count == 0)
        {
            return [];
        }

        var sought =
            words.Count > limits.SearchWords
                ? string.Join(' ', words.Take(limits.SearchWords))
                : text.Replace('"', ' ');
        var hits = new Searcher(reader, limits).Search(new(sought) { Limit = limits.ReconcileCandidates }).Hits;
        return [.. hits.Where(hit => hit.Match != SearchMatch.Prose).Select(hit => AgentOf(hit.Node))];
    }

    /// <summary>The agents whose names share most of the rarer words, so that a title, a role or a further forename loses none.</summary>
    public List<Agent> WithRarerWords(ParsedName name)
    {
        var words = name.Words.Distinct().Where(word => !ParsedName.IsTitle(word)).Take(MostWords).ToList();
        var terms = words
            .Where(word => !ParsedName.IsInitial(word))
            .Select(word => new Term(WithSlips(word), vocabulary.Weight(word)))
            .Where(term => Count(term) > 0)
            .OrderBy(Count)
            .ToList();
        var initials = words
            .Where(ParsedName.IsInitial)
            .Select(word => new Term(NameVocabulary.Token(word) + "*", InitialVote));

        Dictionary<long, double> votes = [];
        foreach (var term in terms)
        {
            Vote(votes, term, terms.Take(RarestWords), listed: Count(term) < NameVocabulary.Common);
        }

        foreach (var initial in initials)
        {
            Vote(votes, initial, terms.Take(RarestWords), listed: false);
        }

        var least = votes.Values.DefaultIfEmpty().Max() / 2;
        var best = votes.Where(vote => vote.Value >= least).OrderByDescending(vote => vote.Value).Take(MostByWords);
        return [.. best.Select(vote => AgentOf(reader.NodeOfMatch(vote.Key)))];
    }

    // A registry's identifier has one canonical form. Others are tried in either case, and with and without spaces in their digits.
    private static string[] Spellings(string text)
    {
        string[] spellings = [text, .. AuthorityId.Candidates(text).Select(id => id.ToString())];
        if (!text.Any(char.IsAsciiDigit))
        {
            return spellings;
        }

        var compact = text.Replace(" ", "", StringComparison.Ordinal);
        var grouped = compact.All(char.IsAsciiDigit)
            ? string.Join(' ', compact.Chunk(3).Select(part => new string(part)))
            : text;
        return [.. spellings, text.ToUpperInvariant(), text.ToLowerInvariant(), compact, grouped];
    }

    /// <summary>Gives a term's weight to the agents that have it. One with too many to list is sought only beside the rarest ones.</summary>
    private void Vote(Dictionary<long, double> votes, Term term, IEnumerable<Term> rarest, bool listed)
    {
        cancellation.ThrowIfCancellationRequested();
        var conditions = listed
            ? [term.Condition]
            : rarest.Select(other => Conditions.InTurn([other.Condition, term.Condition]));
        foreach (var number in conditions.SelectMany(vocabulary.Matching).Distinct())
        {
            votes[number] = votes.GetValueOrDefault(number) + term.Weight;
        }
    }

    private string WithSlips(string word) =>
        string.Join(" OR ", vocabulary.Near(word).Prepend(word).Select(NameVocabulary.Token));

    private int Count(Term term) => vocabulary.Matching(term.Condition).Count;

    /// <summary>The key in the address of an agent or its record, in any form; any other text as it is.</summary>
    private string KeyIn(string text)
    {
        var address = Claims.Normal(text);
        string[] spaces = [Claims.Normal(iris.Agent("")) + "/", Claims.Normal(iris.Record("")) + "/"];
        var space = spaces.FirstOrDefault(each => address.StartsWith(each, StringComparison.Ordinal));
        return space is null ? text : Representation.Split(address[space.Length..].Split('?', '#')[0]).Name;
    }

    private Agent AgentOf(Node node)
    {
        if (!agents.TryGetValue(node.Key, out var agent))
        {
            agent = new(node, reader);
            agents[node.Key] = agent;
        }

        return agent;
    }

    /// <summary>A word of the query as a condition of the index.</summary>
    private sealed record Term(string Condition, double Weight);
}
