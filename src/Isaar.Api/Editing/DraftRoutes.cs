using Isaar.Api.Access;
using Isaar.Graph.Common;
using Isaar.Graph.Editing;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static Isaar.Api.Editing.EditingRoutes;

namespace Isaar.Api.Editing;

internal static class DraftRoutes
{
    public static void MapDrafts(this RouteGroupBuilder api)
    {
        api.MapGet("/drafts", List)
            .For(Role.Reader, "List what waits to be published, the newest first")
            .Produces<Listing<WaitingDraft>>();
        var record = api.MapGroup("/records/{key}");
        record
            .MapGet("/draft", Show)
            .For(Role.Reader, "Read a record with its unpublished changes")
            .Produces<AuthorityRecord>();
        record
            .MapPut("/draft", SaveAsync)
            .Changes("Save changes for an editor to publish; the public record stays as it is", Role.Contributor)
            .Takes<AuthorityRecord>()
            .Produces<AuthorityRecord>();
        record
            .MapDelete("/draft", Discard)
            .For(Role.Contributor, "Discard unpublished changes; a contributor only their own")
            .Produces(204);
        record
            .MapPost("/publish", Publish)
            .ForEditors("Make a record public, with its unpublished changes")
            .HeedsVersion()
            .Produces<AuthorityRecord>();
        record
            .MapPost("/withdraw", Withdraw)
            .ForEditors("Make a record private, however incomplete it is")
            .HeedsVersion()
            .Produces<AuthorityRecord>();
    }

    private static IResult List(EditRequest caller, Limits limits, int? offset)
    {
        using var reader = caller.Read();
        var drafts = WaitingDraft.All(reader, offset ?? 0, limits.ReportPageSize);
        return Json(caller.Page(drafts.Page, offset, drafts.Total));
    }

    private static IResult Show(EditRequest caller, string key)
    {
        using var reader = caller.Read();
        return RecordRoutes.Show(caller, Drafted(reader, key));
    }

    private static async Task<IResult> SaveAsync(EditRequest caller, string key)
    {
        caller.Drafts.Save(key, caller.Saw(key).Version, await RecordRoutes.BodyAsync(caller));
        return Show(caller, key);
    }

    private static IResult Discard(EditRequest caller, string key)
    {
        caller.Drafts.Discard(key, caller.Context.User.Has(Role.Editor) ? null : caller.Signature.Author);
        return Results.NoContent();
    }

    private static IResult Publish(EditRequest caller, string key)
    {
        using var reader = caller.Read();
        var drafted = Drafted(reader, key);
        var expected = caller.Tag is null ? drafted.Number : caller.Saw(key).Version;
        var revision = reader.PendingRevision(key)?.Tag ?? "";
        return RecordRoutes.Show(
            caller,
            caller.Drafts.Conclude(key, expected, drafted.Record!, Visibility.Public, revision)
        );
    }

    private static IResult Withdraw(EditRequest caller, string key)
    {
        var expected = caller.Tag is null ? null : caller.Saw(key).Version;
        return RecordRoutes.Show(caller, new RecordEditor(caller.Store, caller.Signature).Withdraw(key, expected));
    }

    private static RecordVersion Drafted(StoreReader reader, string key)
    {
        var record = reader.Record(key)
            ?? throw new RefusalException(RefusalKind.NotFound, new Message("record-key-unknown"));
        return reader.Latest(key)! with { Record = Drafts.Applied(record, reader.PendingRevision(key)) };
    }
}
