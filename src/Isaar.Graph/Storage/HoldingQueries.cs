using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>What records say of material that has no finding aid here.</summary>
internal static class HoldingQueries
{
    // A few suffice, though thousands may cite one resource.
    private const int MostCitations = 20;

    public static IEnumerable<string> CreatorsOfResource(this StoreReader reader, string resource) =>
        reader.Database.Query(
            $"SELECT DISTINCT agent FROM {reader.LinkView} WHERE resource = ? AND instr(natures, '\"creator\"') ORDER BY 1",
            row => row.Text(0),
            resource
        );

    /// <summary>The names of the custodians whose custody has no known end.</summary>
    public static IEnumerable<string> PresentCustodians(this StoreReader reader, string resource) =>
        reader.Database.Query(
            $"""
            SELECT DISTINCT n.name FROM {reader.LinkView} l CROSS JOIN node n ON n.key = l.agent
            WHERE l.resource = ? AND instr(l.natures, '"custodian"') AND l.end_latest IS NULL AND n.end_latest IS NULL
            AND n.name IS NOT n.record_id
            """,
            row => row.Text(0),
            resource
        );

    /// <summary>The most telling first.</summary>
    public static List<ResourceRelation> CitationsOf(this StoreReader reader, string resource) =>
        [.. Citing(reader, resource).Select(statement => statement.Resource).OfType<ResourceRelation>()];

    /// <summary>What an entity's own record calls it beyond 5.1.1, or else what the records that cite it do.</summary>
    public static IEnumerable<string> FinerTypesOf(this StoreReader reader, Node entity)
    {
        var cited = Citing(reader, entity.Key).Select(statement => statement.Agent?.FinerType).OfType<string>();
        var own = entity.Described ? reader.Record(entity.Key)?.OtherEntityTypes ?? [] : [];
        return own.Count > 1 ? own : own.Concat(cited).Distinct();
    }

    private static IEnumerable<Statement> Citing(StoreReader reader, string target) =>
        reader.Database.Query(
            $"""
            SELECT s.body FROM statement s CROSS JOIN {reader.NodeView} n ON n.key = s.owner
            WHERE s.target = ? ORDER BY s.rank, s.owner, s.position LIMIT {MostCitations}
            """,
            row => row.Json<Statement>(0),
            target
        );
}
