using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Ead;

/// <summary>The creators, subjects and repository that a finding aid names.</summary>
internal static class EadAgents
{
    public static bool IsPublic(SourceElement element) =>
        !"internal".Equals(element["audience"], StringComparison.OrdinalIgnoreCase);

    public static bool IsName(SourceElement element) => element.Name is "persname" or "corpname" or "famname" or "name";

    public static IEnumerable<AgentMention> Of(SourceElement description)
    {
        var did = description.Child("did")?.Children.Where(IsPublic) ?? [];
        var holders = did.Where(element => element.Name is "origination" or "repository")
            .Concat(AccessPoints(description));
        foreach (var holder in holders)
        {
            var names = holder.Children.Where(IsName).ToList();
            foreach (
                var element in names.Count > 0 || holder.Name == "controlaccess" ? names.Where(IsPublic) : [holder]
            )
            {
                if (EntityOf(element) is { } agent)
                {
                    var role = element["role"] ?? element["relator"];
                    yield return new(
                        agent,
                        NatureOf(holder, role),
                        role ?? (IsSource(holder) ? holder["label"] : null)
                    );
                }
            }
        }
    }

    /// <summary>
    /// The names in components. Creators and names with an identifier are agents of the whole in part;
    /// the rest are index terms, often hundreds, and have no mention.
    /// </summary>
    public static IEnumerable<(RelatedEntity Agent, AgentMention? Mention)> InComponents(SourceElement description) =>
        from place in description.All("dsc").Where(IsPublic).SelectMany(Names)
        let agent = EntityOf(place.Name)
        where agent is not null
        let nature = NatureOf(place.Holder, place.Name["role"] ?? place.Name["relator"])
        select (
            agent,
            agent.Identifiers.Count == 0 && place.Holder.Name != "origination"
                ? null
                : new AgentMention(
                    agent,
                    nature == ResourceNature.Subject ? nature : ResourceNature.Other,
                    $"{(nature == ResourceNature.Other ? "agent" : nature.Spelled())} of a part"
                )
        );

    /// <summary>The text without that of the named children. Line breaks and the parts of a name stay apart.</summary>
    public static string? TextOf(SourceElement element, params string[] without) =>
        SourceElement.Tidy(
            string.Concat(
                element.Nodes.Select(node =>
                    node switch
                    {
                        SourceElement child when without.Contains(child.Name) || !IsPublic(child) => " ",
                        SourceElement { Name: "lb" or "part" or "subarea" } child => $" {child.RawText()} ",
                        SourceElement child => child.RawText(),
                        _ => (string)node,
                    }
                )
            )
        );

    private static IEnumerable<(SourceElement Holder, SourceElement Name)> Names(SourceElement parent) =>
        parent
            .Children.Where(IsPublic)
            .SelectMany(child =>
                IsName(child) ? [(parent, child)]
                : child.Name == "origination" && !child.Children.Any(IsName) ? [(child, child)]
                : Names(child)
            );

    private static IEnumerable<SourceElement> AccessPoints(SourceElement parent) =>
        parent
            .Children.Where(child => child.Name is "controlaccess" or "descgrp" && IsPublic(child))
            .SelectMany(child => AccessPoints(child).Prepend(child))
            .Where(child => child.Name == "controlaccess");

    // ArchivesSpace files donors under origination, labelled "source".
    private static bool IsSource(SourceElement holder) =>
        "source".Equals(holder["label"], StringComparison.OrdinalIgnoreCase);

    private static ResourceNature NatureOf(SourceElement holder, string? role) =>
        holder.Name switch
        {
            "repository" => ResourceNature.Custodian,
            "origination" => IsSource(holder) ? ResourceNature.Other : ResourceNature.Creator,
            _ => role?.ToLowerInvariant() switch
            {
                null => ResourceNature.Subject,
                "cre" => ResourceNature.Creator,
                "aut" => ResourceNature.Author,
                "own" or "fmo" => ResourceNature.Owner,
                _ => Vocabulary.Natures(role).FirstOrDefault(ResourceNature.Other),
            },
        };

    private static RelatedEntity? EntityOf(SourceElement element)
    {
        var parts = element.All("part").Select(part => part.Text()).OfType<string>().ToList();
        var text =
            parts.Count > 1
                ? parts.Aggregate(
                    (name, part) =>
                        name
                        + (
                            name[^1] is ',' or '.' || part[0] == '(' ? " "
                            : element.Name == "corpname" ? ". "
                            : ", "
                        )
                        + part
                )
                : TextOf(element, "address", "extref", "extptr");
        ValueList<string> names =
        [
            .. new[] { element["normal"], text?.TrimEnd(',') }
                .Where(name => name is { Length: > 0 })
                .OfType<string>()
                .Distinct(),
        ];
        var id = element["authfilenumber"] ?? element["identifier"];
        return names.Count == 0 && id is null
            ? null
            : new()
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
}
