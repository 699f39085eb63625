using System.Globalization;
using System.Text.RegularExpressions;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Api.Pages.Site;

/// <summary>Names and dates for places with little room.</summary>
internal static partial class ShortNames
{
    private const int LongName = 60;
    private const int ShortestLastPart = 15;

    /// <summary>Where the last part of a long name starts, since a body's name often starts with those of its superiors.</summary>
    public static int LastPartStart(string name)
    {
        if (name.Length <= LongName)
        {
            return 0;
        }

        var parts = PartEnd().Matches(WithoutYears(name));
        var last = parts.LastOrDefault(end => end.Index < name.Length - ShortestLastPart);
        return last is null ? 0 : last.Index + last.Length;
    }

    public static string LastPart(string name) => name[LastPartStart(name)..];

    public static string WithoutYears(string name) => FinalYears().Replace(name, "");

    /// <summary>Such as "1850–1870", "1959–" for an open end and "1959–?" for an unknown one. Null without any year.</summary>
    public static string? Years(Period? period)
    {
        if ((period?.StartYear ?? period?.EndYear) is null)
        {
            return null;
        }

        var start = Year(period!.StartYear, period.Start);
        var end = Year(period.EndYear, period.End);
        return start == end ? start : $"{start}–{end}";
    }

    /// <summary>A succession is an event, so it has one year.</summary>
    public static string? Years(Edge edge) =>
        edge is { Category: RelationCategory.Temporal, Date.Period: { StartYear: not null } period }
            ? Year(period.StartYear, period.Start)
            : Years(edge.Date?.Period);

    private static string Year(int? year, DateEnd end)
    {
        if (year is null)
        {
            return end.Open ? "" : "?";
        }

        var qualifier = end switch
        {
            { Earliest: null } => "≤",
            { Latest: null } => "≥",
            _ when end.Approximate || end.Earliest?.Year != end.Latest?.Year => "c. ",
            _ => "",
        };
        return string.Create(CultureInfo.InvariantCulture, $"{qualifier}{year}{(end.Uncertain ? "?" : "")}");
    }

    [GeneratedRegex(@" \([\d.]{4}-(?:[\d.]{4})?\)$| ; [\d.]{4}-(?:[\d.]{4})?(?=\)$)|, \d{4}-(?:\d{4})?$")]
    private static partial Regex FinalYears();

    // A full stop after an initial or "St", or inside brackets, ends no part.
    [GeneratedRegex(@"(?<=[\p{L})]{4}|\))\. (?![^(]*\))")]
    private static partial Regex PartEnd();
}
