namespace Isaar.Graph.Dates;

/// <summary>What a word or sign does in a date.</summary>
internal enum Sense
{
    End,
    Number,
    Roman,

    /// <summary>A year with unknown digits.</summary>
    Masked,

    /// <summary>A century with a name, from 1 for "Duecento".</summary>
    Hundreds,
    Dash,
    Slash,
    Comma,
    Colon,
    OpenBracket,
    CloseBracket,
    Filler,

    /// <summary>A word of a label or a bracket that says nothing about the bounds.</summary>
    Remark,

    /// <summary>It says that the dates are those of activity, and unlike "floruit" not that they are approximate.</summary>
    Activity,
    Month,
    RepublicanMonth,
    Season,
    Era,
    YearMark,
    MonthMark,
    DayMark,
    Century,
    Decade,
    Early,
    Mid,
    Late,
    Half,
    Third,
    Quarter,
    NamedHalf,
    Ordinal,
    Last,
    Circa,
    Floruit,
    Uncertain,
    Before,
    After,
    NotBefore,
    NotAfter,
    From,
    Until,
    To,
    Between,
    Within,

    /// <summary>A bracket that gives the date before it once more.</summary>
    Restated,
    And,
    Or,
    Born,
    Died,
    Present,
    Undated,
    Bce,
    Ce,
}

/// <summary>The date words of one language.</summary>
internal sealed class Vocabulary
{
    private const int LongestPhrase = 6;

    private const string Shared =
        "Circa: c, ca, circa, ~; Uncertain: ?; Born: *; Died: †, +; And: &; Floruit: fl, floruit; Before: ante, <; After: post, >; Within: ×; NotBefore: non ante, terminus post quem, ≥; NotAfter: non post, terminus ante quem, ≤; Filler: iso 8601, sic, !, [, ]; Undated: s d, sine die";

    private readonly Dictionary<string, (Sense Sense, int Value)> words = [];
    private readonly HashSet<string> openers;

    /// <param name="table">Groups such as <c>Before: before, prior to</c>. In a numbered group, bars divide the values from 1 up.</param>
    private Vocabulary(string codes, string table)
    {
        Codes = codes.Split(' ');
        foreach (
            var group in $"{table};{Shared}".Split(
                ';',
                StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
            )
        )
        {
            var colon = group.IndexOf(':');
            var sense = Enum.Parse<Sense>(group[..colon]);
            foreach (var (index, synonyms) in group[(colon + 1)..].Split('|').Index())
            {
                foreach (var phrase in synonyms.Split(','))
                {
                    Add(string.Join(' ', DateLexer.Atoms(phrase).Select(atom => atom.Text)), sense, index + 1);
                }
            }
        }

        openers = [.. words.Keys.Where(phrase => phrase.Contains(' ')).Select(phrase => phrase[..phrase.IndexOf(' ')])];
    }

    /// <summary>The languages in the order they are tried, then all their words together for mixed wordings.</summary>
    public static IReadOnlyList<Vocabulary> All { get; } =
    [
        new("en eng", Words.English),
        new("fr fre fra", Words.French),
        new("es spa", Words.Spanish),
        new("pt por", Words.Portuguese),
        new("it ita", Words.Italian),
        new("de ger deu", Words.German),
        new("ja jpn", Words.Japanese),
        new(
            "mul",
            string.Join(
                ';',
                Words.English,
                Words.French,
                Words.Spanish,
                Words.Portuguese,
                Words.Italian,
                Words.German,
                Words.Japanese
            )
        ),
    ];

    public static Vocabulary English => All[0];

    public static Vocabulary Mixed => All[^1];

    private string[] Codes { get; }

    public static Vocabulary? Of(string? language)
    {
        var code = language?.Split('-', '_')[0].Trim();
        return All.FirstOrDefault(vocabulary => vocabulary.Codes.Contains(code, StringComparer.OrdinalIgnoreCase));
    }

    // The first sense of a word wins, except that no meaning is lost to a word that is only set aside in another language.
    private void Add(string phrase, Sense sense, int value)
    {
        if (!words.TryGetValue(phrase, out var earlier) || earlier.Sense == Sense.Remark)
        {
            words[phrase] = (sense, value);
        }
    }

    /// <summary>Whether the word alone does something in a date.</summary>
    public bool HasMeaningFor(string word) =>
        words.TryGetValue(word, out var meaning) && meaning.Sense is not (Sense.Filler or Sense.Remark);

    /// <summary>The longest phrase that starts at this atom, and how many atoms it takes.</summary>
    public (Token Token, int Length)? LongestPhraseAt(List<Atom> atoms, int index)
    {
        var longest = openers.Contains(atoms[index].Text) ? Math.Min(LongestPhrase, atoms.Count - index) : 1;
        for (var length = longest; length > 0; length--)
        {
            var phrase = string.Join(' ', atoms.GetRange(index, length).Select(atom => atom.Text));
            if (words.TryGetValue(phrase, out var meaning))
            {
                return (new(meaning.Sense, meaning.Value), length);
            }
        }

        return null;
    }
}
