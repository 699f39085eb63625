using System.Text.Json;
using Isaar.Api.Access;
using Isaar.Api.Http;
using Isaar.Api.OData;
using Isaar.Graph.Common;
using Isaar.Graph.Editing;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static Isaar.Api.Editing.EditingRoutes;

namespace Isaar.Api.Editing;

internal sealed record RecordSummary(string Key, string? RecordId, string Name, int Version);

/// <summary>One page of a list. <paramref name="Next"/> is the address of the next, if there is one.</summary>
internal sealed record Listing<T>(IReadOnlyList<T> Items, string? Next);

internal static class RecordRoutes
{
    public static void MapRecords(this RouteGroupBuilder records)
    {
        records
            .MapGet("", List)
            .ForEveryone("List records, or find them by their identifier")
            .Produces<Listing<RecordSummary>>();
        records
            .MapGet("/{key}", Get)
            .ForEveryone("Read a record, with its ETag")
            .Produces<AuthorityRecord>()
            .ProducesProblem(404)
            .ProducesProblem(410);
        records.MapMethods("/{key}", [HttpMethods.Head], Get).AllowAnonymous().ExcludeFromDescription();
        records
            .MapPost("", CreateAsync)
            .For(Role.Contributor, "Create a record; a contributor's is a private draft")
            .Takes<AuthorityRecord>()
            .Produces<AuthorityRecord>(201)
            .ProducesProblem(409);
        records
            .MapPut("/{key}", ReplaceAsync)
            .Changes("Replace a record; a contributor only a draft", Role.Contributor)
            .Takes<AuthorityRecord>()
            .Produces<AuthorityRecord>();
        records
            .MapDelete("/{key}", (EditRequest caller, string key) =>
            {
                caller.SetVersion(
                    key,
                    new RecordEditor(caller.Store, caller.Signature).Delete(key, caller.Saw(key).Version).Number
                );
                return TypedResults.NoContent();
            })
            .Changes("Delete a record; restoring a version undoes it");
    }

    public static IResult Show(EditRequest caller, RecordVersion version, int status = StatusCodes.Status200OK) =>
        Show(caller, version.Key, version.Number, (object?)version.Record ?? version.FindingAid!, status);

    private static IResult Show(EditRequest caller, string key, int number, object content, int status)
    {
        caller.SetVersion(key, number);
        var options = caller.SignedIn ? RecordJson.Options : PublishedFields.Json;
        var fields = JsonSerializer.SerializeToNode(content, options)!.AsObject();
        fields.Insert(0, "key", key);
        fields.Insert(1, "version", number);
        return Json(fields, status);
    }

    public static Task<AuthorityRecord> BodyAsync(EditRequest caller) =>
        caller.BodyAsync<AuthorityRecord>("key", "version");

    private static async Task<IResult> CreateAsync(EditRequest caller)
    {
        var record = await BodyAsync(caller);
        var isEditor = caller.Context.User.Has(Role.Editor);
        if (!isEditor && caller.AsksForPublic)
        {
            throw OnlyDrafts();
        }

        var created = isEditor
            ? new RecordEditor(caller.Store, caller.Signature).Create(record)
            : caller.Drafts.Create(record);
        caller.Context.Response.Headers.Location = caller.Link($"records/{created.Key}");
        return Show(caller, created, StatusCodes.Status201Created);
    }

    private static async Task<IResult> ReplaceAsync(EditRequest caller, string key)
    {
        var expected = caller.Saw(key).Version;
        var record = await BodyAsync(caller);
        if (caller.Context.User.Has(Role.Editor))
        {
            var editor = new RecordEditor(caller.Store, caller.Signature);
            return Show(caller, editor.Replace(key, expected, record, caller.SawPublicView));
        }

        using var reader = caller.Read();
        if (caller.AsksForPublic || (reader.Record(key) is { } current && !Drafts.IsDraft(current)))
        {
            throw OnlyDrafts();
        }

        caller.Drafts.Save(key, expected, record);
        return Get(caller, key);
    }

    private static RefusalException OnlyDrafts() =>
        new(RefusalKind.Forbidden, new Message("contributor-cannot-publish"));

    private static IResult List(EditRequest caller, Limits limits, string? recordId, string? after)
    {
        using var reader = caller.Read();
        var items = recordId is not null
            ? reader
                .NodesByRecordId(recordId)
                .Where(node => node is { Described: true, Kind: Graph.Linking.NodeKind.Agent })
                .Select(node => new RecordSummary(node.Key, node.RecordId, node.Name, node.Version))
                .ToList()
            :
            [
                .. reader
                    .RecordsAfter(after ?? "", limits.PageSize)
                    .Select(node => new RecordSummary(node.Key, node.RecordId, node.Name, node.Version)),
            ];
        return Json(
            new Listing<RecordSummary>(
                items,
                recordId is null && items.Count == limits.PageSize
                    ? caller.Link($"records?after={items[^1].Key}")
                    : null
            )
        );
    }

    private static IResult Get(EditRequest caller, string key)
    {
        using var reader = caller.Read();
        if (reader.Record(key) is { } record)
        {
            return Show(caller, key, reader.Node(key)!.Version, record, StatusCodes.Status200OK);
        }

        if (reader.Node(key) is null && reader.Redirect(key) is { } node)
        {
            return Results.Redirect(caller.Link($"records/{node.Key}"), permanent: true);
        }

        if (
            reader.Node(key) is null
            && (
                caller.SignedIn
                    ? reader.Latest(key)?.State == VersionState.Deleted
                    : reader.Tombstone(key)?.Reason == TombstoneReason.Deleted
            )
        )
        {
            if (caller.SignedIn)
            {
                caller.SetVersion(key, reader.Latest(key)!.Number);
            }

            throw new ProblemException(StatusCodes.Status410Gone, new Message("record-gone"));
        }

        throw new ProblemException(StatusCodes.Status404NotFound, new Message("record-key-unknown"));
    }
}
