using Isaar.Api.Pages.Site;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.Pages;

/// <summary>A function, occupation, legal status or place, with who held it and when.</summary>
internal sealed class ConceptModel : SitePage
{
    public const int PageSize = 50;

    public Concept Concept { get; private set; } = null!;

    public List<ConceptHolder> Holders { get; private set; } = [];

    public int Total { get; private set; }

    public void OnGet(string key)
    {
        var reader = Visit.Reader;
        if (reader.IsConceptGone(key))
        {
            throw PageRequestContext.Problem(StatusCodes.Status410Gone, Visit.Texts["concept.gone"]);
        }

        Concept = reader.Concept(key)
            ?? throw PageRequestContext.Problem(StatusCodes.Status404NotFound, Visit.Texts["noPage"]);
        var holders = Tenures.HoldersOf(reader, key, AsOf, HttpContext.RequestAborted);
        Total = holders.Count;
        Holders = [.. holders.Skip((PageNumber - 1) * PageSize).Take(PageSize)];
    }
}
