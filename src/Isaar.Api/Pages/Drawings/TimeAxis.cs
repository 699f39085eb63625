using Isaar.Api.Pages.Site;
using Isaar.Graph.Dates;
using static Isaar.Api.Pages.Site.Markup;

namespace Isaar.Api.Pages.Drawings;

/// <summary>One scale of years for many bars. Positions are percentages, so the bars take whatever width the page has.</summary>
internal sealed class TimeAxis
{
    private const int MostTicks = 6;
    private static readonly int[] TickSteps = [1, 2, 5, 10, 20, 25, 50, 100, 200, 500, 1000, 5000];

    private readonly int left;
    private readonly int right;
    private readonly List<int> marked;

    /// <param name="marked">The years that the reader chose.</param>
    public TimeAxis(IEnumerable<Period?> periods, params int?[] marked)
    {
        this.marked = [.. marked.OfType<int>()];
        var years = periods.SelectMany(period => new[] { period?.StartYear, period?.EndYear }).OfType<int>().ToList();
        IsEmpty = years.Count == 0;
        years = [.. years.Concat(this.marked).DefaultIfEmpty()];
        var margin = Math.Max(1, (years.Max() + 1 - years.Min()) / 12);
        left = years.Min() - margin;
        right = years.Max() + 1 + margin;
    }

    /// <summary>Nothing has a year.</summary>
    public bool IsEmpty { get; }

    public Markup Labels()
    {
        var step = TickSteps.FirstOrDefault(step => (right - left) / step < MostTicks, right - left);
        var first = (int)Math.Ceiling((double)left / step);
        var years = Enumerable.Range(first, MostTicks + 1).Select(index => index * step);
        return Join(
            years
                .Where(year => At(year) is > 3 and < 97)
                .Select(year => Of($"<text x=\"{At(year + 0.5)}%\" y=\"17\">{year}</text>"))
        );
    }

    /// <summary>A line through each chosen year.</summary>
    public Markup Marks() =>
        Join(
            marked
                .Select(year => At(year + 0.5))
                .Select(x => Of($"<line class=\"chosen\" x1=\"{x}%\" x2=\"{x}%\" y1=\"0\" y2=\"100%\"/>"))
        );

    /// <summary>A bar runs to the edge where an end is open. Where one is unknown, a dotted line goes on as far as it may have lasted.</summary>
    /// <param name="possible">The days on which it may have held.</param>
    public Markup Bar(Period? period, DayRange possible, bool doubtful)
    {
        if ((period?.StartYear ?? period?.EndYear) is not { } known)
        {
            return Empty;
        }

        var start = period!.StartYear ?? (period.Start.Open ? left : known);
        var end = period.EndYear + 1 ?? (period.End.Open ? right : known + 1);
        var before =
            period.Start == DateEnd.Unknown && !possible.IsEmpty
                ? Line("unknown", Math.Min(start, possible.First?.Year ?? left), start)
                : Empty;
        var after =
            period.End == DateEnd.Unknown && !possible.IsEmpty
                ? Line("unknown", end, Math.Max(end, possible.Last?.Year + 1 ?? right))
                : Empty;
        var width = Math.Max(1.2, At(end) - At(start));
        var classes = doubtful ? "bar possible" : "bar";
        return Of(
            $"{before}{after}<rect class=\"{classes}\" x=\"{At(start)}%\" width=\"{width}%\" y=\"7\" height=\"10\"/>"
        );
    }

    /// <summary>A thin line for the life of a body, as far as both its ends are given.</summary>
    public Markup Life(Period? period)
    {
        if (period?.StartYear is not { } start || period.End == DateEnd.Unknown)
        {
            return Empty;
        }

        return Line("life", start, period.EndYear + 1 ?? right);
    }

    private Markup Line(string kind, int from, int to) =>
        Of($"<line class=\"{kind}\" x1=\"{At(from)}%\" x2=\"{At(to)}%\" y1=\"12\" y2=\"12\"/>");

    private double At(double year) => Math.Clamp(100.0 * (year - left) / (right - left), 0, 100);
}
