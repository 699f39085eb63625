using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Authorization;

namespace Isaar.Api.Access;

/// <summary>The least role that a page or route asks for.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class NeedsAttribute(Role role) : AuthorizeAttribute(role.Spelled())
{
    public Role Role => role;
}
