using Isaar.Api.Pages.Site;
using Isaar.Graph.Dates;

namespace Isaar.Api.Pages.Drawings;

/// <summary>A bar for each dated thing, on one scale. A bar is paler where its date is in doubt or has no end.</summary>
internal static class Timeline
{
    public static Markup Of(IEnumerable<(Markup Label, string Class, ArchivalDate? Date)> all)
    {
        var rows = all.Where(row => (row.Date?.Period?.StartYear ?? row.Date?.Period?.EndYear) is not null).ToList();
        if (rows.Count < 2)
        {
            return Markup.Empty;
        }

        var years = rows.SelectMany(row => new[] { row.Date!.Period!.StartYear, row.Date.Period.EndYear })
            .OfType<int>()
            .ToList();
        var first = years.Min();
        var last = years.Max() + 1;
        var margin = Math.Max(1, (last - first) / 12);
        var left = first - margin;
        var right = last + margin;
        var bars = rows.Select(row =>
        {
            var from = row.Date!.Period!.StartYear;
            var to = row.Date.Period.EndYear;
            var start = from ?? (row.Date.Start!.Open ? left : to - margin)!.Value;
            var end = to + 1 ?? (row.Date.End!.Open || row.Class == "existence" ? right : from + margin)!.Value;
            var doubtful = from is null || to is null || row.Date.Flags != DateFlags.None;
            return Markup.Of(
                $"""
                <div>{row.Label}</div><svg class="{row.Class}{(
                    doubtful ? " possible" : ""
                )}" role="img" aria-label="{row.Date.Text}"><title>{row.Date.Text}</title><rect x="{At(
                    start
                )}%" width="{Math.Max(0.8, At(end) - At(start))}%" y="30%" height="40%" rx="2"/></svg>
                """
            );
        });
        var ticks = new[] { first, (first + last) / 2, last - 1 }
            .Distinct()
            .Select(year => Markup.Of($"<text x=\"{At(year)}%\" y=\"70%\">{year}</text>"));
        return Markup.Of($"<div class=\"timeline\"><div></div><svg aria-hidden=\"true\">{ticks}</svg>{bars}</div>");

        double At(int year) => 100.0 * (year - left) / (right - left);
    }
}
