using Isaar.Graph.Dates;

namespace Isaar.Graph.Formats;

/// <summary>Dates from formats that give one wording beside a machine form for each end.</summary>
internal static class SourceDates
{
    /// <summary>No date if all three are blank.</summary>
    /// <param name="mayGoOn">Whether a missing end is open, as that of a body's existence is.</param>
    public static IEnumerable<ArchivalDate> Span(
        string? text,
        string? start,
        string? end,
        string? language,
        bool mayGoOn = false
    )
    {
        start = Given(start);
        end = Given(end);
        if (start is null && end is null)
        {
            return Given(text) is { } alone ? [DateReader.Read(alone, language)] : [];
        }

        var machine =
            start == end
                ? DateReader.Single(new(null, start), language)
                : DateReader.Range(
                    new(null, start),
                    end is null && mayGoOn ? DateParts.Ongoing : new(null, end),
                    language
                );
        if (Given(text) is not { } wording)
        {
            return [machine];
        }

        // "Since 1950" says more than a start without an end, and "c. 1950" more than 1 January.
        return
            DateReader.Read(wording, language) is { Period: { } worded } read
            && (machine.Period is null || Agree(worded, machine.Period))
            ? [read]
            : [DateReader.Single(new(wording, machine.Edtf ?? $"{start}/{end}"), language)];
    }

    private static bool Agree(Period worded, Period machine) =>
        (!machine.Start.IsKnown || worded.Start.Earliest == machine.Start.Earliest)
        && (!machine.End.IsKnown || worded.End.Latest == machine.End.Latest);

    private static string? Given(string? text) =>
        string.IsNullOrWhiteSpace(text) || text == "0000-00-00" ? null : text.Trim();
}
