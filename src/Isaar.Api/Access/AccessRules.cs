using Isaar.Graph.Access;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Isaar.Api.Access;

/// <summary>Who may ask for what. A route or page that says nothing is for admins only.</summary>
internal static class AccessRules
{
    /// <summary>For contributors, and for a form sent after its session has ended, which is refused but given back.</summary>
    public const string RecordFormPolicy = "record-form";
    private const string ByEndpoint = "by-endpoint";

    public static void AddAccess(
        this IServiceCollection services,
        Store store,
        Limits limits,
        IdentityProvider? provider
    )
    {
        services.AddSingleton<TokenAuthenticator>();
        var schemes = services
            .AddAuthentication(ByEndpoint)
            .AddPolicyScheme(ByEndpoint, null, options => options.ForwardDefaultSelector = SchemeFor)
            .AddScheme<AuthenticationSchemeOptions, BearerTokenHandler>(BearerTokenHandler.Name, null)
            .AddCookie(SessionCookie.Scheme, options => SessionCookie.Configure(options, store, limits));
        if (provider is not null)
        {
            schemes.AddOpenIdConnect(ProviderSignIn.Scheme, options =>
                ProviderSignIn.Configure(options, provider, store)
            );
        }

        var policies = services.AddAuthorizationBuilder();
        foreach (var role in Enum.GetValues<Role>())
        {
            policies.AddPolicy(role.Spelled(), policy => policy.RequireAssertion(asked => asked.User.Has(role)));
        }

        policies.AddPolicy(RecordFormPolicy, policy => policy.RequireAssertion(MayUseRecordForm));
        policies.AddFallbackPolicy("closed", policy =>
            policy.RequireAssertion(asked => asked.User.Has(Role.Admin) || !IsRouted(asked))
        );
    }

    /// <summary>Names the least role that may use a route.</summary>
    public static TRoute Needs<TRoute>(this TRoute route, Role role)
        where TRoute : IEndpointConventionBuilder => route.RequireAuthorization(new NeedsAttribute(role));

    /// <summary>Opens the routes that have been mapped so far to everyone, except those that name a role.</summary>
    public static void OpenMappedRoutes(this IEndpointRouteBuilder app)
    {
        var mapped = app.DataSources.ToList();
        app.DataSources.Clear();
        var group = app.MapGroup("");
        mapped.ForEach(((IEndpointRouteBuilder)group).DataSources.Add);
        ((IEndpointConventionBuilder)group).Finally(OpenUnlessItNamesARole);
    }

    public static void OpenUnlessItNamesARole(EndpointBuilder endpoint)
    {
        if (!endpoint.Metadata.OfType<IAuthorizeData>().Any())
        {
            endpoint.Metadata.Add(new AllowAnonymousAttribute());
        }
    }

    /// <summary>The least role that the request's route or page lets in.</summary>
    public static Role RoleNeeded(this HttpContext context)
    {
        var rules = context.GetEndpoint()!.Metadata.GetOrderedMetadata<IAuthorizeData>();
        var roles = rules.Select(rule => rule is NeedsAttribute needs ? needs.Role : Role.Contributor);
        return roles.DefaultIfEmpty(Role.Admin).Max();
    }

    // Routes never heed the cookie, so another site cannot use them in a visitor's name.
    private static string SchemeFor(HttpContext context)
    {
        var endpoint = context.GetEndpoint();
        var isPage = endpoint is null || endpoint.Metadata.GetMetadata<PageActionDescriptor>() is not null;
        return isPage ? SessionCookie.Scheme : BearerTokenHandler.Name;
    }

    private static bool MayUseRecordForm(AuthorizationHandlerContext asked)
    {
        var isPost = HttpMethods.IsPost(((HttpContext)asked.Resource!).Request.Method);
        return asked.User.Has(Role.Contributor) || (isPost && asked.User.RoleHeld() == Role.None);
    }

    // A request without a route goes on to linked data, which reads the public view, or else to a 404 or 405.
    private static bool IsRouted(AuthorizationHandlerContext asked) =>
        ((HttpContext)asked.Resource!).GetEndpoint() is RouteEndpoint;
}
