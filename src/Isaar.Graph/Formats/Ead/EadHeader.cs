using System.Text.RegularExpressions;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Ead;

/// <summary>What <c>eadheader</c> or <c>control</c> says of a finding aid.</summary>
internal sealed partial class EadHeader
{
    private readonly ILookup<string, SourceElement> elements;
    private readonly SourceElement? id;

    public EadHeader(SourceElement ead)
    {
        var header = ead.Child("eadheader") ?? ead.Child("control");
        elements = (header?.Descendants() ?? []).ToLookup(element => element.Name);
        id = header?.Child("eadid") ?? header?.Child("recordid");
    }

    public IEnumerable<SourceElement> Titles => elements["titleproper"];

    public string? Language =>
        elements["language"]
            .Select(element => LanguageCodes.ToTag(element["langcode"] ?? element.Text()))
            .FirstOrDefault(tag => tag is not null);

    public bool IsInProcess => elements["publicationstatus"].Any(status => status["value"] == "inprocess");

    public bool IsPublished =>
        elements["publicationstatus"].Any(status => status["value"] is "approved" or "published");

    /// <summary>AtoM's eadid is the last part of a reference code, which other descriptions may share, so its address comes first.</summary>
    public IEnumerable<string?> Identifiers =>
        [
            IsFromAtom && id?["url"] is { } url ? AtomRouting().Replace(url, "") : null,
            id?.Text(),
            id?["url"],
            id?["instanceurl"],
            id?["urn"],
            id?["identifier"],
            .. elements["otherrecordid"].Select(other => other.Text()),
            .. elements["representation"].Select(page => page["href"]),
        ];

    private bool IsFromAtom =>
        elements["creation"].Any(creation => creation.Text()?.Contains("AtoM", StringComparison.Ordinal) == true);

    public Institution? Institution(string? repository)
    {
        var code = TextOf("agencycode") ?? id?["mainagencycode"];

        // AtoM's authority records name their institution by its code, and must meet its finding aids there.
        if (IsFromAtom && code is not null)
        {
            return new(Code: WithCountry(id?["countrycode"], code));
        }

        var name = TextOf("agencyname") ?? repository ?? TextOf("publisher");
        return (name ?? code) is null ? null : new(name, code);
    }

    // Versions of AtoM differ in whether the code repeats the country.
    private static string WithCountry(string? country, string code)
    {
        if (country is null)
        {
            return code;
        }

        var repeats = code.StartsWith(country + "-", StringComparison.OrdinalIgnoreCase);
        return $"{country} {(repeats ? code[(country.Length + 1)..] : code)}";
    }

    // One AtoM page has several addresses; authority records cite the plain one.
    [GeneratedRegex(@"/+index\.php(?=/)|;ead\b.*$")]
    private static partial Regex AtomRouting();

    private string? TextOf(string name) => elements[name].FirstOrDefault()?.Text();
}
