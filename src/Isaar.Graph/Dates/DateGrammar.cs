namespace Isaar.Graph.Dates;

/// <summary>
/// The grammar that all languages share. A list is periods; a period is one or two ends; an end is a point, or several that
/// are alternatives. A reading accounts for every token, or there is none.
/// </summary>
internal sealed class DateGrammar
{
    private readonly TokenCursor at;
    private readonly PointGrammar points;

    private DateGrammar(List<Token> tokens, bool dayFirst)
    {
        at = new(tokens);
        points = new(at, dayFirst);
    }

    public static Reading? Read(List<Token> tokens, bool dayFirst) =>
        HasLostDigit(tokens)
            ? null
            : Read(Remarks.Separate(tokens, datesAreAsides: true), dayFirst)
                ?? Read(Remarks.Separate(tokens, datesAreAsides: false), dayFirst);

    // In "185-1900" the first year is not one of the second century.
    private static bool HasLostDigit(List<Token> tokens) =>
        tokens.Exists(token => token is { Sense: Sense.Number, Length: 3, Value: < 210 })
        && tokens.Exists(token => token is { Sense: Sense.Number, Value: >= 1500 })
        && !tokens.Exists(token => token.Sense is Sense.Bce or Sense.Ce);

    // A date in brackets changes nothing if it lies within the main one, and otherwise is one more of a list.
    private static Reading? Read(Remarks? wording, bool dayFirst)
    {
        if (wording is null || new DateGrammar(wording.Main, dayFirst).List() is not { } main)
        {
            return null;
        }

        List<Reading> items = [main];
        foreach (var tokens in wording.Asides)
        {
            if (new DateGrammar(tokens, dayFirst).List() is not { } aside)
            {
                return null;
            }

            if (aside.Days.Overlaps(main.Days) && wording.Main.Exists(token => token.Sense == Sense.RepublicanMonth))
            {
                var both = Reading.ListOf([main, aside], null) with { Flags = DateFlags.Ambiguous };
                items[0] = aside.Days == main.Days ? main : both;
            }
            else if (!SaysNoMore(aside, main))
            {
                items.Add(aside);
            }
        }

        return ListOf(items);
    }

    // Such as the bulk of a period, or the year of a day in another calendar.
    private static bool SaysNoMore(Reading aside, Reading main) =>
        main is { Start.Earliest: not null, End.Latest: not null }
        && (main.Days.Contains(aside.Days) || (aside.Start == aside.End && aside.Days.Contains(main.Days)));

    private static Reading? ListOf(List<Reading> items)
    {
        if (items.Count < 2)
        {
            return items.FirstOrDefault();
        }

        var ends = items
            .Select(item => (First: EdtfWriter.Plain(item.Start), Last: EdtfWriter.Plain(item.End)))
            .Distinct()
            .ToList();
        var members = ends.Select(pair => pair.First == pair.Last ? pair.First : $"{pair.First}..{pair.Last}");
        var isSet = ends.TrueForAll(pair => pair.First is not null && pair.First.Length == pair.Last?.Length);
        return Reading.ListOf(items, isSet ? $"{{{string.Join(',', members)}}}" : null);
    }

    private static DateEnd? OneOf(List<DatePoint> points, List<Connector> connectors)
    {
        var ends = points.ConvertAll(point => point.Resolve());
        var isReversed = connectors
            .Where((connector, i) => connector > Connector.Restated && ends[i]?.Earliest > ends[i + 1]?.Latest)
            .Any();
        if (ends.Contains(null) || isReversed)
        {
            return null;
        }

        // Of two ways to give one date, the more exact wins. If they disagree, the end covers both.
        if (connectors is [Connector.Restated])
        {
            var days = ends.ConvertAll(DayRange.OfEnd);
            if (days[0].Contains(days[1]) || days[1].Contains(days[0]))
            {
                return days[0].Contains(days[1]) ? ends[1] : ends[0];
            }

            points[0].DisagreesWithNext = true;
        }

        var isChoice = connectors.Contains(Connector.Or) && ends.Distinct().Count() > 1;
        return Ends.OneOf(ends!).Qualified(false, isChoice);
    }

    // One end alone: the words around it say whether it is a start, an end or the whole.
    private static Reading? Single(PointSequence sequence)
    {
        var days = OneOf(sequence.Points, sequence.Connectors);
        var roles = sequence
            .Points.SelectMany(point => point.Modifiers)
            .Where(sense => sense is Sense.Born or Sense.Died or Sense.From or Sense.Until)
            .Distinct()
            .ToList();
        return roles switch
        {
            [] => Reading.Of(days),
            [Sense.Born] => Reading.Between(days, DateEnd.Unknown),
            [Sense.Died] => Reading.Between(DateEnd.Unknown, days),
            [Sense.From] => Reading.Between(days, DateEnd.Opened),
            [Sense.Until] => Reading.Between(DateEnd.Opened, days),
            _ => null,
        };
    }

    private static Reading? Joined(PointSequence sequence)
    {
        var points = sequence.Points;
        var connectors = sequence.Connectors;
        var loosest = connectors.DefaultIfEmpty().Max();

        // "Died 1850-1860" is a death at some time between the two.
        if (loosest < Connector.Slash || points[0].Is(Sense.Died) || points[^1].Is(Sense.Born))
        {
            return Single(sequence);
        }

        var cut = connectors.IndexOf(loosest) + 1;
        if (cut != connectors.LastIndexOf(loosest) + 1)
        {
            return null;
        }

        var start = Start(points[..cut], connectors[..(cut - 1)]);
        var end = End(points[cut..], connectors[cut..]);
        return Reading.Between(start, end?.Qualified(points[0].Is(Sense.Floruit), false));
    }

    private static DateEnd? Start(List<DatePoint> points, List<Connector> connectors) =>
        points.Exists(point => point.Is(Sense.Died) || point.Is(Sense.Until)) ? null : OneOf(points, connectors);

    private static DateEnd? End(List<DatePoint> points, List<Connector> connectors) =>
        points switch
        {
            [{ Year: 9999 }] => DateEnd.Opened,
            _ when points.Exists(point => point.Is(Sense.Born) || point.Is(Sense.From)) => null,
            _ => OneOf(points, connectors),
        };

    private Reading? List()
    {
        if (at[0].Sense is Sense.Undated or Sense.Uncertain && at[1].Sense == Sense.End)
        {
            return Reading.Of(DateEnd.Unknown);
        }

        List<Reading> items = [];
        while (at[0].Sense != Sense.End)
        {
            var continues = items.Count > 0 && at[1].Sense != Sense.End && at.Take(Sense.And);
            if (continues || at.Take(Sense.Comma) || (!at[1].IsJoin && at.Take(Sense.Undated)))
            {
                continue;
            }

            if (Period() is not { } item || at[0].Sense == Sense.Month)
            {
                return null;
            }

            // A birth and a death make one life.
            if (
                items is [.., { Start.IsKnown: true, End.IsKnown: false } last]
                && item is { Start.IsKnown: false, End.IsKnown: true }
            )
            {
                if (Reading.Between(last.Start, item.End) is not { } life)
                {
                    return null;
                }

                items[^1] = life with { Flags = last.Flags | item.Flags };
                continue;
            }

            items.Add(item);
        }

        return ListOf(items);
    }

    private Reading? Period()
    {
        // French "au" opens "au XVIIe siècle", and also joins the ends of a range.
        if (at.SpeaksOfCenturies)
        {
            at.Take(Sense.To);
        }

        var missingStart = MissingStart();
        if (Sequence() is not { } sequence)
        {
            return null;
        }

        var missingEnd = MissingEnd();
        var isOneEnd = sequence.Connectors.TrueForAll(connector => connector <= Connector.Slash);
        var reading = (missingStart, missingEnd) switch
        {
            (null, null) => Joined(sequence),
            (_, null) when isOneEnd => Reading.Between(missingStart, End(sequence.Points, sequence.Connectors)),
            (null, _) when isOneEnd => Reading.Between(Start(sequence.Points, sequence.Connectors), missingEnd),
            _ => null,
        };
        return reading is not null && sequence.Points.Exists(point => point.IsAmbiguous)
            ? reading with
            {
                Flags = DateFlags.Ambiguous,
            }
            : reading;
    }

    // "-1645", "until 1645" and "?-1645".
    private DateEnd? MissingStart()
    {
        if (at[0].Sense is Sense.Uncertain or Sense.Undated && at[1].IsJoin)
        {
            at.Skip(2);
            return DateEnd.Unknown;
        }

        return at[0].IsJoin && at.Skip(1) ? DateEnd.Opened : null;
    }

    // "1961-", "1961 to the present" and "1961-?".
    private DateEnd? MissingEnd()
    {
        var isJoined = (at[0].IsJoin || at[0].Sense == Sense.From) && at.Skip(1);
        if (at.Take(Sense.Present))
        {
            at.Take(Sense.Until);
            return DateEnd.Opened;
        }

        if (!isJoined)
        {
            return null;
        }

        if (at.Take(Sense.Uncertain) || at.Take(Sense.Undated))
        {
            return DateEnd.Unknown;
        }

        // The sequence has taken every join that a date follows. Going back leaves this one to fail as a token of its own.
        if (at[0].Sense is Sense.End or Sense.Comma)
        {
            return DateEnd.Opened;
        }

        at.Skip(-1);
        return null;
    }

    private PointSequence? Sequence()
    {
        if (points.Point() is not { } first)
        {
            return null;
        }

        var sequence = new PointSequence(first);
        while (true)
        {
            var start = at.Position;
            var previous = sequence.Points[^1];
            var isAnd = at[0].Sense == Sense.And && !previous.Is(Sense.Between);
            if (TakeConnector(previous) is not { } connector || points.Point() is not { } next)
            {
                at.Position = start;
                break;
            }

            // "And" starts another item of a list, unless one date needs the other: "1950s and 60s".
            if (isAnd && !previous.IsIncomplete && !next.IsIncomplete && !previous.NamesDecades)
            {
                at.Position = start;
                break;
            }

            sequence.Add(connector, next);
        }

        return !sequence.Points[^1].Is(Sense.Between) && sequence.Complete() ? sequence : null;
    }

    private Connector? TakeConnector(DatePoint previous)
    {
        var token = at[0];
        Connector? connector = token.Sense switch
        {
            _ when previous.Is(Sense.Between) && (token.IsJoin || token.Sense == Sense.And) => Connector.Within,
            Sense.Or => Connector.Or,
            Sense.Within => Connector.Within,
            Sense.Restated => Connector.Restated,
            Sense.Dash or Sense.Slash when token.AfterSpace && at[1].AfterSpace => Connector.Spaced,
            Sense.Slash => Connector.Slash,
            Sense.Dash or Sense.And => Connector.Dash,
            Sense.To or Sense.Until => Connector.Word,
            Sense.From when at.IsJapanese => Connector.Word,
            _ => null,
        };
        at.Skip(connector is null ? 0 : 1);
        return connector;
    }
}
