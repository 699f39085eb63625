namespace Isaar.Graph.Dates;

/// <summary>What a word or sign does in a date.</summary>
internal enum Sense
{
    End,
    Number,
    Roman,
    Dash,
    Slash,
    Comma,
    Filler,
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
    Ordinal,
    Last,
    Circa,
    Floruit,
    Uncertain,
    Before,
    After,
    From,
    Until,
    To,
    Between,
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
    public const int LongestPhrase = 5;

    private const string Shared =
        "Circa: c, ca, circa, ~; Uncertain: ?; Born: *; Died: †, +; And: &; Floruit: fl, floruit; Before: ante, <; After: post, >; Filler: iso 8601, [, ]; Undated: s d, sine die";

    private readonly Dictionary<string, (Sense Sense, int Value)> words = [];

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
                    words.TryAdd(
                        string.Join(' ', DateLexer.Atoms(phrase).Select(atom => atom.Text)),
                        (sense, index + 1)
                    );
                }
            }
        }

        Openers = [.. words.Keys.Where(phrase => phrase.Contains(' ')).Select(phrase => phrase[..phrase.IndexOf(' ')])];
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

    /// <summary>First words of phrases.</summary>
    public HashSet<string> Openers { get; }

    private string[] Codes { get; }

    public static Vocabulary? Of(string? language)
    {
        var code = language?.Split('-', '_')[0].Trim();
        return All.FirstOrDefault(vocabulary => vocabulary.Codes.Contains(code, StringComparer.OrdinalIgnoreCase));
    }

    public bool TryFind(string phrase, out (Sense Sense, int Value) meaning) => words.TryGetValue(phrase, out meaning);
}
