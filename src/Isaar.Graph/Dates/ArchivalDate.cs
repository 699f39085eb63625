namespace Isaar.Graph.Dates;

/// <summary>A date or period as an archivist gave it, with what it was read to mean. An unreadable one has only its text.</summary>
internal sealed record ArchivalDate
{
    /// <summary>The wording; the machine form where the source has no other.</summary>
    public required string Text { get; init; }

    public string? Edtf { get; init; }

    /// <summary>For a single date, equal to <see cref="End"/>.</summary>
    public DateEnd? Start { get; init; }

    public DateEnd? End { get; init; }

    public DateFlags Flags { get; init; }

    /// <summary>What the date stands for, in the source's words, such as "Date of birth".</summary>
    public string? Label { get; init; }

    /// <summary>The source's machine form, kept where it was unusable or contradicts the wording.</summary>
    public string? MachineText { get; init; }

    /// <summary>The wording of each end, where the source gives the two apart.</summary>
    public string? StartText { get; init; }

    public string? EndText { get; init; }

    /// <summary>Null when the text could not be read.</summary>
    public Period? Period => Start is null || End is null ? null : new Period(Start, End);
}

/// <summary>One end of a period. With neither day it is open (ongoing) or else unknown; with one, it is "before" or "after" that day.</summary>
internal sealed record DateEnd
{
    public static DateEnd Unknown { get; } = new();

    public static DateEnd Opened { get; } = new() { Open = true };

    public Day? Earliest { get; init; }

    public Day? Latest { get; init; }

    /// <summary>A missing day is left open on purpose, as opposed to unknown.</summary>
    public bool Open { get; init; }

    public bool Approximate { get; init; }

    public bool Uncertain { get; init; }

    public bool IsKnown => Earliest is not null || Latest is not null;
}

[Flags]
internal enum DateFlags
{
    None = 0,
    Approximate = 1,
    Uncertain = 2,
    List = 4,
    Ambiguous = 8,
    Invalid = 16,
}

/// <summary>The comparable part of a date.</summary>
internal sealed record Period(DateEnd Start, DateEnd End)
{
    public int? StartYear => (Start.Earliest ?? Start.Latest)?.Year;

    public int? EndYear => (End.Latest ?? End.Earliest)?.Year;

    /// <summary>From the first start to the last end of the readable dates; null if there are none.</summary>
    public static Period? Hull(IEnumerable<ArchivalDate> dates) =>
        Hull(dates.Select(date => date.Period).OfType<Period>().ToList());

    /// <summary>
    /// An unknown end yields to a known one that can be the same: "born 1583" and "died 1654" make one life. It stays
    /// unknown where its period starts after all the others have ended.
    /// </summary>
    public static Period? Hull(IReadOnlyList<Period> periods)
    {
        if (periods.Count < 2)
        {
            return periods.Count == 0 ? null : periods[0];
        }

        var starts = periods.Select(period => period.Start).Where(end => end != DateEnd.Unknown);
        var ends = periods.Select(period => period.End).Where(end => end != DateEnd.Unknown);
        var first = starts.MinBy(end => end.Earliest?.Number ?? int.MinValue) ?? DateEnd.Unknown;
        var last = ends.MaxBy(end => end.Latest?.Number ?? int.MaxValue) ?? DateEnd.Unknown;
        var startsEarlier = periods.Any(period =>
            period.Start == DateEnd.Unknown && period.End.Latest < first.Earliest
        );
        var endsLater = periods.Any(period => period.End == DateEnd.Unknown && period.Start.Earliest > last.Latest);
        return new(startsEarlier ? DateEnd.Unknown : first, endsLater ? DateEnd.Unknown : last);
    }
}
