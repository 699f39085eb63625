using Isaar.Api.Pages.Site;
using Isaar.Api.Search;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Search;
using Isaar.Graph.Storage;
using Isaar.Graph.Text;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages;

internal sealed class SearchModel(Limits limits) : SitePage
{
    private const int Suggestions = 8;
    private const int PlaceLength = 60;

    public SearchResult Found { get; private set; } = new(0, [], new Dictionary<Facet, List<FacetCount>>(), false);

    /// <summary>Null unless components are sought.</summary>
    public ComponentResult? Components { get; private set; }

    public int Total => Components?.Total ?? Found.Total;

    public int Size => limits.RowsOnPage;

    public SearchKind Sought => Spelling.Parse<SearchKind>(Parameter("kind")) ?? SearchKind.Agent;

    public bool ForResources => Sought != SearchKind.Agent;

    public string Text => Parameter("q") ?? "";

    /// <summary>Without words there is no relevance, so the list is in the order of names.</summary>
    public SearchOrder Order =>
        Spelling.Parse<SearchOrder>(Parameter("sort")) ?? (Text.Length == 0 ? SearchOrder.Name : SearchOrder.Relevance);

    public List<string> Initials => new Searcher(Visit.Reader, limits).Initials(Kind);

    public int CsvRows => limits.CsvRows;

    private NodeKind Kind => ForResources ? NodeKind.Resource : NodeKind.Agent;

    public static string InitialLabel(string initial) =>
        initial == Collation.Digits ? "0–9" : initial.ToUpperInvariant();

    public void OnGet()
    {
        var query = Query() with { Offset = (PageNumber - 1) * Size, Limit = Size, WithFacets = true };
        if (Sought == SearchKind.Component)
        {
            Components = SearchComponents(query);
        }
        else
        {
            Found = Search(query);
        }
    }

    public FileContentResult OnGetCsv()
    {
        var query = Query() with { Limit = CsvRows };
        var file =
            Sought == SearchKind.Component
                ? SearchCsv.Of(SearchComponents(query), Visit.Reader)
                : SearchCsv.Of(Search(query), Visit.Reader);
        return File(file, CsvFile.MediaType, SearchCsv.FileName);
    }

    /// <summary>How many results the words have under another tab.</summary>
    public int CountOf(SearchKind kind)
    {
        var query = new SearchQuery(Text)
        {
            Kind = kind == SearchKind.Agent ? NodeKind.Agent : NodeKind.Resource,
            Limit = 0,
            OncePerGroup = true,
        };
        return kind == SearchKind.Component
            ? new ComponentSearcher(Visit.Reader, limits).Count(query)
            : Search(query).Total;
    }

    public JsonResult OnGetSuggest() =>
        new(
            Search(new(Text) { Limit = Suggestions, OncePerGroup = true })
                .Hits.Select(hit => new
                {
                    hit.Node.Key,
                    hit.Node.Name,
                    Detail = hit.Node.Described ? hit.Node.Dates : Visit.Texts["Named only"],
                })
        );

    /// <summary>A title such as "Minutes" says little without an agent.</summary>
    public string? Whose(Node node) =>
        node.Kind == NodeKind.Resource && Visit.Reader.LinksOf(node.Key).FirstOrDefault() is { } link
            ? Visit.Reader.Node(link.Agent)?.Name
            : null;

    public string Title(Facet facet) =>
        Visit.Texts[
            facet switch
            {
                Facet.Type => ForResources ? "field.type" : "5.1.1",
                Facet.Period => "Period",
                Facet.Place => "Places",
                Facet.Function => "Functions",
                _ => "Institutions",
            }
        ];

    public string Label(Facet facet, string value) =>
        facet switch
        {
            Facet.Type when Spelling.Parse<EntityType>(value) is { } type => Visit.Texts.Label(type),
            Facet.Period => value.Replace('/', '–'),
            _ => value,
        };

    /// <summary>Its first place, which in some records is a whole sentence.</summary>
    public string? Place(Node node) =>
        Visit.Reader.PlacesOf(node.Key).Select(place => Shortening.Of(place, PlaceLength)).FirstOrDefault();

    private SearchQuery Query() =>
        new(Text)
        {
            Kind = Kind,
            Filters =
            [
                .. Enum.GetValues<Facet>()
                    .Where(facet => Parameter(facet.Spelled()) is not null)
                    .Select(facet => (facet, Parameter(facet.Spelled())!)),
            ],
            Years = SearchParameters.Years(Parameter("from"), Parameter("to")),
            Initial = Parameter("initial"),
            Order = Order,
            OncePerGroup = true,
            Culture = Visit.Texts.Culture,
        };

    private ComponentResult SearchComponents(SearchQuery query) =>
        Translated(
            () => new ComponentSearcher(Visit.Reader, limits).Search(query),
            Visit.Texts["manyWords", limits.SearchWords]
        );

    private SearchResult Search(SearchQuery query) =>
        Translated(
            () => new Searcher(Visit.Reader, limits).Search(query),
            Visit.Texts["manyWords", limits.SearchWords]
        );
}
