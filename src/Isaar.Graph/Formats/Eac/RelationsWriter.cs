using System.Xml.Linq;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Eac;

/// <summary>Writes 5.3 and chapter 6 as <c>relations</c>. A type says what the other entity is.</summary>
internal sealed class RelationsWriter(EacXml xml)
{
    private readonly ProseWriter prose = new(xml);

    public XElement? Write(AuthorityRecord record, IEnumerable<Relation> converses) =>
        xml.Wrap(
            "relations",
            [
                .. record.Relations.Select(relation => Relation(relation, null)),
                .. converses.Select(relation => Relation(relation, RelationsArea.Converse)),
                .. record.SameAs.Select(Identity),
                .. record.Resources.Select(Resource),
            ]
        );

    private static string TypeOf(Relation relation) =>
        (relation.Category, relation.Direction) switch
        {
            (RelationCategory.Hierarchical, Direction.Outgoing) => "hierarchical-child",
            (RelationCategory.Hierarchical, Direction.Incoming) => "hierarchical-parent",
            (RelationCategory.Temporal, Direction.Outgoing) => "temporal-later",
            (RelationCategory.Temporal, Direction.Incoming) => "temporal-earlier",
            var (category, _) => category.Spelled(),
        };

    private XElement Relation(Relation relation, string? entryType)
    {
        var target = relation.Target;
        entryType ??= target.FinerType;
        var type = target.EntityType is null or EntityType.Other ? null : target.EntityType.Value.Spelled();

        // The source's own wording stands if it says the same as ours would.
        var ours = relation.Kind is { } kind ? Vocabulary.Wording(kind, relation.Direction) : null;
        var meant = Vocabulary.Relation(relation.CategoryText);
        var finer =
            relation.CategoryText is { } text
            && meant?.Kind == relation.Kind
            && (meant is null || meant.Direction == Direction.Unstated || meant.Direction == relation.Direction)
                ? text
                : ours;
        var ofTarget = xml.Two && relation.RoleOf is RoleHolder.Target or RoleHolder.Both;
        var role =
            ofTarget || relation.Role is null
                ? null
                : relation.RoleOf switch
                {
                    RoleHolder.Self => $"Role of the entity described: {relation.Role}",
                    RoleHolder.Target => $"Role of the related entity: {relation.Role}",
                    _ => $"Role: {relation.Role}",
                };
        var note = prose.Note(
            relation.Description,
            role,
            finer == relation.CategoryText || Vocabulary.Relation(finer) == meant ? null : relation.CategoryText
        );
        return xml.Two
            ? xml.Element(
                "relation",
                Target(type ?? "agent", target.Names, target.Identifiers, entryType),
                xml.Dates(relation.Dates),
                xml.Text("relationType", TypeOf(relation)),
                xml.Text("relationType", finer),
                ofTarget ? xml.Text("targetRole", relation.Role) : null,
                xml.Places(relation.Places),
                note
            )
            : xml.Element(
                "cpfRelation",
                new XAttribute("cpfRelationType", TypeOf(relation)),
                Entries(target.Names, target.Identifiers, entryType, type, finer),
                xml.Dates(relation.Dates),
                xml.Places(relation.Places),
                note
            );
    }

    private XElement Identity(Citation link)
    {
        ValueList<string> names = link.Text is null ? [] : [link.Text];
        ValueList<string> identifiers = link.Url is null ? [] : [link.Url];
        return xml.Two
            ? xml.Element(
                "relation",
                Target("agent", names, identifiers, null),
                xml.Dates(link.Dates),
                xml.Text("relationType", "identity"),
                prose.Note(link.Note)
            )
            : xml.Element(
                "cpfRelation",
                new XAttribute("cpfRelationType", "identity"),
                Entries(names, identifiers, null, null, null),
                xml.Dates(link.Dates),
                prose.Note(link.Note)
            );
    }

    private XElement Resource(ResourceRelation link)
    {
        ValueList<string> titles = link.Title is null ? [] : [link.Title];
        var natures = link
            .Natures.Select(nature =>
                nature switch
                {
                    ResourceNature.Creator => "creatorOf",
                    ResourceNature.Subject => "subjectOf",
                    _ => nature.Spelled(),
                }
            )
            .ToList();
        var entry = xml.Two ? "part" : "relationEntry";
        XElement?[] location =
        [
            xml.Text(entry, link.ReferenceCode, xml.LocalType("id")),
            xml.Text(entry, link.Holder, xml.LocalType("agencyName")),
        ];
        var dates = xml.Dates(link.Dates.Concat(link.ResourceDates.Select(date => date with { Label = "resource" })));
        if (xml.Two)
        {
            var types = natures.Append(link.NatureText).Select(nature => xml.Text("relationType", nature));
            var target = Target("resource", titles, link.Identifiers, link.Type);
            target.Add(location);
            return xml.Element("relation", target, dates, types, prose.Note(link.Description));
        }

        var standard = natures.Find(nature => nature is "creatorOf" or "subjectOf")
            ?? (natures.Count > 0 ? "other" : null);
        var rest = natures.Where(nature => nature != standard).Prepend(link.NatureText).OfType<string>().ToList();
        var arcrole = rest.Take(1).FirstOrDefault(EacXml.IsUri);
        return xml.Element(
            "resourceRelation",
            EacXml.Attribute("resourceRelationType", standard),
            Entries(titles, link.Identifiers, link.Type, titles.Count == 0 ? link.Type : null, arcrole),
            location,
            dates,
            prose.Note(link.Description, rest.Skip(arcrole is null ? 0 : 1))
        );
    }

    private object?[] Entries(
        ValueList<string> names,
        ValueList<string> identifiers,
        string? entryType,
        string? role,
        string? arcrole
    )
    {
        var href = identifiers.Take(1).FirstOrDefault(EacXml.IsUri);
        return
        [
            xml.Link(href, EacXml.Uri(EacXml.XLink + "role", role), EacXml.Uri(EacXml.XLink + "arcrole", arcrole)),
            names.Select(name => xml.Text("relationEntry", name, xml.LocalType(entryType))),
            identifiers
                .Skip(href is null ? 0 : 1)
                .Select(id => xml.Text("relationEntry", id, xml.LocalType("identifier"))),
        ];
    }

    private XElement Target(string type, ValueList<string> names, ValueList<string> identifiers, string? entryType)
    {
        // A part is required, so an identifier stands in for a missing name.
        var uri = identifiers.Take(1).FirstOrDefault(EacXml.IsUri);
        var parts = names
            .Select((name, i) => xml.Text("part", name, xml.LocalType(i == 0 ? entryType : "otherName")))
            .Concat(
                identifiers
                    .Skip(uri is null || names.Count == 0 ? 0 : 1)
                    .Select(id => xml.Text("part", id, xml.LocalType("identifier")))
            );
        return xml.Element(
            "targetEntity",
            new XAttribute("targetType", type),
            EacXml.Uri("valueURI", uri),
            parts.OfType<XElement>().DefaultIfEmpty(xml.Element("part", "[unnamed]"))
        );
    }
}
