using Isaar.Api.Pages.Site;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using static Isaar.Api.Pages.Drawings.Placement;
using static Isaar.Api.Pages.Site.Markup;

namespace Isaar.Api.Pages.Drawings;

/// <summary>An agent in a drawing: its name and years in a box that leads to its page.</summary>
internal static class NodeBox
{
    public const int LineHeight = 15;
    private const int LineLength = 28;

    /// <param name="role">A class, such as <c>root</c>.</param>
    /// <param name="control">What stands on top of the box.</param>
    public static Markup Draw(
        PageRequestContext visit,
        Node node,
        (double X, double Y) at,
        string? origin,
        string? role,
        Markup control
    )
    {
        var years = visit.Years(node);
        var lines = years is null ? Lines(node.Name, 3) : Lines(ShortNames.WithoutYears(node.Name), 2);
        var rows = lines.Count + (years is null ? 0 : 1);
        var top = ((Height - (rows * LineHeight)) / 2.0) + 12;
        var name = lines.Select(
            (line, i) => Of($"<text x=\"{Width / 2}\" y=\"{top + (i * LineHeight)}\">{line}</text>")
        );
        var dates = Of(
            $"<text class=\"years\" x=\"{Width / 2}\" y=\"{top + (lines.Count * LineHeight)}\">{years}</text>"
        );
        var classes = string.Join(' ', new[] { "node", role, node.Described ? null : "named" }.OfType<string>());
        var corner = node.EntityType switch
        {
            EntityType.Person => 22,
            EntityType.Family => 11,
            _ => 2,
        };
        return Of(
            $"""
            <g class="{classes}" data-key="{node.Key}" transform="translate({at.X} {at.Y})">
            <a href="{origin}{visit.Link(
                node
            )}"><title>{node.Name}</title><rect width="{Width}" height="{Height}" rx="{corner}"/>
            {name}{dates}</a>{control}</g>
            """
        );
    }

    private static List<string> Lines(string name, int most)
    {
        var whole = TextLines.Wrap(name, LineLength, most);
        var lastPart = ShortNames.LastPart(name);
        return whole[^1].EndsWith('…') && lastPart != name ? TextLines.Wrap("… " + lastPart, LineLength, most) : whole;
    }
}
