using Isaar.Graph.Storage;
using static Isaar.Api.Editing.EditingRoutes;

namespace Isaar.Api.Editing;

internal static class ErasureRoutes
{
    /// <summary>It lies under /api/records, where no deadline cuts short the reading of every version.</summary>
    public static void MapErasures(this RouteGroupBuilder api)
    {
        var erasure = api.MapGroup("/records/{key}/erasure").WithTags("Erasure");
        erasure
            .MapGet("", Preview)
            .For(Role.Admin, "List what erasing a record would remove, and which other texts have its name")
            .Produces<ErasureReport>()
            .ProducesProblem(StatusCodes.Status404NotFound);
        erasure
            .MapPost("", Erase)
            .For(Role.Admin, "Remove a record for good, with its history and what others say of it")
            .Produces<ErasureReport>()
            .ProducesProblem(StatusCodes.Status404NotFound)
            .ProducesProblem(StatusCodes.Status409Conflict);
    }

    private static IResult Preview(EditRequest request, string key) =>
        Json(Eraser.Preview(request.Store, key, request.Context.RequestAborted));

    private static IResult Erase(EditRequest request, string key) =>
        Json(Eraser.Erase(request.Store, key, request.Context.User.Identity?.Name, request.Context.RequestAborted));
}
