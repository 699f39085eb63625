using System.Text.Json.Nodes;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Graph.Tests;

/// <summary>The 14 records of the standard's appendices. The file holds their facts but not their prose, so prose is a stand-in.</summary>
internal static class WorkedExamples
{
    public static JsonArray Facts() =>
        JsonNode
            .Parse(File.ReadAllText(TestData.InRepository("tests/Isaar.Graph.Tests/Records/worked-examples.json")))[
                "records"
            ]
            .AsArray();

    public static IReadOnlyList<AuthorityRecord> Records() => [.. Facts().Select(Record)];

    private static AuthorityRecord Record(JsonNode facts)
    {
        var control = facts["control"];
        var language = (string)control["language"];
        var type = Spelling.Parse<EntityType>((string)facts["entityType"]);
        var activities = Each(facts["functions"], term => new Descriptor { Terms = [new() { Text = (string)term }] });
        var present = facts["present"];
        return new()
        {
            EntityType = type,
            OtherEntityTypes = [(string)facts["entityTypeText"]],
            AuthorizedNames = Names("authorized"),
            StandardizedNames = Names("standardized"),
            OtherNames = Names("other"),
            Identifiers = Each(facts["corporateIdentifiers"], id => new Identifier(
                (string)id["value"],
                (string)id["scheme"]
            )),
            DatesOfExistence = Each(facts["datesOfExistence"], Dated),
            History = Narratives("history"),
            Places = Each(facts["places"], place => new Descriptor
            {
                Terms = [new() { Text = (string)place["name"] }],
                Role = (string)place["role"],
                Dates = Typed(place["dates"]),
            }),
            LegalStatuses = Each(facts["legalStatuses"], status => new Descriptor
            {
                Terms = [new() { Text = (string)status["term"] }],
                Dates = Typed(status["dates"]),
            }),
            Functions = type == EntityType.Person ? [] : activities,
            Occupations = type == EntityType.Person ? activities : [],
            Mandates = [.. Narratives("mandates").Select(note => new Descriptor { Note = note })],
            StructureOrGenealogy = Narratives("structureOrGenealogy"),
            GeneralContext = Narratives("generalContext"),
            Relations = Each(facts["relations"], relation =>
                Related(relation) with
                {
                    Dates = Each(relation["dates"], Dated),
                }
            ),
            RecordId = (string)facts["id"],
            Institutions = [new((string)control["institutionName"], (string)control["institutionCode"])],
            Rules = [.. Narratives("rules").Select(note => new Citation { Text = note.Text })],
            Status = Spelling.Parse<RecordStatus>((string)control["status"]),
            StatusText = (string)control["statusText"],
            LevelOfDetail = Spelling.Parse<LevelOfDetail>((string)control["levelOfDetail"]),
            LevelOfDetailText = (string)control["levelOfDetailText"],
            MaintenanceEvents = Each(control["events"], change => new MaintenanceEvent
            {
                Type = Spelling.Parse<MaintenanceEventType>((string)change["type"]) ?? MaintenanceEventType.Unknown,
                Date = DateReader.Read((string)change["date"], language),
                Description = control["datesAsTyped"]
                    .AsArray()
                    .Select(typed => (string)typed)
                    .FirstOrDefault(typed =>
                        typed != (string)change["date"]
                        && typed.Contains((string)change["date"], StringComparison.Ordinal)
                    ),
            }),
            Languages =
            [
                new()
                {
                    Language = language,
                    LanguageText = (string)control["languageText"],
                    Script = control["scriptCode"] is null ? null : "Latn",
                    ScriptText = (string)control["scriptText"],
                },
            ],
            Sources = [.. Narratives("sources").Select(note => new Citation { Text = note.Text })],
            MaintenanceNotes = Narratives("maintenanceNotes"),
            Resources = Each(facts["resources"], resource => new ResourceRelation
            {
                Title = (string)resource["title"],
                Identifiers = Optional(resource["id"]),
                Type = (string)resource["type"],
                Natures = Each(resource["natures"], nature => Spelling.Parse<ResourceNature>((string)nature).Value),
                NatureText = (string)resource["natureText"],
                Description = StandIn(resource["hasNarrative"], "resource"),
                Dates = Each(resource["dates"], Dated),
            }),
        };

        ValueList<Name> Names(string kind) =>
            [
                .. facts["names"]
                    .AsArray()
                    .Where(name => (string)name["kind"] == kind)
                    .Select(name => new Name
                    {
                        Text = (string)name["text"],
                        Rules = Optional(name["rules"]),
                        Dates = (string)name["datesOf"] == "use" ? Typed(name["dates"]) : [],
                    }),
            ];

        ValueList<Prose> Narratives(string element) => StandIn(present[element], element) is { } prose ? [prose] : [];

        ValueList<ArchivalDate> Typed(JsonNode text) => text is null ? [] : [DateReader.Read((string)text, language)];

        ArchivalDate Dated(JsonNode date) =>
            DateReader.Single(new((string)date["text"] ?? (string)date["iso"], (string)date["iso"]), language) with
            {
                Label = (string)date["label"],
            };
    }

    private static Relation Related(JsonNode facts)
    {
        var others = Each(facts["targetOtherNames"], name => name)
            .ToLookup(name => (string)name["kind"], name => (string)name["text"]);
        var lineage = others
            .Where(names => names.Key != "other")
            .SelectMany(names => names.Select(name => $"Its {names.Key}: {name}"));
        var holder = Spelling.Parse<RoleHolder>((string)facts["roleOf"]);

        // The direction is the one that applies when the entity described holds the role.
        (RelationKind? Kind, Direction Direction) meaning = (string)facts["roles"].AsArray().FirstOrDefault() switch
        {
            "subordinate" or "deputy" => (RelationKind.Subordination, Direction.Incoming),
            "predecessor" => (RelationKind.Succession, Direction.Outgoing),
            "successor" or "heir" => (RelationKind.Succession, Direction.Incoming),
            "member" or "officer" => (RelationKind.Membership, Direction.Incoming),
            "head" => (RelationKind.Leadership, Direction.Outgoing),
            "employee" => (RelationKind.Employment, Direction.Incoming),
            "student" => (RelationKind.Study, Direction.Incoming),
            "founder" => (RelationKind.Foundation, Direction.Outgoing),
            "parent" => (RelationKind.Parenthood, Direction.Outgoing),
            "child" => (RelationKind.Parenthood, Direction.Incoming),
            "spouse" or "marriageAlliance" => (RelationKind.Marriage, Direction.Unstated),
            "colleague" => (RelationKind.Work, Direction.Unstated),
            _ => (null, Direction.Unstated),
        };
        return new()
        {
            Target = new()
            {
                Names = [(string)facts["targetName"], .. others["other"]],
                Identifiers = Optional(facts["targetId"]),
                EntityType = Spelling.Parse<EntityType>((string)facts["targetType"]),
            },
            Category = Spelling.Parse<RelationCategory>((string)facts["category"]).Value,
            CategoryText = (string)facts["categoryText"],
            Kind = meaning.Kind,
            Direction = holder == RoleHolder.Target ? meaning.Direction.Reversed() : meaning.Direction,
            Role = (string)facts["roleText"],
            RoleOf = holder,
            Description = Prose.FromText(
                string.Join(
                    '\n',
                    [(string)facts["positionTitle"], .. lineage, StandIn(facts["hasNarrative"], "relation")?.Text]
                )
            ),
        };
    }

    private static Prose StandIn(JsonNode present, string element) =>
        (bool?)present == true ? Prose.FromText($"Invented stand-in for the prose of: {element}.") : null;

    private static ValueList<string> Optional(JsonNode text) => text is null ? [] : [(string)text];

    private static ValueList<T> Each<T>(JsonNode list, Func<JsonNode, T> map) =>
        list is null ? [] : [.. list.AsArray().Select(map)];
}
