using Isaar.Api.Access;
using Isaar.Api.Editing;
using Isaar.Graph.Common;
using Isaar.Graph.Quality;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Pages.Keep;

[Needs(Role.Reader)]
internal sealed class QualityModel(SnapshotCache<QualityFinding> survey, Limits limits) : KeepPage
{
    public List<QualityFinding> All { get; private set; } = [];

    public List<QualityFinding> Chosen { get; private set; } = [];

    public int Size => limits.RowsOnPage;

    public async Task OnGetAsync(CancellationToken cancellation)
    {
        All = await survey.OfAsync(
            Visit.Reader,
            () => new Checker(Visit.Reader, Store.Time).CheckAll(cancellation),
            cancellation
        );
        Chosen = Spelling.Parse<Rule>(Parameter("rule")) is { } rule
            ? All.FindAll(finding => finding.Rule == rule)
            : All;
    }
}
