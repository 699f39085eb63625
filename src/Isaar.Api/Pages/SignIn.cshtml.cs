using Isaar.Api.Access;
using Isaar.Api.Pages.Site;
using Isaar.Graph.Access;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Mvc;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Isaar.Api.Pages;

internal sealed class SignInModel(Store store, TokenAuthenticator authenticator, IAuthenticationSchemeProvider schemes)
    : SitePage
{
    public string? Failure { get; private set; }

    public async Task<bool> HasProviderAsync() => await schemes.GetSchemeAsync(ProviderSignIn.Scheme) is not null;

    public void OnGet(string? failure) =>
        Failure = failure switch
        {
            ProviderSignIn.NoRole => Visit.Texts["signIn.noRole"],
            ProviderSignIn.Failed => Visit.Texts["signIn.failed"],
            _ => null,
        };

    public async Task<IActionResult> OnGetProviderAsync(string? back)
    {
        if (!await HasProviderAsync())
        {
            return LocalRedirect("~/sign-in");
        }

        try
        {
            Response.Headers.CacheControl = "no-cache, no-store";
            await HttpContext.ChallengeAsync(
                ProviderSignIn.Scheme,
                new() { RedirectUri = Url.Content(Destination(back)) }
            );
            return new EmptyResult();
        }
        catch (Exception e)
            when (e is InvalidOperationException or HttpRequestException or OpenIdConnectProtocolException)
        {
            ProviderSignIn.LogFailure(HttpContext, e);
            Response.StatusCode = StatusCodes.Status502BadGateway;
            Failure = Visit.Texts["signIn.failed"];
            return Page();
        }
    }

    public async Task<IActionResult> OnPostAsync(string? token, string? back)
    {
        try
        {
            var account = authenticator.SignIn(token?.Trim() ?? "", HttpContext.Connection.RemoteIpAddress?.ToString());
            await HttpContext.SignInAsync(SessionCookie.Scheme, account.ToPrincipal(SessionCookie.Scheme));
            return LocalRedirect(Destination(back));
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

    private string Destination(string? back) => Url.IsLocalUrl(back) ? back : "~/";
}
