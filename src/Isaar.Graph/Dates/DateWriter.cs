namespace Isaar.Graph.Dates;

/// <summary>A date as an exchange format takes it: either <paramref name="Single"/>, or a range of which an end may be missing.</summary>
internal readonly record struct DateForm(DateParts? Single, DateParts? From = null, DateParts? To = null)
{
    public ArchivalDate Read(string? language) =>
        Single is { } single ? DateReader.Single(single, language) : DateReader.Range(From, To, language);
}

/// <summary>The inverse of <see cref="DateReader"/>. A date's label is left to the caller.</summary>
internal static class DateWriter
{
    /// <summary>The most telling form that reads back as the same date; where the format has none, the most telling one.</summary>
    /// <param name="edtfAllowed">False for EAC-CPF 2010, which takes only a year, month or day up to 2099, and no certainty or status.</param>
    public static DateForm Parts(ArchivalDate date, bool edtfAllowed)
    {
        var wanted = date with { Label = null };
        DateForm? first = null;
        foreach (var form in Candidates(date, edtfAllowed))
        {
            first ??= form;
            if (form.Read(null) == wanted)
            {
                return form;
            }
        }

        // An unusable form that the format forbids, or a wording that needs its language, reads back differently.
        return Candidates(date, edtfAllowed)
            .Where(form => form.Read(null) is var back && back.Text == date.Text && back.Period == date.Period)
            .Cast<DateForm?>()
            .FirstOrDefault()
            ?? first!.Value;
    }

    /// <summary>The outer bounds as the manual spells them: a day, <c>..</c> if open, <c>?</c> if unknown; null if unreadable.</summary>
    public static (string? Earliest, string? Latest) Bounds(ArchivalDate date) =>
        date.Period is not { } period
            ? default
            : (
                period.Start.Earliest?.ToString() ?? (period.Start.Open ? ".." : "?"),
                period.End.Latest?.ToString() ?? (period.End.Open ? ".." : "?")
            );

    public static string[] Flags(ArchivalDate date) =>
        [
            .. Enum.GetValues<DateFlags>()
                .Where(flag => flag != DateFlags.None && date.Flags.HasFlag(flag))
                .Select(flag => flag.ToString().ToLowerInvariant()),
        ];

    private static IEnumerable<DateForm> Candidates(ArchivalDate date, bool edtf)
    {
        var start = date.Start ?? DateEnd.Unknown;
        var end = date.End ?? DateEnd.Unknown;
        var apart = (date.StartText ?? date.EndText) is not null;
        var years = date.Text.Split('-') is [{ Length: 4 } or "?" or "", { Length: 4 } or "?" or ""] halves
            ? halves
            : null;
        if (
            apart
            || years is not null
            || (
                date.Text.Contains('/')
                && (
                    date.Period is null
                    || date.Text == $"{EdtfWriter.IntervalEnd(start, true)}/{EdtfWriter.IntervalEnd(end, false)}"
                )
            )
        )
        {
            var (startText, endText) =
                apart || years is null
                    ? (date.StartText, date.EndText)
                    : (years[0].Length == 4 ? years[0] : null, years[1].Length == 4 ? years[1] : null);
            var left = Side(start, startText, edtf);
            var right = Side(end, endText, edtf);
            var machine = date.MachineText ?? "";
            for (var slash = machine.IndexOf('/'); slash >= 0; slash = machine.IndexOf('/', slash + 1))
            {
                yield return Range(AsGiven(left, machine[..slash], edtf), AsGiven(right, machine[(slash + 1)..], edtf));
            }

            if (date.Period is not null || apart)
            {
                yield return Range(left, right);
                yield return Range(
                    left with
                    {
                        Standard = null,
                        NotBefore = null,
                        NotAfter = null,
                    },
                    right with
                    {
                        Standard = null,
                        NotBefore = null,
                        NotAfter = null,
                    }
                );
            }
        }

        var hull = start == end ? start : new DateEnd { Earliest = start.Earliest, Latest = end.Latest };
        var single = Side(hull, date.Text, edtf);
        if (date.MachineText is not null && !apart)
        {
            yield return new(AsGiven(single, date.MachineText, edtf));
        }

        if (edtf && start != end && date.Edtf is not null)
        {
            yield return new(new DateParts(date.Text, date.Edtf));
        }

        yield return new(single);
        yield return new(new DateParts(date.Text));
    }

    private static DateForm Range(DateParts from, DateParts to) =>
        new(null, from == default && to != default ? null : from, to == default ? null : to);

    private static DateParts AsGiven(DateParts parts, string machine, bool edtf) =>
        machine == "" || edtf || Allowed(machine, edtf) is not null
            ? parts with
            {
                Standard = machine == "" ? null : machine,
                NotBefore = null,
                NotAfter = null,
            }
            : parts;

    private static DateParts Side(DateEnd end, string? text, bool edtf)
    {
        if (!end.IsKnown)
        {
            return (end.Open, edtf) switch
            {
                (false, _) => new(text),
                (true, true) => new(text, Status: "ongoing"),
                (true, false) => new(text ?? ".."),
            };
        }

        var certainty = (edtf, end.Approximate, end.Uncertain) switch
        {
            (true, true, true) => "approximate uncertain",
            (true, true, false) => "approximate",
            (true, false, true) => "uncertain",
            _ => null,
        };
        var (first, last) = EdtfWriter.Bounds(end);
        return EdtfWriter.Plain(end) is { } plain
            ? new(text, Allowed(plain, edtf), Certainty: certainty)
            : new(text, null, Allowed(first, edtf), Allowed(last, edtf), certainty);
    }

    // XML Schema 1.0 has no year 0.
    private static string? Allowed(string? form, bool edtf)
    {
        if (edtf || form is null)
        {
            return form;
        }

        var reading = EdtfReader.Read(form);
        return
            reading is { Start.Latest.Year: not 0 and >= -9999 and <= 2099 } && EdtfWriter.Plain(reading.Start) == form
            ? form
            : null;
    }
}
