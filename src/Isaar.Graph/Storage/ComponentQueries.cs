using Isaar.Graph.Dates;
using Isaar.Graph.Linking;

namespace Isaar.Graph.Storage;

/// <summary>Reads the trees of finding aids from their columns, so that no finding aid is parsed.</summary>
internal static class ComponentQueries
{
    private const string Public = $"SELECT {ComponentRows.Columns} FROM public_unit";
    private const string All = $"SELECT {ComponentRows.Columns} FROM described_unit";

    /// <summary>A component, or the top of a finding aid.</summary>
    public static Component? Unit(this StoreReader reader, string key) =>
        reader.Database.First($"{Units(reader)} WHERE key = ?", ComponentRows.Read, key);

    public static Component? Component(this StoreReader reader, string key) =>
        reader.Unit(key) is { Depth: > 0 } component ? component : null;

    /// <summary>The parts that lie directly in a resource or component, in order.</summary>
    public static IEnumerable<Component> Parts(this StoreReader reader, string parent, int offset = 0) =>
        reader.Database.Query(
            $"{Units(reader)} WHERE parent = ? AND rank > ? ORDER BY rank",
            ComponentRows.Read,
            parent,
            offset
        );

    /// <summary>The direct parts, in order, that may cover one of these days by their <see cref="Linking.Component.Span"/> or have no dates.</summary>
    /// <param name="codedOnly">Leaves out those that neither have nor contain a reference code of their own.</param>
    public static IEnumerable<Component> PartsDuring(
        this StoreReader reader,
        string parent,
        DayRange days,
        bool codedOnly
    ) =>
        reader.Database.Query(
            $"""
            {Units(reader)} WHERE parent = ?1 AND (span_from > span_to OR (span_from <= ?3 AND span_to >= ?2))
            AND (has_own_code OR has_codes_below OR NOT ?4) ORDER BY rank
            """,
            ComponentRows.Read,
            parent,
            days.From,
            days.To,
            codedOnly
        );

    /// <summary>From the top of the finding aid down to the parent.</summary>
    public static List<Component> Ancestors(this StoreReader reader, Component component)
    {
        List<Component> ancestors = [];
        for (var at = component; at.Parent is not null; at = ancestors[^1])
        {
            ancestors.Add(reader.Unit(at.Parent)!);
        }

        ancestors.Reverse();
        return ancestors;
    }

    /// <summary>Every component, by resource, and read as it is asked for.</summary>
    public static IEnumerable<Component> Components(this StoreReader reader) =>
        reader.Database.Query($"{Units(reader)} WHERE depth > 0 ORDER BY resource, id", ComponentRows.Read);

    public static long CountComponents(this StoreReader reader) =>
        reader.Database.First(
            "SELECT count(*) FROM unit WHERE parent NOT NULL AND (? OR private = 0)",
            row => row.Long(0),
            reader.IncludesPrivate
        );

    /// <summary>Those that were added or changed, also in what they inherit.</summary>
    public static IEnumerable<Component> ComponentsChangedAfter(this StoreReader reader, long position) =>
        reader.Database.Query($"{Units(reader)} WHERE position > ? AND depth > 0", ComponentRows.Read, position);

    /// <summary>The keys of those that were removed or became private.</summary>
    public static IEnumerable<string> ComponentsRemovedAfter(this StoreReader reader, long position) =>
        reader.Database.Query("SELECT key FROM unit_removed WHERE position > ?", row => row.Text(0), position);

    /// <summary>The keys of a unit's creators, its own or inherited.</summary>
    public static IEnumerable<string> CreatorsOf(this StoreReader reader, Component unit) =>
        unit.CreatorsFrom == unit.Resource
            ? reader.CreatorsOfResource(unit.Resource)
            : reader.Database.Query(
                $"SELECT DISTINCT s.target FROM {OwnCreators(reader)} WHERE c.unit = ? ORDER BY 1",
                row => row.Text(0),
                unit.CreatorsFrom
            );

    /// <summary>The components of a resource that name this agent as their own creator.</summary>
    public static IEnumerable<Component> ComponentsCreatedBy(this StoreReader reader, string agent, string resource) =>
        reader.Database.Query(
            $"""
            {Units(reader)} WHERE key IN (
              SELECT c.unit FROM statement s CROSS JOIN unit_creator c ON c.resource = s.owner AND c.mention = s.position
              WHERE s.owner = ?2 AND +s.target = ?1) ORDER BY key
            """,
            ComponentRows.Read,
            agent,
            resource
        );

    private static string Units(StoreReader reader) => reader.IncludesPrivate ? All : Public;

    private static string OwnCreators(StoreReader reader) =>
        $"""
            unit_creator c CROSS JOIN statement s ON s.owner = c.resource AND s.position = c.mention
            JOIN {reader.NodeView} n ON n.key = s.target
            JOIN {(reader.IncludesPrivate ? "unit" : "public_unit")} u ON u.key = c.unit
            """;
}
