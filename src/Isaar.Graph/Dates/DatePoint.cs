namespace Isaar.Graph.Dates;

/// <summary>The parts from <paramref name="First"/> to <paramref name="Last"/> of a period cut into equal ones.</summary>
/// <param name="IsExact">"First half" names months of a year, and "early" does not.</param>
internal sealed record PartOfPeriod(int First, int Last, int Count, bool IsExact = false);

/// <summary>One date as worded. It may lack parts that its neighbours supply, as in "3-5 May 1850".</summary>
internal sealed class DatePoint
{
    // A later year is one of another calendar, or a slip.
    private const int LastYearInWords = 2200;

    private static readonly Sense[] BoundWords = [Sense.Before, Sense.After, Sense.NotBefore, Sense.NotAfter];

    public int? Year { get; set; }

    public int? Month { get; set; }

    public int? DayOfMonth { get; set; }

    /// <summary>10 for a decade and 100 for a century that starts with <see cref="Year"/>.</summary>
    public int Years { get; set; } = 1;

    public PartOfPeriod? Part { get; set; }

    /// <summary>A Japanese era, from 1 for Meiji.</summary>
    public int? Era { get; set; }

    public bool Republican { get; set; }

    /// <summary>Counted, as in "5th century", which before Christ runs from 500 to 401.</summary>
    public bool IsOrdinalCentury { get; set; }

    /// <summary>The year was the last thing written, so figures that follow continue the year and not the day.</summary>
    public bool EndsWithYear { get; set; }

    /// <summary>The word for decades came first, and so holds for the next year too: "années 1920-1930".</summary>
    public bool NamesDecades { get; set; }

    /// <summary>"1700s" is a decade or a century.</summary>
    public bool MayBeCentury { get; set; }

    /// <summary>"04/05/1920" is in April or in May.</summary>
    public bool MaySwapDayAndMonth { get; set; }

    /// <summary>"1907-08" is a month, or two years.</summary>
    public bool MayBeNextYear { get; set; }

    /// <summary>The end of "170-10 BC" is 10 BC, or short for 110 BC.</summary>
    public bool MayBeCutShort { get; set; }

    /// <summary>The bracket after it should give the same date, and gives another.</summary>
    public bool DisagreesWithNext { get; set; }

    /// <summary>A bare number of one or two digits: a day, or a year cut short, but a year by itself only with an era.</summary>
    public int ShortDigits { get; set; }

    public HashSet<Sense> Modifiers { get; } = [];

    public bool IsAmbiguous =>
        DisagreesWithNext || MaySwapDayAndMonth || MayBeNextYear || MayBeCutShort || (MayBeCentury && Part is null);

    public bool IsIncomplete => Year is null || (ShortDigits > 0 && !HasEra);

    public bool HasEra => Is(Sense.Bce) || Is(Sense.Ce);

    public bool Is(Sense modifier) => Modifiers.Contains(modifier);

    /// <summary>Null if a part is missing, the calendar has no such day, or the modifiers contradict each other.</summary>
    public DateEnd? Resolve()
    {
        if (IsIncomplete || (Is(Sense.Bce) && Is(Sense.Ce)) || BoundWords.Count(Is) > 1)
        {
            return null;
        }

        var year = Year.GetValueOrDefault();
        var days = this switch
        {
            { Republican: true } => Calendars.Republican(year, Month, DayOfMonth),
            { Era: { } era } => Calendars.WithinJapaneseEra(era, year, Month, Span),
            _ when year == 0 && Years == 1 => null,
            _ when year > LastYearInWords && !Is(Sense.Bce) => null,
            _ => Span(year),
        };
        if (days is null)
        {
            return null;
        }

        // A season or a vague part of a year keeps the whole year.
        var isVague = Is(Sense.Season) || (Part is not null && Years == 1 && !NamesMonths);
        return Bounded(days).Qualified(isVague || Is(Sense.Circa) || Is(Sense.Floruit), Is(Sense.Uncertain));
    }

    private bool NamesMonths => Part is { IsExact: true } && Years == 1 && Month is null;

    private DateEnd Bounded(DateEnd days) =>
        BoundWords.FirstOrDefault(Is) switch
        {
            Sense.Before => new() { Latest = Ends.Previous(days.Earliest!.Value), Open = true },
            Sense.After => new() { Earliest = Ends.Next(days.Latest!.Value), Open = true },
            Sense.NotAfter => new() { Latest = days.Latest, Open = true },
            Sense.NotBefore => new() { Earliest = days.Earliest, Open = true },
            _ => days,
        };

    private DateEnd? Span(int year)
    {
        var years = MayBeCentury ? 100 : Years;
        var first = year;
        if (Is(Sense.Bce))
        {
            first = IsOrdinalCentury ? -year - 99 : 2 - year - years;
        }

        var part = Part ?? new(1, 1, 1);
        if (part.Last > part.Count)
        {
            return null;
        }

        if (years > 1)
        {
            return Ends.Years(first + Share(years, part.First - 1), first + Share(years, part.Last) - 1);
        }

        if (NamesMonths)
        {
            return Ends.Months(first, Share(12, part.First - 1) + 1, Share(12, part.Last));
        }

        var day = Ends.Of(first, Month, DayOfMonth);
        return MaySwapDayAndMonth && day is not null && Ends.Of(first, DayOfMonth, Month) is { } swapped
            ? Ends.OneOf([day, swapped])
            : day;

        int Share(int units, int parts) => ((units * parts) + part.Count - 1) / part.Count;
    }
}
