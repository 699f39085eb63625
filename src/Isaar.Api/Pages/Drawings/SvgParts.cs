using Isaar.Api.Pages.Site;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using static Isaar.Api.Pages.Site.Markup;

namespace Isaar.Api.Pages.Drawings;

/// <summary>What all drawings share.</summary>
internal static class SvgParts
{
    private const int Margin = 36;

    /// <summary>A drawing whose content lies between two corners.</summary>
    /// <param name="asFile">A file of its own carries its styles.</param>
    public static Markup Document(
        string label,
        (double X, double Y) topLeft,
        (double X, double Y) bottomRight,
        bool asFile,
        Markup content
    )
    {
        var x = topLeft.X - Margin;
        var y = topLeft.Y - Margin;
        var width = bottomRight.X + Margin - x;
        var height = bottomRight.Y + Margin - y;
        var style = asFile ? Of($"<style>{Assets.Text("drawing.css")}</style>") : Empty;
        return Of(
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" class="drawing" viewBox="{x} {y} {width} {height}" width="{width}" height="{height}" role="group" aria-label="{label}">
            {style}{content}</svg>
            """
        );
    }

    /// <summary>The arrowheads that <see cref="Line"/> refers to.</summary>
    public static Markup Arrowheads()
    {
        var markers = Enum.GetValues<RelationCategory>()
            .Select(category => category.Spelled())
            .Select(category =>
                Of(
                    $"""<marker id="to-{category}" class="{category}" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto"><path d="M0 0L8 4L0 8z"/></marker>"""
                )
            );
        return Of($"<defs>{markers}</defs>");
    }

    /// <summary>An edge along a path. It is dashed if it or its date is in doubt, and has an arrowhead only if it has a direction.</summary>
    public static Markup Line(PageRequestContext visit, Edge edge, Markup path, bool certain)
    {
        var source = visit.Reader.Node(edge.Source)!.Name;
        var sentence = visit.PlainSentence(edge, edge.Source);
        var solid = certain && (edge.Date?.Flags ?? 0) is DateFlags.None or DateFlags.List;
        var category = edge.Category.Spelled();
        var arrow = edge.Directed ? Of($" marker-end=\"url(#to-{category})\"") : Empty;
        var classes = solid ? $"edge {category}" : $"edge {category} possible";
        return Of(
            $"""<path class="{classes}" d="{path}"{arrow}><title>{source}: {sentence} {edge.Date?.Text}</title></path>"""
        );
    }
}
