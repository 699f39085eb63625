using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Editing;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static Isaar.Api.Editing.EditingRoutes;

namespace Isaar.Api.Editing;

/// <summary>A relation or link as seen from one end, with the name of the other end and the records that state it.</summary>
internal sealed record Tie<T>(string Id, string Name, T Value, IReadOnlyList<string> StatedBy);

internal static class RelationRoutes
{
    public static void MapRelations(this RouteGroupBuilder record)
    {
        record.MapStatements("/relations", "relation", Relations, (caller, key, seen, id, value) =>
            new RelationEditor(caller.Store, caller.Signature).Change(key, seen, id, value)
        );
        record.MapStatements("/links", "resource link", Links, (caller, key, seen, id, value) =>
            new LinkEditor(caller.Store, caller.Signature).Change(key, seen, id, value)
        );
    }

    private static IEnumerable<Tie<Relation>> Relations(StoreReader reader, string key) =>
        from edge in reader.EdgesOf(key)
        let relation = RelationEditor.From(key, edge)
        select new Tie<Relation>(
            edge.Key,
            reader.Node(relation.Target.Key!)!.Name,
            relation,
            [.. edge.Statements.Select(statement => statement.Record).Distinct()]
        );

    private static IEnumerable<Tie<ResourceRelation>> Links(StoreReader reader, string key) =>
        from link in reader.LinksOf(key)
        let value = LinkEditor.From(key, link)
        select new Tie<ResourceRelation>(
            link.Key,
            reader.Node(value.Key!)!.Name,
            value,
            [.. link.Statements.Select(statement => statement.Record).Distinct()]
        );

    private static void MapStatements<T>(
        this RouteGroupBuilder record,
        string path,
        string noun,
        Func<StoreReader, string, IEnumerable<Tie<T>>> list,
        Action<EditRequest, string, ExpectedVersion, string?, T?> change
    )
        where T : class
    {
        record
            .MapGet(path, (EditRequest caller, string key) =>
                List(caller, key, StatusCodes.Status200OK)
                ?? throw new ProblemException(StatusCodes.Status404NotFound, new Message("node-key-unknown"))
            )
            .ForEveryone($"List {noun}s, whichever end states them")
            .Produces<Tie<T>[]>();
        record
            .MapPost(path, async (EditRequest caller, string key) =>
                Change(caller, key, caller.Saw(key), null, await caller.BodyAsync<T>())
            )
            .Changes($"Add a {noun}")
            .Takes<T>()
            .Produces<Tie<T>[]>(201);
        record
            .MapPut(path + "/{id}", async (EditRequest caller, string key, string id) =>
                Change(caller, key, caller.Saw(key), id, await caller.BodyAsync<T>())
            )
            .Changes($"Change a {noun}; the other end follows")
            .Takes<T>()
            .Produces<Tie<T>[]>();
        record
            .MapDelete(path + "/{id}", (EditRequest caller, string key, string id) =>
                Change(caller, key, caller.Saw(key), id, null)
            )
            .Changes($"Remove a {noun} from both ends")
            .Produces<Tie<T>[]>();

        IResult Change(EditRequest caller, string key, ExpectedVersion seen, string? id, T? value)
        {
            change(caller, key, seen, id, value);

            // A node that was only cited goes with its last relation or link.
            return List(caller, key, id is null ? StatusCodes.Status201Created : StatusCodes.Status200OK)
                ?? Json(Array.Empty<Tie<T>>());
        }

        IResult? List(EditRequest caller, string key, int status)
        {
            using var reader = caller.Read();
            if (reader.Node(key) is not { } node)
            {
                return null;
            }

            caller.SetVersion(key, node.Version, reader.LastChangeAround(key));
            return Json(list(reader, key).ToList(), status);
        }
    }
}
