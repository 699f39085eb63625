namespace Isaar.Graph.Dates;

/// <summary>A wording without its labels and round brackets.</summary>
/// <param name="Asides">The dates that stood in brackets of their own, as in "1900-1950 (bulk 1920-1930)".</param>
internal sealed record Remarks(List<Token> Main, List<List<Token>> Asides)
{
    /// <summary>
    /// Drops the words that are known to say nothing about the bounds, and leaves the others where the grammar finds them.
    /// Null if such a word stands outside any label or bracket.
    /// </summary>
    /// <param name="datesAreAsides">If false, a date in brackets completes the one before it, as in "1850 (3 mars)".</param>
    public static Remarks? Separate(List<Token> tokens, bool datesAreAsides)
    {
        List<Token> main = [];
        List<List<Token>> asides = [];
        for (var i = 0; i < tokens.Count; i++)
        {
            if (tokens[i].Sense != Sense.OpenBracket)
            {
                main.Add(tokens[i]);
                continue;
            }

            var close = tokens.FindIndex(i, token => token.Sense == Sense.CloseBracket);
            if (close < 0)
            {
                return null;
            }

            var inner = Meaningful(tokens[(i + 1)..close]);
            var followsDate = main.Exists(token => token.IsNumeral) && !main[^1].IsJoin;
            if (!inner.Exists(token => token.IsNumeral))
            {
                main.AddRange(inner.Select(token => token with { InRemark = true }));
            }
            else if (!followsDate || inner[0].Sense == Sense.Or || inner[0].IsJoin)
            {
                main.AddRange(AsOneEnd(inner, tokens.ElementAtOrDefault(close + 1).IsJoin || main.Count > 0));
            }
            else if (
                tokens.ElementAtOrDefault(close + 1).IsJoin || (Restates(main) && !inner.Exists(token => token.IsJoin))
            )
            {
                main.AddRange([new(Sense.Restated), .. inner]);
            }
            else if (datesAreAsides)
            {
                asides.Add(inner);
            }
            else
            {
                main.AddRange([new(Sense.Comma), .. inner]);
            }

            i = close;
        }

        return WithoutLabels(main) is { } bare ? new(Tidy(bare), asides) : null;
    }

    // A date of the French Republic is followed by the same date in our calendar.
    private static bool Restates(List<Token> before) =>
        before.Exists(token => token.Sense is Sense.Restated or Sense.RepublicanMonth)
        || before.Zip(before.Skip(1)).Any(pair => pair is ({ Sense: Sense.YearMark }, { Sense: Sense.Roman }));

    // "(1840-1845)-1902" starts at some time between two years.
    private static List<Token> AsOneEnd(List<Token> inner, bool isEnd) =>
        isEnd && inner is [{ Length: 4 }, { Sense: Sense.Dash }, { Length: 4 }]
            ? [inner[0], new(Sense.Within), inner[2]]
            : inner;

    private static List<Token> Meaningful(List<Token> remark)
    {
        var isProse = remark.Exists(token => token.Sense == Sense.Remark) && !remark.Exists(token => token.IsNumeral);
        return Tidy(
            remark.FindAll(token =>
                token.Sense is not (Sense.Remark or Sense.Colon)
                && !(isProse && token.Sense is Sense.And or Sense.To or Sense.Dash or Sense.Comma)
            )
        );
    }

    private static List<Token>? WithoutLabels(List<Token> tokens)
    {
        List<Token> bare = [];
        var start = 0;
        for (var i = 0; i <= tokens.Count; i++)
        {
            var sense = i < tokens.Count ? tokens[i].Sense : Sense.End;
            if (sense == Sense.Colon)
            {
                if (i == start)
                {
                    return null;
                }

                bare.AddRange(Meaningful(tokens[start..i]).Select(AsLabel));
                start = i + 1;
            }
            else if (sense is Sense.End or Sense.Comma or Sense.Dash or Sense.Slash || tokens[i].IsNumeral)
            {
                // "Date of birth 1912" needs no colon.
                var words = tokens[start..i];
                if (
                    words.Exists(token => token.Sense == Sense.Remark)
                    && !words.Exists(token => token.Sense is Sense.Born or Sense.Died or Sense.Activity)
                )
                {
                    return null;
                }

                bare.AddRange(words.Where(token => token.Sense != Sense.Remark).Concat(tokens.Skip(i).Take(1)));
                start = i + 1;
            }
        }

        return bare;
    }

    // As a label, "End" is that of the entity and not of the year.
    private static Token AsLabel(Token token) =>
        token with
        {
            InLabel = true,
            Sense = token.Sense switch
            {
                Sense.Early => Sense.Born,
                Sense.Late => Sense.Died,
                var other => other,
            },
        };

    // A dash is also left out where it doubles another, or only attaches a word, as in "18th-century".
    private static List<Token> Tidy(List<Token> tokens)
    {
        var words = tokens.FindAll(token => token.Sense is not (Sense.Filler or Sense.Activity));
        return
        [
            .. words.Where(
                (token, i) =>
                    token.Sense != Sense.Dash
                    || !(
                        words.ElementAtOrDefault(i - 1).Sense == Sense.Dash
                        || (
                            words.ElementAtOrDefault(i + 1).Sense == Sense.Century
                            && !words.ElementAtOrDefault(i + 2).IsNumeral
                        )
                    )
            ),
        ];
    }
}
