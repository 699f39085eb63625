using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Editing;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static Isaar.Api.Editing.EditingRoutes;

namespace Isaar.Api.Editing;

internal sealed record VersionSummary(
    int Number,
    VersionState State,
    VersionOrigin Origin,
    DateTimeOffset At,
    string? Author,
    string? Reason,
    string? MergedInto
);

internal static class VersionRoutes
{
    public static void MapVersions(this RouteGroupBuilder record)
    {
        record.MapGet("/versions", List).For(Role.Reader, "List versions, newest first").Produces<VersionSummary[]>();
        record
            .MapGet("/versions/{number:int}", (EditRequest caller, string key, int number) =>
            {
                using var reader = caller.Read();
                return RecordRoutes.Show(caller, History.Version(reader, key, number));
            })
            .For(Role.Reader, "Read a version")
            .Produces<AuthorityRecord>();
        record
            .MapGet(
                "/versions/{number:int}/compare/{other:int}",
                (EditRequest caller, string key, int number, int other) =>
                {
                    using var reader = caller.Read();
                    return Json(
                        History.Compare(History.Version(reader, key, number), History.Version(reader, key, other))
                    );
                }
            )
            .For(Role.Reader, "What each field lost and gained from one version to the other")
            .Produces<Difference[]>();
        record
            .MapPost("/versions/{number:int}/restore", (EditRequest caller, string key, int number) =>
                RecordRoutes.Show(
                    caller,
                    new RecordEditor(caller.Store, caller.Signature).Restore(key, caller.Saw(key).Version, number)
                )
            )
            .Changes("Make a version the newest; this also undoes a deletion", Role.Admin)
            .Produces<AuthorityRecord>();
        record.MapGet("/source", Source).ForEveryone("Download the bytes that the record was last imported from");
    }

    private static IResult List(EditRequest caller, string key)
    {
        using var reader = caller.Read();
        var versions = reader
            .Versions(key)
            .Select(each => new VersionSummary(
                each.Number,
                each.State,
                each.Origin,
                each.At,
                each.Author,
                each.Reason,
                each.MergedInto
            ))
            .ToList();
        if (versions.Count == 0)
        {
            throw new ProblemException(StatusCodes.Status404NotFound, new Message("versions-key-unknown"));
        }

        caller.SetVersion(key, versions[0].Number);
        return Json(versions);
    }

    private static IResult Source(EditRequest caller, string key)
    {
        using var reader = caller.Store.Read(includePrivate: true);
        var source = (
            caller.SignedIn
                ? reader
                    .Versions(key)
                    .Select(version => reader.Source(key, version.Number))
                    .FirstOrDefault(each => each is not null)
                : History.PublicSource(reader, key)
        ) ?? throw new ProblemException(StatusCodes.Status404NotFound, new Message("source-not-found"));
        caller.Context.Response.Headers.ContentSecurityPolicy = "sandbox; default-src 'none'";
        return Results.File(source.Bytes, source.MediaType, source.FileName);
    }
}
