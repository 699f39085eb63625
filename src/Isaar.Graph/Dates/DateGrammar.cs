namespace Isaar.Graph.Dates;

/// <summary>
/// The grammar that all languages share. A list is periods; a period is one or two points; a point is modifiers around
/// a century, a decade, a year, a month or a day.
/// </summary>
internal sealed class DateGrammar(List<Token> tokens, bool dayFirst)
{
    private readonly bool speaksOfCenturies = tokens.Exists(token => token.Sense == Sense.Century);
    private readonly bool japanese =
        tokens.Exists(token => token.Sense is Sense.Era or Sense.MonthMark)
        || tokens.Zip(tokens.Skip(1)).Any(pair => pair is ({ Sense: Sense.Number }, { Sense: Sense.YearMark }));
    private int position;

    public Reading? List()
    {
        if (tokens is [{ Sense: Sense.Undated or Sense.Uncertain }])
        {
            return Reading.Of(DateEnd.Unknown);
        }

        List<Reading> items = [];
        while (position < tokens.Count)
        {
            if (Take(Sense.Comma) || (items.Count > 0 && Take(Sense.And)) || (!IsJoin(At(1)) && Take(Sense.Undated)))
            {
                continue;
            }

            if (Period() is not { } item || At(0).Sense == Sense.Month)
            {
                return null;
            }

            items.Add(item);
        }

        return items.Count < 2 ? items.FirstOrDefault() : Reading.ListOf(items, SetOf(items));
    }

    private static string? SetOf(List<Reading> items)
    {
        var ends = items
            .Select(item => (First: EdtfWriter.Plain(item.Start), Last: EdtfWriter.Plain(item.End)))
            .Distinct()
            .ToList();
        return ends.TrueForAll(pair => pair.First is not null && pair.First.Length == pair.Last?.Length)
            ? $"{{{string.Join(',', ends.Select(pair => pair.First == pair.Last ? pair.First : $"{pair.First}..{pair.Last}"))}}}"
            : null;
    }

    private Reading? Period()
    {
        // French "au" opens "au XVIIe siècle", and also joins the ends of a range.
        if (At(0).Sense == Sense.To && speaksOfCenturies)
        {
            position++;
        }

        var unknownStart = At(0).Sense is Sense.Uncertain or Sense.Undated && IsJoin(At(1)) && Skip(1);
        if (IsJoin(At(0)) && Skip(1))
        {
            return Point() is { } only
                ? Finish(only, null, Reading.Between(unknownStart ? DateEnd.Unknown : DateEnd.Opened, only.Resolve()))
                : null;
        }

        var between = Take(Sense.Between);
        if (Point() is not { } first)
        {
            return null;
        }

        var either = Take(Sense.Or);
        var joined =
            either
            || (between && Take(Sense.And))
            || (IsJoin(At(0)) && !(japanese && At(0).Sense == Sense.Until) && Skip(1))
            || (
                first.Modifiers.Contains(Sense.Born)
                && (At(0).Sense == Sense.Died || (At(1).Sense == Sense.Died && Take(Sense.Comma)))
            )
            || (
                japanese
                && first.Modifiers.Overlaps([Sense.From, Sense.Born])
                && At(0).Sense is Sense.Number or Sense.Era or Sense.Present
            );
        if (!joined)
        {
            var end = first.Resolve();
            return Finish(
                first,
                null,
                Take(Sense.Until) ? Reading.Between(DateEnd.Opened, end)
                    : first.Modifiers.Contains(Sense.Born) ? Reading.Between(end, DateEnd.Unknown)
                    : first.Modifiers.Contains(Sense.Died) ? Reading.Between(DateEnd.Unknown, end)
                    : Take(Sense.Present)
                    || first.Modifiers.Contains(Sense.From)
                    || Take(Sense.From)
                    || Take(Sense.After)
                        ? Reading.Between(end, DateEnd.Opened)
                    : Reading.Of(end)
            );
        }

        var unknownEnd =
            At(0).Sense is Sense.Uncertain or Sense.Undated && At(1).Sense is Sense.End or Sense.Comma && Skip(1);
        if (
            unknownEnd
            || Take(Sense.Present)
            || (At(1).Sense == Sense.End && Take(Sense.Dash))
            || At(0).Sense is Sense.End or Sense.Comma
        )
        {
            Take(Sense.Until);
            return Finish(first, null, Reading.Between(first.Resolve(), unknownEnd ? DateEnd.Unknown : DateEnd.Opened));
        }

        if (Point() is not { } second)
        {
            return null;
        }

        _ = japanese && Take(Sense.Until);
        first.CompleteFrom(second);
        second.ContinueFrom(first);
        var range = Reading.Between(
            first.Resolve(),
            second.Resolve()?.Qualified(first.Modifiers.Contains(Sense.Floruit), false)
        );
        return Finish(
            first,
            second,
            range is not null && (between || either)
                ? Reading.Of(
                    new DateEnd { Earliest = range.Start.Earliest, Latest = range.End.Latest }.Qualified(
                        range.Start.Approximate || range.End.Approximate,
                        either || range.Start.Uncertain || range.End.Uncertain
                    )
                )
                : range
        );
    }

    private static Reading? Finish(DatePoint first, DatePoint? second, Reading? reading) =>
        reading is not null && (first.Ambiguous || second?.Ambiguous == true)
            ? reading with
            {
                Flags = DateFlags.Ambiguous,
            }
            : reading;

    private static bool IsJoin(Token token) => token.Sense is Sense.Dash or Sense.Slash or Sense.To or Sense.Until;

    private DatePoint? Point()
    {
        var point = new DatePoint();
        while (Part(point) || Modifier(point, leading: true)) { }

        if (
            !(
                Decade(point)
                || Century(point)
                || Japanese(point)
                || Republican(point)
                || YearFirst(point)
                || Numeric(point)
                || Worded(point)
                || BareNumber(point)
            )
        )
        {
            return null;
        }

        while (Modifier(point, leading: false) || (At(0).Sense != Sense.Number && Part(point))) { }

        return point;
    }

    private bool Modifier(DatePoint point, bool leading)
    {
        var sense = At(0).Sense;
        var fits = sense switch
        {
            Sense.Circa or Sense.Uncertain or Sense.Season or Sense.Bce or Sense.Ce => true,
            Sense.Floruit or Sense.Before or Sense.After => leading,
            Sense.Born or Sense.Died or Sense.From => leading || japanese,
            _ => false,
        };
        if (fits)
        {
            point.Modifiers.Add(sense);
            point.BeforeChrist = sense is Sense.Bce or Sense.Ce ? sense == Sense.Bce : point.BeforeChrist;
            position++;
        }

        return fits;
    }

    private bool Part(DatePoint point)
    {
        var counted =
            At(0)
                is { Sense: Sense.Last }
                    or { Sense: Sense.Ordinal or Sense.Number or Sense.Roman, Value: >= 1 and <= 4 }
            && At(1).Sense is Sense.Half or Sense.Third or Sense.Quarter;
        (int, int)? part = counted
            ? (At(0).Sense == Sense.Last ? 0 : At(0).Value, At(1).Sense - Sense.Half + 2)
            : At(0).Sense switch
            {
                Sense.Early => (1, 3),
                Sense.Half
                    when point.Year is not null
                        && (japanese || tokens[position - 1].Sense is Sense.Century or Sense.Decade) => (
                    At(0).Value,
                    2
                ),
                Sense.Mid or Sense.Half => (2, 3),
                Sense.Late => (3, 3),
                _ => null,
            };
        point.Part = part ?? point.Part;
        return part is not null && Skip(counted ? 2 : 1);
    }

    private bool Century(DatePoint point)
    {
        var named = At(0).Sense == Sense.Century ? 1 : 0;
        if (
            At(named) is { Sense: Sense.Number or Sense.Roman or Sense.Ordinal, Value: >= 1 and <= 21 } number
            && At(named + 1).Sense != Sense.Month
            && (speaksOfCenturies || (number.Sense == Sense.Roman && number.Value > 12))
        )
        {
            point.Year = (number.Value - 1) * 100;
            point.Years = 100;
            position += named + 1;
            Take(Sense.Century);
            return true;
        }

        // Cataloguers' "18--" and "189-".
        if (
            At(0) is { Sense: Sense.Number, Length: 2 or 3, Value: >= 10 and <= 209 } stem
            && At(1).Sense == Sense.Dash
            && stem.Length + At(1).Length >= 4
            && (stem.Length == 3 || stem.Value <= 20)
            && (At(2).Sense != Sense.Number || At(1).Length + stem.Length > 4)
        )
        {
            point.Years = stem.Length == 2 ? 100 : 10;
            point.Year = stem.Value * point.Years;
            tokens[position + 1] = At(1) with { Length = 1 };
            return Skip(At(2).Sense == Sense.Number ? 1 : 2);
        }

        return false;
    }

    private bool Decade(DatePoint point)
    {
        var before = At(0).Sense == Sense.Decade;
        if (
            At(before ? 1 : 0) is not { Sense: Sense.Number } number
            || number.Value % 10 != 0
            || !(before || At(1).Sense == Sense.Decade)
        )
        {
            return false;
        }

        position += 2;
        point.Year =
            number.Length > 2 ? number.Value
            : Century(point) ? point.Year + number.Value
            : null;
        point.Years = 10;
        return true;
    }

    private bool Japanese(DatePoint point)
    {
        if (!japanese)
        {
            return false;
        }

        var start = position;
        if (At(0).Sense == Sense.Era && At(1).Sense == Sense.Number)
        {
            point.Era = tokens[position++].Value;
            if (At(1).Sense != Sense.YearMark)
            {
                point.Year = tokens[position++].Value;
                point.Years = Take(Sense.Decade) ? 10 : 1;
                point.Month = Dotted();
                point.DayOfMonth = Dotted();
                return true;
            }
        }

        point.Year = Marked(Sense.YearMark);
        point.Month = Marked(Sense.MonthMark);
        point.DayOfMonth = Marked(Sense.DayMark);
        return position > start;

        int? Marked(Sense mark) =>
            At(0).Sense == Sense.Number && At(1).Sense == mark && Skip(2) ? tokens[position - 2].Value : null;

        int? Dotted() =>
            Field(0) is { Token: { Sense: Sense.Number, Length: <= 2 }, Separator: not Sense.Dash } field
            && Skip(field.Next)
                ? field.Token.Value
                : null;
    }

    private bool Republican(DatePoint point)
    {
        var day = At(0).Sense is Sense.Number or Sense.Ordinal && At(1).Sense == Sense.RepublicanMonth ? 1 : 0;
        var month = At(day).Sense == Sense.RepublicanMonth ? 1 : 0;
        var year =
            At(day + month).Sense == Sense.YearMark && At(day + month + 1).Sense is Sense.Number or Sense.Roman ? 2 : 0;
        if (month + year == 0)
        {
            return false;
        }

        point.DayOfMonth = day > 0 ? At(0).Value : null;
        point.Month = month > 0 ? At(day).Value : null;
        point.Year = year > 0 ? At(day + month + 1).Value : null;
        point.Republican = true;
        return Skip(day + month + year);
    }

    private bool YearFirst(DatePoint point)
    {
        if (At(0) is not { Sense: Sense.Number, Length: >= 3 } year)
        {
            return false;
        }

        point.Year = year.Value;
        var gap = At(1).Sense == Sense.Comma ? 1 : 0;
        if (At(1 + gap).Sense == Sense.Month && At(2 + gap) is not { Sense: Sense.Number, Length: > 2 })
        {
            point.Month = At(1 + gap).Value;
            position += 2 + gap;
            point.DayOfMonth = At(0).Sense == Sense.Number ? tokens[position++].Value : null;
            return true;
        }

        if (
            gap == 1
            && At(2) is { Sense: Sense.Number, Length: <= 2 }
            && At(3).Sense == Sense.Month
            && At(4).Sense != Sense.Number
        )
        {
            point.DayOfMonth = At(2).Value;
            point.Month = At(3).Value;
            return Skip(4);
        }

        if (
            Field(1) is not { Token: { Sense: Sense.Number or Sense.Month, Length: <= 2 } } month
            || At(month.Next).Sense is Sense.Month or Sense.RepublicanMonth or Sense.Century
        )
        {
            return Skip(1);
        }

        var day = Field(month.Next);
        if (
            day is { Token: { Sense: Sense.Number, Length: <= 2 } }
            && day.Value.Separator == month.Separator
            && !(
                Field(day.Value.Next) is { Token.Length: 4 } next
                && next.Separator == month.Separator
                && month.Separator != Sense.Dash
            )
        )
        {
            // A padded month with a day of one digit has lost a digit.
            point.Month = month.Token.Value;
            point.DayOfMonth =
                month.Token is { Length: 2, Value: < 10 } && day.Value.Token.Length == 1 ? 0 : day.Value.Token.Value;
            return Skip(day.Value.Next);
        }

        var shortEndYear =
            month.Token.Value is 0 or > 12
            || (month.Token.Length == 1 && month.Token.Value > year.Value % 10 && month.Separator == Sense.Dash);
        if (shortEndYear || day is { Token: { Sense: Sense.Number or Sense.Roman, Length: <= 2 } })
        {
            return Skip(1);
        }

        point.Month = month.Token.Value;
        return Skip(month.Next);
    }

    private bool Numeric(DatePoint point)
    {
        if (At(0) is not { Sense: Sense.Number } first || Field(1) is not { } second)
        {
            return false;
        }

        if (
            second.Token is { Sense: Sense.Number, Length: 4 }
            && first.Value <= 12
            && (second.Separator != Sense.Dash || first.Length == 2)
        )
        {
            point.Month = first.Value;
            point.Year = second.Token.Value;
            return Skip(second.Next);
        }

        if (
            second.Token is not { Sense: Sense.Number or Sense.Roman or Sense.Month, Length: <= 2 }
            || Field(second.Next) is not { Token.Sense: Sense.Number } third
            || third.Separator != second.Separator
            || (third.Token.Length < 3 && second.Token.Sense != Sense.Month)
        )
        {
            return false;
        }

        var day = first.Value;
        var month = second.Token.Value;
        var year = third.Token.Value;
        if (!dayFirst && second.Token.Sense == Sense.Number)
        {
            point.Ambiguous = day <= 12 && month <= 12 && day != month && second.Separator != Sense.End;
            (day, month) = month > 12 ? (month, day) : (day, month);
        }

        // Two digits after a month's name are how databases print recent dates.
        point.DayOfMonth = day;
        point.Month = month;
        point.Year = third.Token.Length > 2 ? year : year + (year < 50 ? 2000 : 1900);
        return Skip(third.Next);
    }

    private bool Worded(DatePoint point)
    {
        if (
            At(0).Sense is Sense.Number or Sense.Ordinal
            && (At(1).Sense == Sense.Month || (At(1) is { Sense: Sense.Roman, Value: <= 12 } && At(2).Length == 4))
        )
        {
            point.DayOfMonth = At(0).Value;
            point.Month = At(1).Value;
            position += 2;
        }
        else if (At(0).Sense == Sense.Month)
        {
            point.Month = tokens[position++].Value;
            point.DayOfMonth =
                At(0) is { Sense: Sense.Number, Length: <= 2 } && At(1).Sense is not (Sense.Bce or Sense.Ce)
                    ? tokens[position++].Value
                    : null;
        }
        else
        {
            return false;
        }

        var gap = At(0).Sense is Sense.Comma or Sense.Ce ? 1 : 0;
        if (
            At(gap).Sense == Sense.Number
            && (At(gap).Length > 2 || At(0).Sense == Sense.Ce || At(gap + 1).Sense is Sense.Bce or Sense.Ce)
        )
        {
            point.Year = At(gap).Value;
            position += gap + 1;
        }

        return true;
    }

    private bool BareNumber(DatePoint point)
    {
        if (At(0).Sense != Sense.Number)
        {
            return false;
        }

        // The "5, 1850" of "May 3-5, 1850".
        if (
            position > 2
            && tokens[position - 3].Sense == Sense.Month
            && At(1).Sense == Sense.Comma
            && At(2).Length == 4
        )
        {
            point.Month = tokens[position - 3].Value;
            point.DayOfMonth = At(0).Value;
            point.Year = At(2).Value;
            return Skip(3);
        }

        point.Year = At(0).Value;
        point.ShortDigits = At(0).Length;
        return Skip(1);
    }

    // The next part of a numeric date. A full stop is no token, and is given as the separator End.
    private (Token Token, Sense Separator, int Next)? Field(int offset) =>
        At(offset).Sense is Sense.Dash or Sense.Slash ? (At(offset + 1), At(offset).Sense, offset + 2)
        : At(offset).AfterDot ? (At(offset), Sense.End, offset + 1)
        : null;

    private Token At(int offset) => position + offset < tokens.Count ? tokens[position + offset] : default;

    private bool Take(Sense sense) => At(0).Sense == sense && Skip(1);

    private bool Skip(int count)
    {
        position += count;
        return true;
    }
}
