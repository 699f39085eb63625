using Isaar.Api.Pages.Site;
using Isaar.Graph.Records;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages;

internal sealed class SignInModel(Session session) : SitePage
{
    public string? Failure { get; private set; }

    public IActionResult OnPost(string? token, string? back)
    {
        try
        {
            session.SignIn(HttpContext, token?.Trim() ?? "");
            return LocalRedirect(Url.IsLocalUrl(back) ? back : "~/");
        }
        catch (RefusalException refusal)
        {
            Response.StatusCode = StatusOf(refusal);
            Failure = refusal.Refusal == RefusalKind.TooMany ? Visit.Texts["tooMany"] : Visit.Texts["badToken"];
            return Page();
        }
    }

    public IActionResult OnPostOut()
    {
        Session.SignOut(HttpContext);
        return LocalRedirect("~/");
    }
}
