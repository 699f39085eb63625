using System.Text.Encodings.Web;
using Isaar.Api.Http;
using Isaar.Graph.Access;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;

namespace Isaar.Api.Access;

/// <summary>Signs in a program that sends <c>Authorization: Bearer TOKEN</c>. Its refusals become problems.</summary>
internal sealed class BearerTokenHandler(
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logs,
    UrlEncoder encoder,
    TokenAuthenticator authenticator
) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    public const string Name = "token";
    private const string Prefix = "Bearer ";

    protected override Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        var header = Request.Headers.Authorization.ToString();
        if (!header.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase))
        {
            return Task.FromResult(AuthenticateResult.NoResult());
        }

        try
        {
            var address = Context.Connection.RemoteIpAddress?.ToString();
            var account = authenticator.SignIn(header[Prefix.Length..].Trim(), address);
            return Task.FromResult(AuthenticateResult.Success(new(account.ToPrincipal(Name), Name)));
        }
        catch (RefusalException refusal)
        {
            return Task.FromResult(AuthenticateResult.Fail(refusal));
        }
    }

    protected override async Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        var result = await HandleAuthenticateOnceAsync();
        throw result.Failure ?? new RefusalException(RefusalKind.NotSignedIn, new Message("token-required"));
    }

    protected override Task HandleForbiddenAsync(AuthenticationProperties properties) =>
        throw new ProblemException(
            StatusCodes.Status403Forbidden,
            new Message("role-too-low", Context.RoleNeeded().Spelled(), Context.User.RoleHeld().Spelled())
        );
}
