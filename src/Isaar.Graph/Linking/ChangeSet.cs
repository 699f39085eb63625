using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Linking;

/// <summary>One journal entry: record versions, and the changes to the graph that follow from them.</summary>
internal sealed record ChangeSet(
    long Position,
    IReadOnlyList<RecordVersion> Versions,
    IReadOnlyList<Change<Node>> Nodes,
    IReadOnlyList<Change<Edge>> Edges,
    IReadOnlyList<Change<ResourceLink>> Links,
    IReadOnlyList<LinkFinding> Findings);

/// <summary>Null before means added; null after means removed.</summary>
internal sealed record Change<T>(T? Before, T? After) where T : class;

/// <summary>A finding about the record with this key.</summary>
internal sealed record LinkFinding(string Key, Finding Finding)
{
    public static LinkFinding Contradiction(Node low, Node high, Edge edge) => new(low.Key, new Finding(
        Severity.Warning, $"'{low.Name}' and '{high.Name}' state opposite directions for their {edge.Category.Spelled()} relation, so the edge has none.", "5.3.2"));
}
