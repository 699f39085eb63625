using Isaar.Api.Http;
using Isaar.Api.Search;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;
using Isaar.Graph.Text;
using Isaar.Graph.Traversal;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.LinkedData;

/// <summary>Lists the shared concepts, and who held each of them.</summary>
internal static class ConceptRoutes
{
    private const int DefaultLimit = 100;

    public static void MapConcepts(this WebApplication app)
    {
        app.MapGet("/api/concepts", List)
            .WithSummary("Functions, occupations, legal statuses and places, the most held first")
            .Produces<ConceptList>();
        app.MapGet("/api/concepts/{key}/agents", Holders)
            .WithSummary("Who performed a function, had a legal status or was at a place, at any time or as of a date")
            .Produces<HolderList>();
    }

    /// <summary>The concepts of a kind, or of all, in one of whose wordings every word occurs.</summary>
    public static List<(Concept Concept, int Agents)> Find(
        StoreReader reader,
        ConceptKind? kind,
        string? words,
        CancellationToken cancellation
    )
    {
        var sought = Folding.Fold(words ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        bool Matches(Concept concept)
        {
            cancellation.ThrowIfCancellationRequested();
            return concept.Wordings.Any(term => sought.All(Folding.Fold(term.Text).Contains));
        }

        return [.. reader.ConceptsByUse(kind).Where(each => Matches(each.Concept))];
    }

    private static IResult List(
        HttpRequest request,
        Store store,
        Limits limits,
        string? kind,
        string? q,
        string? limit,
        string? offset
    )
    {
        using var reader = store.Read();
        var iris = new RdfView(reader).Iris;
        var found = Find(
            reader,
            QueryValues.Word<ConceptKind>(nameof(kind), kind),
            q,
            request.HttpContext.RequestAborted
        );
        var (page, next) = Page(request, found, limits, limit, offset);
        return Results.Ok(
            new ConceptList(
                found.Count,
                [.. page.Select(each => ConceptJson.Of(each.Concept, each.Agents, iris))],
                next
            )
        );
    }

    private static IResult Holders(
        HttpRequest request,
        Store store,
        Limits limits,
        string key,
        string? asOf,
        string? limit,
        string? offset
    )
    {
        using var reader = store.Read();
        var iris = new RdfView(reader).Iris;
        var concept = reader.Concept(key) ?? throw Missing(reader, key);
        DayRange? period = string.IsNullOrEmpty(asOf) ? null : DayRange.Read(asOf);
        var holders = Tenures.HoldersOf(reader, key, period, request.HttpContext.RequestAborted);
        var (page, next) = Page(request, holders, limits, limit, offset);
        var agents = page.Select(holder => new HolderJson(
            new(holder.Agent, iris),
            holder.Certainty,
            [.. holder.Tenures.SelectMany(tenure => tenure.Dates).Select(date => date.Text).Distinct()],
            [.. holder.Tenures.Select(tenure => tenure.Role).OfType<string>().Distinct()]
        ));
        return Results.Ok(
            new HolderList(ConceptJson.Of(concept, holders.Count, iris), holders.Count, [.. agents], next)
        );
    }

    public static ProblemException Missing(StoreReader reader, string key) =>
        reader.IsConceptGone(key)
            ? new(StatusCodes.Status410Gone, new Message("document-gone", "concept", key))
            : new(StatusCodes.Status404NotFound, new Message("concept-not-found", key));

    private static (IEnumerable<T> Items, string? Next) Page<T>(
        HttpRequest request,
        List<T> all,
        Limits limits,
        string? limit,
        string? offset
    )
    {
        var size = QueryValues.Number(nameof(limit), limit, 1, limits.LargestPageSize) ?? DefaultLimit;
        var start = QueryValues.Number(nameof(offset), offset, 0) ?? 0;
        return (all.Skip(start).Take(size), all.Count - start > size ? request.From(start + size) : null);
    }

    /// <param name="Agents">How many agents held it, within the period if one was asked for.</param>
    private sealed record ConceptJson(string Id, string Iri, ConceptKind Kind, string Name, int Agents)
    {
        public static ConceptJson Of(Concept concept, int agents, Iris iris) =>
            new(concept.Key, iris.Concept(concept.Key), concept.Kind, concept.Preferred.Text, agents);
    }

    private sealed record ConceptList(int Total, ConceptJson[] Results, string? Next);

    /// <param name="Dates">When it held the concept, as its record words that.</param>
    private sealed record HolderJson(NodeJson Agent, Certainty? Certainty, string[] Dates, string[] Roles);

    private sealed record HolderList(ConceptJson Concept, int Total, HolderJson[] Results, string? Next);
}
