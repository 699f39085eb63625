using Isaar.Api.Pages.Site;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Api.Pages;

internal sealed class IndexModel(Overview overview) : SitePage
{
    public Overview.Summary Held => field ??= overview.Now();

    public IEnumerable<(string Text, string Path)> Questions()
    {
        var texts = Visit.Texts;
        foreach (var (category, node, year) in Held.Hubs)
        {
            yield return category switch
            {
                RelationCategory.Hierarchical when year is not null => (texts["How was {0} organised in {1}?", node.Name, year], FormattableString.Invariant($"explore/{node.Key}/hierarchy?year={year}")),
                RelationCategory.Temporal => (texts["What came before and after {0}?", node.Name], $"explore/{node.Key}/lineage"),
                RelationCategory.Family => (texts["Who were the relatives of {0}?", node.Name], $"explore/{node.Key}/family"),
                _ => (texts["Who was connected with {0}?", node.Name], $"explore/{node.Key}/network"),
            };
        }

        if (Held.Creator is { } creator)
        {
            yield return (texts["Where are the papers of {0}?", creator.Name], $"provenance/{creator.Key}");
        }
    }
}

/// <summary>What the public collection holds. Counting reads every node, so it is done once for each state of the store.</summary>
internal sealed class Overview(Graph.Storage.Store store)
{
    private readonly Lock counting = new();
    private Summary? last;

    public Summary Now()
    {
        using var reader = store.Read();
        lock (counting)
        {
            return last = last?.Head == reader.Head ? last : Summarize(reader);
        }
    }

    private static Summary Summarize(Graph.Storage.StoreReader reader)
    {
        var database = reader.Database;
        var types = database.Query($"SELECT entity_type, count(*) FROM {reader.NodeView} WHERE kind = 'agent' AND described GROUP BY 1 ORDER BY 2 DESC", row => (Spelling.Parse<EntityType>(row.TextOrNull(0)), row.Long(1)));
        var hubs = Enum.GetValues<RelationCategory>().SelectMany(category => database.Query(
            $"""
            WITH sample AS (SELECT source, target, start_year FROM {reader.EdgeView} WHERE category = ? LIMIT 2000)
            SELECT key, CAST(avg(start_year) AS INTEGER) FROM (SELECT source key, start_year FROM sample UNION ALL SELECT target, start_year FROM sample) GROUP BY 1 ORDER BY count(*) DESC, 1 LIMIT 1
            """,
            row => (category, reader.Node(row.Text(0))!, row.IntOrNull(1)), category.Spelled()));
        var creator = database.First($"SELECT agent FROM (SELECT agent FROM {reader.LinkView} LIMIT 2000) GROUP BY 1 ORDER BY count(*) DESC, 1 DESC", row => reader.Node(row.Text(0)));
        return new(reader.Head, [.. types], Count(reader.EdgeView), Count($"{reader.NodeView} WHERE kind = 'resource'"), [.. hubs], creator);

        long Count(string from) => database.First($"SELECT count(*) FROM {from}", row => row.Long(0));
    }

    internal sealed record Summary(long Head, (EntityType? Type, long Count)[] Types, long Relations, long Resources, (RelationCategory Category, Node Node, int? Year)[] Hubs, Node? Creator);
}
