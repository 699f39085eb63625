namespace Isaar.Graph.Dates;

/// <summary>A wording and a machine form, weighed against each other.</summary>
/// <param name="Disputed">The machine form is unusable, or contradicts the wording.</param>
internal readonly record struct DateSide(string? Text, string? Machine, Reading? Reading, bool Disputed)
{
    public static DateSide Of(DateParts parts, string? language)
    {
        var text = Given(parts.Text);
        var standard = Given(parts.Standard);
        var bounds = (Given(parts.NotBefore) ?? Given(parts.NotAfter)) is null
            ? null
            : $"[{Given(parts.NotBefore)}..{Given(parts.NotAfter)}]";
        var form = standard ?? bounds;
        var machine = form is null ? null : ReadMachine(form, language);
        if (standard is not null && bounds is not null && machine is not null)
        {
            machine = Widened(machine, EdtfReader.Read(bounds));
        }

        var ongoing = text == ".." || Wording.Senses(parts.Status, language) is [Sense.Present];
        if (text == "..")
        {
            text = null;
        }
        else if (machine is null || machine.Flags.HasFlag(DateFlags.Ambiguous))
        {
            text ??= form;
        }

        var worded = text is null || text == form ? null : Wording.Read(text, language);
        var (reading, disputed) = (worded, machine) switch
        {
            (_, null) => (worded, form is not null && form != text),
            (null, _) => (machine, false),
            _ => Weigh(worded, machine),
        };
        if (reading is null && (text is null || ongoing || SaysOngoing(text, language)))
        {
            reading = Reading.Of(ongoing || text is not null ? DateEnd.Opened : DateEnd.Unknown);
        }

        var certainty = Wording.Senses(Given(parts.Certainty), language);
        var qualified = reading?.Qualified(certainty.Contains(Sense.Circa), certainty.Contains(Sense.Uncertain));
        return new(text, form, qualified, disputed);
    }

    private static bool SaysOngoing(string text, string? language) =>
        Wording.Senses(text, language) is [Sense.Present] or [Sense.To or Sense.Until, Sense.Present] or [Sense.Dash];

    // A date may give its likeliest day together with the bounds around it.
    private static Reading Widened(Reading machine, Reading? bounds)
    {
        if (
            bounds is null
            || machine.Start != machine.End
            || bounds.Start.Earliest > machine.Start.Earliest
            || bounds.End.Latest < machine.End.Latest
        )
        {
            return machine;
        }

        var days = new DateEnd
        {
            Earliest = bounds.Start.Earliest ?? machine.Start.Earliest,
            Latest = bounds.End.Latest ?? machine.End.Latest,
        };
        return new(days, days);
    }

    // Databases write zeros for a part they do not know.
    private static Reading? ReadMachine(string form, string? language)
    {
        var known = form.Replace(" ", "", StringComparison.Ordinal).Replace("-00-00", "", StringComparison.Ordinal);
        known = known is [_, _, _, _, '-', _, _, '-', '0', '0'] ? known[..7] : known;
        known =
            known is ['1' or '2', _, _, _, '0' or '1', _] && known.All(char.IsAsciiDigit)
                ? known.Insert(4, "-")
                : known;
        return known == "0000" ? null : EdtfReader.Read(known) ?? Wording.Read(form, language);
    }

    private static (Reading Reading, bool Disputed) Weigh(Reading worded, Reading machine)
    {
        var machineWins = machine.Qualified(
            worded.Start.Approximate || worded.End.Approximate,
            worded.Start.Uncertain || worded.End.Uncertain
        );
        var isExact =
            machine.Start.Earliest == machine.Start.Latest && worded.Start.Earliest?.Year == worded.End.Latest?.Year;
        var settlesDoubt =
            worded.Flags.HasFlag(DateFlags.Ambiguous)
            && worded.Days.Contains(machine.Days)
            && (isExact || machine.Start != machine.End);
        if (!worded.IsKnown || settlesDoubt)
        {
            return (machineWins, false);
        }

        if (machine.Start == machine.End ? StandsFor(machine, worded) : HasSameBounds(machine, worded))
        {
            var wordingWins = worded.Qualified(
                machine.Start.Approximate && machine.End.Approximate,
                machine.Start.Uncertain && machine.End.Uncertain
            );
            return (wordingWins, false);
        }

        // A program that made the year 26 of "26-28 mars 1580" is not to be believed.
        var tookDayForYear = machine.Start.Earliest?.Year is > 0 and <= 31 && worded.Start.Earliest?.Year > 100;
        return tookDayForYear ? (worded, true) : (machineWins, Contradicts(machine, worded));
    }

    private static bool HasSameBounds(Reading machine, Reading worded) =>
        (worded.Start.Earliest == machine.Start.Earliest || worded.Start is { Earliest: null, Open: true })
        && (worded.End.Latest == machine.End.Latest || worded.End is { Latest: null, Open: true });

    // One machine date often only files a wider wording: 1993-01-01 for "1993", 1960-12-31 for "1960s", 1900 for "before 1900".
    private static bool StandsFor(Reading machine, Reading worded)
    {
        if (machine.Start is not { Earliest: { } first, Latest: { } last })
        {
            return machine.Days == worded.Days;
        }

        var from = worded.Start.Earliest;
        var to = worded.End.Latest;
        if ((first == from || last == to) && worded.Days.Contains(machine.Days))
        {
            return true;
        }

        var isYear =
            first.Year == last.Year && (first is { Month: 1, DayOfMonth: 1 } || last is { Month: 12, DayOfMonth: 31 });
        if (from is null || to is null)
        {
            return isYear
                && Math.Abs(first.Year - (from ?? to ?? worded.Start.Latest ?? worded.End.Earliest)!.Value.Year) <= 1;
        }

        // XML Schema 1.0 has no year 0, so it numbers the years before Christ one lower.
        if (to.Value.Year <= 0 && first.Year == from.Value.Year - 1)
        {
            return true;
        }

        var isSpan = worded.Start.Latest?.Year > from.Value.Year || worded.End.Earliest?.Year < to.Value.Year;
        return isYear
            && isSpan
            && first.Year >= from.Value.Year
            && first.Year <= to.Value.Year + (IsCentury(worded.End) ? 1 : 0);
    }

    // Centuries are also counted from the year 1 to the year 100, and an approximate date may be given wider bounds.
    private static bool Contradicts(Reading machine, Reading worded)
    {
        if (!machine.Days.Overlaps(worded.Days))
        {
            return true;
        }

        var areSingle = worded.Start == worded.End && machine.Start == machine.End;
        return !areSingle && (Differs(machine.Start.Earliest, worded.Start) || Differs(machine.End.Latest, worded.End));

        static bool Differs(Day? day, DateEnd end)
        {
            var slack = end.Earliest?.Year == end.Latest?.Year ? 0 : 1;
            return end is { Approximate: false, Uncertain: false }
                && !IsCentury(end)
                && (day?.Year < end.Earliest?.Year - slack || day?.Year > end.Latest?.Year + slack);
        }
    }

    private static bool IsCentury(DateEnd end) => end.Latest?.Year - end.Earliest?.Year > 20;

    private static string? Given(string? value) => string.IsNullOrWhiteSpace(value) ? null : value.Trim();
}
