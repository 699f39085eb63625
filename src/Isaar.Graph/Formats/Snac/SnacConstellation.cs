using System.Globalization;
using System.Text.RegularExpressions;
using Isaar.Graph.Dates;
using Isaar.Graph.Formats.Json;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Vocabulary = Isaar.Graph.Formats.Terms.Vocabulary;

namespace Isaar.Graph.Formats.Snac;

/// <summary>Maps one constellation to ISAAR(CPF).</summary>
internal sealed partial class SnacConstellation(SourceJson json, string? language)
{
    public AuthorityRecord Read()
    {
        var type = Vocabulary.EntityType(Term(json, "entityType"));
        var names = Names(json).Select(NameOf).OfType<Name>().DistinctBy(name => name.Text).ToList();
        var allDates = json.All("dates");

        // Years of activity beside a birth or a death would blur the life, and make it count as activity.
        var ofLife = allDates.FindAll(date => !IsOfActivity(date));
        var dates = ofLife.Exists(date => RoleOf(date, "from") is DateRole.Start or DateRole.End) ? ofLife : allDates;
        var otherIds = json.All("otherRecordIDs").Concat(json.All("sameAsRelations")).ToLookup(IsSameAs);
        var relations = json.All("relations").ToLookup(IsSameAs);
        return WithControl() with
        {
            EntityType = type,
            AuthorizedNames = [.. names.Take(1)],
            OtherNames = [.. names.Skip(1)],
            Identifiers = [.. json.All("entityIDs").SelectMany(Identifiers)],
            SameAs =
            [
                .. otherIds[true].Select(same => new Citation { Text = same["text"], Url = same["uri"] }),
                .. relations[true].Select(same => new Citation { Text = same["content"], Url = same["targetArkID"] }),
            ],
            DatesOfExistence = Existence(dates, type == EntityType.CorporateBody),
            DatesOfActivity = dates.Exists(IsOfActivity),
            DatesNote = dates.Select(Note).FirstOrDefault(note => note is not null),
            History = [.. Texts("biogHists")],
            Places = [.. json.All("places").Select(Place).Where(place => place.Terms.Count > 0)],
            LegalStatuses = [.. Terms("legalStatuses")],
            Functions = [.. Terms("functions"), .. Terms("activities")],
            Occupations = [.. Terms("occupations")],
            Mandates = [.. Texts("mandates").Select(note => new Descriptor { Note = note })],
            StructureOrGenealogy = [.. Texts("structureOrGenealogies")],
            GeneralContext = [.. Texts("generalContexts")],
            LocalDescriptions =
            [
                .. allDates.Except(dates).Select(Activity),
                .. Terms("genders", "gender"),
                .. Terms("nationalities", "nationality"),
                .. Terms("subjects", "subject"),
                .. Terms("languagesUsed", "language used", "language"),
            ],
            Relations = [.. relations[false].Select(RelationOf)],
            Resources = [.. json.All("resourceRelations").Select(ResourceOf)],
            OtherRecordIds = [.. otherIds[false].SelectMany(Identifiers)],
        };
    }

    private static string? Term(SourceJson? holder, string name) => holder?[name] ?? holder?.Child(name)?["term"];

    private static string? LanguageOf(SourceJson holder) =>
        LanguageCodes.ToTag(Term(holder.Child("language"), "language"));

    private static bool IsSameAs(SourceJson link) => Term(link, "type") == "sameAs";

    private static DateRole RoleOf(SourceJson date, string end) => DateRoles.Of(Term(date, $"{end}Type"));

    private static bool IsOfActivity(SourceJson date) =>
        RoleOf(date, "from") == DateRole.Activity || RoleOf(date, "to") == DateRole.Activity;

    private static IEnumerable<Identifier> Identifiers(SourceJson id) =>
        new[] { id["uri"], id["text"] }
            .OfType<string>()
            .Take(1)
            .Select(value => new Identifier(value, Term(id, "type") is "unknown" ? null : Term(id, "type")));

    private static IEnumerable<SourceJson> Names(SourceJson? constellation)
    {
        var entries = constellation?.All("nameEntries").OrderByDescending(Score).ToList() ?? [];
        return constellation?.Child("preferredNameEntry") is { } preferred ? entries.Prepend(preferred) : entries;

        static double Score(SourceJson name) =>
            double.TryParse(name["preferenceScore"], CultureInfo.InvariantCulture, out var score) ? score : 0;
    }

    private static DateParts? End(SourceJson date, string end)
    {
        var bounds = date.Child($"{end}Range");
        var parts = new DateParts(
            date[$"{end}DateOriginal"],
            date[$"{end}Date"],
            bounds?["notBefore"],
            bounds?["notAfter"]
        );
        return parts == default ? null : parts.InEra(date.Flag($"{end}BC") == true ? "bce" : null);
    }

    private AuthorityRecord WithControl()
    {
        var status = json["status"];
        var isDeleted = status is "deleted" or "tombstone";
        var isRevised = Term(json, "maintenanceStatus") == "revised";
        return new()
        {
            RecordId = json["ark"] ?? json["id"],
            Institutions = json["maintenanceAgency"] is { } agency ? [new(agency)] : [],
            Rules =
            [
                .. Texts("conventionDeclarations")
                    .Select(rule => new Citation { Text = SourceElement.Tidy(rule.Text) }),
            ],
            Status = (isDeleted, isRevised) switch
            {
                (true, _) => RecordStatus.Deleted,
                (_, true) => RecordStatus.Revised,
                _ => null,
            },
            MaintenanceEvents = [.. json.All("maintenanceEvents").Select(Event)],
            Languages = language is null ? [] : [new() { Language = language }],
            Sources = [.. json.All("sources").Select(SourceOf).Where(source => source != new Citation())],

            // Any other status is that of a version which is being edited, reviewed or withheld.
            Visibility = status is null or "published" ? Visibility.Public : Visibility.Private,
        };
    }

    private MaintenanceEvent Event(SourceJson change) =>
        new()
        {
            Type = Spelling.Parse<MaintenanceEventType>(Term(change, "eventType")).GetValueOrDefault(),
            Date = (change["standardDateTime"] ?? change["eventDateTime"]) is { } time
                ? DateReader.Read(time, language)
                : null,
            Agent = change["agent"],
            AgentType = Term(change, "agentType"),
            Description = change["eventDescription"],
        };

    private Citation SourceOf(SourceJson source) =>
        new()
        {
            Text = source["citation"] ?? source["displayName"],
            Url = source["uri"],
            Note = Note(source) ?? MarkupText.ReadMixed(source.Child("text")?.RawText, LanguageOf(source)),
        };

    private Name? NameOf(SourceJson entry)
    {
        var parts = entry
            .All("components")
            .Where(part => part["text"] is not null)
            .OrderBy(part => part["order"]?.PadLeft(4), StringComparer.Ordinal)
            .Select(part => new NamePart(part["text"]!, Term(part, "type")))
            .ToList();
        if ((entry["original"] ?? SourceElement.Tidy(NameParts.Compose(parts))) is not { } text)
        {
            return null;
        }

        return new()
        {
            Text = text,
            Parts = parts.Count > 1 ? [.. parts] : [],
            Language = LanguageOf(entry),
            Script = Term(entry.Child("language"), "script"),
            Rules = [.. entry.All("contributors").Select(rule => Term(rule, "rule")).OfType<string>().Distinct()],
            Dates = Dates(entry),
        };
    }

    // A date that is no range has its value in the "from" fields, even if it is a death.
    private ValueList<ArchivalDate> Existence(List<SourceJson> dates, bool mayGoOn)
    {
        var singles = dates.Where(date => End(date, "to") is null).ToLookup(date => RoleOf(date, "from"));
        if (singles[DateRole.Start].ToList() is [var start] && singles[DateRole.End].ToList() is [var end])
        {
            var life = DateReader.Range(End(start, "from"), End(end, "from"), language);
            return [life, .. dates.Except([start, end]).Select(date => Date(date)).OfType<ArchivalDate>()];
        }

        return [.. dates.Select(date => Date(date, mayGoOn && date == dates[^1])).OfType<ArchivalDate>()];
    }

    private ValueList<ArchivalDate> Dates(SourceJson holder) =>
        [.. holder.All("dates").Select(date => Date(date)).OfType<ArchivalDate>()];

    private ArchivalDate? Date(SourceJson date, bool goesOn = false)
    {
        var role = RoleOf(date, "from");
        var isRange = date.Flag("isRange") == true || role == DateRole.Start;
        return (End(date, "from"), End(date, "to")) switch
        {
            (null, null) => null,
            (var end, null) when role == DateRole.End => DateReader.Range(null, end, language),
            ({ } single, null) when !isRange => DateReader.Single(single, language),
            (var from, null) when goesOn => DateReader.Range(from, DateParts.Ongoing, language),
            var (from, to) => DateReader.Range(from, to, language),
        };
    }

    private Descriptor Activity(SourceJson date) =>
        new() { Terms = [new() { Text = "active" }], Dates = Date(date) is { } active ? [active] : [] };

    private Descriptor Place(SourceJson place)
    {
        var found = place.Child("geoplace");
        var name = found?["name"] ?? place["original"];
        var term = new DescriptorTerm
        {
            Text = name ?? "",
            Url = found?["uri"] is { } uri && Claims.IsUrl(uri) ? uri : null,
            Latitude = found?["latitude"],
            Longitude = found?["longitude"],
        };
        var address = place.All("address").Select(line => line["text"]).OfType<string>();
        return new()
        {
            Terms =
            [
                .. name is null ? [] : new[] { term },
                .. address.Select(line => new DescriptorTerm { Text = line, Type = "address" }),
            ],
            Role = Term(place, "role"),
            Dates = Dates(place),
            Note = Note(place),
        };
    }

    // A type such as "parentOf" says what the constellation itself is, and one of EAC-CPF what the other entity is.
    private Relation RelationOf(SourceJson relation)
    {
        var types = new[] { Term(relation, "cpfRelationType"), Term(relation, "type") }.OfType<string>().ToList();
        var meanings = types.Select(type => Vocabulary.Relation(type)).OfType<RelationMeaning>().ToList();
        var finest = meanings.Find(meaning => meaning.Kind is not null || meaning.Direction != Direction.Unstated);

        // A relation that SNAC took from another archive has that archive's identifier of its target in the note.
        var note = relation.Child("note")?.RawText ?? "";
        var extracted = SourceElement.Tidy(ExtractedId().Match(note).Groups[1].Value);
        var target = new RelatedEntity
        {
            Names = relation["content"] is { } name ? [name] : [],
            Identifiers = (relation["targetArkID"] ?? relation["targetConstellation"] ?? extracted) is { } id
                ? [id]
                : [],
            EntityType = Vocabulary.EntityType(Term(relation, "targetEntityType")),
        };
        return (finest ?? meanings.FirstOrDefault()).To(target) with
        {
            CategoryText = Term(relation, "type"),
            Description = MarkupText.ReadMixed(ExtractedId().Replace(note, ""), language),
            Dates = Dates(relation),
        };
    }

    private ResourceRelation ResourceOf(SourceJson link)
    {
        var resource = link.Child("resource") ?? link;
        var role = Term(link, "role");
        var natures = Vocabulary.Natures(role);
        return new()
        {
            Title = resource["title"] ?? resource["displayEntry"] ?? link["content"],
            Identifiers = resource["link"] is { } url ? [url] : [],
            Holder = Names(resource.Child("repository")).Select(name => name["original"]).FirstOrDefault(),
            Type = Term(resource, "documentType"),
            Natures = natures.Count == 0 && role is not null ? [ResourceNature.Other] : natures,
            NatureText = role is "creatorOf" ? null : role,
            Description = Note(link) ?? MarkupText.ReadMixed(resource["abstract"], language),
            Dates = Dates(link),
            ResourceDates = [.. SourceDates.Span(resource["date"], null, null, language)],
        };
    }

    private IEnumerable<Descriptor> Terms(string list, string? role = null, string name = "term") =>
        from item in json.All(list)
        where Term(item, name) is not null
        select new Descriptor
        {
            Terms =
            [
                new()
                {
                    Text = Term(item, name)!,
                    Url = item.Child(name)?["uri"],
                    Vocabulary = item["vocabularySource"],
                },
            ],
            Role = role,
            Dates = Dates(item),
            Note = Note(item),
        };

    private IEnumerable<Prose> Texts(string list) =>
        json.All(list)
            .Select(item => MarkupText.ReadMixed(item.Child("text")?.RawText, LanguageOf(item) ?? language))
            .OfType<Prose>();

    private Prose? Note(SourceJson holder) => MarkupText.ReadMixed(holder.Child("note")?.RawText, language);

    [GeneratedRegex("<span [^<>]*#ExtractedRecordId[^<>]*>([^<>]*)</span>")]
    private static partial Regex ExtractedId();
}
