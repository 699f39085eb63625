using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Editing;
using Isaar.Graph.Storage;
using static Isaar.Api.Editing.EditingRoutes;

namespace Isaar.Api.Editing;

internal static class MergeRoutes
{
    public static void MapMerges(this RouteGroupBuilder merges)
    {
        merges
            .MapGet("", (EditRequest caller) =>
            {
                using var reader = caller.Read();
                return Json(Merges.All(reader));
            })
            .For(Role.Reader, "List the merges in force")
            .Produces<MergePair[]>();
        merges.MapGet("/preview", Preview).ForEditors("See what a merge would do").Produces<MergeResult>();
        merges
            .MapPost("", MergeAsync)
            .ForEditors("Merge; with the preview's ETag in If-Match, only if neither has changed")
            .HeedsVersion()
            .Takes<MergePair>()
            .Produces<MergeResult>();
        merges
            .MapDelete("/{duplicate}", Undo)
            .ForEditors("Undo a merge; with the survivor's ETag in If-Match, only if it has not changed")
            .HeedsVersion()
            .Produces(204);
    }

    private static IResult Preview(EditRequest caller, string? survivor, string? duplicate)
    {
        var preview =
            survivor is null || duplicate is null
                ? throw new ProblemException(StatusCodes.Status400BadRequest, new Message("merge-keys-not-given"))
                : new Merger(caller.Store, caller.Signature).Preview(survivor, duplicate);
        caller.Context.Response.Headers.ETag = $"\"{preview.Versions}\"";
        return Json(preview);
    }

    private static async Task<IResult> MergeAsync(EditRequest caller)
    {
        var pair = await caller.BodyAsync<MergePair>();
        var result = new Merger(caller.Store, caller.Signature).Merge(pair.Survivor, pair.Duplicate, caller.Tag);
        caller.SetVersion(result.Survivor, result.Version);
        return Json(result);
    }

    private static IResult Undo(EditRequest caller, string duplicate)
    {
        int? expected;
        using (var reader = caller.Read())
        {
            expected = caller.Tag is null
                ? null
                : caller.Saw(reader.Latest(duplicate)?.MergedInto ?? duplicate).Version;
        }

        new Merger(caller.Store, caller.Signature).Undo(duplicate, expected);
        return Results.NoContent();
    }
}
