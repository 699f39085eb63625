using Isaar.Graph.Text;

namespace Isaar.Graph.Formats.Tables;

/// <summary>Makes a row's name from a column of names, or from columns of surnames and forenames.</summary>
internal static class RowNames
{
    /// <summary>Empty if the row has none.</summary>
    public static string Authorized(Table table, TableRow row)
    {
        var name = table.Value(row, "5.1.2");
        if (NameIsForename(table))
        {
            return Inverted(table.Value(row, Heading.Surname), name);
        }

        // Beside "Prénom" alone, "Nom" holds the surname.
        if (!table.Has(Heading.Surname))
        {
            return Inverted(name, table.Value(row, Heading.Forename));
        }

        return name.Length > 0 ? name : FromParts(table, row);
    }

    /// <summary>The surname and forename, where the row gives another name as its main one.</summary>
    public static IEnumerable<string> Other(Table table, TableRow row)
    {
        if (!table.Has(Heading.Surname) || !table.Has(Heading.Forename))
        {
            return [];
        }

        var name = FromParts(table, row);
        return name.Length == 0 || name == Authorized(table, row) ? [] : [name];
    }

    // Beside "Apellidos" alone, "Nombre" holds the forename.
    private static bool NameIsForename(Table table) => table.Has(Heading.Surname) && !table.Has(Heading.Forename);

    private static string FromParts(Table table, TableRow row) =>
        Inverted(table.Value(row, Heading.Surname), table.Value(row, Heading.Forename));

    // Either cell may turn out to hold the whole name.
    private static string Inverted(string surname, string forename)
    {
        if (Includes(surname, forename))
        {
            return surname;
        }

        return Includes(forename, surname) ? forename : $"{surname}, {forename}";
    }

    private static bool Includes(string whole, string part) =>
        part.Length == 0 || Words(whole).IsProperSupersetOf(Words(part));

    private static HashSet<string> Words(string name) =>
        [.. Folding.Fold(name).Split([' ', ','], StringSplitOptions.RemoveEmptyEntries)];
}
