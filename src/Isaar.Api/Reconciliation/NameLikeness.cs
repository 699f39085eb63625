namespace Isaar.Api.Reconciliation;

/// <summary>Scores names against the one in a query, from 0 to <see cref="Same"/>.</summary>
internal sealed class NameLikeness(ParsedName query, NameVocabulary vocabulary)
{
    public const double Same = 90;
    public const double SameButForQualifiers = 80;

    private const double Similar = 75;
    private const double TitleWeight = 0.2;
    private const double SurnameWeight = 1.5;
    private const int ShortestAbbreviation = 3;

    // How well one word stands for another.
    private const double Equal = 1;
    private const double Misspelled = 0.8;
    private const double Abbreviated = 0.7;
    private const double Described = 0.5;

    private static readonly double[] Grades = [Equal, Misspelled, Abbreviated];

    /// <param name="context">Other words of the record, such as its occupations, which a query may add to the name.</param>
    public double To(ParsedName name, IReadOnlySet<string> context)
    {
        if (query.Words.Length == 0 || name.Words.Length == 0)
        {
            return 0;
        }

        if (query.AllWords.SequenceEqual(name.AllWords))
        {
            return Same;
        }

        // Qualifiers in words must not differ: "Mint (London)" is not "Mint (Paris)".
        var qualifiersFit = query.QualifyingWords.All(word => char.IsDigit(word[0]) || name.AllWords.Contains(word));
        if (qualifiersFit && query.SortedWords.SequenceEqual(name.SortedWords))
        {
            return SameButForQualifiers;
        }

        return Similar * Overlap(name, context);
    }

    /// <summary>From 0 to 1: how many of the query's neighbouring words are neighbours in the name too. It parts "Jean Marie" from "Marie Jean".</summary>
    public double Order(ParsedName name)
    {
        var asked = Neighbours(query).ToList();
        return asked.Count == 0 ? 0 : (double)asked.Intersect(Neighbours(name)).Count() / asked.Count;
    }

    // "Tarrade, Jean" is read as "Jean Tarrade".
    private static IEnumerable<(string, string)> Neighbours(ParsedName name)
    {
        string[] spoken = [.. name.Words.Skip(name.SurnameLength), .. name.Words.Take(name.SurnameLength)];
        return spoken.Zip(spoken.Skip(1));
    }

    private static bool Abbreviates(string shorter, string word) =>
        (ParsedName.IsInitial(shorter) || shorter.Length >= ShortestAbbreviation)
        && !char.IsDigit(word[0])
        && word.StartsWith(shorter, StringComparison.Ordinal);

    /// <summary>The harmonic mean of how much of the query the name explains, and how much of the name the query gives.</summary>
    private double Overlap(ParsedName name, IReadOnlySet<string> context)
    {
        string[] asked = [.. query.Words, .. query.QualifyingWords];
        string[] known = [.. name.Words, .. name.QualifyingWords];
        var (askedGrades, knownGrades) = Align(asked, known, name.SurnameLength);
        foreach (var (i, word) in asked.Index())
        {
            if (askedGrades[i] == 0 && context.Contains(word))
            {
                askedGrades[i] = Described;
            }
        }

        var explained = Share(askedGrades, [.. asked.Select(Weight)]);
        var weights = name.Words.Select((word, i) => Weight(word) * (i < name.SurnameLength ? SurnameWeight : 1));
        var given = Share(knownGrades, [.. weights]);
        return given == 0 ? 0 : 2 * explained * given / (explained + given);
    }

    /// <summary>Pairs each word with at most one other, the surest pairs first, and gives each word's grade.</summary>
    private (double[] Asked, double[] Known) Align(string[] asked, string[] known, int surnameLength)
    {
        var askedGrades = new double[asked.Length];
        var knownGrades = new double[known.Length];
        foreach (var grade in Grades)
        {
            for (var i = 0; i < asked.Length; i++)
            {
                for (var k = 0; k < known.Length && askedGrades[i] == 0; k++)
                {
                    if (knownGrades[k] == 0 && Grade(asked[i], known[k], isSurname: k < surnameLength) == grade)
                    {
                        askedGrades[i] = grade;
                        knownGrades[k] = grade;
                    }
                }
            }
        }

        return (askedGrades, knownGrades);
    }

    private double Grade(string asked, string known, bool isSurname)
    {
        if (asked == known)
        {
            return Equal;
        }

        if (Math.Abs(asked.Length - known.Length) <= 1 && vocabulary.Near(asked).Contains(known))
        {
            return Misspelled;
        }

        if (isSurname && ParsedName.IsInitial(asked))
        {
            return 0;
        }

        return Abbreviates(asked, known) || (ParsedName.IsInitial(known) && Abbreviates(known, asked))
            ? Abbreviated
            : 0;
    }

    private double Weight(string word) => ParsedName.IsTitle(word) ? TitleWeight : vocabulary.Weight(word);

    private static double Share(double[] grades, double[] weights) =>
        weights.Select((weight, i) => weight * grades[i]).Sum() / weights.Sum();
}
