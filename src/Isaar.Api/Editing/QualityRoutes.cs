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

internal static class QualityRoutes
{
    private const string Merging = "Duplicates and merges";

    public static void MapQuality(this RouteGroupBuilder api)
    {
        api.MapGet("/check", CheckAsync)
            .WithTags("Quality")
            .ForEveryone("What seems wrong, for all or for one rule or key")
            .Produces<QualityReport>();
        api.MapPut("/check/{key}/{id}/accepted", (EditRequest caller, string key, string id) =>
            {
                AcceptedFindings.Accept(caller.Store, caller.Signature, key, id);
                return Results.NoContent();
            })
            .WithTags("Quality")
            .ForEditors("Accept a finding, with ?reason=; it is no longer listed")
            .Produces(204);
        api.MapDelete("/check/{key}/{id}/accepted", (EditRequest caller, string key, string id) =>
            {
                AcceptedFindings.Reopen(caller.Store, caller.Signature, key, id);
                return Results.NoContent();
            })
            .WithTags("Quality")
            .ForEditors("List an accepted finding again")
            .Produces(204);
        api.MapGet("/placeholders", (EditRequest caller, Limits limits, int? offset) =>
            {
                using var reader = caller.Read();
                return Json(Page(caller, reader.Placeholders(), offset, limits));
            })
            .WithTags("Quality")
            .For(Role.Reader, "Agents that are cited but have no record, the most cited first")
            .Produces<Listing<CitedPlaceholder>>();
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
        SnapshotCache<QualityFinding> cache,
        Limits limits,
        string? rule,
        string? key,
        int? offset,
        CancellationToken cancellation,
        bool accepted = false
    )
    {
        // The reasons are editors' notes to each other.
        if (accepted && !caller.SignedIn)
        {
            throw new RefusalException(RefusalKind.NotSignedIn, new Message("token-required"));
        }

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
        var checker = new Checker(reader, caller.Store.Time);
        var all = key is null
            ? await cache.OfAsync(reader, () => checker.CheckAll(cancellation), cancellation)
            : checker.CheckOne(key, cancellation);
        var findings = AcceptedFindings
            .Marked(reader, all)
            .FindAll(finding => (chosen ?? finding.Rule) == finding.Rule && finding.IsAccepted == accepted);
        var page = Page(caller, findings, offset, limits);
        return Json(QualityReport.Of(findings, page.Items, page.Next));
    }

    private static async Task<IResult> DuplicatesAsync(
        EditRequest caller,
        SnapshotCache<DuplicatePair> cache,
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
                    await cache.OfAsync(reader, () => Duplicates.Find(reader, limits, cancellation), cancellation)
                ),
                offset,
                limits
            )
        );
    }

    private static Listing<T> Page<T>(EditRequest caller, List<T> all, int? offset, Limits limits) =>
        caller.Page([.. all.Skip(offset ?? 0).Take(limits.ReportPageSize)], offset, all.Count);
}
