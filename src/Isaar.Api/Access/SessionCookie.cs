using Isaar.Graph.Access;
using Isaar.Graph.Common;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http.Extensions;

namespace Isaar.Api.Access;

/// <summary>
/// Keeps a visitor of the pages signed in. The account is looked up on every request, so that a revoked token or a new
/// role takes effect at once.
/// </summary>
internal static class SessionCookie
{
    public const string Scheme = "session";
    private const string SessionId = "id";

    public static void Configure(CookieAuthenticationOptions options, Store store, Limits limits)
    {
        options.Cookie.Name = "isaar-session";
        options.Cookie.SecurePolicy = SecurePolicy(store);
        options.ExpireTimeSpan = TimeSpan.FromHours(Math.Min(limits.SessionHours, 1_000_000));
        options.SlidingExpiration = false;
        options.Events.OnSigningIn = signingIn =>
        {
            signingIn.Properties.Items[SessionId] = Guid.NewGuid().ToString("N");
            return Task.CompletedTask;
        };
        options.Events.OnValidatePrincipal = validation => ValidateAsync(validation, store);
        options.Events.OnRedirectToLogin = redirect =>
        {
            var back = QueryString.Create("back", redirect.Request.GetEncodedPathAndQuery());
            redirect.Response.Redirect($"{redirect.Request.PathBase}/sign-in{back}");
            return Task.CompletedTask;
        };
        options.Events.OnRedirectToAccessDenied = denial =>
        {
            denial.Response.StatusCode = StatusCodes.Status403Forbidden;
            return Task.CompletedTask;
        };
    }

    /// <summary>Behind a proxy that ends TLS, only the base URI tells that the visitor uses https.</summary>
    public static CookieSecurePolicy SecurePolicy(Store store) =>
        store.BaseUri.StartsWith("https:", StringComparison.Ordinal)
            ? CookieSecurePolicy.Always
            : CookieSecurePolicy.SameAsRequest;

    /// <summary>Also notes the session as ended, so that a copy of the cookie is worth nothing.</summary>
    public static async Task SignOutAsync(HttpContext context, Store store)
    {
        var session = await context.AuthenticateAsync(Scheme);
        await context.SignOutAsync(Scheme);
        if (session is { Succeeded: true, Properties: { ExpiresUtc: { } expires } properties })
        {
            store.Transact(transaction => transaction.EndSession(properties.Items[SessionId]!, expires));
        }
    }

    private static Task ValidateAsync(CookieValidatePrincipalContext validation, Store store)
    {
        using var reader = store.Read();
        var account = Account.Find(reader, validation.Principal!.AccountId()!);
        if (account is null || reader.HasEnded(validation.Properties.Items[SessionId]!))
        {
            validation.RejectPrincipal();
        }
        else
        {
            validation.ReplacePrincipal(account.ToPrincipal(Scheme));
        }

        return Task.CompletedTask;
    }
}
