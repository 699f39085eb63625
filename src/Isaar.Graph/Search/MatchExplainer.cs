using System.Text.RegularExpressions;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Search;

/// <summary>A text with the words that a search matched.</summary>
internal sealed record Excerpt(string Text, IReadOnlyList<MarkedWord> Marks);

/// <summary>A stretch of a text, counted in UTF-16 units.</summary>
internal sealed record MarkedWord(int Start, int Length);

/// <summary>Why a node matched, where its own name does not say.</summary>
/// <param name="OtherName">Another name, or an identifier.</param>
/// <param name="Snippet">A stretch of its description.</param>
internal sealed record MatchReason(Excerpt? OtherName, Excerpt? Snippet);

/// <summary>Finds the words of a search in the texts of its hits.</summary>
internal sealed partial class MatchExplainer(StoreReader reader, string searched, IReadOnlyList<Part> parts)
{
    private const int SnippetLength = 180;
    private const int LengthBeforeMark = 60;

    public MatchExplainer(StoreReader reader, SearchResult found)
        : this(reader, found.Text, found.Parts) { }

    public Excerpt Mark(string text) => Mark(text, parts, isName: true);

    public MatchReason Explain(SearchHit hit)
    {
        var withSlips = hit.Match == SearchMatch.Typo;
        var sought = withSlips ? parts : [.. parts.Select(part => part with { Slips = [] })];
        var missing = Missing(sought, hit.Node.Name, isName: true);
        if (missing.Count == 0)
        {
            return new(null, null);
        }

        var record = hit.Node.Kind == NodeKind.Agent ? reader.Record(hit.Node.Key) : null;
        var aid = hit.Node.Kind == NodeKind.Resource ? reader.FindingAid(hit.Node.Key) : null;
        var identifiers = SearchTexts.Identifiers(hit.Node, record, aid).ToList();
        if (hit.Match == SearchMatch.Exact && SoughtAmong(identifiers) is { } same)
        {
            return new(new(same.Value, [new(0, same.Value.Length)]), null);
        }

        var names = SearchTexts.Names(hit.Node, record).Concat(identifiers.Select(id => id.Value));
        var otherName = Best(names, missing, isName: true);
        if (otherName is not null)
        {
            missing = Missing(missing, otherName, isName: true);
        }

        return new(
            otherName is null ? null : Mark(otherName, sought, isName: true),
            Snippet(SearchTexts.Descriptions(record), missing, sought)
        );
    }

    /// <summary>Where the texts hold the words that the name lacks. Null if it lacks none.</summary>
    public Excerpt? Snippet(string name, IEnumerable<string> texts) =>
        Snippet(texts, Missing(parts, name, isName: true), parts);

    private Identifier? SoughtAmong(List<Identifier> identifiers)
    {
        var candidates = AuthorityId.Candidates(searched);
        return identifiers.Find(id => candidates.Contains(AuthorityId.Parse(id.Value, id.Scheme)));
    }

    /// <summary>The first text that holds the most of the parts. Null if none holds any.</summary>
    private static string? Best(IEnumerable<string> texts, List<Part> sought, bool isName)
    {
        string? best = null;
        var fewest = sought.Count;
        foreach (var text in texts.TakeWhile(_ => fewest > 0))
        {
            var missing = Missing(sought, text, isName).Count;
            if (missing < fewest)
            {
                best = text;
                fewest = missing;
            }
        }

        return best;
    }

    private static List<Part> Missing(IEnumerable<Part> sought, string text, bool isName)
    {
        var words = WordsOf(text);
        return
        [
            .. sought.Where(part =>
                !part.Words.TrueForAll(typed => words.Exists(word => Matches(part, typed, word, isName)))
            ),
        ];
    }

    private static Excerpt? Snippet(IEnumerable<string> texts, List<Part> missing, IReadOnlyList<Part> sought)
    {
        if (Best(texts, missing, isName: false)?.ReplaceLineEndings(" ") is not { } prose)
        {
            return null;
        }

        // The longest word is the likeliest to be the telling one.
        var telling = missing
            .OrderByDescending(part => part.Words.Sum(word => word.Length))
            .SelectMany(part => Mark(prose, [part], isName: false).Marks)
            .FirstOrDefault();
        var start = WordBoundary(prose, (telling?.Start ?? 0) - LengthBeforeMark);
        var end = WordBoundary(prose, start + SnippetLength);
        var before = start > 0 ? "… " : "";
        var after = end < prose.Length ? " …" : "";
        return Mark(before + prose[start..end].Trim() + after, sought, isName: false);
    }

    /// <summary>The space just after a position, or the position itself in a script without spaces.</summary>
    private static int WordBoundary(string text, int position)
    {
        if (position <= 0 || position >= text.Length)
        {
            return Math.Clamp(position, 0, text.Length);
        }

        var space = text.IndexOf(' ', position, Math.Min(20, text.Length - position));
        if (space >= 0)
        {
            return space;
        }

        return char.IsLowSurrogate(text[position]) ? position + 1 : position;
    }

    private static Excerpt Mark(string text, IReadOnlyList<Part> sought, bool isName)
    {
        var marks = WrittenWord()
            .Matches(text)
            .Where(written => WordsOf(written.Value).Exists(IsSought))
            .Select(written => new MarkedWord(written.Index, written.Length));
        return new(text, [.. marks]);

        bool IsSought(string word) =>
            sought.Any(part => part.Words.Exists(typed => Matches(part, typed, word, isName)));
    }

    private static List<string> WordsOf(string text)
    {
        var words = SearchTokens.Words(text);
        return [.. words, .. SearchSpellings.Respelled(text, words).SelectMany(spelling => spelling)];
    }

    private static bool Matches(Part part, string typed, string word, bool isName)
    {
        var isPrefix = !part.Quoted && (isName || typed.Length >= Conditions.ShortestProsePrefix);
        return word == typed
            || (isPrefix && word.StartsWith(typed, StringComparison.Ordinal))
            || part.Alternatives.Contains(word)
            || (isName && part.Slips.Contains(word));
    }

    // One character of a script without spaces, initials with their dots, or a word with its apostrophes.
    [GeneratedRegex(
        @"[\u0e00-\u0eff\u3005-\u9fff\uac00-\ud7a3\uf900-\ufaff]|(?:\p{L}\.){2,}|[\p{L}\p{M}\p{N}'’-[\u0e00-\u0eff\u3005-\u9fff\uac00-\ud7a3\uf900-\ufaff]]+"
    )]
    private static partial Regex WrittenWord();
}
