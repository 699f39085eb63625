using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Quality;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static Isaar.Api.Editing.EditingRoutes;

namespace Isaar.Api.Editing;

/// <summary>The counts, by rule, are of all findings; the list may be one page of them.</summary>
internal sealed record QualityReport(
    IReadOnlyDictionary<string, int> Counts,
    IReadOnlyList<QualityFinding> Findings,
    string? Next
)
{
    public static QualityReport Of(List<QualityFinding> all, IReadOnlyList<QualityFinding> page, string? next) =>
        new(all.CountBy(finding => finding.Rule.Spelled()).ToDictionary(), page, next);
}

/// <summary>A list that takes the whole store to make, so it is made once for each state and view, by one request at a time.</summary>
internal sealed class SnapshotCache<T> : IDisposable
{
    private readonly SemaphoreSlim turn = new(1);
    private readonly Dictionary<bool, (long Head, List<T> Items)> made = [];

    public async Task<List<T>> OfAsync(StoreReader reader, Func<List<T>> make, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            return made.TryGetValue(reader.IncludesPrivate, out var last) && last.Head == reader.Head
                ? last.Items
                : (made[reader.IncludesPrivate] = (reader.Head, Items: make())).Items;
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => turn.Dispose();
}

internal static class QualityRoutes
{
    private const string Merging = "Duplicates and merges";

    public static void MapQuality(this RouteGroupBuilder api)
    {
        api.MapGet("/check", CheckAsync)
            .WithTags("Quality")
            .ForEveryone("What seems wrong, for all or for one rule or key")
            .Produces<QualityReport>();
        api.MapGet("/duplicates", DuplicatesAsync)
            .WithTags(Merging)
            .ForEveryone("Pairs that may be one entity, the likeliest first")
            .Produces<Listing<DuplicatePair>>();
        api.MapPut("/duplicates/not-same/{first}/{second}", (EditRequest caller, string first, string second) =>
                NotSame(caller, first, second, true)
            )
            .WithTags(Merging)
            .ForEditors("Remember that two agents are not the same")
            .Produces(204);
        api.MapDelete("/duplicates/not-same/{first}/{second}", (EditRequest caller, string first, string second) =>
                NotSame(caller, first, second, false)
            )
            .WithTags(Merging)
            .ForEditors("Let a pair be suggested again")
            .Produces(204);
    }

    private static IResult NotSame(EditRequest caller, string first, string second, bool notSame)
    {
        Duplicates.SetNotSame(caller.Store, caller.Signature, first, second, notSame);
        return Results.NoContent();
    }

    private static async Task<IResult> CheckAsync(
        EditRequest caller,
        SnapshotCache<QualityFinding> survey,
        Limits limits,
        string? rule,
        string? key,
        int? offset,
        CancellationToken cancellation
    )
    {
        var chosen = rule is null
            ? (Rule?)null
            : Spelling.Parse<Rule>(rule)
                ?? throw new ProblemException(
                    400,
                    new Message(
                        "rule-unknown",
                        rule,
                        string.Join(", ", Enum.GetValues<Rule>().Select(each => each.Spelled()))
                    )
                );
        using var reader = caller.Read();
        var all = await survey.OfAsync(
            reader,
            () => new Checker(reader, caller.Store.Time).CheckAll(cancellation),
            cancellation
        );
        var findings = all.FindAll(finding =>
            (chosen ?? finding.Rule) == finding.Rule && (key ?? finding.Key) == finding.Key
        );
        var page = Page(caller, findings, offset, limits);
        return Json(QualityReport.Of(findings, page.Items, page.Next));
    }

    private static async Task<IResult> DuplicatesAsync(
        EditRequest caller,
        SnapshotCache<DuplicatePair> survey,
        Limits limits,
        int? offset,
        CancellationToken cancellation
    )
    {
        using var reader = caller.Read();
        return Json(
            Page(
                caller,
                Duplicates.Open(
                    reader,
                    await survey.OfAsync(reader, () => Duplicates.Find(reader, limits, cancellation), cancellation)
                ),
                offset,
                limits
            )
        );
    }

    private static Listing<T> Page<T>(EditRequest caller, List<T> all, int? offset, Limits limits)
    {
        var request = caller.Context.Request;
        var start = Math.Clamp(offset ?? 0, 0, all.Count);
        var items = all.Skip(start).Take(limits.ReportPageSize).ToList();
        var next = QueryString
            .Create(request.Query.Where(pair => pair.Key != "offset"))
            .Add("offset", FormattableString.Invariant($"{start + items.Count}"));
        return new(items, start + items.Count < all.Count ? request.PathBase + request.Path + next : null);
    }
}
