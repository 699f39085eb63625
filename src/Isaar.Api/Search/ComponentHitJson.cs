using System.Text.Json.Serialization;
using Isaar.Graph.Rdf;
using Isaar.Graph.Search;
using Isaar.Graph.Storage;

namespace Isaar.Api.Search;

/// <summary>A component of a finding aid as a search shows it.</summary>
internal sealed class ComponentHitJson(ComponentHit hit, StoreReader reader, Iris iris)
{
    public string Id => hit.Component.Key;

    public string Iri => iris.Resource(Id);

    public string Kind { get; } = "component";

    public string Name => hit.Component.Title;

    public string? ReferenceCode => hit.Component.ReferenceCode;

    public string? Holder => hit.Component.Holder;

    public string? Dates => hit.Component.Dates;

    public int? StartYear => hit.Component.Period?.StartYear;

    public int? EndYear => hit.Component.Period?.EndYear;

    /// <summary>The key of its finding aid.</summary>
    public string Resource => hit.Component.Resource;

    public string? ResourceTitle { get; } = reader.Node(hit.Component.Resource)?.Name;

    public SearchMatch Match => hit.Match;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Excerpt? Snippet => hit.Snippet;
}

internal sealed record ComponentSearchAnswer(int Total, List<ComponentHitJson> Results, bool Truncated, string? Next);
