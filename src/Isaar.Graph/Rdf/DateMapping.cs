using System.Text.RegularExpressions;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;
using Isaar.Sparql;

namespace Isaar.Graph.Rdf;

/// <summary>Dates as RiC-O literals, with their wording and with bounds that a query can compare.</summary>
internal static partial class DateMapping
{
    private const string Edtf = "http://id.loc.gov/datatypes/edtf/EDTF";

    public static Subject Dates(
        this Subject subject,
        ValueList<ArchivalDate> dates,
        Rico begin = Rico.BeginningDate,
        Rico end = Rico.EndDate
    )
    {
        foreach (var date in dates)
        {
            subject.Text(Own.DateText, date.Text);
            if (dates.Count > 1 || date.Label is not null || date.Flags.HasFlag(DateFlags.List))
            {
                subject
                    .Part(Rico.IsAssociatedWithDate, "date")
                    .Is(RicoClass.Date)
                    .Text(Rico.ExpressedDate, date.Text)
                    .Text(Rico.NormalizedDateValue, date.Edtf)
                    .Text(Rico.Type, date.Label);
            }
        }

        if (dates.Count == 0 || Period.Hull(dates) is not { } hull)
        {
            return subject;
        }

        // One date says neither when a person was born nor when they died.
        if (
            begin == Rico.BirthDate
            && dates is [{ Edtf: { } single }]
            && !single.Contains('/')
            && hull.Start == hull.End
        )
        {
            subject.Point(Rico.Date, single);
        }
        else
        {
            subject.Point(begin, End(dates.First(date => date.Start == hull.Start), hull.Start, 0));
            subject.Point(end, End(dates.First(date => date.End == hull.End), hull.End, ^1));
        }

        return subject.Bounds(hull);
    }

    /// <summary>The beginning and end of a period whose machine form is not at hand.</summary>
    public static Subject Ends(this Subject subject, Period? period) =>
        subject.Point(Rico.BeginningDate, Unqualified(period?.Start)).Point(Rico.EndDate, Unqualified(period?.End));

    public static Subject Bounds(this Subject subject, Period? period) =>
        period is null
            ? subject
            : subject
                .Number(Own.EarliestStart, period.Start.Earliest?.Number)
                .Number(Own.LatestStart, period.Start.Latest?.Number)
                .Number(Own.EarliestEnd, period.End.Earliest?.Number)
                .Number(Own.LatestEnd, period.End.Latest?.Number)
                .FlagIf(Own.Ongoing, period.End is { Open: true, IsKnown: false });

    /// <summary>An exact year, month or day has its XSD type. Anything qualified stays EDTF.</summary>
    public static Subject Point(this Subject subject, Rico property, string? edtf)
    {
        if (edtf is null or "" or "..")
        {
            return subject;
        }

        var type = !Exact().IsMatch(edtf)
            ? Edtf
            : edtf.AsSpan().TrimStart('-').Length switch
            {
                4 => Namespaces.Xsd + "gYear",
                7 => Namespaces.Xsd + "gYearMonth",
                10 => Namespaces.Xsd + "date",
                _ => Namespaces.Xsd + "dateTime",
            };
        return subject.Add(property, Term.Typed(edtf, type));
    }

    // A list such as {1561..1601,1606..1834} has no sides to split, so its ends come from its bounds.
    private static string? End(ArchivalDate date, DateEnd end, Index side) =>
        date.Edtf is ['{', ..] ? Unqualified(end) : date.Edtf?.Split('/')[side];

    private static string? Unqualified(DateEnd? end) =>
        end is { Approximate: false, Uncertain: false } ? EdtfWriter.Plain(end) : null;

    [GeneratedRegex(
        @"\A-?[0-9]{4}(-(0[1-9]|1[0-2])(-[0-9]{2}(T[0-9]{2}:[0-9]{2}:[0-9]{2}(Z|[+-][0-9]{2}:[0-9]{2})?)?)?)?\z"
    )]
    private static partial Regex Exact();
}
