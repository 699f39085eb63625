using Isaar.Graph.Editing;
using static Isaar.Api.Keeping.KeepingRoutes;

namespace Isaar.Api.Keeping;

/// <summary>The keys of the record that stays and of the record or placeholder that joins it.</summary>
internal sealed record MergePair(string Survivor, string Duplicate);

internal static class MergeRoutes
{
    public static void MapMerges(this RouteGroupBuilder merges)
    {
        merges.MapGet("", (Caller caller) =>
        {
            using var reader = caller.Read();
            return Json(reader.Database.Query("SELECT survivor, key FROM merged ORDER BY key", row => new MergePair(row.Text(0), row.Text(1))).ToList());
        }).ForEditors("List the merges in force").Produces<MergePair[]>();
        merges.MapGet("/preview", (Caller caller, string? survivor, string? duplicate) =>
        {
            var preview = new Merger(caller.Store, caller.Signature).Preview(survivor ?? "(give ?survivor=)", duplicate ?? "(give &duplicate=)");
            caller.Context.Response.Headers.ETag = $"\"{preview.Versions}\"";
            return Json(preview);
        }).ForEditors("See what a merge would do").Produces<MergeResult>();
        merges.MapPost("", async (Caller caller) =>
        {
            var pair = await caller.BodyAsync<MergePair>();
            return Json(new Merger(caller.Store, caller.Signature).Merge(pair.Survivor, pair.Duplicate, caller.Tag is "*" ? null : caller.Tag));
        }).ForEditors("Merge; with the preview's ETag in If-Match, only if neither has changed").Takes<MergePair>().Produces<MergeResult>();
        merges.MapDelete("/{duplicate}", (Caller caller, string duplicate) =>
        {
            new Merger(caller.Store, caller.Signature).Undo(duplicate);
            return TypedResults.NoContent();
        }).ForEditors("Undo a merge");
    }
}
