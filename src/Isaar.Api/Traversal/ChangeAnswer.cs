using Isaar.Api.Search;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal;
using Isaar.Graph.Traversal.Changes;

namespace Isaar.Api.Traversal;

/// <summary>One page of what changed between two dates.</summary>
internal sealed class ChangeAnswer(
    Node root,
    Interval interval,
    ChangeReport page,
    string? next,
    StoreReader reader,
    Iris iris
)
{
    public AskedDays From => Days(interval.From);

    public AskedDays To => Days(interval.To);

    /// <summary>The agent asked about, both ends of each relation, and each body that changed.</summary>
    public List<NodeJson> Nodes { get; } =
    [
        .. page
            .Relations.SelectMany(change => new[] { change.Edge.Source, change.Edge.Target })
            .Concat(page.Bodies.Select(change => change.Body.Key))
            .Prepend(root.Key)
            .Distinct()
            .Select(key => new NodeJson(reader.Node(key)!, iris)),
    ];

    public IEnumerable<EdgeJson> Began => Relations(RelationEvent.Began);

    public IEnumerable<EdgeJson> Ended => Relations(RelationEvent.Ended);

    public IEnumerable<EdgeJson> Between => Relations(RelationEvent.Between);

    public IEnumerable<BodyChangeJson> Created => Bodies(BodyEvent.Created);

    public IEnumerable<BodyChangeJson> Abolished => Bodies(BodyEvent.Abolished);

    public IEnumerable<BodyChangeJson> Moved => Bodies(BodyEvent.Moved);

    public IEnumerable<BodyChangeJson> Renamed => Bodies(BodyEvent.Renamed);

    public IEnumerable<BodyChangeJson> Merged => Bodies(BodyEvent.Merged);

    public IEnumerable<BodyChangeJson> Split => Bodies(BodyEvent.Split);

    public bool Truncated => page.Truncated || next is not null;

    public string? Next => next;

    private static AskedDays Days(DayRange days) => new(days.First?.ToString(), days.Last?.ToString());

    private IEnumerable<EdgeJson> Relations(RelationEvent what) =>
        page
            .Relations.Where(change => change.Event == what)
            .Select(change => new EdgeJson(new Step(change.Edge, change.Certainty)));

    private IEnumerable<BodyChangeJson> Bodies(BodyEvent what) =>
        page.Bodies.Where(change => change.Event == what).Select(change => new BodyChangeJson(change));
}

internal sealed class BodyChangeJson(BodyChange change)
{
    public string Id => change.Body.Key;

    public string? RecordId => change.Body.RecordId;

    public string Name => change.Body.Name;

    public int? Year => change.Year;

    public Certainty Certainty => change.Certainty;

    public bool Inferred => change.Inferred;

    public IReadOnlyList<Counterpart> Before => change.Before;

    public IReadOnlyList<Counterpart> After => change.After;
}
