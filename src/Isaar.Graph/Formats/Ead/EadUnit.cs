using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Formats.Ead;

/// <summary>Reads what <c>archdesc</c> and the components have in common.</summary>
internal static class EadUnit
{
    // These identify a unit, or a place inside it, but nobody can order it by them.
    private static readonly string[] OtherIdentifierTypes =
    [
        "pieces",
        "barcode",
        "aspace",
        "uri",
        "url",
        "handle",
        "uuid",
        "former",
        "previous",
        "ancien",
        "obsolete",
        "alternat",
        "altsignatur",
        "system",
    ];

    /// <summary>The description gains all that the element states but its title and agents.</summary>
    public static T Read<T>(T description, SourceElement unit, EadDates dates)
        where T : UnitDescription
    {
        var did = unit.PublicChildren("did").FirstOrDefault();
        var scope = Join(" ", did.PublicChildren("abstract")) ?? Join(" ", Notes(unit, "scopecontent"));
        UnitDescription basis = description;
        return (T)(
            basis with
            {
                ReferenceCode = ReferenceCode(did) ?? Containers(did),
                Dates = dates.Read(did),
                Level = unit["level"] is "otherlevel" ? unit["otherlevel"] : unit["level"],
                Extent = Join("; ", Extents(did)),
                Holder = did.PublicChildren("repository").SelectMany(EadAgents.NamesIn).FirstOrDefault(),
                Scope = ScopeNotes.Shorten(scope),
                Access = Join(" ", Notes(unit, "accessrestrict")),
                Url = did.PublicChildren("unitid").SelectMany(Addresses).FirstOrDefault(WebAddress.Is),
                DigitalCopies = [.. DigitalCopies(unit).Distinct()],
                Visibility = IsInternal(unit) ? Visibility.Private : Visibility.Public,
            }
        );
    }

    public static bool IsComponent(SourceElement element) =>
        element.Name is "c" or ['c', '0' or '1', >= '0' and <= '9'];

    /// <summary>The elements of a unit and its <c>did</c> whose content reaches no field.</summary>
    public static IEnumerable<(string Parent, SourceElement Element)> Unmapped(SourceElement unit)
    {
        foreach (var part in unit.Children.Where(part => part.Name != "dsc" && !IsComponent(part)))
        {
            var isGroup = part.Name is "did" or "controlaccess" or "descgrp" && part.IsPublic();
            foreach (var element in isGroup ? part.Children : [part])
            {
                if (!element.IsPublic() || !IsMapped(element))
                {
                    yield return (isGroup ? part.Name : unit.Name, element);
                }
            }
        }
    }

    private static bool IsMapped(SourceElement element) =>
        EadAgents.IsName(element)
        || element.Name is "head" or "unittitle" or "unitid" or "unitdate" or "unitdatestructured"
        || element.Name is "origination" or "repository" or "container" or "abstract" or "scopecontent"
        || element.Name is "physdesc" or "physdescstructured" or "physdescset" or "accessrestrict"
        || element.Name is "dao" or "daogrp" or "daoset";

    // AtoM marks an unpublished description by a note.
    private static bool IsInternal(SourceElement unit) =>
        !unit.IsPublic()
        || unit.All("odd")
            .Any(odd =>
                odd["type"] == "publicationStatus" && "draft".Equals(odd.Text(), StringComparison.OrdinalIgnoreCase)
            );

    private static string? ReferenceCode(SourceElement? did) =>
        did.PublicChildren("unitid")
            .Where(IsReferenceCode)
            .OrderByDescending(id => TypeOf(id) is "cote-de-consultation" or "call number" or "shelfmark")
            .Select(id => id.PublicText())
            .FirstOrDefault(code => code is not null && !WebAddress.Is(code));

    private static bool IsReferenceCode(SourceElement id)
    {
        var type = TypeOf(id);
        return type is not ("ark" or "doi")
            && !OtherIdentifierTypes.Any(other => type.Contains(other, StringComparison.Ordinal));
    }

    private static string TypeOf(SourceElement id) =>
        (id["type"] ?? id["localtype"] ?? id["label"] ?? "").ToLowerInvariant();

    // Where parts have no codes, readers order by box and folder.
    private static string? Containers(SourceElement? did) =>
        EadText.Join(
            ", ",
            from container in did.PublicChildren("container")
            let number = container.PublicText()
            where number is not null
            select $"{container["type"] ?? container["localtype"] ?? container["label"]} {number}".Trim()
        );

    private static IEnumerable<SourceElement> Extents(SourceElement? parent) =>
        parent
            .PublicChildren("physdesc", "physdescstructured")
            .Concat(parent.PublicChildren("physdescset").SelectMany(Extents));

    private static IEnumerable<SourceElement> Notes(SourceElement parent, string name) =>
        parent.PublicChildren(name).Concat(parent.PublicChildren("descgrp").SelectMany(group => Notes(group, name)));

    private static IEnumerable<string?> Addresses(SourceElement id) =>
        [id.PublicText(), id["identifier"], .. id.PublicChildren("extptr", "extref", "ptr", "ref").Select(Href)];

    private static IEnumerable<string> DigitalCopies(SourceElement parent) =>
        parent
            .PublicChildren("dao", "daoloc")
            .Where(copy => copy["role"] is not "thumbnail")
            .Select(Href)
            .OfType<string>()
            .Concat(parent.PublicChildren("did", "daogrp", "daoset").SelectMany(DigitalCopies));

    private static string? Href(SourceElement link) => link["href"];

    private static string? Join(string separator, IEnumerable<SourceElement> elements) =>
        EadText.Join(separator, elements.Select(element => element.PublicText("head")));
}
