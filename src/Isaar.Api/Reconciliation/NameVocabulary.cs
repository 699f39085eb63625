using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Reconciliation;

/// <summary>What the search index knows of the words in agents' names. It remembers its answers for one batch.</summary>
internal sealed class NameVocabulary(StoreReader reader)
{
    /// <summary>A word of this many agents is common, and they are not counted further.</summary>
    public const int Common = 300;

    private static readonly string Agents = SearchTokens.Tag("kind", NodeKind.Agent.Spelled());
    private readonly Dictionary<string, List<long>> matches = [];

    public static string Token(string word) => $"\"{SearchTokens.AnyName}{word}\"";

    /// <summary>The first agents that meet a condition of the index.</summary>
    public List<long> Matching(string condition)
    {
        if (!matches.TryGetValue(condition, out var found))
        {
            found = [.. reader.Matching($"({condition}) AND {Agents}").Take(Common)];
            matches[condition] = found;
        }

        return found;
    }

    /// <summary>How much a word tells of who is meant: 1 for a common one, and about 3 for one that a single agent has.</summary>
    public double Weight(string word)
    {
        if (ParsedName.IsInitial(word))
        {
            return 0.7;
        }

        // A word that no name has is a role, a slip or a further forename, and tells little.
        var agents = Matching(Token(word)).Count;
        return agents == 0 ? 1 : 1 + (Math.Log((double)Common / agents) / 3);
    }

    /// <summary>The words of names that are one typing error away.</summary>
    public List<string> Near(string word) => reader.WordsNear(word);
}
