namespace Isaar.Graph.Dates;

/// <summary>What stands between two points. Of those that can part the ends of a period, the later ones bind more loosely.</summary>
internal enum Connector
{
    /// <summary>"Or": one date or the other.</summary>
    Or,

    /// <summary>A bracket that gives the same date in another way.</summary>
    Restated,

    /// <summary>"Between ... and": some day from one to the other.</summary>
    Within,

    Slash,
    Dash,

    /// <summary>A dash or slash with spaces around it.</summary>
    Spaced,

    /// <summary>A word such as "to".</summary>
    Word,
}

/// <summary>The points of one period, which lend each other the parts that they leave out.</summary>
internal sealed class PointSequence(DatePoint first)
{
    // "1998-02" may run into the next century, and "1950-40" may not.
    private const int LongestRunIntoNextCentury = 20;

    public List<DatePoint> Points { get; } = [first];

    /// <summary>Each stands after the point of the same index.</summary>
    public List<Connector> Connectors { get; } = [];

    public void Add(Connector connector, DatePoint point)
    {
        Connectors.Add(connector);
        Points.Add(point);
    }

    /// <summary>False if an era is left in doubt.</summary>
    public bool Complete()
    {
        for (var i = Points.Count - 2; i >= 0; i--)
        {
            LendEraBack(Points[i], Points[i + 1]);
        }

        for (var i = 0; i < Connectors.Count; i++)
        {
            if (!Continue(Points[i], Points[i + 1], Connectors[i]))
            {
                return false;
            }
        }

        for (var i = Points.Count - 2; i >= 0; i--)
        {
            LendBack(Points[i], Points[i + 1]);
        }

        for (var i = 1; i < Points.Count; i++)
        {
            LendYearForward(Points[i - 1], Points[i]);
        }

        JoinYearsAcrossSlashes();
        return true;
    }

    private static void LendEraBack(DatePoint point, DatePoint next)
    {
        if (!point.HasEra && next.HasEra)
        {
            point.Modifiers.Add(next.Is(Sense.Bce) ? Sense.Bce : Sense.Ce);
        }
    }

    private static bool Continue(DatePoint previous, DatePoint point, Connector connector)
    {
        // Beside another decade, "1900s" is one too.
        if (previous.Years == 10 && point.Years == 10 && previous.MayBeCentury != point.MayBeCentury)
        {
            previous.MayBeCentury = false;
            point.MayBeCentury = false;
        }

        if (previous.NamesDecades && point is { Years: 1, Month: null } && point.Year % 10 == 0)
        {
            point.Years = 10;
        }

        // "63 BC-14" may end before or after Christ, and "4 BC-65" only after.
        if (previous.Is(Sense.Bce) && !point.HasEra && point.Year is not null && previous.EndsWithYear)
        {
            point.Modifiers.Add(Sense.Ce);
            return point.Year > previous.Year;
        }

        if (previous.Era is not null && point is { Era: null, Year: null or < 100 })
        {
            point.Era = previous.Era;
            point.ShortDigits = 0;
        }
        else if (point.ShortDigits > 0 && previous.Year is { } year && !previous.IsIncomplete)
        {
            ContinueFigures(previous, year, point, connector);
        }

        return true;
    }

    private static void ContinueFigures(DatePoint previous, int year, DatePoint point, Connector connector)
    {
        var figures = point.Year.GetValueOrDefault();
        var unit = point.ShortDigits == 1 ? 10 : 100;
        var continued = year - (year % unit) + figures;
        if (point.Is(Sense.Bce))
        {
            var canContinue = year >= unit && continued < year;
            var isAlternative = connector is Connector.Slash or Connector.Or;
            point.Year = canContinue && isAlternative ? continued : figures;
            point.MayBeCutShort = canContinue && !isAlternative && year >= 100;
            return;
        }

        if (previous.Is(Sense.Bce))
        {
            return;
        }

        point.ShortDigits = 0;
        if (previous is { DayOfMonth: not null, EndsWithYear: false } && point.Month is null)
        {
            point.DayOfMonth = figures;
            point.Month = previous.Month;
            point.Year = year;
            point.EndsWithYear = false;
            return;
        }

        var longestRun = unit == 10 ? 1 : LongestRunIntoNextCentury;
        point.Year = continued < year && continued + unit - year <= longestRun ? continued + unit : continued;
    }

    private static void LendBack(DatePoint point, DatePoint next)
    {
        if (point is { ShortDigits: > 0, Years: 1, Month: null } && next.DayOfMonth is not null && !point.HasEra)
        {
            point.DayOfMonth = point.Year;
            point.Month = next.Month;
            point.Republican = next.Republican;
            point.Year = null;
            point.ShortDigits = 0;
        }

        // Two numbers that cannot be days are years of the first centuries: "81-96".
        if (point is { ShortDigits: 2, Years: 1 } && next is { Years: 1, Month: null, Year: > 31 and < 200 })
        {
            point.ShortDigits = 0;
            next.ShortDigits = 0;
        }

        if (point.Year is null && !next.IsIncomplete && point.Republican == next.Republican)
        {
            var yearBefore = next.Is(Sense.Bce) ? next.Year + 1 : next.Year - 1;
            point.Year = point.Month > next.Month ? yearBefore : next.Year;
            point.Era = next.Era;
        }
    }

    private static void LendYearForward(DatePoint previous, DatePoint point)
    {
        if (point.Year is null && !previous.IsIncomplete && !previous.HasEra && point.Republican == previous.Republican)
        {
            point.Month ??= previous.Month;
            point.Year = point.Month < previous.Month ? previous.Year + 1 : previous.Year;
        }
    }

    // A slash before the next year parts no period. It gives two years for one date, as in "1687/8".
    private void JoinYearsAcrossSlashes()
    {
        for (var i = Connectors.Count - 1; i >= 0; i--)
        {
            var point = Points[i];
            var next = Points[i + 1];
            if (Connectors[i] != Connector.Slash || !point.EndsWithYear || next is not { Years: 1, Month: null })
            {
                continue;
            }

            // Until 25 March, the year of the old style was one behind.
            var isNextYear = next.Year == point.Year + 1;
            if (isNextYear && point.Month <= 3)
            {
                point.Year = next.Year;
                point.Modifiers.UnionWith(next.Modifiers);
                Points.RemoveAt(i + 1);
                Connectors.RemoveAt(i);
            }
            else if (point.Month is null && (isNextYear || point.Is(Sense.Born)) && !next.Is(Sense.Died))
            {
                Connectors[i] = Connector.Within;
            }
        }
    }
}
