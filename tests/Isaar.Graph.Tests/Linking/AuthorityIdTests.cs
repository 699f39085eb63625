using Isaar.Graph.Linking;

namespace Isaar.Graph.Tests.Linking;

public sealed class AuthorityIdTests
{
    [Theory]
    [InlineData("ISNI 0000 0001 9876 543x", "", "isni:000000019876543X")]
    [InlineData("https://isni.org/isni/0000000198765432/", "", "isni:0000000198765432")]
    [InlineData("0000 0001 9876 5432", "", "isni:0000000198765432")]
    [InlineData("0000-0001-9876-5432", "numéro ISNI", "isni:0000000198765432")]
    [InlineData("0000-0002-1825-0097", "", "orcid:0000-0002-1825-0097")]
    [InlineData("http://www.viaf.org/viaf/12345/#Lee,_Ada", "", "viaf:12345")]
    [InlineData("12345", "VIAFid", "viaf:12345")]
    [InlineData("https://www.wikidata.org/wiki/Q42", "", "wikidata:Q42")]
    [InlineData("q42", "Wikidata", "wikidata:Q42")]
    [InlineData("(DE-588)9990001-4", "", "gnd:9990001-4")]
    [InlineData("http://d-nb.info/gnd/11854023x", "", "gnd:11854023X")]
    [InlineData("(DLC)n  79021164", "", "lccn:n79021164")]
    [InlineData("https://data.example/id/ark:/12148/cb-119#about", "", "ark:12148/cb119")]
    [InlineData("ark:12148/cb119", "", "ark:12148/cb119")]
    [InlineData("https://hdl.handle.net/99999/BB22", "", "handle:99999/bb22")]
    [InlineData("99999/bb22", "HANDLE", "handle:99999/bb22")]
    [InlineData("https://dx.doi.org/10.1000%2FAbc", "", "doi:10.1000/abc")]
    [InlineData("hdl:10.1000/abc", "", "doi:10.1000/abc")]
    [InlineData("12345", "", "")]
    [InlineData("Q42", "local", "")]
    [InlineData("WD12", "", "")]
    [InlineData("111 222 333", "numéro SIREN", "")]
    [InlineData("https://example.org/viaf/12345", "", "")]
    public void An_identifier_has_one_form_in_any_spelling(string text, string type, string canonical)
    {
        var id = AuthorityId.Parse(text, type);

        Assert.Equal(canonical, id?.ToString() ?? "");
        Assert.Equal(id, AuthorityId.Parse(id?.ToString() ?? ""));
        Assert.Equal(id, AuthorityId.Parse(id?.Url ?? ""));
    }
}
