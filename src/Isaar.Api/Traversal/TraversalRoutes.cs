using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal;
using Isaar.Graph.Traversal.Paths;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Traversal;

internal static class TraversalRoutes
{
    public static void AddTraversal(this IServiceCollection services) => services.AddSingleton<AdjacencyCache>();

    public static void MapTraversal(this IEndpointRouteBuilder routes)
    {
        Map(
            "/api/agents/{key}/network",
            NodeKind.Agent,
            traverser => traverser.Network,
            "An agent's neighbourhood, as of a date"
        );
        Map(
            "/api/agents/{key}/hierarchy",
            NodeKind.Agent,
            traverser => traverser.Hierarchy,
            "Superiors and subordinates, as of a date"
        );
        Map(
            "/api/agents/{key}/lineage",
            NodeKind.Agent,
            traverser => traverser.Lineage,
            "Predecessors and successors, ancestors and descendants"
        );
        Map(
            "/api/agents/{key}/provenance",
            NodeKind.Agent,
            traverser => traverser.ProvenanceWithHoldings,
            "Where an agent's records are, and why"
        );
        Map(
            "/api/resources/{key}/provenance",
            NodeKind.Resource,
            traverser => traverser.Creators,
            "A resource's creators, and their context at the time"
        );
        routes
            .MapGet("/api/resources/{key}/parts", PartRoutes.Answer)
            .WithSummary("The components of a resource to order for a period")
            .Produces<PartsAnswer>();
        routes
            .MapGet(
                "/api/path",
                (string? from, string? to, string? inTimeOrder, [AsParameters] TraversalRequest request) =>
                    request.Answer(
                        (traverser, reader, question) =>
                            traverser.Path(
                                Find(traverser, reader, from, NodeKind.Agent),
                                Find(traverser, reader, to, NodeKind.Agent),
                                question with
                                {
                                    InTimeOrder = QueryValues.Flag("inTimeOrder", inTimeOrder) ?? false,
                                }
                            )
                    )
            )
            .WithSummary("The shortest connections between two agents")
            .Produces<TraversalAnswer>();

        void Map(
            string route,
            NodeKind kind,
            Func<Traverser, Func<Node, TraversalOptions, Subgraph>> ask,
            string summary
        ) =>
            routes
                .MapGet(route, (string key, [AsParameters] TraversalRequest request) =>
                    request.Answer(
                        (traverser, reader, question) => ask(traverser)(Find(traverser, reader, key, kind), question)
                    )
                )
                .WithSummary(summary)
                .Produces<TraversalAnswer>();
    }

    // People know record identifiers better than keys, so one that names a single node is taken too.
    public static Node Find(Traverser traverser, StoreReader reader, string? key, NodeKind kind)
    {
        if (string.IsNullOrEmpty(key))
        {
            throw new ProblemException(400, new Message("path-ends-not-given"));
        }

        if (traverser.Find(key, kind) is { } found)
        {
            return found;
        }

        var named = reader.NodesByRecordId(key).Where(node => node.Kind == kind).Take(10).ToList();
        if (named.Count == 0)
        {
            throw new ProblemException(404, new Message("traversal-key-unknown", kind.Spelled(), key, kind.Spelled()));
        }

        if (named.Count > 1)
        {
            var keys = string.Join(", ", named.Select(node => node.Key));
            throw new ProblemException(400, new Message("identifier-ambiguous", key, keys));
        }

        return named[0];
    }
}

/// <summary>The parameters that all traversals share.</summary>
internal sealed record TraversalRequest(
    HttpContext Context,
    Store Store,
    Limits Limits,
    AdjacencyCache Adjacency,
    [FromQuery(Name = "asOf")] string? AsOf,
    [FromQuery(Name = "lang")] string? Language,
    [FromQuery(Name = "depth")] string? Depth,
    [FromQuery(Name = "categories")] string[] Categories,
    [FromQuery(Name = "kinds")] string[] Kinds,
    [FromQuery(Name = "natures")] string[] Natures,
    [FromQuery(Name = "direction")] string? Direction,
    [FromQuery(Name = "across")] string? Across,
    [FromQuery(Name = "limit")] string? Limit,
    [FromQuery(Name = "offset")] string? Offset,
    [FromQuery(Name = "format")] string? Format
)
{
    public TraversalOptions Options()
    {
        var question = new TraversalOptions
        {
            AsOf = string.IsNullOrWhiteSpace(AsOf) ? null : DayRange.Read(AsOf, Language),
            Depth = QueryValues.Number("depth", Depth, 0),
            Categories = QueryValues.Words<RelationCategory>("categories", Categories),
            Kinds = QueryValues.Words<RelationKind>("kinds", Kinds),
            Direction = TraversalOptions.ReadDirection(Direction),
            Across = QueryValues.Flag("across", Across) ?? false,
            Limit = QueryValues.Number("limit", Limit, 1),
            Offset = QueryValues.Number("offset", Offset, 0) ?? 0,
        };
        var natures = QueryValues.Words<ResourceNature>("natures", Natures);
        return natures.Length > 0 ? question with { Natures = natures } : question;
    }

    public IResult Answer(Func<Traverser, StoreReader, TraversalOptions, Subgraph> ask)
    {
        var question = Options();
        var form = TraversalForms.Choose(Context.Request, Format);
        using var reader = Store.Read();
        var traverser = new Traverser(reader, Limits, Adjacency, Context.RequestAborted);
        var found = ask(traverser, reader, question);
        var next = found.NextOffset is { } offset ? Context.Request.From(offset) : null;
        Context.Response.Headers.Append("Vary", "Accept");
        if (next is not null)
        {
            Context.Response.Headers.Link = $"<{next}>; rel=\"next\"";
        }

        return TraversalForms.Write(form, found, question, next, reader, traverser.Graph, Context);
    }
}
