using Isaar.Api.Access;
using Isaar.Api.Pages.Site;
using Isaar.Graph.Access;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages;

internal sealed class SignInModel(Store store, TokenAuthenticator authenticator) : SitePage
{
    public string? Failure { get; private set; }

    public async Task<IActionResult> OnPostAsync(string? token, string? back)
    {
        try
        {
            var account = authenticator.SignIn(token?.Trim() ?? "", HttpContext.Connection.RemoteIpAddress?.ToString());
            await HttpContext.SignInAsync(SessionCookie.Scheme, account.ToPrincipal(SessionCookie.Scheme));
            return LocalRedirect(Url.IsLocalUrl(back) ? back : "~/");
        }
        catch (RefusalException refusal)
        {
            Response.StatusCode = StatusOf(refusal);
            Failure = refusal.Refusal == RefusalKind.TooMany ? Visit.Texts["tooMany"] : Visit.Texts["badToken"];
            return Page();
        }
    }

    public async Task<IActionResult> OnPostOutAsync()
    {
        await SessionCookie.SignOutAsync(HttpContext, store);
        return LocalRedirect("~/");
    }
}
