using System.Text.Json;
using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;

namespace Isaar.Api.OData.Model;

/// <summary>An entity set, and where its properties lie in the public view.</summary>
internal sealed record EntitySet(
    string Name,
    string TypeName,
    Func<StoreReader, string> View,
    Func<Iris, string, string> Iri
)
{
    /// <summary>For the results of a function, the set whose type they extend.</summary>
    public EntitySet? Base { get; init; }

    /// <summary>Set for the two sets of nodes.</summary>
    public NodeKind? Kind { get; init; }

    /// <summary>The member of a node's version that holds its fields. Edges and links have a body of their own.</summary>
    public string? Document { get; init; }

    /// <summary>Its rows are the groups that <c>$apply</c> made.</summary>
    public bool IsGrouped { get; init; }

    /// <summary>Its rows are values of a complex type, which have no address.</summary>
    public bool IsComplex { get; init; }

    /// <summary>The columns that order it before the key, where a request asks for no order.</summary>
    public IReadOnlyList<string> Order { get; init; } = [];

    public required IReadOnlyList<Field> Fields { get; init; }

    public required IReadOnlyList<Navigation> Navigations { get; init; }

    /// <summary>For a name that the parser has already found in the model.</summary>
    public Navigation NavigationOf(string name) => Navigations.First(navigation => navigation.Name == name);

    /// <summary>Whether its entities have this qualified type, themselves or by inheritance.</summary>
    public bool IsOf(string type) => type == $"{Metadata.Namespace}.{TypeName}" || Base?.IsOf(type) == true;

    /// <summary>A path without the type that it starts with; empty if that is a derived type which these entities lack.</summary>
    public string[] WithoutTypeSegment(string[] path)
    {
        if (path is not [var type, _, ..] || Metadata.SetOfType(type)?.Name != Name)
        {
            return path;
        }

        return IsOf(type) ? path[1..] : [];
    }

    /// <summary>The field that each name of a path stands for; null if there is no such path.</summary>
    public List<Field>? FieldsAlong(string[] names)
    {
        List<Field> path = [];
        var choices = Fields;
        foreach (var name in names)
        {
            if (choices.FirstOrDefault(field => field.Name == name) is not { } found)
            {
                return null;
            }

            path.Add(found);
            choices = found is { Many: false, Shape: { } shape } ? shape.Fields : [];
        }

        return path;
    }

    /// <summary>The SQL for a row's stored JSON, given the SQL for its columns.</summary>
    public string Body(Func<string, string> column) =>
        Document is null
            ? column("body")
            : $"(SELECT v.body FROM version v WHERE v.key = {column("key")} AND v.number = {column("version")})";

    /// <summary>The object in a row's stored JSON that holds its fields; undefined for a placeholder.</summary>
    public JsonElement Holder(JsonDocument? body)
    {
        if (body is null || Document is null)
        {
            return body?.RootElement ?? default;
        }

        var root = body.RootElement;
        return root.ValueKind == JsonValueKind.Object && root.TryGetProperty(Document, out var holder)
            ? holder
            : default;
    }
}
