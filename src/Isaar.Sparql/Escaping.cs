using System.Buffers;
using System.Globalization;
using System.Text;

namespace Isaar.Sparql;

/// <summary>How each syntax spells text and terms.</summary>
internal static class Escaping
{
    private static readonly string Controls = string.Concat(Enumerable.Range(0, 32).Select(code => (char)code));
    private static readonly SearchValues<char> InIri = SearchValues.Create(Controls + " <>\"{}|^`\\");
    private static readonly SearchValues<char> InString = SearchValues.Create(Controls + "\"\\");
    private static readonly SearchValues<char> InXml = SearchValues.Create(Controls + "<>&\"\uFFFE\uFFFF");

    public static StringBuilder AppendTerm(this StringBuilder text, in Term term) =>
        term switch
        {
            { Kind: TermKind.None } => text,
            { Kind: TermKind.Iri } => text.Append('<').Append(LegalIri(term.Value)).Append('>'),
            { Kind: TermKind.Blank } => text.Append("_:").Append(term.Value),
            { Language: { } language } => text.AppendQuoted(term.Value).Append('@').Append(language),
            { Datatype: { } datatype } => text.AppendQuoted(term.Value)
                .Append("^^<")
                .Append(LegalIri(datatype))
                .Append('>'),
            _ => text.AppendQuoted(term.Value),
        };

    /// <summary>Percent-encodes the characters that no IRI may hold.</summary>
    public static string LegalIri(string iri) => iri.AsSpan().ContainsAny(InIri) ? PercentEncode(iri) : iri;

    /// <summary>A string in double quotes, valid in N-Triples, Turtle and JSON.</summary>
    public static StringBuilder AppendQuoted(this StringBuilder text, ReadOnlySpan<char> value)
    {
        text.Append('"');
        while (value.IndexOfAny(InString) is >= 0 and var at)
        {
            text.Append(value[..at]).Append(StringEscape(value[at]));
            value = value[(at + 1)..];
        }

        return text.Append(value).Append('"');
    }

    public static StringBuilder AppendXml(this StringBuilder text, ReadOnlySpan<char> value)
    {
        while (value.IndexOfAny(InXml) is >= 0 and var at)
        {
            text.Append(value[..at]).Append(XmlEscape(value[at]));
            value = value[(at + 1)..];
        }

        return text.Append(value);
    }

    public static string StringEscape(char c) =>
        c switch
        {
            '"' => "\\\"",
            '\\' => "\\\\",
            '\n' => "\\n",
            '\r' => "\\r",
            '\t' => "\\t",
            _ => "\\u" + ((int)c).ToString("X4", CultureInfo.InvariantCulture),
        };

    /// <summary>XML 1.0 cannot carry most control characters at all, so they become the replacement character.</summary>
    private static string XmlEscape(char c) =>
        c switch
        {
            '<' => "&lt;",
            '>' => "&gt;",
            '&' => "&amp;",
            '"' => "&quot;",
            '\n' => "&#10;",
            '\r' => "&#13;",
            '\t' => "&#9;",
            _ => "\uFFFD",
        };

    private static string PercentEncode(string iri) =>
        string.Concat(
            iri.Select(c =>
                InIri.Contains(c) ? "%" + ((int)c).ToString("X2", CultureInfo.InvariantCulture) : c.ToString()
            )
        );
}
