using Isaar.Api.Access;
using Isaar.Api.Editing;
using Isaar.Graph.Storage;

namespace Isaar.Api.Pages.Keep;

[Needs(Role.Reader)]
internal sealed class PlaceholdersModel(SnapshotCache<CitedPlaceholder> cache) : KeepPage
{
    public List<CitedPlaceholder> All { get; private set; } = [];

    public async Task OnGetAsync(CancellationToken cancellation) =>
        All = await cache.OfAsync(Visit.Reader, Visit.Reader.Placeholders, cancellation);
}
