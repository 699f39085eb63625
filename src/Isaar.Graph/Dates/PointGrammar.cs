namespace Isaar.Graph.Dates;

/// <summary>Reads one point: modifiers around a century, a decade, a year, a month or a day.</summary>
internal sealed class PointGrammar(TokenCursor at, bool dayFirst)
{
    private readonly DayGrammar days = new(at, dayFirst);

    public DatePoint? Point()
    {
        var point = new DatePoint();
        while (Part(point) || Modifier(point, leading: true)) { }

        if (!(Masked(point) || Decade(point) || Century(point) || days.Read(point)))
        {
            return null;
        }

        while (Modifier(point, leading: false) || TrailingPart(point)) { }

        return point;
    }

    private bool Modifier(DatePoint point, bool leading)
    {
        var token = at[0];
        var endsClause = at[1].Sense is Sense.End or Sense.Comma || at[1].IsJoin;
        var fits = token.Sense switch
        {
            _ when token.InLabel && !leading => false,
            Sense.Circa or Sense.Uncertain or Sense.Season or Sense.Bce or Sense.Ce => true,
            Sense.Between => leading,
            Sense.Floruit => leading || token.InRemark,
            Sense.Born or Sense.Died => leading || token.InRemark || at.IsJapanese,
            Sense.Before or Sense.After or Sense.NotBefore or Sense.NotAfter or Sense.From => leading
                || token.InRemark
                || endsClause,
            Sense.Until => !leading && (token.InRemark || at.IsJapanese),
            _ => false,
        };
        if (!fits)
        {
            return false;
        }

        // "1801>" includes the year.
        var isOnwards = token is { Sense: Sense.After, InRemark: false } && !leading;
        point.Modifiers.Add(isOnwards ? Sense.From : token.Sense);
        return at.Skip(1);
    }

    // "sec. XVII, prima metà": a part after a comma belongs to the century unless another date follows it.
    private bool TrailingPart(DatePoint point)
    {
        var start = at.Position;
        var hasComma = point.Years > 1 && at.Take(Sense.Comma);
        if ((point.Years > 1 || at[0].Sense != Sense.Number) && Part(point))
        {
            if (!hasComma || at[0].Sense is Sense.End or Sense.Comma || at[0].IsJoin)
            {
                return true;
            }

            point.Part = null;
        }

        at.Position = start;
        return false;
    }

    private bool Part(DatePoint point)
    {
        if (point.Part is not null || OnePart() is not { } part)
        {
            return false;
        }

        // "Early to mid" and "mid-late" run on through a later third.
        var start = at.Position;
        if (at[0].IsJoin || at[0].Sense is Sense.Or or Sense.And)
        {
            at.Skip(1);
        }

        if (point.Year is null && OnePart() is { } next && next.Count == part.Count && next.First > part.Last)
        {
            point.Part = part with { Last = next.Last };
            return true;
        }

        at.Position = start;
        point.Part = part;
        return true;
    }

    private PartOfPeriod? OnePart()
    {
        var isCounted =
            at[0]
                is { Sense: Sense.Last }
                    or { Sense: Sense.Ordinal or Sense.Number or Sense.Roman, Value: >= 1 and <= 4 }
            && at[1].Sense is Sense.Half or Sense.Third or Sense.Quarter;
        if (isCounted)
        {
            var count = at[1].Sense - Sense.Half + 2;
            var index = at[0].Sense == Sense.Last ? count : at[0].Value;
            at.Skip(2);
            return new(index, index, count, IsExact: true);
        }

        PartOfPeriod? part = at[0].Sense switch
        {
            Sense.Early => new(1, 1, 3),
            Sense.Mid or Sense.Half => new(2, 2, 3),
            Sense.Late => new(3, 3, 3),
            Sense.NamedHalf => new(at[0].Value, at[0].Value, 2, IsExact: true),
            _ => null,
        };
        at.Skip(part is null ? 0 : 1);
        return part;
    }

    private bool Masked(DatePoint point)
    {
        if (at[0].Sense == Sense.Hundreds)
        {
            point.Years = 100;
            point.Year = (at.Next().Value + 11) * 100;
            return true;
        }

        if (at[0].Sense != Sense.Masked)
        {
            return false;
        }

        point.Years = (int)Math.Pow(10, at[0].Length);
        point.Year = at.Next().Value * point.Years;
        return true;
    }

    private bool Century(DatePoint point)
    {
        var named = at[0].Sense == Sense.Century ? 1 : 0;
        if (
            at[named] is not { Sense: Sense.Number or Sense.Roman or Sense.Ordinal, Value: >= 1 and <= 21 } number
            || (named == 0 && at[1].Sense is Sense.Half or Sense.Third or Sense.Quarter)
            || at[named + 1].Sense == Sense.Month
            || !(at.SpeaksOfCenturies || number is { Sense: Sense.Roman, Value: > 12 })
        )
        {
            return false;
        }

        point.Year = (number.Value - 1) * 100;
        point.Years = 100;
        point.IsOrdinalCentury = true;
        at.Skip(named + 1);
        at.Take(Sense.Century);
        return true;
    }

    private bool Decade(DatePoint point)
    {
        var wordLeads = at[0].Sense == Sense.Decade;
        if (at[wordLeads ? 1 : 0] is not { Sense: Sense.Number } number || !(wordLeads || at[1].Sense == Sense.Decade))
        {
            return false;
        }

        // In "années 1914-1918" the word only means "years".
        if (number.Value % 10 != 0)
        {
            at.Skip(wordLeads ? 1 : 0);
            return false;
        }

        at.Skip(2);
        if (number.Length <= 2 && Century(point))
        {
            point.Year += number.Value;
            point.IsOrdinalCentury = false;
        }
        else
        {
            point.Year = number.Value;
            point.ShortDigits = number.Length <= 2 ? number.Length : 0;
        }

        point.Years = 10;
        point.NamesDecades = wordLeads;
        point.MayBeCentury = !wordLeads && number is { Length: > 2, Value: < 2000 } && number.Value % 100 == 0;
        return true;
    }
}
