using System.Globalization;

namespace Isaar.Sparql;

internal enum TermKind : byte
{
    /// <summary>No term: the default value, as for an unbound variable.</summary>
    None,
    Iri,
    Blank,
    Literal,
}

/// <summary>An RDF term. An IRI is kept exactly as written.</summary>
internal readonly record struct Term
{
    private readonly string? qualifier;
    private readonly bool tagged;

    private Term(TermKind kind, string value, string? qualifier = null, bool tagged = false)
    {
        Kind = kind;
        Value = value;
        this.qualifier = qualifier;
        this.tagged = tagged;
    }

    public TermKind Kind { get; }

    /// <summary>The IRI, the blank node's label or the literal's lexical form.</summary>
    public string Value { get; }

    /// <summary>The language tag, in lower case.</summary>
    public string? Language => tagged ? qualifier : null;

    /// <summary>The datatype's IRI; null for a string with or without a language.</summary>
    public string? Datatype => tagged ? null : qualifier;

    public static Term Iri(string iri) => new(TermKind.Iri, iri);

    public static Term Blank(string label) => new(TermKind.Blank, label);

    /// <summary>A string. The language, if any, must be a well-formed tag.</summary>
    public static Term Literal(string text, string? language = null) =>
        string.IsNullOrEmpty(language)
            ? new(TermKind.Literal, text)
            : new(TermKind.Literal, text, language.ToLowerInvariant(), true);

    public static Term Typed(string lexical, string datatype) =>
        new(TermKind.Literal, lexical, datatype == Xsd.String ? null : datatype);

    public static Term Integer(long value) => Typed(value.ToString(CultureInfo.InvariantCulture), Xsd.Integer);

    public static Term Boolean(bool value) => Typed(value ? "true" : "false", Xsd.Boolean);

    /// <summary>The term as N-Triples writes it.</summary>
    public override string ToString() => new System.Text.StringBuilder().AppendTerm(this).ToString();
}

internal readonly record struct Triple(Term Subject, Term Predicate, Term Object)
{
    public override string ToString() => $"{Subject} {Predicate} {Object} .";
}
