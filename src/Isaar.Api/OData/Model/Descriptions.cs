namespace Isaar.Api.OData.Model;

/// <summary>What the types, properties and functions of the model mean. Numbers are those of ISAAR(CPF)'s elements.</summary>
internal static class Descriptions
{
    /// <summary>For properties that mean the same on every entity that has them.</summary>
    private static readonly Dictionary<string, string> Common = new()
    {
        ["id"] = "The key, which no edit changes.",
        ["iri"] = "The address of the entity as linked data.",
        ["name"] = "The name or title to show.",
        ["sortName"] = "Orders as a reader expects, whatever the case and accents. It is not for showing.",
        ["recordId"] = "The identifier of the record; without a record, the identifier or address that it is cited by.",
        ["described"] = "False if it is only cited by other records.",
        ["institution"] = "The institution that keeps or cites it.",
        ["dates"] = "The dates as the source words them.",
        ["date"] = "The period, as it was read.",
        ["startYear"] = "The first year; null if the start is open or unknown.",
        ["endYear"] = "The last year; null if the end is open or unknown.",
        ["modified"] = "When the entity last changed in this service.",
        ["referenceCode"] = "The code to order it by.",
        ["extent"] = "How much material there is.",
        ["holder"] = "Who holds it. A component inherits this.",
        ["access"] = "The conditions of access. A component inherits them.",
        ["scope"] = "The start of the note on its scope and content.",
        ["url"] = "The address of its description on the web.",
        ["digitalCopies"] = "The addresses of digital copies.",
        ["parts"] = "The components that lie directly in it, in the order of the finding aid.",
        ["statements"] = "What each record that states it says of it.",
        ["resourceLinks"] = "The links between agents and resources (chapter 6).",
    };

    private static readonly Dictionary<string, string> Own = new()
    {
        ["Agent"] = "A corporate body, person or family.",
        ["Agent/entityType"] = "5.1.1: corporateBody, person, family or other.",
        ["Agent/otherEntityTypes"] = "Finer types, as the source words them.",
        ["Agent/authorizedNames"] = "5.1.2: the authorized forms of name.",
        ["Agent/parallelNames"] = "5.1.3: the name in other languages or scripts.",
        ["Agent/standardizedNames"] = "5.1.4: the name under other rules.",
        ["Agent/otherNames"] = "5.1.5: other forms of name.",
        ["Agent/identifiers"] = "5.1.6: identifiers of the entity itself.",
        ["Agent/sameAs"] = "Descriptions of the same entity elsewhere.",
        ["Agent/datesOfExistence"] = "5.2.1: the dates of existence.",
        ["Agent/datesOfActivity"] = "True if the dates are those of activity, not of life.",
        ["Agent/datesNote"] = "A note on the dates of existence.",
        ["Agent/history"] = "5.2.2: the history.",
        ["Agent/places"] = "5.2.3: places.",
        ["Agent/legalStatuses"] = "5.2.4: legal status.",
        ["Agent/functions"] = "5.2.5: functions and activities.",
        ["Agent/occupations"] = "5.2.5: occupations.",
        ["Agent/mandates"] = "5.2.6: mandates and sources of authority.",
        ["Agent/structureOrGenealogy"] = "5.2.7: internal structure or genealogy.",
        ["Agent/generalContext"] = "5.2.8: general context.",
        ["Agent/localDescriptions"] = "What the source describes beyond the standard, such as gender.",
        ["Agent/otherRecordIds"] = "5.4.1: former and other identifiers of the record.",
        ["Agent/institutions"] = "5.4.2: the institutions responsible for the record.",
        ["Agent/rules"] = "5.4.3: rules and conventions.",
        ["Agent/status"] = "5.4.4: draft, final, revised or deleted.",
        ["Agent/statusText"] = "The status as the source words it.",
        ["Agent/levelOfDetail"] = "5.4.5: minimal, partial or full.",
        ["Agent/levelOfDetailText"] = "The level of detail as the source words it.",
        ["Agent/maintenanceEvents"] = "5.4.6: the creation and revisions of the record.",
        ["Agent/languages"] = "5.4.7: the languages and scripts of the record.",
        ["Agent/sources"] = "5.4.8: sources.",
        ["Agent/maintenanceNotes"] = "5.4.9: maintenance notes.",
        ["Agent/outgoing"] = "The relations whose source it is. An undirected relation may be here or in incoming.",
        ["Agent/incoming"] = "The relations whose target it is. An undirected relation may be here or in outgoing.",
        ["Relation"] = "A relation between two agents in one period (5.3), whichever records state it.",
        ["Relation/category"] = "5.3.2: hierarchical, temporal, family or associative.",
        ["Relation/kind"] = "A finer kind, where the source gives one.",
        ["Relation/directed"] = "False if no record says which end is the source.",
        ["Relation/contradicted"] = "True if the two records state opposite directions.",
        ["Relation/source"] = "The superior, predecessor, parent or group, if the relation is directed.",
        ["Relation/target"] = "The subordinate, successor, child or member, if the relation is directed.",
        ["Resource"] = "Archival material or another resource, cited by a record or described by a finding aid.",
        ["Resource/resourceType"] = "6.2: its type, or its level of description.",
        ["ResourceLink"] = "The link between an agent and a resource in one period (chapter 6).",
        ["ResourceLink/natures"] = "6.3: what the agent is to the resource, such as creator or subject.",
        ["Component"] = "A part of a finding aid, such as a series, a file or an item.",
        ["Component/level"] = "The level of description.",
        ["Component/depth"] = "1 if it lies directly in its resource.",
        ["Component/rank"] = "Its place among the parts of its parent, from 1.",
        ["Component/parent"] = "The component that it lies in; null if it lies directly in its resource.",
        ["Component/resource"] = "The resource at the top of its finding aid.",
        ["Component/creators"] = "Its own creators, or else those of the nearest level above that names any.",
        ["Holding"] =
            "Material to order, with its holder, its conditions of access, and the parts that cover the period.",
        ["ReachedAgent"] = "An agent that a function reached, and how. No entity set holds one.",
        ["ReachedResource"] = "A resource that a function reached, and how. No entity set holds one.",
    };

    public static IReadOnlyDictionary<string, string> OfFunctions { get; } =
        new Dictionary<string, string>
        {
            ["network"] = "The agents within some steps of this one.",
            ["hierarchy"] = "The superiors and subordinates of this agent.",
            ["lineage"] = "The predecessors and successors of this agent.",
            ["holdings"] =
                "Where the records of this agent are, best first: resources, components and entities that stand for material.",
            ["path"] = "The agents on the shortest paths to another one.",
            ["provenance"] = "For an agent, the resources that may hold its records. For a resource, its creators.",
        };

    /// <summary>By the name of a type, or by a type and its property.</summary>
    public static IEnumerable<KeyValuePair<string, string>> All =>
        EntitySets
            .All.SelectMany(set =>
                set.Fields.Select(each => each.Name)
                    .Concat(set.Navigations.Select(navigation => navigation.Name))
                    .Where(Common.ContainsKey)
                    .Select(name => KeyValuePair.Create($"{set.TypeName}/{name}", Common[name]))
            )
            .Concat(Own)
            .OrderBy(pair => pair.Key, StringComparer.Ordinal);
}
