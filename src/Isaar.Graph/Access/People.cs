using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Access;

/// <summary>Those who sign in through the institution's identity provider.</summary>
internal sealed class People(Store store)
{
    /// <summary>Notes what the provider says of a person, so that an admin can give a role to one who has none.</summary>
    public void Note(string id, string name, string? email, Role claimedRole) =>
        store.Transact(transaction =>
        {
            var chosenRole = transaction.Read().Person(id)?.ChosenRole;
            transaction.PutPerson(new(id, name, email, claimedRole, chosenRole));
        });

    /// <summary>With no role, the provider's claim decides again.</summary>
    public void ChooseRole(string id, Role? role) =>
        store.Transact(transaction =>
        {
            var person = transaction.Read().Person(id)
                ?? throw new RefusalException(RefusalKind.NotFound, new Message("person-unknown", id));
            transaction.PutPerson(person with { ChosenRole = role });
        });
}
