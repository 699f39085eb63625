using Isaar.Api.Pages.Site;
using Isaar.Graph.Records;

namespace Isaar.Api.Pages;

internal sealed class IndexModel(Overview overview) : SitePage
{
    public Overview.Summary Held => field ??= overview.Now(HttpContext.RequestAborted);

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

        if (Held.Creator is var (creator, recordsYear))
        {
            yield return recordsYear is null
                ? (texts["Where are the papers of {0}?", creator.Name], $"provenance/{creator.Key}")
                : (
                    texts["Where are the records of {0} for {1}?", creator.Name, recordsYear],
                    FormattableString.Invariant($"provenance/{creator.Key}?year={recordsYear}")
                );
        }
    }
}
