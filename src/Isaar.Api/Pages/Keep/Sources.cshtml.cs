using Isaar.Api.Access;
using Isaar.Api.Network;
using Isaar.Api.Pages.Site;
using Isaar.Graph;
using Isaar.Graph.Formats;
using Isaar.Graph.Harvesting;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages.Keep;

[Needs(Role.Admin)]
internal sealed class SourcesModel(HarvestSchedule schedule) : KeepPage
{
    private const string Here = "~/keep/sources";

    public List<SourceSummary> All =>
        field ??= new Sources(Store).List().ConvertAll(source => SourceSummary.Of(source, Store.Time));

    /// <summary>What was typed into a form that was refused.</summary>
    public NewSource? Typed { get; private set; }

    public Markup? Failure { get; private set; }

    public bool IsBusy(SourceSummary source) => source.Running || schedule.IsRequested(source.Name);

    public IActionResult OnPostAdd(
        string? name,
        string? address,
        string? set,
        string? format,
        ProducerProfile? profile,
        string? every
    )
    {
        Sign(Role.Admin);
        Typed = new(name ?? "", address ?? "", set, format, profile, every);
        try
        {
            schedule.Request(new Sources(Store).Add(Typed.ToSource()).Name, new());
            return LocalRedirect(Here);
        }
        catch (IsaarException refusal)
        {
            Response.StatusCode = StatusOf(refusal);
            Failure = Visit.Tell(refusal);
            return Page();
        }
    }

    public IActionResult OnPostHarvest(string? name, bool prune, bool confirmed)
    {
        Sign(Role.Admin);
        schedule.Request(name ?? "", new() { Prune = prune, Confirmed = confirmed });
        return LocalRedirect(Here);
    }

    public IActionResult OnPostRemove(string? name)
    {
        Sign(Role.Admin);
        new Sources(Store).Remove(name ?? "");
        return LocalRedirect(Here);
    }
}
