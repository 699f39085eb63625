using System.Text.RegularExpressions;
using Isaar.Graph.Storage;
using Isaar.Graph.Text;

namespace Isaar.Api.Reconciliation;

/// <summary>A name as folded words, parted from the dates and qualifiers that cataloguers add.</summary>
internal sealed partial class ParsedName
{
    private static readonly HashSet<string> Titles =
    [
        .. (
            "me maitre mr mrs ms miss mme mlle madame monsieur mademoiselle sieur dr prof professor professeur sir dame lord lady "
            + "rev reverend hon mgr abbe pere herr frau don dona sr sra sig signor signora dott avv esq"
        ).Split(' '),
    ];

    public ParsedName(string name)
    {
        Folded = Folding.Fold(name);
        Bare = Qualifiers().Replace(name, " ").Trim() is { Length: > 0 } rest ? rest : name;
        Words = [.. SearchTokens.Words(Bare)];
        AllWords = [.. SearchTokens.Words(name).Order(StringComparer.Ordinal)];
        SortedWords = [.. Words.Order(StringComparer.Ordinal)];
        QualifyingWords = [.. AllWords.Except(Words)];
        SurnameLength = Bare.Split(',') is [var surname, _, ..] ? SearchTokens.Words(surname).Count : 0;
        var years = Years().Match(name);
        Start = years.Groups[1].Value;
        End = years.Groups[2].Value;
    }

    public string Folded { get; }

    /// <summary>The text without its qualifiers.</summary>
    public string Bare { get; }

    /// <summary>The words of <see cref="Bare"/>, as they stand.</summary>
    public string[] Words { get; }

    public string[] SortedWords { get; }

    /// <summary>Sorted, and with those of the qualifiers.</summary>
    public string[] AllWords { get; }

    public string[] QualifyingWords { get; }

    /// <summary>How many words stand before the first comma; 0 without one.</summary>
    public int SurnameLength { get; }

    /// <summary>The years in a name such as "Smith, John, 1900-1980"; empty where there are none.</summary>
    public string Start { get; }

    public string End { get; }

    public bool IsQualified => AllWords.Length != Words.Length;

    public static bool IsTitle(string word) => Titles.Contains(word);

    public static bool IsInitial(string word) =>
        word is [var letter] && char.IsLetter(letter) && !SearchTokens.IsUnspaced(word);

    [GeneratedRegex(@"\([^()]*\)|,\s*(?:(?:b|d|fl|c|ca)\.?\s*)?\d{3,4}\b.*$", RegexOptions.NonBacktracking)]
    private static partial Regex Qualifiers();

    [GeneratedRegex(@"[(,]\s*(\d{4})\s*[-–]\s*(\d{4})?")]
    private static partial Regex Years();
}
