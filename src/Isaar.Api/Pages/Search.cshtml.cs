using Isaar.Api.Pages.Site;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Search;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages;

internal sealed class SearchModel(Limits limits) : SitePage
{
    private const int Suggestions = 8;

    public SearchResult Found { get; private set; } = null!;

    public int Size => limits.RowsOnPage;

    public bool ForResources => Parameter("kind") == NodeKind.Resource.Spelled();

    public void OnGet() =>
        Found = Search(
            new(Parameter("q") ?? "")
            {
                Kind = ForResources ? NodeKind.Resource : NodeKind.Agent,
                Filters =
                [
                    .. Enum.GetValues<Facet>()
                        .Where(facet => Parameter(facet.Spelled()) is not null)
                        .Select(facet => (facet, Parameter(facet.Spelled())!)),
                ],
                Offset = (PageNumber - 1) * Size,
                Limit = Size,
                WithFacets = true,
            }
        );

    public JsonResult OnGetSuggest() =>
        new(
            Search(new(Parameter("q") ?? "") { Limit = Suggestions })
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

    private SearchResult Search(SearchQuery query) =>
        Translated(
            () => new Searcher(Visit.Reader, limits).Search(query),
            Visit.Texts["manyWords", limits.SearchWords]
        );
}
