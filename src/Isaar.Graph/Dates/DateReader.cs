using Isaar.Graph.Common;

namespace Isaar.Graph.Dates;

/// <summary>Reads dates. It never throws: what cannot be read keeps its text and is flagged invalid.</summary>
internal static class DateReader
{
    // Archives give the same years again and again.
    private static readonly MemoCache<(DateParts Parts, string? Language), DateSide> Sides = new(4096, key =>
        DateSide.Of(key.Parts, key.Language)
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
        if (start.IsKnown && end.IsKnown)
        {
            start = AsOneEnd(first.Reading!, start);
            end = AsOneEnd(last.Reading!, end);
        }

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
        var dash = plainYears ? "-" : " - ";
        var hasNoWording = first.Text is null && last.Text is null && (start.IsKnown || end.IsKnown);
        var readsBetterWithDash = plainYears && (start == DateEnd.Unknown || end == DateEnd.Opened);
        var text =
            hasNoWording && !readsBetterWithDash
                ? $"{startForm}/{endForm}"
                : $"{first.Text ?? Shown(startForm)}{dash}{last.Text ?? Shown(endForm)}".Trim();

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

    // An end that is itself a range lies somewhere within it.
    private static DateEnd AsOneEnd(Reading reading, DateEnd own) =>
        reading is { Start.IsKnown: true, End.IsKnown: true } && reading.Start != reading.End
            ? Ends.OneOf([reading.Start, reading.End])
            : own;
}
