namespace Isaar.Graph.Dates;

/// <summary>A place in the tokens of one wording.</summary>
internal sealed class TokenCursor(List<Token> tokens)
{
    public int Position { get; set; }

    public bool SpeaksOfCenturies { get; } = tokens.Exists(token => token.Sense == Sense.Century);

    /// <summary>Japanese puts its qualifiers after the date.</summary>
    public bool IsJapanese { get; } =
        tokens.Exists(token => token.Sense is Sense.Era or Sense.MonthMark)
        || tokens.Zip(tokens.Skip(1)).Any(pair => pair is ({ Sense: Sense.Number }, { Sense: Sense.YearMark }));

    /// <summary>The token so far ahead; beyond either end, one with the sense <see cref="Sense.End"/>.</summary>
    public Token this[int offset] => tokens.ElementAtOrDefault(Position + offset);

    public Token Next() => tokens[Position++];

    public bool Take(Sense sense) => this[0].Sense == sense && Skip(1);

    /// <summary>Always true, so that a rule can end with it.</summary>
    public bool Skip(int count)
    {
        Position += count;
        return true;
    }
}
