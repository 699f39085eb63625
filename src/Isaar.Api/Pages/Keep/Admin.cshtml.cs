using Isaar.Api.Access;
using Isaar.Api.Pages.Site;
using Isaar.Graph;
using Isaar.Graph.Access;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages.Keep;

/// <summary>Access, the site's identity, and recent changes by person.</summary>
[Needs(Role.Admin)]
internal sealed class AdminModel : KeepPage
{
    private const int RecentEntries = 1000;

    /// <summary>A token that was just made. It is shown this once.</summary>
    public string? NewToken { get; private set; }

    public Markup? Failure { get; private set; }

    public List<RecentChange> RecentChanges() => Visit.Reader.RecentChanges(RecentEntries);

    /// <summary>What was typed if the save failed, and else what is stored.</summary>
    public string? Setting(string name) =>
        Failure is not null && Request.Query["handler"] == "site"
            ? Request.Form[name].ToString()
            : Visit.Reader.Setting(name);

    public IActionResult OnPostToken(string? name, string? role)
    {
        var result = Change("access", () => NewToken = new Tokens(Store).Create(name?.Trim() ?? "", RoleNamed(role)));
        return NewToken is null ? result : Page();
    }

    public IActionResult OnPostTokenRole(string? name, string? role, bool revoke) => Change("access", () =>
        {
            RequireAnother(name == Visit.Editor && Visit.Reader.Person(User.AccountId()!) is null);
            if (revoke)
            {
                new Tokens(Store).Revoke(name ?? "");
            }
            else
            {
                new Tokens(Store).SetRole(name ?? "", RoleNamed(role));
            }
        });

    public IActionResult OnPostPerson(string? id, string? role) => Change("access", () =>
        {
            RequireAnother(id == User.AccountId());
            new People(Store).ChooseRole(id ?? "", Spelling.Parse<Role>(role));
        });

    public IActionResult OnPostSite(IFormFile? logo, bool removeLogo) => Change("site", () =>
        {
            var given = SiteIdentity
                .Settings.Where(Request.Form.ContainsKey)
                .ToDictionary(name => name, name => Request.Form[name].ToString());
            using var image = new MemoryStream();
            logo?.CopyTo(image);
            Store.Transact(
                transaction =>
                {
                    SiteIdentity.Save(transaction, given);
                    if (image.Length > 0 || removeLogo)
                    {
                        SiteLogo.Save(transaction, image.ToArray());
                    }
                },
                HttpContext.RequestAborted
            );
        });

    // A role that the form did not offer gives the least.
    private static Role RoleNamed(string? role) =>
        Spelling.Parse<Role>(role) is { } named and not Role.None ? named : Role.Reader;

    // So there is always an admin left.
    private void RequireAnother(bool isOwnAccount)
    {
        if (isOwnAccount)
        {
            throw PageRequestContext.Problem(StatusCodes.Status409Conflict, Visit.Texts["admin.notYourself"]);
        }
    }

    private IActionResult Change(string section, Action change)
    {
        try
        {
            Sign(Role.Admin);
            change();
            return LocalRedirect($"~/keep/admin?saved={section}#{section}");
        }
        catch (IsaarException failure)
        {
            Response.StatusCode = StatusOf(failure);
            Failure = Visit.Tell(failure);
            return Page();
        }
    }
}
