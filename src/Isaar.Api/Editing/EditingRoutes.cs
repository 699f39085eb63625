using Isaar.Api.Access;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Editing;

internal static class EditingRoutes
{
    public static void AddEditing(this IServiceCollection services)
    {
        services.AddSingleton<Uploads>().AddSingleton<UploadFolders>().AddSingleton(typeof(SnapshotCache<>));
        services.AddApiDescription();

        // Otherwise a parameter of the wrong type gets a 400 that says nothing.
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
    }

    public static void MapEditing(this WebApplication app)
    {
        // Only a server that has its address clears them, so that a second one started by mistake harms no upload.
        app.Lifetime.ApplicationStarted.Register(app.Services.GetRequiredService<UploadFolders>().Clear);

        var api = app.MapGroup("/api");
        api.MapGroup("/records").WithTags("Records").MapRecords();
        api.MapGroup("/records/{key}").WithTags("Versions").MapVersions();
        api.MapGroup("/records/{key}").WithTags("Relations and resource links").MapRelations();
        api.MapGroup("/merges").WithTags("Duplicates and merges").MapMerges();
        api.MapGroup("/imports").WithTags("Imports").MapImports();
        api.MapGroup("").WithTags("Drafts").MapDrafts();
        api.MapErasures();
        api.MapQuality();
        app.MapApiDescription();
    }

    /// <summary>Answers in the JSON form of records.</summary>
    public static IResult Json<T>(T value, int status = StatusCodes.Status200OK) =>
        Results.Json(value, RecordJson.Options, statusCode: status);

    public static RouteHandlerBuilder ForEveryone(this RouteHandlerBuilder route, string summary) =>
        route.WithSummary(summary).AllowAnonymous();

    public static RouteHandlerBuilder ForEditors(this RouteHandlerBuilder route, string summary) =>
        route.For(Role.Editor, summary);

    public static RouteHandlerBuilder For(this RouteHandlerBuilder route, Role role, string summary) =>
        route
            .WithSummary(summary)
            .Needs(role)
            .ProducesProblem(StatusCodes.Status401Unauthorized)
            .ProducesProblem(StatusCodes.Status403Forbidden);

    public static RouteHandlerBuilder Changes(
        this RouteHandlerBuilder route,
        string summary,
        Role role = Role.Editor
    ) =>
        route
            .For(role, summary)
            .WithMetadata(new NeedsVersion())
            .ProducesProblem(StatusCodes.Status412PreconditionFailed)
            .ProducesProblem(StatusCodes.Status428PreconditionRequired);

    public static RouteHandlerBuilder HeedsVersion(this RouteHandlerBuilder route) =>
        route
            .WithMetadata(new NeedsVersion(Optional: true))
            .ProducesProblem(StatusCodes.Status412PreconditionFailed)
            .ProducesProblem(StatusCodes.Status409Conflict);

    /// <summary>Describes a JSON body. Any content type is taken, since curl sends a form's unless told.</summary>
    public static RouteHandlerBuilder Takes<T>(this RouteHandlerBuilder route)
        where T : notnull =>
        route.Accepts<T>("application/json", "*/*").ProducesProblem(StatusCodes.Status422UnprocessableEntity);
}
