using System.Buffers;
using System.Text.RegularExpressions;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Linking;

/// <summary>The registries whose identifiers mean the same everywhere.</summary>
internal enum Authority
{
    Isni,
    Orcid,
    Viaf,
    Wikidata,
    Gnd,
    Lccn,
    Idref,
    Ark,
    Doi,
    Handle,
}

/// <summary>An authority's identifier in its one canonical form. Two spellings of one identifier give equal values.</summary>
internal sealed record AuthorityId(Authority Authority, string Value)
{
    private const int LongestSpelling = 300;

    // An ARK stands behind any host, so it comes first. A DOI is a handle too, so it comes before those.
    private static readonly Registry[] Registries =
    [
        new(
            Authority.Ark,
            "ark",
            @"[^/\s]+(?:/[^/\s]+)*?/ark:",
            @"/?(?<id>[0-9a-z]{5,}/[^\s?]+?)\??",
            "https://n2t.net/ark:/"
        ),
        new(Authority.Orcid, "orcid", @"orcid\.org/", @"(?<id>(?:\d{4}[ -]?){3}\d{3}[\dx])", "https://orcid.org/"),
        new(
            Authority.Isni,
            "isni",
            @"isni(?:-url\.oclc\.nl|\.oclc\.org|\.org)/(?:isni/)?",
            @"(?<id>(?:\d{4}[ -]?){3}\d{3}[\dx])",
            "https://isni.org/isni/"
        ),
        new(
            Authority.Viaf,
            "viaf",
            @"viaf\.org/(?:[a-z]{2}/)?(?:viaf/)?",
            @"(?<id>\d{1,22})(?:/?#.*)?",
            "https://viaf.org/viaf/"
        ),
        new(
            Authority.Wikidata,
            "wikidata|wkp|wd",
            @"(?:m\.)?wikidata\.org/(?:entity/|wiki/(?:Special:EntityData/)?)",
            @"(?<id>q\d+)",
            "http://www.wikidata.org/entity/"
        ),
        new(
            Authority.Gnd,
            "gnd|de-588",
            @"(?:d-nb\.info|lobid\.org|explore\.gnd\.network)/gnd/",
            @"(?<id>\d{1,10}-?[\dx])(?:/about)?",
            "https://d-nb.info/gnd/"
        ),
        new(
            Authority.Lccn,
            "lccn|lcnaf|naf|dlc",
            @"id\.loc\.gov/(?:authorities/names|rwo/agents)/|lccn\.loc\.gov/",
            @"(?<id>n[a-z]? *\d{8,10})(?:\.html)?",
            "http://id.loc.gov/authorities/names/"
        ),
        new(Authority.Idref, "idref|sudoc", @"idref\.fr/", @"(?<id>\d{8}[\dx])(?:/id)?", "https://www.idref.fr/"),
        new(
            Authority.Doi,
            "doi|hdl|handle",
            @"(?:dx\.)?doi\.org/|hdl\.handle\.net/",
            @"(?<id>10\.\d{4,}(?:\.\d+)*/\S+?)",
            "https://doi.org/"
        ),
        new(
            Authority.Handle,
            "hdl|handle",
            @"(?:hdl\.)?handle\.net/",
            @"(?<id>\d+(?:\.\w+)*/\S+?)",
            "https://hdl.handle.net/"
        ),
    ];

    // These forms are no other registry's, so they need no label.
    private static readonly Regex BareOrcid = new(@"^000\d(-\d{4}){2}-\d{3}[\dxX]$");
    private static readonly Regex BareIsni = new(@"^0000( ?\d{4}){2} ?\d{3}[\dxX]$");

    /// <summary>The address at which the authority shows it.</summary>
    public string Url => Array.Find(Registries, registry => registry.Authority == Authority)!.Prefix + Value;

    /// <summary>Reads an address, a labelled value such as <c>ISNI 0000 0001 2345 6789</c>, or a bare value of a stated type.</summary>
    /// <param name="text">The identifier as it was written.</param>
    /// <param name="type">What the source calls it, such as <c>HANDLE</c> or <c>numéro ISNI</c>.</param>
    /// <returns>Null if it is of no known authority.</returns>
    public static AuthorityId? Parse(string text, string? type = null)
    {
        text = text.Trim();
        if (text.Length > LongestSpelling || !text.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return null;
        }

        return Labelled(text) ?? Typed(text, type) ?? Bare(text);
    }

    /// <summary>Every identifier that a person may mean by this text. A bare <c>Q42</c> or <c>118540238</c> counts too.</summary>
    public static IReadOnlyList<AuthorityId> Candidates(string text)
    {
        if (Parse(text) is { } certain)
        {
            return [certain];
        }

        return [.. Registries.Select(registry => registry.ReadValue(text.Trim())).OfType<AuthorityId>()];
    }

    /// <summary>The canonical form, such as <c>isni:0000000123456789</c>. <see cref="Parse"/> reads it back.</summary>
    public override string ToString() => $"{Authority.Spelled()}:{Value}";

    private static AuthorityId? Labelled(string text)
    {
        if (text.Contains('%', StringComparison.Ordinal))
        {
            text = Uri.UnescapeDataString(text);
        }

        foreach (var registry in Registries)
        {
            if (registry.ReadLabelled(text) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    private static AuthorityId? Typed(string text, string? type)
    {
        if (string.IsNullOrWhiteSpace(type))
        {
            return null;
        }

        var folded = Folding.Fold(type);
        return Registries
            .Where(registry => registry.IsNamedBy(folded))
            .Select(registry => registry.ReadValue(text))
            .FirstOrDefault(found => found is not null);
    }

    private static AuthorityId? Bare(string text)
    {
        if (!text.StartsWith("000", StringComparison.Ordinal))
        {
            return null;
        }

        if (BareOrcid.IsMatch(text))
        {
            return Canonical(Authority.Orcid, text);
        }

        return BareIsni.IsMatch(text) ? Canonical(Authority.Isni, text) : null;
    }

    private static AuthorityId Canonical(Authority authority, string value)
    {
        var compact = string.Concat(value.Where(c => c is not (' ' or '-')));
        var canonical = authority switch
        {
            Authority.Isni => compact.ToUpperInvariant(),
            Authority.Orcid => string.Join('-', compact.ToUpperInvariant().Chunk(4).Select(part => new string(part))),
            Authority.Lccn => compact.ToLowerInvariant(),
            Authority.Doi or Authority.Handle => value.ToLowerInvariant(),

            // Hyphens mean nothing in an ARK, and these fragments only tell the entity from the page about it.
            Authority.Ark => compact.Split(["#about", "#foaf:"], StringSplitOptions.None)[0],
            _ => value.ToUpperInvariant(),
        };
        return new(authority, canonical);
    }

    /// <summary>How one authority's identifiers are written: its labels, addresses and values as patterns.</summary>
    private sealed record Registry(Authority Authority, string Labels, string Hosts, string Values, string Prefix)
    {
        private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

        private readonly SearchValues<string> signs = SearchValues.Create(
            [.. Labels.Split('|'), "/"],
            StringComparison.OrdinalIgnoreCase
        );
        private readonly Regex value = new($"^{Values}/?$", Options);
        private readonly Regex label = new($"(?<![a-z])(?:{Labels})(?:id)?(?![a-z])", Options);
        private readonly Regex labelled = new(
            $@"^(?:(?:https?://)?(?:www\.)?(?:{Hosts})|(?:urn:|info:)?\(?(?:{Labels})(?: ?id)?\)?\s*[:/]?\s*){Values}/?$",
            Options
        );

        public bool IsNamedBy(string type) => label.IsMatch(type);

        // Most identifiers are local ones, and are ruled out sooner than the pattern would: every address has a slash.
        public AuthorityId? ReadLabelled(string text) => text.AsSpan().ContainsAny(signs) ? Read(labelled, text) : null;

        public AuthorityId? ReadValue(string text) => Read(value, text);

        private AuthorityId? Read(Regex pattern, string text)
        {
            var match = pattern.Match(text);
            return match.Success ? Canonical(Authority, match.Groups["id"].Value) : null;
        }
    }
}
