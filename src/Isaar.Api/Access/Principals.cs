using System.Security.Claims;
using Isaar.Graph.Access;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Access;

/// <summary>Puts an account into ASP.NET's principal, and reads it back.</summary>
internal static class Principals
{
    public static ClaimsPrincipal ToPrincipal(this Account account, string scheme)
    {
        Claim[] claims =
        [
            new(ClaimTypes.NameIdentifier, account.Id),
            new(ClaimTypes.Name, account.Name),
            new(ClaimTypes.Role, account.Role.Spelled()),
        ];
        return new(new ClaimsIdentity(claims, scheme));
    }

    public static string? AccountId(this ClaimsPrincipal user) => user.FindFirstValue(ClaimTypes.NameIdentifier);

    public static Role RoleHeld(this ClaimsPrincipal user) =>
        Spelling.Parse<Role>(user.FindFirstValue(ClaimTypes.Role)) ?? Role.None;

    /// <summary>Whether the user has this role or a higher one.</summary>
    public static bool Has(this ClaimsPrincipal user, Role role) => user.RoleHeld() >= role;
}
