using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Formats.Json;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;
using Vocabulary = Isaar.Graph.Formats.Terms.Vocabulary;

namespace Isaar.Graph.Formats.ArchivesSpace;

/// <summary>Maps one agent of ArchivesSpace to ISAAR(CPF). What the agent does not publish is left in the source.</summary>
internal sealed class ArchivesSpaceAgent
{
    private static readonly string[] NameFields =
    [
        "primary_name",
        "family_name",
        "rest_of_name",
        "subordinate_name_1",
        "subordinate_name_2",
        "prefix",
        "suffix",
        "title",
        "number",
        "fuller_form",
        "family_type",
        "location",
        "dates",
        "qualifier",
    ];

    private readonly SourceJson agent;
    private readonly string? language;
    private readonly ArchivesSpaceDates dates;

    public ArchivesSpaceAgent(SourceJson agent, string? defaultLanguage)
    {
        this.agent = agent;
        language = LanguageCodes.ToTag(agent.Child("agent_record_controls")?["language"]) ?? defaultLanguage;
        dates = new(language);
    }

    public List<Finding> Findings { get; } = [];

    /// <summary>From the name of a model or from the address of a record; null for software and for what is no agent.</summary>
    public static EntityType? TypeOf(string? modelOrUri) =>
        modelOrUri?.Split('/') switch
        {
            ["agent_person"] or [.., "people", _] => EntityType.Person,
            ["agent_family"] or [.., "families", _] => EntityType.Family,
            ["agent_corporate_entity"] or [.., "corporate_entities", _] => EntityType.CorporateBody,
            _ => null,
        };

    public AuthorityRecord Read(EntityType type)
    {
        var names = agent.All("names").OrderByDescending(name => name.Flag("authorized") == true).ToList();
        var existence = agent.All("dates_of_existence");
        var related = agent.All("related_agents").ToLookup(relation => relation["relator"] == "is_identified_with");
        var notes = Published(agent, "notes").ToLookup(note => note["jsonmodel_type"]);
        return WithControl() with
        {
            EntityType = type,
            AuthorizedNames =
            [
                .. names.Take(1).DefaultIfEmpty(agent.Child("display_name") ?? agent).SelectMany(NameOf),
            ],
            ParallelNames = [.. names.SelectMany(name => name.All("parallel_names")).SelectMany(NameOf)],
            OtherNames = [.. names.Skip(1).SelectMany(NameOf)],
            Identifiers =
            [
                .. Identifiers(agent.All("agent_identifiers"), "entity_identifier", "identifier_type"),
                .. Identifiers(names, "authority_id", "source"),
            ],
            SameAs = [.. related[true].Select(same => new Citation { Text = TitleOf(same), Url = same["ref"] })],
            DatesOfExistence =
                existence.Count == 0 && type == EntityType.Person
                    ? [.. SourceDates.Span(names.FirstOrDefault()?["dates"], null, null, language)]
                    : dates.Read(existence, mayGoOn: type == EntityType.CorporateBody),
            DatesOfActivity = existence.Exists(ArchivesSpaceDates.IsOfActivity),
            History = [.. Texts(notes["note_bioghist"])],
            Places = [.. Subjects("agent_places")],
            LegalStatuses = [.. Texts(notes["note_legal_status"]).Select(note => new Descriptor { Note = note })],
            Functions = [.. Subjects("agent_functions")],
            Occupations = [.. Subjects("agent_occupations")],
            Mandates = [.. Texts(notes["note_mandate"]).Select(note => new Descriptor { Note = note })],
            StructureOrGenealogy = [.. Texts(notes["note_structure_or_genealogy"])],
            GeneralContext = [.. Texts(notes["note_general_context"])],
            LocalDescriptions =
            [
                .. Terms("agent_genders", "gender", "gender"),
                .. Terms("used_languages", "language", "language used"),
                .. Subjects("agent_topics").Select(topic => topic with { Role = "topic" }),
            ],
            Relations = [.. related[false].Select(RelationOf)],
            Resources = [.. Published(agent, "agent_resources").Select(ResourceOf), .. Documents()],
            Visibility = agent.Flag("publish") == false ? Visibility.Private : Visibility.Public,
        };
    }

    private static string? TitleOf(SourceJson reference) => reference.Child("_resolved")?["title"];

    private static IEnumerable<Identifier> Identifiers(IEnumerable<SourceJson> items, string value, string scheme) =>
        items.Where(item => item[value] is not null).Select(item => new Identifier(item[value]!, item[scheme]));

    // A relator says what the agent itself is.
    private static RelationMeaning? Meaning(string? relator) =>
        Vocabulary.Relation(
            relator switch
            {
                "is_earlier_form_of" => "temporal-later",
                "is_later_form_of" => "temporal-earlier",
                "is_temporal_with" => "temporal",
                "is_superior_of" => "hierarchical-child",
                "is_subordinate_to" => "hierarchical-parent",
                "is_hierarchical_with" => "hierarchical",
                "is_related_with" => "family",
                "is_associative_with" => "associative",
                _ => relator,
            }
        );

    private static IEnumerable<Block> Blocks(SourceJson note)
    {
        var title = note["title"] is { } heading ? new Block { Text = heading, Kind = BlockKind.Heading } : null;
        var paragraphs = note.All("content").SelectMany(text => MarkupText.ReadMixed(text.RawText, null)?.Blocks ?? []);
        var items = note.All("items").Concat(note.All("levels")).SelectMany(item => ListItems(item, 0));
        return paragraphs.Concat(items).Prepend(title).OfType<Block>();
    }

    // An item is a text, a term with its definition, a date with its events, or a level of an outline.
    private static IEnumerable<Block> ListItems(SourceJson item, int level)
    {
        var events = string.Join("; ", item.All("events").Select(each => each.RawText));
        string?[] parts = [item.RawText, item["label"], item["value"], item["event_date"], item["place"], events];
        var line = MarkupText.ReadMixed(string.Join(": ", parts.Select(SourceElement.Tidy).OfType<string>()), null);
        var inner = item.All("items").SelectMany(each => ListItems(each, each.RawText is null ? level + 1 : level));
        return line is null
            ? inner
            : inner.Prepend(
                new()
                {
                    Text = line.Text,
                    Kind = BlockKind.ListItem,
                    Level = level,
                }
            );
    }

    private AuthorityRecord WithControl()
    {
        var control = agent.Child("agent_record_controls");
        var keeper = new Institution(control?["agency_name"], control?["maintenance_agency"]);
        return new()
        {
            RecordId = agent["uri"],
            OtherRecordIds = [.. Identifiers(agent.All("agent_record_identifiers"), "record_identifier", "source")],
            Institutions = keeper == new Institution() ? [] : [keeper],
            Rules = [.. Citations("agent_conventions_declarations", "citation", "name_rule")],
            Status =
                Vocabulary.Status(control?["maintenance_status"]) == RecordStatus.Revised ? RecordStatus.Revised : null,
            MaintenanceEvents =
            [
                .. agent
                    .All("agent_maintenance_histories")
                    .Select(change => new MaintenanceEvent
                    {
                        Type = Spelling
                            .Parse<MaintenanceEventType>(change["maintenance_event_type"])
                            .GetValueOrDefault(),
                        Date = change["event_date"] is { } day ? DateReader.Read(day, language) : null,
                        Agent = change["agent"],
                        AgentType = change["maintenance_agent_type"],
                        Description = change["descriptive_note"],
                    }),
            ],
            Languages = language is null ? [] : [new() { Language = language, Script = control?["script"] }],
            Sources = [.. Citations("agent_sources", "source_entry", "source_entry")],
        };
    }

    private IEnumerable<Citation> Citations(string list, string text, string otherText) =>
        agent
            .All(list)
            .Select(item => new Citation
            {
                Text = item[text] ?? item[otherText],
                Url = item["file_uri"],
                Note = Prose.FromText(item["descriptive_note"], language),
            })
            .Where(citation => citation != new Citation());

    private IEnumerable<Name> NameOf(SourceJson name)
    {
        var parts = NameFields
            .Where(field => name[field] is not null)
            .Select(field => new NamePart(name[field]!, field))
            .ToList();
        if ((name["sort_name"] ?? SourceElement.Tidy(NameParts.Join(parts.Select(part => part.Text)))) is not { } text)
        {
            yield break;
        }

        yield return new()
        {
            Text = text,
            Parts = parts.Count > 1 ? [.. parts] : [],
            Language = LanguageCodes.ToTag(name["language"]),
            Script = name["script"],
            Rules = name["rules"] is { } rules ? [rules] : [],
            Dates = dates.Read(name.All("use_dates")),
        };
    }

    private Relation RelationOf(SourceJson relation)
    {
        var relator = relation["relator"];
        var role = relation["specific_relator"]?.Replace('_', ' ');
        var stated = Meaning(relator);
        if (stated is null)
        {
            var cause = relator is null
                ? new Message("part-relation-untyped")
                : new Message("part-relation-type-unknown", relator);
            Findings.Add(new(Severity.Info, new Message("relation-counted-associative", cause), "5.3.2"));
        }

        // A bare role does not say whose it is, so it can give a kind but no direction.
        var finer = stated is { Direction: Direction.Unstated } ? Vocabulary.Relation(role, null) : null;
        var target = new RelatedEntity
        {
            Names = TitleOf(relation) is { } title ? [title] : [],
            Identifiers = relation["ref"] is { } uri ? [uri] : [],
            EntityType = TypeOf(relation["ref"]),
        };
        return (finer?.Category == stated?.Category ? finer : stated).To(target) with
        {
            Role = role,
            Description = MarkupText.ReadMixed(relation.Child("description")?.RawText, language),
            Dates = dates.Read(relation.All("dates")),
        };
    }

    private ResourceRelation ResourceOf(SourceJson link) =>
        new()
        {
            Title = link["linked_resource"],
            Identifiers = link["file_uri"] is { } url ? [url] : [],
            Natures = Vocabulary.Natures(link["linked_agent_role"]),
            NatureText = link["linked_agent_role"] is "creator" or "subject" ? null : link["linked_agent_role"],
            Description = Prose.FromText(link["linked_resource_description"], language),
            Dates = dates.Read(link.All("dates")),
        };

    private IEnumerable<ResourceRelation> Documents() =>
        Published(agent, "external_documents")
            .Select(document => new ResourceRelation
            {
                Title = document["title"],
                Identifiers = document["location"] is { } url ? [url] : [],
                Natures = [ResourceNature.Other],
            });

    private IEnumerable<Descriptor> Terms(string list, string term, string role) =>
        Published(agent, list)
            .Where(item => item[term] is not null)
            .Select(item => new Descriptor
            {
                Terms = [new() { Text = item[term]! }],
                Role = role,
                Dates = dates.Read(item.All("dates")),
            });

    // A subject is only an address, unless the request resolved it.
    private IEnumerable<Descriptor> Subjects(string list)
    {
        foreach (var item in Published(agent, list))
        {
            var titles = item.All("subjects").ConvertAll(TitleOf);
            if (titles.Contains(null))
            {
                Findings.Add(new(Severity.Warning, new Message("archivesspace-subjects-unresolved", list)));
            }

            var entry = new Descriptor
            {
                Terms = [.. titles.OfType<string>().Select(title => new DescriptorTerm { Text = title })],
                Role = item["place_role"]?.Replace('_', ' '),
                Dates = dates.Read(item.All("dates")),
                Note = Text(Published(item, "notes")),
            };
            if (entry.Terms.Count > 0 || entry.Note is not null)
            {
                yield return entry;
            }
        }
    }

    private IEnumerable<Prose> Texts(IEnumerable<SourceJson> notes) =>
        notes.Select(note => Text(Published(note, "subnotes"))).OfType<Prose>();

    private Prose? Text(IEnumerable<SourceJson> notes) =>
        notes.SelectMany(Blocks).ToValueList() is { Count: > 0 } blocks
            ? new() { Blocks = blocks, Language = language }
            : null;

    // A private agent keeps its unpublished parts out too, so that publishing the record cannot show them.
    private List<SourceJson> Published(SourceJson holder, string list)
    {
        var byHidden = holder.All(list).ToLookup(item => item.Flag("publish") == false);
        foreach (var hidden in byHidden[true])
        {
            hidden.Skip();
            Findings.Add(new(Severity.Warning, new Message("archivesspace-unpublished", list)));
        }

        return [.. byHidden[false]];
    }
}
