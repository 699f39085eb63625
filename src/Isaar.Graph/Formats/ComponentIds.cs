using System.Globalization;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats;

/// <summary>Gives each component an id that does not depend on its place, so that keys survive reordering.</summary>
internal static class ComponentIds
{
    /// <summary>
    /// Each takes the first of these that no other component has: the source's id, its reference code, its content, and
    /// its content within its parent. Only siblings that are alike in all of it are told apart by their order.
    /// </summary>
    public static List<ComponentDescription> Assign(IReadOnlyList<ComponentDescription> components)
    {
        var givenIds = components.Select(each => each.Id).OfType<string>().CountBy(id => id).ToDictionary();
        var codes = components.Select(each => each.ReferenceCode).OfType<string>().CountBy(code => code).ToDictionary();
        var contents = components.CountBy(Content).ToDictionary();
        Dictionary<string, int> twins = [];
        Dictionary<int, string> lastAtDepth = [];
        List<ComponentDescription> named = [];
        foreach (var component in components)
        {
            var id = IdOf(component);
            lastAtDepth[component.Depth] = id;
            named.Add(component with { Id = id });
        }

        return named;

        string IdOf(ComponentDescription component)
        {
            if (component.Id is { } given && givenIds[given] == 1)
            {
                return given;
            }

            if (component.ReferenceCode is { } code && codes[code] == 1 && !givenIds.ContainsKey(code))
            {
                return code;
            }

            var content = Content(component);
            if (contents[content] == 1)
            {
                return Hashed(content);
            }

            var placed = $"{lastAtDepth.GetValueOrDefault(component.Depth - 1)}\n{content}";
            twins[placed] = twins.GetValueOrDefault(placed) + 1;
            return Hashed(string.Create(CultureInfo.InvariantCulture, $"{placed}\n{twins[placed]}"));
        }
    }

    private static string Content(ComponentDescription component) =>
        $"{component.ReferenceCode}\n{component.Title}\n{string.Join(';', component.Dates.Select(date => date.Text))}";

    private static string Hashed(string content) => Keys.OfFact("part", content);
}
