using Isaar.Api.Access;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Storage;

namespace Isaar.Api.Pages.Keep;

/// <summary>Chooses the other agent of a merge, by a search that starts with this one's name.</summary>
[Needs(Role.Editor)]
internal sealed class MergeWithModel(Limits limits) : KeepPage
{
    public Node Node { get; private set; } = null!;

    public string Query { get; private set; } = "";

    public List<Node> Others { get; private set; } = [];

    public void OnGet(string key, CancellationToken cancellation)
    {
        Node = Find(key);
        Query = Parameter("q") ?? Node.Name.Split(" (")[0];
        var found = NameSearch.Find(Visit.Reader, limits, Query, NodeKind.Agent, Size, cancellation);
        Others = found.FindAll(other => other.Key != Node.Key);
    }

    /// <summary>The two keys, with the one that stays first. A placeholder gives way to a record.</summary>
    public string Proposal(Node other) =>
        other.Described && !Node.Described ? $"{other.Key}/{Node.Key}" : $"{Node.Key}/{other.Key}";
}
