using System.Globalization;
using System.Text.RegularExpressions;
using Isaar.Graph.Records;
using Isaar.Sparql;

namespace Isaar.Graph.Rdf;

/// <summary>Writes triples about one thing. Its parts are fragments of the same document, so there are no blank nodes.</summary>
internal sealed partial class Subject
{
    private readonly RdfTerms vocabulary;
    private readonly List<Triple> triples;
    private readonly string iri;
    private readonly Subject document;
    private Dictionary<string, int>? parts;

    public Subject(RdfTerms vocabulary, List<Triple> triples, string iri, Subject? document = null)
    {
        this.vocabulary = vocabulary;
        this.triples = triples;
        this.iri = iri;
        this.document = document ?? this;
        Term = Term.Iri(iri);
    }

    public Term Term { get; }

    public Iris Iris => vocabulary.Iris;

    /// <summary>XML cannot carry most control characters, and every format must give the same graph.</summary>
    public static string Writable(string text) => Unwritable().Replace(text, " ");

    public Subject Is(RicoClass type) => Add(RdfTerms.Type, RdfTerms.Of(type));

    public Subject Is(OwnClass type) => Add(RdfTerms.Type, vocabulary[type]);

    public Subject Add(Term property, Term value)
    {
        triples.Add(new Triple(Term, property, value));
        return this;
    }

    public Subject Add(Rico property, Term value) => Add(RdfTerms.Of(property), value);

    public Subject Add(Own property, Term value) => Add(vocabulary[property], value);

    public Subject Label(string? text, string? language = null) => Text(RdfTerms.Label, text, language);

    public Subject Text(Rico property, string? text, string? language = null) =>
        Text(RdfTerms.Of(property), text, language);

    public Subject Text(Own property, string? text, string? language = null) =>
        Text(vocabulary[property], text, language);

    public Subject Text(Rico property, Prose? prose) => Text(property, prose?.Text, prose?.Language).Links(prose);

    public Subject Text(Own property, Prose? prose) => Text(property, prose?.Text, prose?.Language).Links(prose);

    public Subject Flag(Own property, bool value) => Add(property, Term.Boolean(value));

    public Subject FlagIf(Own property, bool value) => value ? Flag(property, true) : this;

    public Subject Number(Own property, int? value) => value is { } number ? Add(property, Term.Integer(number)) : this;

    /// <summary>A link to another site, or the address as text where it cannot be one.</summary>
    public Subject Link(Term property, string? url) =>
        Iris.Foreign(url) is { } foreign ? Add(property, Term.Iri(foreign)) : Text(Own.Url, url);

    public Subject Part(Rico property, string name) => Part(RdfTerms.Of(property), name);

    public Subject Part(Own property, string name) => Part(vocabulary[property], name);

    [GeneratedRegex(@"\A[a-zA-Z]{2,8}(-[a-zA-Z0-9]{1,8})*\z")]
    private static partial Regex LanguageTag();

    [GeneratedRegex(@"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]")]
    private static partial Regex Unwritable();

    private Subject Part(Term property, string name)
    {
        document.parts ??= [];
        var number = document.parts.GetValueOrDefault(name) + 1;
        document.parts[name] = number;
        var part = new Subject(
            vocabulary,
            triples,
            string.Create(CultureInfo.InvariantCulture, $"{document.iri}#{name}-{number}"),
            document
        );
        Add(property, part.Term);
        return part;
    }

    public Subject Text(Term property, string? text, string? language) =>
        string.IsNullOrWhiteSpace(text)
            ? this
            : Add(
                property,
                Term.Literal(Writable(text), language is not null && LanguageTag().IsMatch(language) ? language : null)
            );

    private Subject Links(Prose? prose)
    {
        foreach (var mark in prose?.Blocks.SelectMany(block => block.Marks) ?? [])
        {
            Link(RdfTerms.SeeAlso, mark.Url);
        }

        return this;
    }
}
