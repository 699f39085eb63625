using Isaar.Api.Editing;
using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Formats;
using Isaar.Graph.Harvesting;
using Isaar.Graph.Linking;
using Isaar.Graph.Storage;
using static Isaar.Api.Editing.EditingRoutes;

namespace Isaar.Api.Network;

/// <summary>The records that describe one entity, the one asked for included. With a conflict they are not taken for one.</summary>
internal sealed record GroupAnswer(IReadOnlyList<GroupMember> Members, GroupConflict? Conflict = null);

internal sealed record GroupMember(string Key, string Name, string? Institution, string? Dates);

/// <param name="Every">An interval such as <c>6h</c>.</param>
internal sealed record NewSource(
    string Name,
    string Address,
    string? Set = null,
    string? Format = null,
    ProducerProfile? Profile = null,
    string? Every = null
)
{
    public HarvestSource ToSource() =>
        new()
        {
            Name = Name,
            Address = Address,
            Set = string.IsNullOrWhiteSpace(Set) ? null : Set.Trim(),
            Format = string.IsNullOrWhiteSpace(Format) ? null : Format.Trim(),
            Profile = Profile,
            Every = string.IsNullOrWhiteSpace(Every) ? null : Sources.ReadInterval(Every),
        };
}

internal sealed record SourceSummary(
    string Name,
    string Address,
    string? Set,
    string? Format,
    ProducerProfile? Profile,
    string? Every,
    bool Running,
    HarvestRun? LastRun
)
{
    public static SourceSummary Of(HarvestSource source, TimeProvider time) =>
        new(
            source.Name,
            source.Address,
            source.Set,
            source.Format,
            source.Profile,
            source.Every is { } every ? Sources.WriteInterval(every) : null,
            HarvestState.IsRunning(source, time.GetUtcNow()),
            source.LastRun
        );
}

/// <summary>Other archives: the sources that records are harvested from, and the groups that join their descriptions.</summary>
internal static class NetworkRoutes
{
    public static void AddNetwork(this IServiceCollection services) =>
        services
            .AddSingleton<HarvestSchedule>()
            .AddHostedService(provider => provider.GetRequiredService<HarvestSchedule>());

    public static void MapNetwork(this WebApplication app)
    {
        var group = app.MapGroup("/api/agents/{key}/group").WithTags("Groups");
        group.MapGet("", Group).ForEveryone("The records that describe the same entity").Produces<GroupAnswer>();
        group.MapPut("/{member}", AddMember).ForEditors("Add a record to the group").Produces<GroupAnswer>();
        group.MapDelete("/{member}", RemoveMember).ForEditors("Take a record out of the group").Produces<GroupAnswer>();

        var sources = app.MapGroup("/api/sources").WithTags("Sources");
        sources
            .MapGet("", List)
            .For(Role.Admin, "List the sources, with their last harvests")
            .Produces<SourceSummary[]>();
        sources
            .MapPost("", AddAsync)
            .For(Role.Admin, "Add a source")
            .Takes<NewSource>()
            .Produces<SourceSummary>(StatusCodes.Status201Created);
        sources
            .MapDelete("/{name}", Remove)
            .For(Role.Admin, "Remove a source; its records stay")
            .Produces(StatusCodes.Status204NoContent);
        sources
            .MapPost("/{name}/harvests", Harvest)
            .For(Role.Admin, "Start a harvest; the list of sources shows how it went")
            .Produces(StatusCodes.Status202Accepted);
    }

    private static IResult Group(Store store, string key)
    {
        using var reader = store.Read();
        if (reader.Node(key) is not { Kind: NodeKind.Agent })
        {
            throw new ProblemException(StatusCodes.Status404NotFound, new Message("node-key-unknown"));
        }

        var group = reader.GroupAround(key) ?? new([key], null);
        var members = group
            .Keys.Select(each => reader.Node(each)!)
            .Select(node => new GroupMember(node.Key, node.Name, node.Institution, node.Dates));
        return Json(new GroupAnswer([.. members], group.Conflict));
    }

    private static IResult AddMember(EditRequest request, string key, string member, CancellationToken cancellation)
    {
        new GroupEditor(request.Store, request.Signature.Author).Add(key, member, cancellation);
        return Group(request.Store, key);
    }

    private static IResult RemoveMember(EditRequest request, string key, string member, CancellationToken cancellation)
    {
        new GroupEditor(request.Store, request.Signature.Author).Remove(key, member, cancellation);
        return Group(request.Store, key);
    }

    private static IResult List(EditRequest request) =>
        Json(new Sources(request.Store).List().ConvertAll(source => SourceSummary.Of(source, request.Store.Time)));

    private static async Task<IResult> AddAsync(EditRequest request)
    {
        var given = await request.BodyAsync<NewSource>();
        var source = new Sources(request.Store).Add(given.ToSource());
        return Json(SourceSummary.Of(source, request.Store.Time), StatusCodes.Status201Created);
    }

    private static IResult Remove(EditRequest request, string name)
    {
        new Sources(request.Store).Remove(name);
        return Results.NoContent();
    }

    private static IResult Harvest(
        EditRequest request,
        HarvestSchedule schedule,
        string name,
        bool full = false,
        bool prune = false,
        bool yes = false
    )
    {
        schedule.Request(
            name,
            new()
            {
                Full = full,
                Prune = prune,
                Confirmed = yes,
            }
        );
        return Results.Accepted(request.Link("sources"));
    }
}
