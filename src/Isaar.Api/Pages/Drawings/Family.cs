using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Pages.Drawings;

/// <summary>A person and the edge by which they are related.</summary>
internal sealed record Relative(Node Node, Edge Edge);

/// <summary>Who is whose parent, child or spouse, as far as the records state it. Every other tie of kin is only "a relative".</summary>
internal sealed class Family(StoreReader reader, Entities entities)
{
    private readonly Dictionary<string, List<Relative>> known = [];

    public static RelationKind[] Kinds { get; } =
    [.. Enum.GetValues<RelationKind>().Where(kind => kind.UsualCategory() == RelationCategory.Family)];

    public List<Relative> Parents(string key) => Among(key, edge => IsParenthood(edge) && edge.Target == key);

    public List<Relative> Children(string key) => Among(key, edge => IsParenthood(edge) && edge.Source == key);

    public List<Relative> Spouses(string key) => Among(key, edge => edge.Kind == RelationKind.Marriage);

    /// <summary>The other relatives, and then the other children of the parents. A second edge to one person is kept for its words.</summary>
    public List<Relative> Others(string key)
    {
        var stated = Of(key)
            .FindAll(relative => !IsParenthood(relative.Edge) && relative.Edge.Kind != RelationKind.Marriage);
        var siblings = Parents(key)
            .SelectMany(parent => Children(parent.Node.Key))
            .ExceptBy(stated.Select(relative => relative.Node.Key).Append(key), child => child.Node.Key);
        return [.. stated, .. siblings];
    }

    /// <summary>Whether these are the members of a family, and so more than its relatives.</summary>
    public static bool AreMembers(List<Relative> relatives) =>
        relatives.TrueForAll(relative => relative.Edge.Kind == RelationKind.Membership);

    private static bool IsParenthood(Edge edge) => edge is { Kind: RelationKind.Parenthood, Directed: true };

    private List<Relative> Among(string key, Func<Edge, bool> test) =>
        [.. Of(key).Where(relative => test(relative.Edge)).DistinctBy(relative => relative.Node.Key)];

    private List<Relative> Of(string key)
    {
        if (!known.TryGetValue(key, out var relatives))
        {
            var isFamily = reader.Node(key)!.EntityType == EntityType.Family;
            relatives =
            [
                .. entities
                    .Joining(entities.RecordsOf(key).SelectMany(reader.EdgesOf))
                    .Where(edge => IsKinship(edge) || (isFamily && edge.Kind == RelationKind.Membership))
                    .Select(edge => new Relative(reader.Node(edge.Source == key ? edge.Target : edge.Source)!, edge))
                    .OrderBy(relative =>
                        DayRange.Of(relative.Edge.Date?.Period ?? relative.Node.Period).First?.Number ?? int.MaxValue
                    ),
            ];
            known[key] = relatives;
        }

        return relatives;

        static bool IsKinship(Edge edge) =>
            edge.Category == RelationCategory.Family || (edge.Kind is { } kind && Kinds.Contains(kind));
    }
}
