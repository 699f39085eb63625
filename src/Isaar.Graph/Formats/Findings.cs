using System.Globalization;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats;

/// <summary>What every reader says in the same words. The report counts equal messages instead of repeating them.</summary>
internal static class Findings
{
    public static Finding NotMapped(string what, int? line = null) => NotMapped(Message.Quoted(what), line);

    public static Finding NotMapped(Message what, int? line = null) =>
        new(Severity.Info, new Message("not-mapped", what), Line: line);

    /// <summary>What is wrong with a date, if anything. The importer reports it; a reader that does too supplies the line.</summary>
    public static Message? Doubt(ArchivalDate date) =>
        date switch
        {
            { Period: null, Text.Length: 4 or 5 }
                when int.TryParse(date.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var serial) =>
                new Message(
                    "date-maybe-day-number",
                    date.Text,
                    DateTime.FromOADate(serial),
                    DateTime.FromOADate(serial + 1462)
                ),
            { Period: null } => new Message("date-unreadable", date.Text),
            { MachineText: { } machine } => new Message("date-forms-disagree", date.Text, machine, date.Edtf),
            _ when date.Flags.HasFlag(DateFlags.Invalid) => new Message("date-end-unreadable", date.Text),
            { Edtf: [_, _, _, _, '-', _, _] } when date.Flags.HasFlag(DateFlags.Ambiguous) => new Message(
                "date-month-or-years",
                date.Text
            ),
            _ when date.Flags.HasFlag(DateFlags.Ambiguous) => new Message("date-ambiguous", date.Text),
            _ => null,
        };
}
