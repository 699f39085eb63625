using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Eac;

/// <summary>Reads the EAD or MODS that a resource relation wraps, for what the relation itself does not say.</summary>
internal static class WrappedDescription
{
    public static ResourceRelation Complete(ResourceRelation link, SourceElement? wrap, EacContext context)
    {
        if (wrap is null)
        {
            return link;
        }

        // The first did describes the whole; later ones describe its parts.
        var all = wrap.Descendants().ToList();
        var whole = all.Find(element => element.Name == "did")?.Descendants().ToList() ?? all;
        var code = whole.Find(element => element.Name is "unitid" or "shelfLocator")?.Text();

        // A title that is not used stays unread, so that the report names it.
        var title = link.Title ?? whole.Find(element => element.Name is "unittitle" or "title")?.Text();
        var findingAid = all.Find(element => element.Name == "eadid")?.Text();
        var dates = whole
            .Where(element => element.Name == "unitdate")
            .Select(element => XmlDates.Read(element, context.Language, context.Findings))
            .OfType<Dates.ArchivalDate>();
        return link with
        {
            Title = title,
            Identifiers = [.. link.Identifiers.Append(code).Append(findingAid).OfType<string>().Distinct()],
            ReferenceCode = link.ReferenceCode ?? code,
            Holder = link.Holder ?? Holder(whole),
            ResourceDates = link.ResourceDates.Count > 0 ? link.ResourceDates : [.. dates],
        };
    }

    private static string? Holder(List<SourceElement> description)
    {
        if (description.Find(element => element.Name == "repository") is { } repository)
        {
            return (repository.Child("corpname") ?? repository).Text();
        }

        var named = description.Find(element => element.Name == "name" && element.Descendants().Any(IsRepositoryRole));
        return (named?.Child("namePart") ?? description.Find(element => element.Name == "physicalLocation"))?.Text();
    }

    private static bool IsRepositoryRole(SourceElement element) =>
        element.Name == "roleTerm"
        && element.Nodes is [string role]
        && role.Trim() is "Repository" or "repository" or "rps";
}
