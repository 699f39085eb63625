using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Traversal.Paths;

/// <summary>A relation as seen from one of its ends, in 16 bytes.</summary>
internal readonly record struct Arc
{
    private const byte NoKind = byte.MaxValue;
    private readonly byte way;
    private readonly byte category;
    private readonly byte kind;
    private readonly bool isEvent;

    public Arc(int next, TraversalEdge edge, string from, Timing timing)
    {
        Next = next;
        Days = timing.Outer;
        isEvent = timing.IsEvent;
        category = (byte)edge.Category!;
        kind = (byte?)edge.Kind ?? NoKind;
        way = (byte)edge.WayFrom(from);
    }

    public int Next { get; }

    /// <summary>The <see cref="Timing.Outer"/> days.</summary>
    public DayRange Days { get; }

    public bool Serves(TraversalOptions question, TraversalDirection direction) =>
        direction.Follows((TraversalDirection)way)
        && question.Admits((RelationCategory)category, kind == NoKind ? null : (RelationKind)kind)
        && (question.AsOf is not { } period || new Timing(Days, null, isEvent).In(period) is not null);
}
