using System.Security.Claims;
using Isaar.Api.Http;
using Isaar.Graph.Access;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;

namespace Isaar.Api.Access;

/// <summary>Signs a person in through the identity provider, by the code flow with PKCE.</summary>
internal static class ProviderSignIn
{
    public const string Scheme = "provider";

    /// <summary>The values of the sign-in page's <c>failure</c> parameter.</summary>
    public const string NoRole = "role";
    public const string Failed = "provider";
    private const string Callback = "sign-in/callback";

    public static void Configure(OpenIdConnectOptions options, IdentityProvider provider, Store store)
    {
        options.SignInScheme = SessionCookie.Scheme;
        options.Authority = provider.Authority.AbsoluteUri;
        options.RequireHttpsMetadata = !provider.Authority.IsLoopback;
        options.ClientId = provider.ClientId;
        options.ClientSecret = provider.ClientSecret;
        options.CallbackPath = "/" + Callback;
        options.SignedOutCallbackPath = PathString.Empty;
        options.RemoteSignOutPath = PathString.Empty;
        options.ResponseType = "code";
        options.MapInboundClaims = false;
        options.GetClaimsFromUserInfoEndpoint = true;
        options.ClaimActions.MapJsonKey(provider.RoleClaim, provider.RoleClaim);
        options.ClaimActions.MapUniqueJsonKey("preferred_username", "preferred_username");
        options.Scope.Clear();
        foreach (var scope in provider.Scopes.Prepend("openid").Distinct())
        {
            options.Scope.Add(scope);
        }

        // The answer comes back by a redirect and not by a form, so the cookies need not be sent across sites.
        options.ResponseMode = "query";
        foreach (var cookie in new[] { options.NonceCookie, options.CorrelationCookie })
        {
            cookie.SameSite = SameSiteMode.Lax;
            cookie.SecurePolicy = SessionCookie.SecurePolicy(store);
        }

        options.Events.OnRedirectToIdentityProvider = redirect =>
        {
            using var reader = store.Read();
            redirect.ProtocolMessage.RedirectUri = Publication.Endpoint(redirect.Request, reader, Callback);
            return Task.CompletedTask;
        };
        options.Events.OnTicketReceived = ticket => AdmitAsync(ticket, provider, store);
        options.Events.OnRemoteFailure = failure =>
        {
            LogFailure(failure.HttpContext, failure.Failure);
            failure.HandleResponse();
            return RefuseAsync(failure.HttpContext, Failed);
        };
    }

    /// <summary>The cause is the operator's to mend, and may tell more than a visitor should know.</summary>
    public static void LogFailure(HttpContext context, Exception? failure) =>
        context
            .RequestServices.GetRequiredService<ILogger<IdentityProvider>>()
            .LogWarning("A sign-in through the identity provider failed. {Cause}", failure?.Message);

    private static Task AdmitAsync(TicketReceivedContext ticket, IdentityProvider provider, Store store)
    {
        var user = ticket.Principal!;
        var subject = user.FindFirstValue("sub")!;
        var id = $"{provider.Authority} {subject}";

        // The name is published in 5.4.6, so the e-mail address never stands in for it.
        var name = user.FindFirstValue("name") ?? user.FindFirstValue("preferred_username")?.Split('@')[0] ?? subject;
        new People(store).Note(id, name, user.FindFirstValue("email"), provider.RoleOf(user));
        using var reader = store.Read();
        if (Account.Find(reader, id) is not { } account)
        {
            ticket.HandleResponse();
            return RefuseAsync(ticket.HttpContext, NoRole);
        }

        ticket.Principal = account.ToPrincipal(SessionCookie.Scheme);
        return Task.CompletedTask;
    }

    private static Task RefuseAsync(HttpContext context, string failure)
    {
        context.Response.Redirect($"{context.Request.PathBase}/sign-in?failure={failure}");
        return Task.CompletedTask;
    }
}
