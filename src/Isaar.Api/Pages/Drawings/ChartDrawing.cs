using Isaar.Api.Pages.Site;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;
using Isaar.Graph.Traversal.Changes;
using static Isaar.Api.Pages.Site.Markup;

namespace Isaar.Api.Pages.Drawings;

/// <summary>An organisation chart as a folding tree for the page, and unfolded as SVG for a file.</summary>
internal sealed class ChartDrawing(PageRequestContext visit, OrganisationChart chart, params int?[] chosenYears)
    : IDrawing
{
    /// <summary>With more sisters than this, those whose relation has no dates are folded away.</summary>
    private const int LongList = 15;
    private const int RowHeight = 24;
    private const int Indent = 22;
    private const int NamesWidth = 640;
    private const int YearsWidth = 110;
    private const int AxisWidth = 360;

    private readonly TimeAxis axis = new(
        chart.Top.Below.SelectMany(row => row.Steps).Select(step => step.Tie.Period).Append(chart.Top.Node.Period),
        chosenYears
    );

    public Markup Html()
    {
        var labels = axis.IsEmpty ? Empty : axis.Labels();
        return Of(
            $"""
            <div class="row heads"><span></span><span>{visit.Texts[
                "underSuperior"
            ]}</span><svg class="axis" aria-hidden="true">{labels}</svg></div>
            <ul class="tree"><li>{Row(chart.Top)}{List(chart.Top.Below)}</li></ul>
            """
        );
    }

    public Markup Svg(string? origin = null)
    {
        var rows = chart.Top.Flattened().ToList();
        List<Markup> parts = [Placed(-RowHeight, "axis", axis.Labels())];
        Dictionary<int, int> lastAtDepth = [];
        foreach (var (index, (row, depth)) in rows.Index())
        {
            var x = depth * Indent;
            var y = index * RowHeight;
            if (depth > 0)
            {
                parts.Add(
                    Of($"<path class=\"trunk\" d=\"M{x - 16} {lastAtDepth[depth - 1] + 20}V{y + 12}H{x - 4}\"/>")
                );
            }

            lastAtDepth[depth] = y;
            var name = TextLines.Wrap($"{Sign(row)} {ShortNames.LastPart(row.Node.Name)}", (NamesWidth - x) / 7, 1)[0];
            var label = Of(
                $"<title>{row.Node.Name}</title><text class=\"words\" x=\"{x}\" y=\"{y + 16}\">{name}</text>"
            );
            parts.Add(Of($"<a href=\"{origin}{visit.Link(row.Node)}\">{label}</a>"));
            parts.Add(Of($"<text class=\"words years\" x=\"{NamesWidth}\" y=\"{y + 16}\">{Years(row)}</text>"));
            parts.Add(Placed(y, "span hierarchical", Bars(row)));
        }

        var corner = (NamesWidth + YearsWidth + AxisWidth, rows.Count * RowHeight);
        return SvgParts.Document(chart.Top.Node.Name, (0, -RowHeight), corner, asFile: true, Join(parts));

        static Markup Placed(int y, string classes, Markup content) =>
            Of(
                $"<svg class=\"{classes}\" x=\"{NamesWidth + YearsWidth}\" y=\"{y}\" width=\"{AxisWidth}\" height=\"{RowHeight}\">{content}</svg>"
            );
    }

    private static string Sign(ChartRow row) =>
        row.Change switch
        {
            RelationEvent.Began => "+",
            RelationEvent.Ended => "−",
            _ => "",
        };

    private Markup List(List<ChartRow> sisters)
    {
        var undated = sisters.Count > LongList ? sisters.FindAll(row => row.IsUndated && row.Change is null) : [];
        if (undated.Count == 0 || undated.Count == sisters.Count)
        {
            return Of($"<ul>{sisters.Select(Item)}</ul>");
        }

        // The folded ones stay at their sisters' depth.
        var summary = visit.Texts["undatedSubordinates", undated.Count];
        return Of(
            $"""
            <ul>{sisters.Except(undated).Select(Item)}</ul>
            <details class="undated"><summary>{summary}</summary><ul>{undated.Select(Item)}</ul></details>
            """
        );
    }

    private Markup Item(ChartRow row)
    {
        if (row.Below.Count == 0)
        {
            return Of($"<li>{Row(row)}</li>");
        }

        var open =
            row.HasChangeBelow || chart.Top.Flattened().Take(LongList + 1).Count() <= LongList ? Of($" open") : Empty;
        var label = visit.Texts["Subordinates of {0}", row.Node.Name];
        return Of(
            $"<li>{Row(row)}<details{open}><summary aria-label=\"{label}\"></summary>{List(row.Below)}</details></li>"
        );
    }

    private Markup Row(ChartRow row)
    {
        var texts = visit.Texts;
        var change = row.Change is { } what
            ? Of($"<span class=\"badge {what.Spelled()}\">{texts.Label(what)}</span> ")
            : Empty;
        var notes = RecordMarkup.Facts(
            row.Below.Count > 0 && row != chart.Top ? $"({texts.Number(row.Below.Count)})" : null,
            row.Repeated ? texts["repeatedBody"] : null,
            visit.AccordingTo(row.Steps.SelectMany(step => step.StatedBy ?? []), chart.Top.Node.Institution)
        );
        var doubt = row.IsPossible && !row.IsUndated ? Of($" <i>{texts["possible"]}</i>") : Empty;
        var dates = string.Join("; ", row.Steps.Select(step => step.Tie.Dates).OfType<string>());
        return Of(
            $"""
            <div class="row" data-key="{row.Node.Key}"><span>{change}{visit.ShortAnchor(row.Node)}{notes}</span>
            <span class="aside" title="{dates}">{Years(
                row
            )}{doubt}</span><svg class="span hierarchical" aria-hidden="true">{Bars(row)}</svg></div>
            """
        );
    }

    private string Years(ChartRow row) =>
        row.IsUndated
            ? visit.Texts["undated"]
            : string.Join(
                ", ",
                row.Steps.Select(step => ShortNames.Years(step.Tie.Period)).OfType<string>().Distinct()
            );

    private Markup Bars(ChartRow row)
    {
        var life = row.Node.Period;
        var bars = row.Steps.Select(step => axis.Bar(step.Tie.Period, DayRange.Of(life), step.Tie.HasGaps));
        return axis.IsEmpty ? Empty : Of($"{axis.Life(life)}{bars}{axis.Marks()}");
    }
}
