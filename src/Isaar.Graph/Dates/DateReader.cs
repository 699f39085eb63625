using Isaar.Graph.Common;

namespace Isaar.Graph.Dates;

/// <summary>Reads dates. It never throws: what cannot be read keeps its text and is flagged invalid.</summary>
internal static class DateReader
{
    // Archives give the same years again and again.
    private static readonly MemoCache<(DateParts Parts, string? Language), Side> Sides = new(4096, key =>
        Side.Of(key.Parts, key.Language)
    );

    /// <param name="language">A BCP 47 or ISO 639-2 code. It is a hint: the other vocabularies are tried after its own.</param>
    public static ArchivalDate Read(string text, string? language = null)
    {
        text = text.Trim();
        return Wording.Read(text, language)?.Worded(text) ?? Invalid(text);
    }

    public static ArchivalDate Single(DateParts date, string? language)
    {
        var side = Sides[(date, language)];
        var read = side.Reading?.Worded(side.Text ?? "") ?? Invalid(side.Text ?? "");
        return read with { Text = side.Text ?? read.Edtf ?? "", MachineText = side.Disputed ? side.Machine : null };
    }

    /// <summary>A missing end is unknown. An end that cannot be read is unknown too, and flags the date invalid.</summary>
    public static ArchivalDate Range(DateParts? from, DateParts? to, string? language)
    {
        var first = Sides[(from ?? default, language)];
        var last = Sides[(to ?? default, language)];
        var start = first.Reading?.Start ?? DateEnd.Unknown;
        var end = last.Reading?.End ?? DateEnd.Unknown;
        if (end.Latest?.Year is 2099 or 9999 && end.Earliest?.Year == end.Latest?.Year)
        {
            end = DateEnd.Opened;
            last = last with { Text = last.Text ?? last.Machine };
        }
        else if (
            last is { Text: null, Reading.End: var missing }
            && missing == DateEnd.Unknown
            && first.Reading?.End == DateEnd.Opened
        )
        {
            end = DateEnd.Opened;
        }

        var startForm = EdtfWriter.IntervalEnd(start, true);
        var endForm = EdtfWriter.IntervalEnd(end, false);
        var plainYears = IsPlainYear(first.Text, startForm) && IsPlainYear(last.Text, endForm);
        var text =
            first.Text is null && last.Text is null && (start.IsKnown || end.IsKnown)
                ? $"{startForm}/{endForm}"
                : $"{first.Text ?? Shown(startForm)}{(plainYears ? "-" : " - ")}{last.Text ?? Shown(endForm)}".Trim();

        var unread = first.Reading is null || last.Reading is null;
        var reading = unread && !start.IsKnown && !end.IsKnown ? null : Reading.Between(start, end);
        var flags = ((first.Reading?.Flags ?? 0) | (last.Reading?.Flags ?? 0)) | (unread ? DateFlags.Invalid : 0);
        return (reading is null ? Invalid(text) : (reading with { Flags = flags }).Worded(text)) with
        {
            StartText = plainYears && reading is not null ? null : first.Text,
            EndText = plainYears && reading is not null ? null : last.Text,
            MachineText =
                first.Disputed
                || last.Disputed
                || (reading is null && !unread && (first.Machine ?? last.Machine) is not null)
                    ? $"{first.Machine}/{last.Machine}"
                    : null,
        };

        static bool IsPlainYear(string? wording, string form) =>
            wording is null or "?" ? form.Length is 0 or 2 or 4 : wording.Length == 4 && wording == form;

        static string Shown(string form) =>
            form switch
            {
                "" => "?",
                ".." => "",
                _ => form,
            };
    }

    private static ArchivalDate Invalid(string text) => new() { Text = text, Flags = DateFlags.Invalid };

    /// <summary>A wording and a machine form, weighed against each other.</summary>
    /// <param name="Disputed">The machine form is unusable, or contradicts the wording.</param>
    private readonly record struct Side(string? Text, string? Machine, Reading? Reading, bool Disputed)
    {
        public static Side Of(DateParts parts, string? language)
        {
            var text = Given(parts.Text);
            var standard = Given(parts.Standard);
            var notBefore = Given(parts.NotBefore);
            var notAfter = Given(parts.NotAfter);
            var form = standard ?? (notBefore is null && notAfter is null ? null : $"[{notBefore}..{notAfter}]");
            var machine = form is null ? null : ReadMachine(form, language);
            if (
                standard is not null
                && machine is not null
                && (notBefore ?? notAfter) is not null
                && EdtfReader.Read($"[{notBefore}..{notAfter}]") is { } bounds
                && machine.Start == machine.End
                && !(bounds.Start.Earliest > machine.Start.Earliest)
                && !(bounds.End.Latest < machine.End.Latest)
            )
            {
                machine = Dates.Reading.Of(
                    new DateEnd
                    {
                        Earliest = bounds.Start.Earliest ?? machine.Start.Earliest,
                        Latest = bounds.End.Latest ?? machine.End.Latest,
                    }
                );
            }

            var ongoing = text == ".." || Wording.Senses(parts.Status, language) is [Sense.Present];
            text = text == ".." ? null : text ?? (machine is null ? form : null);
            var worded =
                text is null ? null
                : text == form ? machine
                : Wording.Read(text, language);
            var (reading, disputed) =
                machine is null ? (worded, form is not null && form != text)
                : worded is null ? (machine, false)
                : Weigh(worded, machine);
            if (
                reading is null
                && (
                    text is null
                    || ongoing
                    || Wording.Senses(text, language)
                        is [Sense.Present]
                            or [Sense.To or Sense.Until, Sense.Present]
                            or [Sense.Dash]
                )
            )
            {
                reading = Dates.Reading.Of(ongoing || text is not null ? DateEnd.Opened : DateEnd.Unknown);
            }

            var certainty = Wording.Senses(Given(parts.Certainty), language);
            return new(
                text,
                form,
                reading?.Qualified(certainty.Contains(Sense.Circa), certainty.Contains(Sense.Uncertain)),
                disputed
            );
        }

        // Databases write zeros for a part they do not know.
        private static Reading? ReadMachine(string form, string? language)
        {
            var known = form.Replace(" ", "", StringComparison.Ordinal).Replace("-00-00", "", StringComparison.Ordinal);
            known = known is [_, _, _, _, '-', _, _, '-', '0', '0'] ? known[..7] : known;
            return known == "0000" ? null : EdtfReader.Read(known) ?? Wording.Read(form, language);
        }

        private static (Reading Reading, bool Disputed) Weigh(Reading worded, Reading machine)
        {
            var qualified = machine.Qualified(
                worded.Start.Approximate || worded.End.Approximate,
                worded.Start.Uncertain || worded.End.Uncertain
            );
            if (
                !worded.IsKnown
                || (worded.Flags.HasFlag(DateFlags.Ambiguous) && machine.Start.Earliest == machine.Start.Latest)
            )
            {
                return (qualified, false);
            }

            var first = machine.Start.Earliest;
            var last = machine.End.Latest;
            var from = worded.Start.Earliest;
            var to = worded.End.Latest;

            // Centuries are also counted from the year 1 to the year 100, and "before 1900" is filed under 1900.
            var loose = from is null || to is null || worded.Start.Latest?.Year - from.Value.Year > 20;
            var startsAlike = Near(first, from);
            var endsAlike = Near(last, to);
            if (
                machine.Start == machine.End
                    ? (startsAlike && !(last?.Year > to?.Year + 1)) || (endsAlike && !(first?.Year < from?.Year - 1))
                    : (startsAlike || from is null) && (endsAlike || to is null)
            )
            {
                var inside = loose || !(first < from || last > to);
                return (
                    inside
                        ? worded.Qualified(
                            machine.Start.Approximate && machine.End.Approximate,
                            machine.Start.Uncertain && machine.End.Uncertain
                        )
                        : qualified,
                    false
                );
            }

            return (qualified, first > to || last < from);

            bool Near(Day? a, Day? b) =>
                a is { } x && b is { } y && (x == y || (loose && Math.Abs(x.Year - y.Year) <= 1));
        }

        private static string? Given(string? value) => string.IsNullOrWhiteSpace(value) ? null : value.Trim();
    }
}
