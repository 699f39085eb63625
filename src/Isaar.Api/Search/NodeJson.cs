using System.Text.Json.Serialization;
using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;
using Isaar.Graph.Search;
using Isaar.Graph.Traversal;

namespace Isaar.Api.Search;

/// <summary>A node as searches and traversals show it.</summary>
internal sealed class NodeJson(Node node, Iris iris)
{
    public string Id => node.Key;

    public string Iri => iris.Of(node);

    public NodeKind Kind => node.Kind;

    public string? RecordId => node.RecordId;

    public string Name => node.Name;

    public EntityType? EntityType => node.EntityType;

    public string? ResourceType => node.ResourceType;

    public bool Described => node.Described;

    public string? Institution => node.Institution;

    public string? Dates => node.Dates;

    public int? StartYear => node.Period?.StartYear;

    public int? EndYear => node.Period?.EndYear;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SearchMatch? Match { get; init; }

    /// <summary>The other name or the identifier by which a search found it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? MatchedName { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Excerpt? Snippet { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Place { get; init; }

    /// <summary>The keys of the other records of the same entity, which a search does not list again.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? OtherDescriptions { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Distance { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public NodeRole? Role { get; init; }
}
