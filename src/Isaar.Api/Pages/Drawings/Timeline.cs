using Isaar.Api.Pages.Site;
using Isaar.Graph.Dates;

namespace Isaar.Api.Pages.Drawings;

/// <summary>A bar for each dated thing, on one scale. A bar is paler where its date is in doubt.</summary>
internal static class Timeline
{
    private const int FewestRows = 3;

    /// <param name="life">The days in which the agent existed, which bound what has an unknown end.</param>
    public static Markup Of(
        IEnumerable<(Markup Label, string Class, ArchivalDate? Date)> all,
        DayRange life,
        int? chosenYear
    )
    {
        var rows = all.Where(row => (row.Date?.Period?.StartYear ?? row.Date?.Period?.EndYear) is not null).ToList();
        if (rows.Count < FewestRows)
        {
            return Markup.Empty;
        }

        var axis = new TimeAxis(rows.Select(row => row.Date!.Period), chosenYear);
        var bars = rows.Select(row =>
        {
            var text = row.Date!.Text;

            // A succession is an event, so nothing runs on from it.
            var possible = row.Class == "temporal" ? DayRange.Never : life;
            var bar = axis.Bar(row.Date.Period, possible, doubtful: row.Date.Flags != DateFlags.None);
            return Markup.Of(
                $"""<div>{row.Label}</div><svg class="span {row.Class}" role="img" aria-label="{text}"><title>{text}</title>{bar}{axis.Marks()}</svg>"""
            );
        });
        return Markup.Of(
            $"<div class=\"timeline\"><div></div><svg class=\"axis\" aria-hidden=\"true\">{axis.Labels()}</svg>{bars}</div>"
        );
    }
}
