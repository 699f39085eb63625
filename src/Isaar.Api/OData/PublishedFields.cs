using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Api.OData;

/// <summary>The stored fields that anyone may read, by their JSON names. A new field stays unpublished until it is listed here.</summary>
internal static class PublishedFields
{
    private const string OfUnits =
        "title referenceCode dates level extent holder scope access url digitalCopies visibility";

    private static readonly Dictionary<Type, string[]> Names = new Dictionary<Type, string>
    {
        [typeof(AuthorityRecord)] =
            "entityType otherEntityTypes authorizedNames parallelNames standardizedNames otherNames identifiers sameAs "
            + "datesOfExistence datesOfActivity datesNote history places legalStatuses functions occupations mandates "
            + "structureOrGenealogy generalContext localDescriptions relations recordId otherRecordIds institutions rules "
            + "status statusText levelOfDetail levelOfDetailText maintenanceEvents languages sources maintenanceNotes "
            + "resources visibility",
        [typeof(Name)] = "text parts type language script rules preferred dates sortText",
        [typeof(NamePart)] = "text type",
        [typeof(Identifier)] = "value scheme",
        [typeof(Descriptor)] = "terms role places dates citations note",
        [typeof(DescriptorTerm)] = "text language type vocabulary url latitude longitude",
        [typeof(Citation)] = "text url abbreviation dates language note",
        [typeof(Institution)] = "name code",
        [typeof(MaintenanceEvent)] = "type date agent agentType description",
        [typeof(LanguageUse)] = "language languageText script scriptText note",
        [typeof(Prose)] = "blocks language",
        [typeof(Block)] = "kind text marks level dates places",
        [typeof(Mark)] = "start length style url",
        [typeof(ArchivalDate)] = "text edtf start end flags label machineText startText endText",
        [typeof(DateEnd)] = "earliest latest open approximate uncertain",
        [typeof(Relation)] = "target category categoryText kind direction role roleOf description dates places",
        [typeof(RelatedEntity)] = "names identifiers entityType finerType key",
        [typeof(ResourceRelation)] =
            "title identifiers referenceCode holder key type natures natureText description dates resourceDates",
        [typeof(FindingAid)] = $"{OfUnits} identifiers institution language agents components",
        [typeof(ComponentDescription)] = $"{OfUnits} id depth",
        [typeof(AgentMention)] = "agent nature natureText",
        [typeof(Edge)] = "contradicted date statements",
        [typeof(ResourceLink)] = "natures date statements",
        [typeof(EdgeStatement)] = "record kind role roleOf description",
        [typeof(LinkStatement)] = "record title natureText description",
    }.ToDictionary(pair => pair.Key, pair => pair.Value.Split(' '));

    /// <summary>Writes records as <see cref="RecordJson"/> does, without the fields that are not published.</summary>
    public static JsonSerializerOptions Json { get; } =
        new(RecordJson.Options)
        {
            TypeInfoResolver = RecordJson.Options.TypeInfoResolver!.WithAddedModifier(DropUnpublished),
        };

    /// <summary>The published properties of a stored type; none if the type is not listed.</summary>
    public static IEnumerable<JsonPropertyInfo> Of(Type type) =>
        RecordJson
            .Options.GetTypeInfo(type)
            .Properties.Where(property => Names.GetValueOrDefault(type, []).Contains(property.Name));

    // A type that is not listed is no part of a record, such as the envelope of an answer.
    private static void DropUnpublished(JsonTypeInfo type)
    {
        if (!Names.TryGetValue(type.Type, out var published))
        {
            return;
        }

        foreach (var property in type.Properties.Where(property => !published.Contains(property.Name)))
        {
            property.ShouldSerialize = static (_, _) => false;
        }
    }
}
