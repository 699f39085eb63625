using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>Someone who has signed in through the identity provider.</summary>
/// <param name="Id">The provider's address and its identifier for the person.</param>
/// <param name="Name">What their changes are signed with.</param>
/// <param name="Email">Shown to admins only, to tell namesakes apart.</param>
/// <param name="ClaimedRole">What the provider said at the last sign-in.</param>
/// <param name="ChosenRole">What an admin chose, if any has.</param>
internal sealed record Person(string Id, string Name, string? Email, Role ClaimedRole, Role? ChosenRole)
{
    public Role Role => ChosenRole ?? ClaimedRole;
}

/// <summary>The tables of people and of ended sessions.</summary>
internal static class PersonQueries
{
    private const string Select = "SELECT id, name, email, claimed_role, chosen_role FROM person";

    public static List<Person> People(this StoreReader reader) =>
        [.. reader.Database.Query($"{Select} ORDER BY name, id", ReadPerson)];

    public static Person? Person(this StoreReader reader, string id) =>
        reader.Database.First($"{Select} WHERE id = ?", ReadPerson, id);

    public static void PutPerson(this WriteTransaction transaction, Person person) =>
        transaction.Database.Execute(
            "INSERT OR REPLACE INTO person VALUES (?, ?, ?, ?, ?)",
            person.Id,
            person.Name,
            person.Email,
            person.ClaimedRole.Spelled(),
            person.ChosenRole?.Spelled()
        );

    public static bool HasEnded(this StoreReader reader, string session) =>
        reader.Database.First("SELECT 1 FROM ended_session WHERE id = ?", _ => true, session);

    public static void EndSession(this WriteTransaction transaction, string session, DateTimeOffset expires)
    {
        var now = transaction.Time.GetUtcNow().ToUnixTimeSeconds();
        transaction.Database.Execute("DELETE FROM ended_session WHERE expires < ?", now);
        transaction.Database.Execute(
            "INSERT OR REPLACE INTO ended_session VALUES (?, ?)",
            session,
            expires.ToUnixTimeSeconds()
        );
    }

    private static Person ReadPerson(Row row) =>
        new(
            row.Text(0),
            row.Text(1),
            row.IsNull(2) ? null : row.Text(2),
            Spelling.Parse<Role>(row.Text(3)) ?? Role.None,
            row.IsNull(4) ? null : Spelling.Parse<Role>(row.Text(4))
        );
}
