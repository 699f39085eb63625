using Isaar.Graph.Storage;

namespace Isaar.Graph.Access;

/// <summary>A token or a person, with the rights that it has now.</summary>
/// <param name="Id">What finds it again: the hash of a token, or the identifier of a person.</param>
/// <param name="Name">What its changes are signed with.</param>
/// <param name="Role">What it may do.</param>
internal sealed record Account(string Id, string Name, Role Role)
{
    /// <summary>Null for a revoked token, and for a person without a role.</summary>
    public static Account? Find(StoreReader reader, string id)
    {
        if (reader.LiveToken(id) is { } token)
        {
            return new(id, token.Name, token.Role);
        }

        return reader.Person(id) is { Role: not Role.None } person ? new(id, person.Name, person.Role) : null;
    }
}
