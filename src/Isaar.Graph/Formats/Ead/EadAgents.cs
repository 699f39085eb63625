using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Ead;

/// <summary>The creators, subjects and repository that a finding aid names.</summary>
internal static class EadAgents
{
    public static bool IsName(SourceElement element) => element.Name is "persname" or "corpname" or "famname" or "name";

    /// <summary>The agents of the finding aid as a whole.</summary>
    public static IEnumerable<AgentMention> Of(SourceElement description)
    {
        var groups = description.Child("did").PublicChildren("origination", "repository");
        foreach (var group in groups.Concat(AccessPoints(description)))
        {
            foreach (var name in NameElements(group))
            {
                if (EntityOf(name) is { } agent)
                {
                    var role = EadRoles.InWords(RoleOf(name)) ?? (IsSource(group) ? group["label"] : null);
                    yield return new(agent, NatureOf(group, RoleOf(name)), role);
                }
            }
        }
    }

    public static IEnumerable<string> NamesIn(SourceElement group) =>
        NameElements(group).Select(EntityOf).SelectMany(agent => agent?.Names.TakeLast(1) ?? []);

    /// <summary>
    /// Adds the agents of the public components to those of the whole. Creators and names with an identifier are linked;
    /// the rest are index terms, often hundreds, and are only listed.
    /// </summary>
    public static (List<AgentMention> Mentions, List<string> Unlinked) WithComponents(
        IEnumerable<AgentMention> ofWhole,
        IEnumerable<EadComponent> components
    )
    {
        var mentions = new MentionList(ofWhole);
        List<string> unlinked = [];
        foreach (var (component, element) in components)
        {
            if (component.Visibility == Visibility.Private)
            {
                continue;
            }

            foreach (var (group, name) in NamesBelow(element))
            {
                if (EntityOf(name) is not { } agent)
                {
                    continue;
                }

                var nature = NatureOf(group, RoleOf(name));
                if (agent.Identifiers.Count > 0 || group.Name == "origination")
                {
                    mentions.AddOfPart(agent, nature, component.Id!);
                }
                else if (!mentions.NamesForWhole(agent))
                {
                    unlinked.Add(agent.Names[0]);
                }
            }
        }

        return (mentions.ToList(), [.. unlinked.Distinct()]);
    }

    // An origination or repository may hold its name as plain text.
    private static IEnumerable<SourceElement> NameElements(SourceElement group) =>
        group.Name == "controlaccess" || group.Children.Any(IsName)
            ? group.Children.Where(child => IsName(child) && child.IsPublic())
            : [group];

    private static IEnumerable<(SourceElement Group, SourceElement Name)> NamesBelow(SourceElement parent) =>
        parent
            .Children.Where(child => child.IsPublic() && child.Name != "dsc" && !EadUnit.IsComponent(child))
            .SelectMany(child =>
                child switch
                {
                    _ when IsName(child) => [(parent, child)],
                    { Name: "origination" } => NameElements(child).Select(name => (child, name)),
                    _ => NamesBelow(child),
                }
            );

    private static IEnumerable<SourceElement> AccessPoints(SourceElement parent) =>
        parent
            .PublicChildren("controlaccess", "descgrp")
            .SelectMany(child => AccessPoints(child).Prepend(child))
            .Where(child => child.Name == "controlaccess");

    // ArchivesSpace files donors under origination, labelled "source".
    private static bool IsSource(SourceElement group) =>
        "source".Equals(group["label"], StringComparison.OrdinalIgnoreCase);

    private static string? RoleOf(SourceElement name) => name["role"] ?? name["relator"];

    private static ResourceNature NatureOf(SourceElement group, string? role) =>
        (group.Name, EadRoles.NatureOf(role)) switch
        {
            ("repository", _) => ResourceNature.Custodian,
            (_, ResourceNature.Owner) => ResourceNature.Owner,
            ("origination", ResourceNature.Other) => ResourceNature.Other,
            ("origination", _) => IsSource(group) ? ResourceNature.Other : ResourceNature.Creator,
            (_, { } nature) => nature,
            _ when role is null => ResourceNature.Subject,
            _ => Vocabulary.Natures(role).FirstOrDefault(ResourceNature.Other),
        };

    private static RelatedEntity? EntityOf(SourceElement element)
    {
        string?[] spellings = [element["normal"], NameOf(element)?.TrimEnd(',')];
        var names = spellings.OfType<string>().Where(name => name.Length > 0).Distinct().ToValueList();
        var id = element["authfilenumber"] ?? element["identifier"];
        if (names.Count == 0 && id is null)
        {
            return null;
        }

        return new()
        {
            Names = names,
            Identifiers = id is null ? [] : [id],
            EntityType = element.Name switch
            {
                "persname" => EntityType.Person,
                "famname" => EntityType.Family,
                "corpname" or "repository" => EntityType.CorporateBody,
                _ => null,
            },
        };
    }

    private static string? NameOf(SourceElement element)
    {
        var parts = element.All("part").Select(part => part.Text()).OfType<string>().ToList();
        if (parts.Count < 2)
        {
            return element.PublicText("address", "extref", "extptr");
        }

        var separator = element.Name == "corpname" ? ". " : ", ";
        return parts.Aggregate(
            (name, part) => name + (name[^1] is ',' or '.' || part[0] == '(' ? " " : separator) + part
        );
    }
}
