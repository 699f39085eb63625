using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Text;

namespace Isaar.Api.Oai;

internal sealed record OaiSet(string Spec, string Name);

internal sealed record OaiItem(string Key, DateTimeOffset Datestamp, bool Deleted, OaiSet[] Sets)
{
    public bool IsIn(string? set) => set is null || Sets.Any(own => own.Spec == set || own.Spec.StartsWith(set + ":", StringComparison.Ordinal));
}

/// <summary>The items of the repository: every authority record that is or once was public.</summary>
internal sealed class OaiItems(StoreReader reader)
{
    private readonly Dictionary<(string?, string?), OaiSet[]> sets = [];

    public OaiItem? Find(string key) => Select("=", key, 0, long.MaxValue).FirstOrDefault();

    /// <summary>By key, which no edit changes, so a list that is paged during edits loses no item.</summary>
    public IEnumerable<OaiItem> List(ResumptionToken list) => Select(">", list.After, list.From, list.Before).Where(item => item.IsIn(list.Set));

    public IEnumerable<OaiSet> Sets() => Select(">", "", 0, long.MaxValue).SelectMany(item => item.Sets)
        .Concat(Enum.GetValues<EntityType>().Select(OfType)).Concat([new("type", "By type of entity"), new("institution", "By institution")])
        .DistinctBy(set => set.Spec).OrderBy(set => set.Spec, StringComparer.Ordinal);

    private static OaiSet OfType(EntityType type) => new($"type:{type.Spelled()}", type switch
    {
        EntityType.CorporateBody => "Corporate bodies",
        EntityType.Person => "Persons",
        EntityType.Family => "Families",
        _ => "Other entities",
    });

    // A deleted record's key can live on as a placeholder, so a node that is not described may be a deleted item too.
    private IEnumerable<OaiItem> Select(string comparison, string key, long from, long before) => reader.Database.Query(
        $"""
        SELECT key, at, described, entity_type, institution FROM {reader.NodeView} n CROSS JOIN journal j ON j.position = n.touched
        WHERE kind = 'agent' AND key {comparison} ?1 AND at >= ?2 AND at < ?3
        UNION ALL SELECT key, at, 0, NULL, NULL FROM tombstone t CROSS JOIN journal j ON j.position = t.position
        WHERE kind = 'agent' AND key {comparison} ?1 AND at >= ?2 AND at < ?3 ORDER BY 1
        """,
        row => (row.Bool(2) ? SetsOf(row.TextOrNull(3), row.TextOrNull(4)) : LastSets(row.Text(0))) is { } own
            ? new OaiItem(row.Text(0), DateTimeOffset.FromUnixTimeMilliseconds(row.Long(1)), !row.Bool(2), own)
            : null,
        key, from, before).OfType<OaiItem>();

    // Those of its last public version, so that a harvester of a set learns of the deletion and of nothing else.
    private OaiSet[]? LastSets(string key) => reader.LastPublicRecord(key) is { } record
        ? SetsOf(record.EntityType?.Spelled(), Keys.Label(record.Institutions.Count > 0 ? record.Institutions[0] : null))
        : null;

    private OaiSet[] SetsOf(string? type, string? institution)
    {
        if (!sets.TryGetValue((type, institution), out var known))
        {
            var byType = OfType(Spelling.Parse<EntityType>(type) ?? EntityType.Other);
            sets[(type, institution)] = known = institution is null ? [byType] : [byType, new($"institution:{Keys.Mint(institution, Folding.Fold(institution))}", institution)];
        }

        return known;
    }
}
