using Isaar.Api.Access;
using Isaar.Graph.Common;
using Isaar.Graph.Harvesting;
using Isaar.Graph.Linking;
using Isaar.Graph.Search;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages.Keep;

[Needs(Role.Editor)]
internal sealed class GroupModel(Limits limits) : KeepPage
{
    public Node Node { get; private set; } = null!;

    public RecordGroup Group { get; private set; } = null!;

    public string Query => Parameter("q") ?? Node.Name;

    /// <summary>Records of other institutions that the search finds.</summary>
    public List<Node> Candidates { get; private set; } = [];

    public void OnGet(string key)
    {
        Node = Find(key);
        Group = Visit.Reader.GroupAround(Node.Key) ?? new([Node.Key], null);
        var hits = new Searcher(Visit.Reader, limits).Search(new(Query) { Limit = limits.RowsOnPage }).Hits;
        Candidates =
        [
            .. hits.Select(hit => hit.Node)
                .Where(node =>
                    node.Described && node.Institution != Node.Institution && !Group.Keys.Contains(node.Key)
                ),
        ];
    }

    public IActionResult OnPost(string key, string? add, string? remove, CancellationToken cancellation)
    {
        var editor = new GroupEditor(Store, Sign().Author);
        if (remove is not null)
        {
            editor.Remove(key, remove, cancellation);
        }
        else
        {
            editor.Add(key, add ?? "", cancellation);
        }

        return LocalRedirect($"~/keep/group/{Uri.EscapeDataString(key)}");
    }
}
