using System.Text;
using Isaar.Graph.Formats.Xml;

namespace Isaar.Graph.Formats.Ead;

/// <summary>The text of EAD elements, without anything that is marked as internal.</summary>
internal static class EadText
{
    public static bool IsPublic(this SourceElement element) =>
        !"internal".Equals(element["audience"], StringComparison.OrdinalIgnoreCase);

    public static IEnumerable<SourceElement> PublicChildren(this SourceElement? element, params string[] names) =>
        element?.Children.Where(child => names.Contains(child.Name) && child.IsPublic()) ?? [];

    /// <summary>The text without that of the named elements. Paragraphs, lines and the parts of a name stay apart.</summary>
    public static string? PublicText(this SourceElement element, params string[] without)
    {
        var text = new StringBuilder();
        Append(text, element, without);
        return SourceElement.Tidy(text.ToString());
    }

    /// <summary>The distinct texts as one; null if there are none.</summary>
    public static string? Join(string separator, IEnumerable<string?> texts) =>
        SourceElement.Tidy(string.Join(separator, texts.OfType<string>().Distinct()));

    private static void Append(StringBuilder text, SourceElement element, string[] without)
    {
        foreach (var node in element.Nodes)
        {
            if (node is not SourceElement child)
            {
                text.Append((string)node);
            }
            else if (without.Contains(child.Name) || !child.IsPublic())
            {
                text.Append(' ');
            }
            else if (StandsApart(child))
            {
                Append(text.Append(' '), child, without);
                text.Append(' ');
            }
            else
            {
                Append(text, child, without);
            }
        }
    }

    private static bool StandsApart(SourceElement element) =>
        element.Name
            is "lb"
                or "part"
                or "subarea"
                or "p"
                or "item"
                or "label"
                or "entry"
                or "event"
                or "extent"
                or "physfacet"
                or "dimensions"
                or "quantity"
                or "unittype"
                or "legalstatus";
}
