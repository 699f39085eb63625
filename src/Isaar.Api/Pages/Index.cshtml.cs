using Isaar.Api.Pages.Site;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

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
                RelationCategory.Hierarchical when year is not null => (
                    texts["How was {0} organised in {1}?", node.Name, year],
                    FormattableString.Invariant($"explore/{node.Key}/hierarchy?year={year}")
                ),
                RelationCategory.Temporal => (
                    texts["What came before and after {0}?", node.Name],
                    $"explore/{node.Key}/lineage"
                ),
                RelationCategory.Family => (
                    texts["Who were the relatives of {0}?", node.Name],
                    $"explore/{node.Key}/family"
                ),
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

    private static Summary Summarize(StoreReader reader)
    {
        List<(RelationCategory, Node, int?)> hubs = [];
        foreach (var category in Enum.GetValues<RelationCategory>())
        {
            if (reader.Hub(category) is var (node, year))
            {
                hubs.Add((category, node, year));
            }
        }

        return new(
            reader.Head,
            [.. reader.CountRecordsByType()],
            reader.CountEdges(),
            reader.CountResources(),
            [.. hubs],
            reader.MostLinked()
        );
    }

    internal sealed record Summary(
        long Head,
        (EntityType? Type, long Count)[] Types,
        long Relations,
        long Resources,
        (RelationCategory Category, Node Node, int? Year)[] Hubs,
        Node? Creator
    );
}
