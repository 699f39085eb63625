using System.Text.RegularExpressions;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Rdf;

/// <summary>Decides which terms name the same concept. Keys are published, so these results must never change.</summary>
internal static partial class ConceptKeys
{
    // Two institutions may well number their own lists alike, but not with identifiers of this length.
    private const int ShortestSharedIdentifier = 8;

    /// <param name="institution">The record's <see cref="Keys.Scope(AuthorityRecord)"/>.</param>
    public static string Of(ConceptKind kind, DescriptorTerm term, string institution) =>
        Keys.OfFact(Prefix(kind), $"{kind}\n{Identity(term, institution)}");

    /// <summary>The terms of a list that say something, and so name a concept.</summary>
    public static IEnumerable<DescriptorTerm> Worded(ValueList<DescriptorTerm> terms) =>
        terms.Where(term => !string.IsNullOrWhiteSpace(term.Text));

    public static IEnumerable<ConceptMention> MentionsIn(AuthorityRecord record)
    {
        var institution = Keys.Scope(record);
        (ConceptKind? Kind, ValueList<Descriptor> Descriptors)[] elements =
        [
            (ConceptKind.Place, record.Places),
            (ConceptKind.LegalStatus, record.LegalStatuses),
            (ConceptKind.Function, record.Functions),
            (ConceptKind.Occupation, record.Occupations),
            (null, record.Mandates),
            (null, record.LocalDescriptions),
        ];
        IEnumerable<ConceptMention> Mentions(ConceptKind kind, ValueList<DescriptorTerm> terms, Descriptor entry) =>
            Worded(terms).Select(term => new ConceptMention(Of(kind, term, institution), kind, term, entry));

        return from element in elements
            from entry in element.Descriptors
            let own = element.Kind is { } kind ? Mentions(kind, entry.Terms, entry) : []
            from mention in own.Concat(Mentions(ConceptKind.Place, entry.Places, entry))
            select mention;
    }

    private static string Prefix(ConceptKind kind) => kind == ConceptKind.LegalStatus ? "status" : kind.Spelled();

    private static string Identity(DescriptorTerm term, string institution)
    {
        if (!string.IsNullOrWhiteSpace(term.Url))
        {
            return Identifier(term.Url, institution);
        }

        var vocabulary = term.Vocabulary?.Trim() ?? "";
        if (NamesOneTerm(vocabulary))
        {
            return Identifier(vocabulary, institution);
        }

        // A street or a parish is often named after a town or after the other.
        var namesake = StreetOrParish().Match(Folding.Fold(term.Type ?? "")).Value;
        var wording = $"{namesake}\n{Folding.Fold(term.Text)}";
        return vocabulary.Length == 0 || LocalVocabulary().IsMatch(vocabulary)
            ? $"institution\n{institution}\n{wording}"
            : $"vocabulary\n{Folding.Fold(WithoutScheme(vocabulary))}\n{wording}";
    }

    private static string Identifier(string identifier, string institution)
    {
        var plain = WithoutScheme(identifier.Trim());
        return plain.Length < ShortestSharedIdentifier ? $"local\n{institution}\n{plain}" : $"identifier\n{plain}";
    }

    /// <summary>Producers write either the vocabulary ("lcsh", "ISO3166-1") or the term's identifier in one attribute.</summary>
    private static bool NamesOneTerm(string vocabulary)
    {
        var last = vocabulary.TrimEnd('/', '#').Split('/', '#')[^1];
        return last.Any(char.IsAsciiDigit) && !last.Any(char.IsWhiteSpace) && !NumberedVocabulary().IsMatch(last);
    }

    private static string WithoutScheme(string address) => Scheme().Replace(address, "").TrimEnd('/');

    [GeneratedRegex(@"\Ahttps?://", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Scheme();

    // A standard, a name with a year or a version, or a whole thesaurus of the Archives nationales.
    [GeneratedRegex(
        @"\A(?:(?:iso|rfc|isco|nuts|marc|naics|nace)[-_:]?[0-9].*|[a-z_-]{3,}(?:19|20)[0-9]{2}|[a-z_-]*(?:v[0-9]+|[0-9]+\.[0-9])|FRAN_RI_[0-9]+)\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NumberedVocabulary();

    [GeneratedRegex(@"\A(?:local|lokal|intern)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LocalVocabulary();

    [GeneratedRegex(@"\A(?:street|voie|rue|calle|rua|via|strasse|parish|paroisse|parroquia|parrocchia|pfarrei)\z")]
    private static partial Regex StreetOrParish();
}
