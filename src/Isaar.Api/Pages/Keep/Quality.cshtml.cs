using Isaar.Api.Access;
using Isaar.Api.Editing;
using Isaar.Graph.Quality;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages.Keep;

/// <summary>The open findings, or the accepted ones. Placeholders have a page of their own.</summary>
[Needs(Role.Reader)]
internal sealed class QualityModel(SnapshotCache<QualityFinding> cache) : KeepPage
{
    public List<QualityFinding> All { get; private set; } = [];

    public List<QualityFinding> Chosen { get; private set; } = [];

    public async Task<IActionResult> OnGetAsync(
        bool accepted,
        string? rule,
        string? key,
        CancellationToken cancellation
    )
    {
        var chosen = Spelling.Parse<Rule>(rule);
        if (chosen == Rule.UnresolvedTarget)
        {
            return LocalRedirect("~/keep/placeholders");
        }

        var checker = new Checker(Visit.Reader, Store.Time);
        var findings = key is null
            ? await cache.OfAsync(Visit.Reader, () => checker.CheckAll(cancellation), cancellation)
            : checker.CheckOne(key, cancellation);
        All = AcceptedFindings
            .Marked(Visit.Reader, findings)
            .FindAll(finding => finding.Rule != Rule.UnresolvedTarget && finding.IsAccepted == accepted);
        Chosen = chosen is null ? All : All.FindAll(finding => finding.Rule == chosen);
        return Page();
    }

    public IActionResult OnPost(string? key, string? id, bool reopen, string? back)
    {
        if (reopen)
        {
            AcceptedFindings.Reopen(Store, Sign(), key ?? "", id ?? "");
        }
        else
        {
            AcceptedFindings.Accept(Store, Sign(), key ?? "", id ?? "");
        }

        return LocalRedirect(Url.IsLocalUrl(back) ? back : "~/keep/quality");
    }
}
