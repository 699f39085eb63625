using System.Text.RegularExpressions;

namespace Isaar.Graph.Dates;

/// <summary>Reads a typed date: as EDTF if it is that, and otherwise by the grammar, in one vocabulary after another.</summary>
internal static partial class Wording
{
    private const int Longest = 400;

    public static Reading? Read(string text, string? language)
    {
        if (text.Length is 0 or > Longest)
        {
            return null;
        }

        if (
            text is [_, _, _, _, '-', _, _, _, _]
            && !text.Contains('X')
            && EdtfReader.Read(text.Replace('-', '/')) is { } years
        )
        {
            return years;
        }

        // Typed by a person, "1925-26" is two years and "-1645" is "until"; in EDTF they would be a season and a year before Christ.
        var edtf = EdtfReader.Read(text);
        return edtf is not null && !ReadsAsRange().IsMatch(text) ? edtf : InWords(text, language) ?? edtf;
    }

    /// <summary>The senses of a short phrase such as "ongoing" or "circa"; empty if it has other words.</summary>
    public static Sense[] Senses(string? phrase, string? language) =>
        string.IsNullOrEmpty(phrase) || phrase.Length > Longest
            ? []
            : [.. Tokenized(DateLexer.Atoms(phrase), language).FirstOrDefault()?.Select(token => token.Sense) ?? []];

    private static Reading? InWords(string text, string? language)
    {
        var reading = Parse(text, language);
        if (reading is not null || !text.AsSpan().ContainsAny("(（:"))
        {
            return reading;
        }

        // Labels and remarks are set aside. A remark that qualifies the date stays, and one that is the only date is read.
        var bare = Remark()
            .Replace(Label().Replace(text, " "), remark =>
                Senses(remark.Groups[1].Value, language) is [_, ..] senses
                && senses.All(sense => sense is Sense.Circa or Sense.Uncertain)
                    ? $" {remark.Groups[1].Value} "
                    : " "
            );
        return Parse(bare, language)
            ?? (Remark().Matches(text) is [var only] ? Parse(only.Groups[1].Value, language) : null);
    }

    private static Reading? Parse(string text, string? language)
    {
        var dayFirst =
            !string.IsNullOrWhiteSpace(language)
            && language is not ("und" or "mul")
            && Vocabulary.Of(language) != Vocabulary.All[0];
        return Tokenized(DateLexer.Atoms(text), language)
            .Select(tokens => new DateGrammar(tokens, dayFirst).List())
            .FirstOrDefault(reading => reading is not null);
    }

    private static IEnumerable<List<Token>> Tokenized(List<Atom> atoms, string? language) =>
        (Vocabulary.Of(language) is { } hinted ? Vocabulary.All.Prepend(hinted) : Vocabulary.All)
            .Select(vocabulary => DateLexer.Tokens(atoms, vocabulary))
            .OfType<List<Token>>();

    [GeneratedRegex("^([0-9]{4}-[2-4][0-9]|[?]?-(1[0-9]|20)[0-9]{2}(-[0-9]{2}){0,2})$")]
    private static partial Regex ReadsAsRange();

    [GeneratedRegex("[(（]([^()（）]*)[)）]")]
    private static partial Regex Remark();

    [GeneratedRegex(@"(?<=^|[;,.])[\p{L} ']+:")]
    private static partial Regex Label();
}
