using Isaar.Api.Http;
using Isaar.Api.LinkedData;
using Isaar.Api.Pages.Site;
using Isaar.Graph.Rdf;

namespace Isaar.Api.Pages;

internal sealed class ConceptsModel : SitePage
{
    public const int PageSize = 100;

    public ConceptKind? Kind { get; private set; }

    public List<(Concept Concept, int Agents)> Shown { get; private set; } = [];

    public int Total { get; private set; }

    public void OnGet()
    {
        Kind = QueryValues.Word<ConceptKind>("kind", Parameter("kind"));
        var found = ConceptRoutes.Find(Visit.Reader, Kind, Parameter("q"), HttpContext.RequestAborted);
        Total = found.Count;
        Shown = [.. found.Skip((PageNumber - 1) * PageSize).Take(PageSize)];
    }
}
