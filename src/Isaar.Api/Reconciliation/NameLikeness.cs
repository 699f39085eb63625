using System.Text.RegularExpressions;
using Isaar.Graph.Text;

namespace Isaar.Api.Reconciliation;

/// <summary>A name as words in any order, with and without the dates and qualifiers that cataloguers add.</summary>
internal sealed partial class NameLikeness
{
    public const double Same = 90;
    public const double SameButForQualifiers = 80;

    private readonly string[] words;
    private readonly string[] bare;

    public NameLikeness(string name)
    {
        Bare = Qualifiers().Replace(name, " ").Trim() is { Length: > 0 } rest ? rest : name;
        words = WordsOf(name);
        bare = WordsOf(Bare);
        var years = Years().Match(name);
        Start = years.Groups[1].Value;
        End = years.Groups[2].Value;
    }

    public string Bare { get; }

    /// <summary>The years in a name such as "Smith, John, 1900-1980"; empty where there are none.</summary>
    public string Start { get; }

    public string End { get; }

    public bool IsQualified => words.Length != bare.Length;

    public double To(string name)
    {
        var other = new NameLikeness(name);
        if (words.Length == 0)
        {
            return 0;
        }

        // Qualifiers in words must not differ: "Mint (London)" is not "Mint (Paris)".
        return words.SequenceEqual(other.words) ? Same
            : bare.SequenceEqual(other.bare) && words.All(word => char.IsDigit(word[0]) || other.words.Contains(word))
                ? SameButForQualifiers
            : Math.Round(
                70.0
                    * (bare.Count(other.words.Contains) + other.bare.Count(words.Contains))
                    / Math.Max(1, bare.Length + other.bare.Length),
                1
            );
    }

    private static string[] WordsOf(string name) =>
        [.. Word().Matches(Folding.Fold(name)).Select(word => word.Value).Order(StringComparer.Ordinal)];

    [GeneratedRegex(@"\([^()]*\)|,\s*(?:(?:b|d|fl|c|ca)\.?\s*)?\d{3,4}\b.*$", RegexOptions.NonBacktracking)]
    private static partial Regex Qualifiers();

    [GeneratedRegex(@"[(,]\s*(\d{4})\s*[-–]\s*(\d{4})?", RegexOptions.NonBacktracking)]
    private static partial Regex Years();

    [GeneratedRegex(@"[\p{L}\p{M}\p{N}]+")]
    private static partial Regex Word();
}
