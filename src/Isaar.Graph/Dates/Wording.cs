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

        if (TwoYears().IsMatch(text) && EdtfReader.Read(text.Replace('-', '/')) is { } years)
        {
            return years;
        }

        // Typed by a person, "1925-26" is two years and "-1645" is "until"; in EDTF they would be a season and a year before Christ.
        var edtf = EdtfReader.Read(text);
        return edtf is not null && !MayNotBeEdtf().IsMatch(text) ? edtf : InWords(text, language) ?? edtf;
    }

    /// <summary>The senses of a short phrase such as "ongoing" or "circa"; empty if it has other words.</summary>
    public static Sense[] Senses(string? phrase, string? language)
    {
        if (string.IsNullOrEmpty(phrase) || phrase.Length > Longest)
        {
            return [];
        }

        var tokens = Tokenized(phrase, language).FirstOrDefault() ?? [];
        return [.. tokens.Select(token => token.Sense).Where(sense => sense != Sense.Filler)];
    }

    /// <summary>Whether the wording gives a time of activity, as "fl. 1850" does.</summary>
    public static bool IsOfActivity(string text) =>
        text.Any(char.IsLetter) && Senses(text, null).Any(sense => sense is Sense.Floruit or Sense.Activity);

    private static Reading? InWords(string text, string? language)
    {
        var own = Vocabulary.Of(language);
        var reading = Parse(Shorthand.Expand(text, own), language);

        // In a language that is not known, a word with a capital may as well be "After" as a place.
        if (reading is null && !IsForeign(language) && Shorthand.WithoutPlaces(text) is { } bare)
        {
            return Parse(Shorthand.Expand(bare, own), language);
        }

        return reading;
    }

    private static Reading? Parse(string text, string? language)
    {
        var dayFirst = IsStated(language) && Vocabulary.Of(language) != Vocabulary.English;
        return Tokenized(text, language)
            .Select(tokens => DateGrammar.Read(tokens, dayFirst))
            .FirstOrDefault(reading => reading is not null);
    }

    private static IEnumerable<List<Token>> Tokenized(string text, string? language)
    {
        var atoms = DateLexer.Atoms(text);
        var own = Vocabulary.Of(language);
        var others = IsTooShortToBorrow(atoms, language) ? [Vocabulary.English] : Vocabulary.All;
        return (own is null ? others : others.Prepend(own).Distinct())
            .Select(vocabulary => DateLexer.Tokens(atoms, vocabulary))
            .OfType<List<Token>>();
    }

    // A word of one or two letters does not show its language: "na" is "after" in Dutch and "in the" in Portuguese, and
    // "f." is "born" in Swedish and "died" in Spanish.
    private static bool IsTooShortToBorrow(List<Atom> atoms, string? language)
    {
        var words = atoms
            .Select(atom => atom.Text)
            .Where(text => char.IsAsciiLetter(text[0]) && !DateLexer.IsRoman(text))
            .Where(text => !Vocabulary.English.HasMeaningFor(text))
            .ToList();
        return words.Count > 0
            && words.TrueForAll(word => word.Length <= 2)
            && (
                IsForeign(language) || (words is ["na" or "f"] && atoms.Exists(atom => char.IsAsciiDigit(atom.Text[0])))
            );
    }

    private static bool IsStated(string? language) =>
        !string.IsNullOrWhiteSpace(language) && language is not ("und" or "mul");

    private static bool IsForeign(string? language) => IsStated(language) && Vocabulary.Of(language) is null;

    [GeneratedRegex("^[0-9]{4}-[0-2][0-9]{3}$")]
    private static partial Regex TwoYears();

    [GeneratedRegex("^([0-9]{4}-[0-4][0-9]|[?]?-(1[0-9]|20)[0-9]{2}(-[0-9]{2}){0,2}[?]?|0000)$")]
    private static partial Regex MayNotBeEdtf();
}
