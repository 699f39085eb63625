using System.Security.Claims;
using Isaar.Graph;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Access;

/// <summary>The institution's OpenID Connect provider, as the operator names it in the environment.</summary>
internal sealed class IdentityProvider
{
    private const string AuthorityVariable = "ISAAR_OIDC_AUTHORITY";
    private const string ClientVariable = "ISAAR_OIDC_CLIENT_ID";
    private const string RolesVariable = "ISAAR_OIDC_ROLES";

    private IdentityProvider(Uri authority, Func<string, string?> variables)
    {
        Authority = authority;
        ClientId = variables(ClientVariable)
            ?? throw new IsaarException(new Message("oidc-variable-missing", ClientVariable));
        ClientSecret = variables("ISAAR_OIDC_CLIENT_SECRET");
        Scopes = (variables("ISAAR_OIDC_SCOPES") ?? "profile email").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        RoleClaim = variables("ISAAR_OIDC_ROLE_CLAIM") ?? "roles";
        Roles = variables(RolesVariable) is { } roles ? ReadRoles(roles) : [];
    }

    public Uri Authority { get; }

    public string ClientId { get; }

    public string? ClientSecret { get; }

    public string[] Scopes { get; }

    public string RoleClaim { get; }

    /// <summary>The role for each value of the claim. No value counts by itself: the provider's "admin" may be of anything.</summary>
    private List<(string Value, Role Role)> Roles { get; }

    /// <summary>Null where the operator names none.</summary>
    public static IdentityProvider? From(Func<string, string?> variables)
    {
        string? Given(string name) => variables(name)?.Trim() is { Length: > 0 } value ? value : null;
        if (Given(AuthorityVariable) is not { } address)
        {
            return null;
        }

        if (
            !Uri.TryCreate(address, UriKind.Absolute, out var authority)
            || authority is not ({ Scheme: "https" } or { Scheme: "http", IsLoopback: true })
        )
        {
            throw new IsaarException(new Message("oidc-authority-invalid", AuthorityVariable, address));
        }

        return new(authority, Given);
    }

    /// <summary>The highest role that the provider's claims give.</summary>
    public Role RoleOf(ClaimsPrincipal user) =>
        Roles.Where(each => user.HasClaim(RoleClaim, each.Value)).Select(each => each.Role).DefaultIfEmpty().Max();

    // A group's name may hold commas and equals signs, as those of a directory do, so an entry ends only after a role.
    private static List<(string, Role)> ReadRoles(string text)
    {
        var roles = new List<(string, Role)>();
        var parts = new List<string>();
        foreach (var part in text.Split(','))
        {
            parts.Add(part);
            var entry = string.Join(',', parts);
            var equals = entry.LastIndexOf('=');
            if (equals > 0 && Spelling.Parse<Role>(entry[(equals + 1)..].Trim()) is { } role)
            {
                roles.Add((entry[..equals].Trim(), role));
                parts.Clear();
            }
        }

        if (parts.Count > 0)
        {
            throw new IsaarException(new Message("oidc-roles-invalid", RolesVariable, string.Join(',', parts)));
        }

        return roles;
    }
}
