using System.Text.Json;
using Isaar.Graph.Linking;

namespace Isaar.Graph.Rdf;

/// <summary>The one place that mints IRIs. They come from the stored base URI, never from a request.</summary>
internal sealed class Iris
{
    public Iris(string baseUri)
    {
        Base = baseUri.EndsWith('/') ? baseUri : baseUri + "/";
        Ontology = Base + "ontology#";
        using var context = JsonDocument.Parse(OntologyFiles.Read("context.jsonld"));
        Prefixes = context
            .RootElement.GetProperty("@context")
            .EnumerateObject()
            .ToDictionary(term => term.Name, term => term.Name == "isaar" ? Ontology : term.Value.GetString()!);
    }

    /// <summary>Ends with a slash.</summary>
    public string Base { get; }

    /// <summary>The namespace of the project's own terms.</summary>
    public string Ontology { get; }

    /// <summary>What Turtle and JSON-LD abbreviate, and what a query need not declare.</summary>
    public IReadOnlyDictionary<string, string> Prefixes { get; }

    public static bool IsFragment(string iri, string document) =>
        iri.Length > document.Length
        && iri[document.Length] == '#'
        && iri.StartsWith(document, StringComparison.Ordinal);

    public string Agent(string key) => string.Concat(Base, "agent/", key);

    public string Record(string key) => string.Concat(Base, "record/", key);

    /// <summary>A relation between agents, or a link to a resource.</summary>
    public string Relation(string key) => string.Concat(Base, "relation/", key);

    /// <summary>A resource, or a component of its finding aid.</summary>
    public string Resource(string key) => string.Concat(Base, "resource/", key);

    public string Concept(string key) => string.Concat(Base, "concept/", key);

    public string Of(Node node) => Of(node.Kind, node.Key);

    public string Of(NodeKind kind, string key) => kind == NodeKind.Agent ? Agent(key) : Resource(key);

    /// <summary>The public address of a route, such as <c>sparql</c>.</summary>
    public string Route(string path) => Base + path;

    /// <summary>A text as an IRI of another site, with what IRIs forbid escaped; null if it is no web address, or one of ours.</summary>
    public string? Foreign(string? text)
    {
        text = text?.Trim();
        if (
            text is null
            || !text.StartsWith("http", StringComparison.OrdinalIgnoreCase)
            || text.StartsWith(Base, StringComparison.OrdinalIgnoreCase)
            || !Uri.TryCreate(text, UriKind.Absolute, out var uri)
            || uri.Scheme is not ("http" or "https")
            || !text.Contains("://", StringComparison.Ordinal)
        )
        {
            return null;
        }

        // Some parsers drop dot segments and others keep them, so they must not be published.
        text = text.Contains("/.", StringComparison.Ordinal) ? uri.AbsoluteUri : text;
        return text.Any(IsForbidden)
            ? string.Concat(text.Select(c => IsForbidden(c) ? Uri.EscapeDataString(c.ToString()) : c.ToString()))
            : text;
    }

    private static bool IsForbidden(char c) =>
        char.IsControl(c) || char.IsWhiteSpace(c) || c is '<' or '>' or '"' or '{' or '}' or '|' or '\\' or '^' or '`';
}

internal static class Namespaces
{
    public const string Rico = "https://www.ica.org/standards/RiC/ontology#";
    public const string Rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    public const string Rdfs = "http://www.w3.org/2000/01/rdf-schema#";
    public const string Owl = "http://www.w3.org/2002/07/owl#";
    public const string Skos = "http://www.w3.org/2004/02/skos/core#";
    public const string Xsd = "http://www.w3.org/2001/XMLSchema#";
}
