using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Graph.Linking;

/// <summary>One journal entry: record versions, and the changes to the graph that follow from them.</summary>
internal sealed record ChangeSet(
    long Position,
    IReadOnlyList<RecordVersion> Versions,
    IReadOnlyList<Change<Node>> Nodes,
    IReadOnlyList<Change<Edge>> Edges,
    IReadOnlyList<Change<ResourceLink>> Links,
    IReadOnlyList<LinkFinding> Findings
)
{
    /// <summary>How many versions were written. A store's first import only counts them, since the lists would hold the whole store.</summary>
    public long VersionCount { get; init; } = Versions.Count;

    /// <summary>The records and finding aids with an unchanged statement that now means another node. Their edges and links may be as they were.</summary>
    public IReadOnlyCollection<string> Retargeted { get; init; } = [];

    public static ChangeSet None(long position) => new(position, [], [], [], [], []);
}

/// <summary>Null before means added; null after means removed.</summary>
internal sealed record Change<T>(T? Before, T? After)
    where T : class;

/// <summary>A finding about the record with this key.</summary>
internal sealed record LinkFinding(string Key, Finding Finding)
{
    public static LinkFinding Contradiction(Node low, Node high, Edge edge) =>
        new(
            low.Key,
            new Finding(
                Severity.Warning,
                new Message("directions-contradict", low.Name, high.Name, edge.Category.AsWord()),
                "5.3.2"
            )
        );
}
