using Isaar.Api.Access;
using Isaar.Api.Editing;
using Isaar.Graph.Common;
using Isaar.Graph.Quality;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages.Keep;

[Needs(Role.Editor)]
internal sealed class DuplicatesModel(SnapshotCache<DuplicatePair> cache, Limits limits) : KeepPage
{
    public List<DuplicatePair> Pairs { get; private set; } = [];

    public async Task OnGetAsync(CancellationToken cancellation) =>
        Pairs = Duplicates.Open(
            Visit.Reader,
            await cache.OfAsync(Visit.Reader, () => Duplicates.Find(Visit.Reader, limits, cancellation), cancellation)
        );

    /// <summary>The two keys, with the one first whose record says more.</summary>
    public string Proposal(DuplicatePair pair) =>
        string.Join(
            '/',
            new[] { pair.First.Key, pair.Second.Key }.OrderByDescending(key =>
                Visit.Reader.Record(key) is { } record
                    ? RecordJson.Write(record with { MaintenanceEvents = [] }).Length
                    : 0
            )
        );

    public IActionResult OnPost(string? pair, string? undo)
    {
        var keys = (undo ?? pair)?.Split(' ') ?? [""];
        Duplicates.SetNotSame(Store, Sign(), keys[0], keys[^1], notSame: undo is null);
        return LocalRedirect(
            "~/keep/duplicates" + QueryString.Create("p", Parameter("p") ?? "1").Add("dismissed", pair ?? "")
        );
    }
}
