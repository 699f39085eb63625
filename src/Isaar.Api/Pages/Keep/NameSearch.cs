using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Search;
using Isaar.Graph.Storage;
using Isaar.Graph.Text;

namespace Isaar.Api.Pages.Keep;

/// <summary>Finds names for those who are signed in. The search index holds only public ones, so private agents are looked through.</summary>
internal static class NameSearch
{
    public static List<Node> Find(
        StoreReader reader,
        Limits limits,
        string text,
        NodeKind kind,
        int count,
        CancellationToken cancellation
    )
    {
        var words = text.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries).Take(limits.SearchWords / 2).ToList();
        if (words.Count == 0)
        {
            return [];
        }

        var folded = words.ConvertAll(Folding.Fold);
        bool Matches(Node node)
        {
            cancellation.ThrowIfCancellationRequested();
            var name = Folding.Fold($"{node.Name} {node.RecordId}");
            return folded.TrueForAll(word => name.Contains(word, StringComparison.Ordinal));
        }

        var hidden = kind == NodeKind.Agent ? reader.PrivateAgents().Where(Matches).Take(count / 2).ToList() : [];
        var hits = new Searcher(reader, limits)
            .Search(new(string.Join(' ', words)) { Kind = kind, Limit = count })
            .Hits;
        var named = hits.Where(hit => hit.Match != SearchMatch.Prose).Select(hit => hit.Node);
        return [.. named.Take(count - hidden.Count), .. hidden];
    }
}
