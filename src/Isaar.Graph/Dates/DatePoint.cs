namespace Isaar.Graph.Dates;

/// <summary>One date as worded. It may lack parts that the other end of its range supplies, as in "3-5 May 1850".</summary>
internal sealed class DatePoint
{
    // The first day of Meiji, Taishō, Shōwa, Heisei and Reiwa.
    private static readonly Day[] Eras =
    [
        new(1868, 1, 1),
        new(1912, 7, 30),
        new(1926, 12, 25),
        new(1989, 1, 8),
        new(2019, 5, 1),
        new(2200, 1, 1),
    ];

    public int? Year { get; set; }

    public int? Month { get; set; }

    public int? DayOfMonth { get; set; }

    /// <summary>10 for a decade and 100 for a century that starts with <see cref="Year"/>.</summary>
    public int Years { get; set; } = 1;

    /// <summary>Which of how many equal parts; 0 for the last.</summary>
    public (int Index, int Count)? Part { get; set; }

    public int? Era { get; set; }

    public bool Republican { get; set; }

    public bool? BeforeChrist { get; set; }

    /// <summary>Day and month may be the other way round.</summary>
    public bool Ambiguous { get; set; }

    /// <summary>A bare number of one or two digits: a day, or a year cut short, but never a year by itself.</summary>
    public int ShortDigits { get; set; }

    public HashSet<Sense> Modifiers { get; } = [];

    public void CompleteFrom(DatePoint next)
    {
        BeforeChrist ??= next.BeforeChrist == true ? true : null;
        if (ShortDigits > 0 && BeforeChrist is null && next.DayOfMonth is not null)
        {
            DayOfMonth = Year;
            Month = next.Month;
            Year = null;
            ShortDigits = 0;
        }

        if (Year is null)
        {
            Year = next.Year;
            Era = next.Era;
        }
    }

    public void ContinueFrom(DatePoint previous)
    {
        if (previous.Era is not null && Era is null && Year is null or < 100)
        {
            Era = previous.Era;
            ShortDigits = 0;
        }
        else if (ShortDigits > 0 && BeforeChrist is null && previous is { BeforeChrist: null, Year: > 99 and var year })
        {
            var unit = ShortDigits == 1 ? 10 : 100;
            (Year, Month, DayOfMonth) = previous.DayOfMonth is null
                ? (year - (year % unit) + Year, default(int?), default(int?))
                : (year, previous.Month, Year);
            ShortDigits = 0;
        }

        Year ??= previous.Year;
    }

    public DateEnd? Resolve()
    {
        var end =
            Year is not { } year || (ShortDigits > 0 && BeforeChrist is null) ? null
            : Republican ? InRepublic(year)
            : Era is { } era ? InEra(era, year)
            : Span(year);
        if (end is { Earliest: { } first, Latest: { } last })
        {
            end =
                Modifiers.Contains(Sense.Before) ? new DateEnd { Latest = Ends.Previous(first), Open = true }
                : Modifiers.Contains(Sense.After) ? new DateEnd { Earliest = Ends.Next(last), Open = true }
                : end;
        }

        // A season or a vague part of a year keeps the whole year.
        var vague = Modifiers.Contains(Sense.Season) || (Part is not null && Years == 1);
        return end?.Qualified(
            vague || Modifiers.Contains(Sense.Circa) || Modifiers.Contains(Sense.Floruit),
            Modifiers.Contains(Sense.Uncertain)
        );
    }

    private DateEnd? Span(int year)
    {
        var first =
            BeforeChrist != true ? year
            : Years == 100 ? -year - 99
            : 2 - year - Years;
        if (Years > 1)
        {
            var (index, count) = Part ?? (1, 1);
            index = index == 0 ? count : index;
            return index > count ? null : Ends.Years(first + Share(index - 1), first + Share(index) - 1);

            int Share(int parts) => ((Years * parts) + count - 1) / count;
        }

        var end = Ends.Of(first, Month, DayOfMonth);
        return Ambiguous && end is not null && Ends.Of(first, DayOfMonth, Month) is { } other
            ? new DateEnd
            {
                Earliest = end.Earliest < other.Earliest ? end.Earliest : other.Earliest,
                Latest = end.Latest > other.Latest ? end.Latest : other.Latest,
            }
            : end;
    }

    // The day of a change of era is written in both, so a full date may stand on it.
    private DateEnd? InEra(int era, int year)
    {
        var start = Eras[era - 1];
        var next = Eras[era];
        var end = year < 1 ? null : Span(start.Year + year - 1);
        return end is not { Earliest: { } first, Latest: { } last }
            || last < start
            || first > next
            || first.Year < 1873 && Month is not null
                ? null
            : first == last ? end
            : first == next ? null
            : new DateEnd
            {
                Earliest = first < start ? start : first,
                Latest = last >= next ? Ends.Previous(next) : last,
            };
    }

    private DateEnd? InRepublic(int year)
    {
        if (year is < 1 or > 14 || DayOfMonth is < 1 or > 30)
        {
            return null;
        }

        var length = NewYear(year + 1) - NewYear(year);
        var first = (((Month ?? 1) - 1) * 30) + (DayOfMonth ?? 1) - 1;
        var last = DayOfMonth is not null ? first : Math.Min(length, (Month ?? 13) * 30) - 1;
        return last >= length ? null : new DateEnd { Earliest = At(first), Latest = At(last) };

        static int NewYear(int year) => new DateOnly(1792, 9, 22).DayNumber + ((year - 1) * 365) + (year / 4);

        Day At(int offset)
        {
            var date = DateOnly.FromDayNumber(NewYear(year) + offset);
            return new Day(date.Year, date.Month, date.Day);
        }
    }
}
