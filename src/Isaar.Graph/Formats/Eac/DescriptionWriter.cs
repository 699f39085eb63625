using System.Xml.Linq;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Eac;

/// <summary>Writes 5.1 as <c>identity</c> and 5.2 as <c>description</c>.</summary>
internal sealed class DescriptionWriter(EacXml xml)
{
    private readonly ProseWriter prose = new(xml);

    public XElement?[] Write(AuthorityRecord record)
    {
        var note =
            record.LocalDescriptions is [{ Role: "identity" } first, ..]
            && first == new Descriptor { Role = first.Role, Note = first.Note }
                ? first
                : null;
        return
        [
            Identity(record, note?.Note),
            Description(record, [.. record.LocalDescriptions.Skip(note is null ? 0 : 1)]),
        ];
    }

    private XElement Identity(AuthorityRecord record, Prose? note)
    {
        // Both schemas demand one of the three types.
        var known = record.EntityType is EntityType.Person or EntityType.Family or EntityType.CorporateBody;
        var type = known ? record.EntityType!.Value.Spelled() : "corporateBody";
        var remark = known ? null : "The type of entity is not known to be a corporate body, a person or a family.";
        var ids = record.Identifiers.Select(id =>
            xml.Text(xml.Two ? "identityId" : "entityId", id.Value, xml.LocalType(id.Scheme))
        );
        var types = record.OtherEntityTypes;
        return xml.Two
            ? xml.Element(
                "identity",
                xml.Element("entityType", new XAttribute("value", type)),
                Names(record),
                xml.Wrap(
                    "otherEntityTypes",
                    types.Select(other => xml.Wrap("otherEntityType", [xml.Text("term", other)]))
                ),
                ids,
                prose.Note(note, remark)
            )
            : xml.Element(
                "identity",
                xml.LocalType(types.Count > 0 ? types[0] : null),
                ids,
                xml.Text("entityType", type),
                Names(record),
                prose.Note(note, [.. types.Skip(1), remark])
            );
    }

    private IEnumerable<XElement?> Names(AuthorityRecord record)
    {
        // In 2010 the names of a parallel group share their dates and rules.
        var grouped =
            record is { AuthorizedNames: [var head, ..], ParallelNames.Count: > 0 }
            && (
                xml.Two
                || record.ParallelNames.All(name =>
                    name.Dates == head.Dates && (name.Rules == head.Rules || name.Rules.Count == 0)
                )
            );
        if (grouped)
        {
            var first = record.AuthorizedNames[0];
            var entries = record
                .ParallelNames.Select(name => Entry(name, null, "parallel", inGroup: true))
                .Prepend(Entry(first, "authorized", null, inGroup: true));
            yield return xml.Two
                ? xml.Element("nameEntrySet", xml.LocalType("parallel"), entries)
                : xml.Element("nameEntryParallel", entries, UseDates(first), Forms(first, "authorized"));
        }

        foreach (
            var entry in record
                .AuthorizedNames.Skip(grouped ? 1 : 0)
                .Select(name => Entry(name, "authorized", null))
                .Concat(record.ParallelNames.Where(_ => !grouped).Select(name => Entry(name, null, "parallel")))
                .Concat(
                    record.StandardizedNames.Select(name =>
                        Entry(name, name.Rules.Count > 0 ? "authorized" : null, "standardized")
                    )
                )
                .Concat(record.OtherNames.Select(name => Entry(name, "alternative", null)))
        )
        {
            yield return entry;
        }
    }

    private XElement Entry(Name name, string? status, string? form, bool inGroup = false)
    {
        var divided =
            name.Parts.Count > 0
            && name.Parts.All(part => !string.IsNullOrWhiteSpace(part.Text))
            && NameParts.Compose(name.Parts) == name.Text;
        var parts = (divided ? name.Parts : [new(Xml.SourceElement.Tidy(name.Text) ?? "?")]).Select(part =>
            xml.Text("part", part.Text, xml.LocalType(part.Type))
        );
        var entry = xml.Element(
            "nameEntry",
            xml.LocalType(inGroup ? name.Type : form ?? name.Type),
            xml.Language(name.Language),
            parts
        );
        entry.Add(EacXml.Attribute(xml.Two ? "scriptOfElement" : "scriptCode", EacXml.ScriptCode(name.Script)));
        if (xml.Two)
        {
            var rules = string.Join(' ', name.Rules.Select(rule => ControlWriter.RuleId(xml.Key, rule)).Distinct());
            entry.Add(
                EacXml.Attribute("status", status),
                EacXml.Attribute("preferredForm", name.Preferred ? "true" : null),
                EacXml.Attribute("conventionDeclarationReference", rules),
                UseDates(name)
            );
        }
        else if (inGroup)
        {
            entry.Add(
                name.Preferred
                    ? xml.Text("preferredForm", name.Rules.DefaultIfEmpty(IdentityArea.NoRule).First())
                    : null
            );
        }
        else
        {
            entry.Add(UseDates(name), Forms(name, status));
        }

        return entry;
    }

    private XElement? UseDates(Name name) => xml.Wrap("useDates", [xml.Dates(name.Dates)]);

    private IEnumerable<XElement?> Forms(Name name, string? status) =>
        (status is null ? name.Rules : name.Rules.DefaultIfEmpty(IdentityArea.NoRule)).Select(rule =>
            xml.Text(status == "authorized" ? "authorizedForm" : "alternativeForm", EacXml.Token(rule))
        );

    private XElement? Description(AuthorityRecord record, List<Descriptor> local)
    {
        var existence =
            record.DatesOfExistence.Count == 0 && record.DatesNote is null
                ? null
                : xml.Element(
                    "existDates",
                    xml.LocalType(record.DatesOfActivity ? "activity" : null),
                    xml.Dates(
                        record.DatesOfExistence,
                        record.EntityType is not (EntityType.Person or EntityType.Family)
                    ) ?? xml.Element("date"),
                    prose.Note(record.DatesNote)
                );
        var languages = local
            .Where(entry =>
                entry
                    is {
                        Role: DescriptionArea.LanguageUsed,
                        Terms: [{ Type: "language" }, { Type: "script" }],
                        Dates.Count: 0,
                        Places.Count: 0,
                        Citations.Count: 0
                    }
            )
            .ToList();
        return xml.Wrap(
            "description",
            [
                xml.Two ? null : existence,
                .. Entries("functions", "function", record.Functions),
                xml.Wrap("languagesUsed", languages.Select(LanguageUsed)),
                .. Entries("legalStatuses", "legalStatus", record.LegalStatuses),
                .. Entries("localDescriptions", "localDescription", local.Where(entry => !languages.Contains(entry))),
                .. Entries("mandates", "mandate", record.Mandates),
                .. Entries("occupations", "occupation", record.Occupations),
                .. Entries("places", "place", record.Places),
                xml.Two ? existence : null,
                .. record.StructureOrGenealogy.Select(text => prose.Narrative("structureOrGenealogy", text)),
                .. record.GeneralContext.Select(text => prose.Narrative("generalContext", text)),
                .. record.History.Select(text => prose.Narrative("biogHist", text)),
            ]
        );
    }

    private XElement?[] Entries(string wrapper, string name, IEnumerable<Descriptor> entries)
    {
        XElement Entry(Descriptor entry) => name == "place" ? Place(entry) : Described(name, entry);
        return xml.Two
            ? [xml.Wrap(wrapper, entries.Select(Entry))]
            :
            [
                .. entries.Select(entry =>
                    entry.Note is { } text && name != "localDescription" && entry == new Descriptor { Note = text }
                        ? prose.Narrative(wrapper, text)
                        : Entry(entry)
                ),
            ];
    }

    private XElement LanguageUsed(Descriptor entry) =>
        xml.Element(
            DescriptionArea.LanguageUsed,
            xml.Element(
                "language",
                EacXml.Attribute("languageCode", EacXml.LanguageCode(entry.Terms[0].Vocabulary)),
                EacXml.Clean(entry.Terms[0].Text)
            ),
            xml.Element(
                xml.Two ? "writingSystem" : "script",
                EacXml.Attribute("scriptCode", EacXml.ScriptCode(entry.Terms[1].Vocabulary) ?? "Zyyy"),
                EacXml.Clean(entry.Terms[1].Text)
            ),
            prose.Note(entry.Note)
        );

    private XElement Described(string name, Descriptor entry)
    {
        var first = entry.Terms.Count > 0 ? entry.Terms[0] : null;
        var type = xml.LocalType(entry.Role)
            ?? (name == "localDescription" && !xml.Two ? xml.LocalType(IdentityArea.NoRule) : null);
        var places = entry.Places.Select(xml.PlaceName);
        return xml.Two
            ? xml.Element(
                name,
                type,
                xml.Vocabulary(first),
                entry
                    .Terms.Select(term => xml.Element("term", xml.Language(term.Language), EacXml.Clean(term.Text)))
                    .DefaultIfEmpty(xml.Element("term")),
                xml.Dates(entry.Dates),
                places,
                Ending(entry, [])
            )
            : xml.Element(
                name,
                type,
                xml.Text("term", first?.Text, xml.Language(first?.Language), xml.Vocabulary(first)),
                places,
                xml.Dates(entry.Dates),
                Ending(entry, entry.Terms.Skip(1))
            );
    }

    private XElement Place(Descriptor entry)
    {
        var lines = entry
            .Terms.Reverse()
            .TakeWhile(term => term == new DescriptorTerm { Text = term.Text, Type = "address" })
            .Reverse()
            .ToList();
        var names = entry.Terms.SkipLast(lines.Count).SelectMany(xml.Located);
        var place = xml.Element(
            "place",
            xml.Text("placeRole", entry.Role),
            names,
            xml.Wrap("address", lines.Select(line => xml.Text("addressLine", line.Text)))
        );
        place.Add(
            xml.Two && !place.HasElements ? xml.Element("placeName") : null,
            xml.Dates(entry.Dates),
            Ending(entry, entry.Places)
        );
        return place;
    }

    // 2010 has room for one citation, and 2.0 for none; the others join the note.
    private XElement?[] Ending(Descriptor entry, IEnumerable<DescriptorTerm> moreTerms)
    {
        var cited = xml.Two ? 0 : 1;
        var more = entry
            .Citations.Skip(cited)
            .Select(citation =>
                (citation.Text ?? citation.Url) is { } text
                    ? new Block
                    {
                        Text = text,
                        Marks = citation.Url is null ? [] : [new(0, text.Length, MarkStyle.Link, citation.Url)],
                    }
                    : null
            )
            .OfType<Block>();
        var note = (entry.Note ?? new()) with { Blocks = [.. entry.Note?.Blocks ?? [], .. more] };
        return
        [
            .. entry.Citations.Take(cited).Select(xml.Citation),
            prose.Note(
                note,
                moreTerms.Select(term => term.Text).Concat(entry.Citations.Select(citation => citation.Note?.Text))
            ),
        ];
    }
}
