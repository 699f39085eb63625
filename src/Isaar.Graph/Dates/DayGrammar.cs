namespace Isaar.Graph.Dates;

/// <summary>Reads a year, a month or a day, in figures or words and in any usual order.</summary>
internal sealed class DayGrammar(TokenCursor at, bool dayFirst)
{
    public bool Read(DatePoint point) =>
        Japanese(point)
        || Republican(point)
        || YearFirst(point)
        || Numeric(point)
        || Worded(point)
        || BareNumber(point);

    private bool Japanese(DatePoint point)
    {
        if (!at.IsJapanese)
        {
            return false;
        }

        var start = at.Position;
        if (at[0].Sense == Sense.Era && at[1].Sense == Sense.Number)
        {
            point.Era = at.Next().Value;
            if (at[1].Sense != Sense.YearMark)
            {
                point.Year = at.Next().Value;
                point.Years = at.Take(Sense.Decade) ? 10 : 1;
                point.Month = Dotted();
                point.DayOfMonth = Dotted();
                return true;
            }
        }

        point.Year = Marked(Sense.YearMark);
        point.Month = Marked(Sense.MonthMark);
        point.DayOfMonth = Marked(Sense.DayMark);

        // "20年" with no era before it is no year of the first century.
        point.ShortDigits = point is { Era: null, Year: < 100 } ? 2 : 0;
        return at.Position > start;

        int? Marked(Sense mark) =>
            at[0].Sense == Sense.Number && at[1].Sense == mark && at.Skip(2) ? at[-2].Value : null;

        int? Dotted() =>
            FieldAt(0) is { IsShortNumber: true, Separator: not Sense.Dash } field && at.Skip(field.Next)
                ? field.Token.Value
                : null;
    }

    private bool Republican(DatePoint point)
    {
        var day = at[0].Sense is Sense.Number or Sense.Ordinal && at[1].Sense == Sense.RepublicanMonth ? 1 : 0;
        var month = at[day].Sense == Sense.RepublicanMonth ? 1 : 0;
        var hasYear =
            at[day + month].Sense == Sense.YearMark && at[day + month + 1].Sense is Sense.Number or Sense.Roman;
        if (month == 0 && !hasYear)
        {
            return false;
        }

        point.DayOfMonth = day > 0 ? at[0].Value : null;
        point.Month = month > 0 ? at[day].Value : null;
        point.Year = hasYear ? at[day + month + 1].Value : null;
        point.Republican = true;
        return at.Skip(day + month + (hasYear ? 2 : 0));
    }

    private bool YearFirst(DatePoint point)
    {
        if (at[0] is not { Sense: Sense.Number, Length: >= 3 } year)
        {
            return false;
        }

        point.Year = year.Value;
        if (!NamedMonthAfterYear(point) && !FiguresAfterYear(point, year.Value))
        {
            point.EndsWithYear = true;
            at.Skip(1);
        }

        return true;
    }

    // "1892 marzo 30" and "1892, 30 marzo".
    private bool NamedMonthAfterYear(DatePoint point)
    {
        var gap = at[1].Sense == Sense.Comma ? 1 : 0;
        if (at[1 + gap].Sense == Sense.Month && at[2 + gap] is not { Sense: Sense.Number, Length: > 2 })
        {
            point.Month = at[1 + gap].Value;
            at.Skip(2 + gap);
            point.DayOfMonth = at[0].Sense == Sense.Number ? at.Next().Value : null;
            return true;
        }

        if (
            at[1 + gap] is { Sense: Sense.Number, Length: <= 2 }
            && at[2 + gap].Sense == Sense.Month
            && at[3 + gap].Sense != Sense.Number
        )
        {
            point.DayOfMonth = at[1 + gap].Value;
            point.Month = at[2 + gap].Value;
            return at.Skip(3 + gap);
        }

        return false;
    }

    // False where the figures after the year begin another date.
    private bool FiguresAfterYear(DatePoint point, int year)
    {
        if (
            FieldAt(1) is not { Token: { Sense: Sense.Number or Sense.Month, Length: <= 2 } } month
            || at[month.Next].Sense is Sense.Month or Sense.RepublicanMonth or Sense.Century or Sense.Decade
            || (month.Token.Sense == Sense.Month && at[month.Next].Sense == Sense.Number)
        )
        {
            return false;
        }

        var day = FieldAt(month.Next);
        if (day is { IsShortNumber: true } && day.Separator == month.Separator && !StartsDayFirstDate(day))
        {
            // A padded month with a day of one digit has lost a digit.
            var lostDigit = month.Token is { Length: 2, Value: < 10 } && day.Token.Length == 1;
            point.Month = month.Token.Value;
            point.DayOfMonth = lostDigit ? 0 : day.Token.Value;
            return at.Skip(day.Next);
        }

        var beginsNextDate =
            day
            is { Token: { Sense: Sense.Number or Sense.Roman, Length: <= 2 } }
                or { Separator: Sense.End, Token.Length: 4 };
        if (beginsNextDate || IsShortYear(year, month))
        {
            return false;
        }

        point.Month = month.Token.Value;
        point.MayBeNextYear = month.Token.Length == 2 && month.Token.Value == (year + 1) % 100;
        return at.Skip(month.Next);
    }

    private bool StartsDayFirstDate(Field field) =>
        field.Separator != Sense.Dash
        && FieldAt(field.Next) is { Token.Length: 4 } next
        && next.Separator == field.Separator;

    private bool IsShortYear(int year, Field field)
    {
        var (sense, value, length) = field.Token;
        if (sense != Sense.Number || field.Separator == Sense.End)
        {
            return false;
        }

        var isLongDash = at[1].IsLongDash;
        return value is 0 or > 12
            || at[field.Next].Sense == Sense.Bce
            || (length == 1 && value > year % 10)
            || (field.Separator == Sense.Slash && value == (year + 1) % 100)
            || (isLongDash && (value > year % 100 || year % 100 >= 90));
    }

    private bool Numeric(DatePoint point)
    {
        if (at[0] is not { Sense: Sense.Number } first || FieldAt(1) is not { } second)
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
            point.EndsWithYear = true;
            return at.Skip(second.Next);
        }

        // The first end of "3.4.-5.6.1850".
        if (
            second is { IsShortNumber: true, Separator: Sense.End }
            && at[second.Next] is { IsJoin: true, AfterDot: true }
        )
        {
            point.DayOfMonth = first.Value;
            point.Month = second.Token.Value;
            return at.Skip(second.Next);
        }

        if (
            second.Token is not { Sense: Sense.Number or Sense.Roman or Sense.Month, Length: <= 2 }
            || FieldAt(second.Next) is not { Token.Sense: Sense.Number } third
            || third.Separator != second.Separator
            || (third.Token.Length < 3 && at[third.Next].Sense is not (Sense.Bce or Sense.Ce))
        )
        {
            return false;
        }

        var eitherOrder = !dayFirst && second.Token.Sense == Sense.Number;
        var monthFirst = eitherOrder && second.Token.Value > 12;
        point.DayOfMonth = monthFirst ? second.Token.Value : first.Value;
        point.Month = monthFirst ? first.Value : second.Token.Value;
        point.Year = third.Token.Value;
        point.EndsWithYear = true;
        point.MaySwapDayAndMonth =
            eitherOrder && point.DayOfMonth <= 12 && point.DayOfMonth != point.Month && second.Separator != Sense.End;
        return at.Skip(third.Next);
    }

    private bool Worded(DatePoint point)
    {
        var monthFollows =
            at[1].Sense == Sense.Month || (at[1] is { Sense: Sense.Roman, Value: <= 12 } && at[2].Length == 4);
        if (at[0].Sense is Sense.Number or Sense.Ordinal && monthFollows)
        {
            point.DayOfMonth = at.Next().Value;
            point.Month = at.Next().Value;
        }
        else if (at[0].Sense == Sense.Month)
        {
            point.Month = at.Next().Value;
            var dayFollows =
                at[0] is { Sense: Sense.Number, Length: <= 2 } && at[1].Sense is not (Sense.Bce or Sense.Ce);
            point.DayOfMonth = dayFollows ? at.Next().Value : null;
        }
        else
        {
            return false;
        }

        var gap = at[0].Sense is Sense.Comma or Sense.Ce ? 1 : 0;
        if (
            at[gap].Sense == Sense.Number
            && (at[gap].Length > 2 || at[0].Sense == Sense.Ce || at[gap + 1].Sense is Sense.Bce or Sense.Ce)
        )
        {
            point.Year = at[gap].Value;
            point.EndsWithYear = true;
            at.Skip(gap + 1);
        }

        return true;
    }

    private bool BareNumber(DatePoint point)
    {
        if (at[0].Sense != Sense.Number)
        {
            return false;
        }

        // The "5, 1850" of "May 3-5, 1850".
        var gap = at[1].Sense == Sense.Comma ? 1 : 0;
        if (at[-3].Sense == Sense.Month && at[-2].Length is 1 or 2 && at[1 + gap] is { Sense: Sense.Number, Length: 4 })
        {
            point.Month = at[-3].Value;
            point.DayOfMonth = at[0].Value;
            point.Year = at[1 + gap].Value;
            point.EndsWithYear = true;
            return at.Skip(2 + gap);
        }

        point.Year = at[0].Value;
        point.ShortDigits = at[0].Length;
        point.EndsWithYear = true;
        return at.Skip(1);
    }

    private Field? FieldAt(int offset)
    {
        if (at[offset].Sense is Sense.Dash or Sense.Slash)
        {
            return new(at[offset + 1], at[offset].Sense, offset + 2);
        }

        return at[offset].AfterDot ? new(at[offset], Sense.End, offset + 1) : null;
    }

    /// <summary>The next part of a date in figures. A full stop is no token, and is given as the separator End.</summary>
    private sealed record Field(Token Token, Sense Separator, int Next)
    {
        public bool IsShortNumber => Token is { Sense: Sense.Number, Length: <= 2 };
    }
}
