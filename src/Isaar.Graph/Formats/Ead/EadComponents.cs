using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Ead;

/// <summary>A component with the element that it was read from.</summary>
internal sealed record EadComponent(ComponentDescription Description, SourceElement Element);

/// <summary>Reads the tree of <c>c</c> or <c>c01</c> to <c>c12</c>.</summary>
internal static class EadComponents
{
    /// <summary>In document order. What lies in an internal component is marked private too.</summary>
    public static List<EadComponent> Read(SourceElement description, EadDates dates)
    {
        List<EadComponent> found = [];
        Collect(description, 1, inInternal: false);
        var named = ComponentIds.Assign([.. found.Select(component => component.Description)]);
        return [.. found.Zip(named, (component, withId) => component with { Description = withId })];

        void Collect(SourceElement parent, int depth, bool inInternal)
        {
            foreach (var child in parent.Children)
            {
                if (child.Name == "dsc")
                {
                    Collect(child, depth, inInternal || !child.IsPublic());
                }
                else if (EadUnit.IsComponent(child))
                {
                    var component = Describe(child, depth, inInternal, dates);
                    found.Add(new(component, child));
                    Collect(child, depth + 1, component.Visibility == Visibility.Private);
                }
            }
        }
    }

    private static ComponentDescription Describe(SourceElement element, int depth, bool inInternal, EadDates dates)
    {
        var did = element.PublicChildren("did").FirstOrDefault();
        var titles = did.PublicChildren("unittitle").Select(title => title.PublicText("unitdate")?.TrimEnd(',', ' '));
        var named = new ComponentDescription
        {
            Id = element["id"],
            Depth = depth,
            Title = EadText.Join("; ", titles),
        };
        var component = EadUnit.Read(named, element, dates);
        var isPrivate = inInternal || element.Child("did")?.IsPublic() == false;
        return isPrivate ? component with { Visibility = Visibility.Private } : component;
    }
}
