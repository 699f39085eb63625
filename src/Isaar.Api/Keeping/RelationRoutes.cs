using Isaar.Api.Hosting;
using Isaar.Graph.Editing;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static Isaar.Api.Keeping.KeepingRoutes;

namespace Isaar.Api.Keeping;

/// <summary>A relation or link as seen from one end, with the name of the other end and the records that state it.</summary>
internal sealed record Tie<T>(string Id, string Name, T Value, IReadOnlyList<string> StatedBy);

internal static class RelationRoutes
{
    public static void MapRelations(this RouteGroupBuilder record)
    {
        record.MapGet("/relations", (Caller caller, string key) => Relations(caller, key)).WithSummary("List relations, whichever end states them").Produces<Tie<Relation>[]>();
        record.MapPost("/relations", (Caller caller, string key) => ChangeRelationAsync(caller, key, null))
            .Changes("Add a relation").Takes<Relation>().Produces<Tie<Relation>[]>(201);
        record.MapPut("/relations/{id}", ChangeRelationAsync).Changes("Change a relation; the other end follows").Takes<Relation>().Produces<Tie<Relation>[]>();
        record.MapDelete("/relations/{id}", (Caller caller, string key, string id) =>
        {
            new RelationEditor(caller.Store, caller.Signature).Remove(key, caller.Expected, id);
            return Relations(caller, key);
        }).Changes("Remove a relation from both ends").Produces<Tie<Relation>[]>();

        record.MapGet("/links", (Caller caller, string key) => Links(caller, key)).WithSummary("List the resource links of an agent or a resource").Produces<Tie<ResourceRelation>[]>();
        record.MapPost("/links", (Caller caller, string key) => ChangeLinkAsync(caller, key, null))
            .Changes("Add a resource link").Takes<ResourceRelation>().Produces<Tie<ResourceRelation>[]>(201);
        record.MapPut("/links/{id}", ChangeLinkAsync).Changes("Change a resource link; the other end follows").Takes<ResourceRelation>().Produces<Tie<ResourceRelation>[]>();
        record.MapDelete("/links/{id}", (Caller caller, string key, string id) =>
        {
            new LinkEditor(caller.Store, caller.Signature).Remove(key, caller.Expected, id);

            // A resource that was only cited goes with its last link.
            using var reader = caller.Read();
            return reader.Node(key) is null ? Json(Array.Empty<Tie<ResourceRelation>>()) : Links(caller, key);
        }).Changes("Remove a resource link from both ends").Produces<Tie<ResourceRelation>[]>();
    }

    private static async Task<IResult> ChangeRelationAsync(Caller caller, string key, string? id)
    {
        new RelationEditor(caller.Store, caller.Signature).Change(key, caller.Expected, id, await caller.BodyAsync<Relation>());
        return Relations(caller, key, created: id is null);
    }

    private static async Task<IResult> ChangeLinkAsync(Caller caller, string key, string? id)
    {
        new LinkEditor(caller.Store, caller.Signature).Change(key, caller.Expected, id, await caller.BodyAsync<ResourceRelation>());
        return Links(caller, key, created: id is null);
    }

    private static IResult Relations(Caller caller, string key, bool created = false) => List(caller, key, created, reader =>
        from edge in reader.EdgesOf(key)
        let relation = RelationEditor.From(key, edge)
        select new Tie<Relation>(edge.Key, reader.Node(relation.Target.Key!)!.Name, relation, [.. edge.Statements.Select(statement => statement.Record).Distinct()]));

    private static IResult Links(Caller caller, string key, bool created = false) => List(caller, key, created, reader =>
        from link in reader.LinksOf(key)
        let value = LinkEditor.From(key, link)
        select new Tie<ResourceRelation>(link.Key, reader.Node(value.Key!)!.Name, value, [.. link.Statements.Select(statement => statement.Record).Distinct()]));

    private static IResult List<T>(Caller caller, string key, bool created, Func<StoreReader, IEnumerable<Tie<T>>> ties)
    {
        using var reader = caller.Read();
        Node node = reader.Node(key) ?? throw new ProblemException(StatusCodes.Status404NotFound, "No agent or resource has this key.");
        caller.SetVersion(node.Version);
        return Json(ties(reader).ToList(), created ? StatusCodes.Status201Created : StatusCodes.Status200OK);
    }
}
