using System.Security.Cryptography;
using Isaar.Graph.Access;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.DataProtection;

namespace Isaar.Api.Pages.Site;

/// <summary>Keeps an editor's token in a sealed cookie. It is checked on every request, so revoking it signs the editor out.</summary>
internal sealed class Session(Store store, TokenAuthenticator gate, IDataProtectionProvider protection)
{
    private const string Cookie = "isaar-session";
    private readonly IDataProtector seal = protection.CreateProtector(Cookie);

    public void SignIn(HttpContext context, string token)
    {
        gate.SignIn(token, context.Connection.RemoteIpAddress?.ToString());
        context.Response.Cookies.Append(
            Cookie,
            seal.Protect(token),
            new()
            {
                HttpOnly = true,
                SameSite = SameSiteMode.Lax,
                Secure = context.Request.IsHttps,
            }
        );
    }

    public static void SignOut(HttpContext context) => context.Response.Cookies.Delete(Cookie);

    public string? Editor(HttpContext context)
    {
        try
        {
            return context.Request.Cookies[Cookie] is { } value
                ? new Tokens(store).NameOf(seal.Unprotect(value))
                : null;
        }
        catch (CryptographicException)
        {
            return null;
        }
    }
}
