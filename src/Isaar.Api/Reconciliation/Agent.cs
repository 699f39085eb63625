using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Reconciliation;

/// <summary>An agent, whose record and edges are read only if asked for.</summary>
internal sealed class Agent(Node node, StoreReader reader)
{
    public static readonly Named AnyType = new("Agent", "Agent");

    public static readonly Named[] Types =
    [
        AnyType,
        new("CorporateBody", "Corporate body"),
        new("Person", "Person"),
        new("Family", "Family"),
    ];

    public Node Node => node;

    public AuthorityRecord Record =>
        field ??= reader.Record(node.Key) ?? new() { AuthorizedNames = [new() { Text = node.Name }] };

    public List<ParsedName> Names =>
        field ??= [.. Record.AllNames.Select(name => new ParsedName(name.Text)).DefaultIfEmpty(ShownName)];

    public ParsedName ShownName => field ??= new(node.Name);

    /// <summary>The words of its occupations, functions, legal status and places.</summary>
    public HashSet<string> Context =>
        field ??= [
            .. Record
                .Occupations.Concat(Record.Functions)
                .Concat(Record.LegalStatuses)
                .Concat(Record.Places)
                .SelectMany(descriptor => descriptor.Terms)
                .SelectMany(term => SearchTokens.Words(term.Text)),
        ];

    public Named Type => Array.Find(Types, type => type.Id == node.EntityType.ToString()) ?? AnyType;

    /// <summary>What tells it from a namesake at a glance.</summary>
    public string Summary =>
        string.Join(
            ", ",
            new[]
            {
                Type.Name,
                node.Dates,
                node.RecordId,
                node.Institution,
                node.Described ? null : "only cited",
            }.Where(part => part is { Length: > 0 })
        );

    private List<Edge> Edges => field ??= [.. reader.EdgesOf(node.Key)];

    /// <summary>By key, also a former one.</summary>
    public static Agent? Find(StoreReader reader, string key) =>
        (reader.Node(key) ?? reader.Redirect(key)) is { Kind: NodeKind.Agent } found ? new(found, reader) : null;

    /// <param name="asSource">Whether the other end must be the edge's source or its target; null for either.</param>
    public IEnumerable<Cell> Related(RelationCategory category, bool? asSource = null) =>
        Edges
            .Where(edge =>
                edge.Category == category
                && (asSource is null || (edge.Directed && asSource == (edge.Target == node.Key)))
            )
            .Select(edge => edge.Source == node.Key ? edge.Target : edge.Source)
            .Distinct()
            .Select(key => new Cell(Id: key, Name: reader.Node(key)!.Name));
}
