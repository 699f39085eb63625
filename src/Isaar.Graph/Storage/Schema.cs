namespace Isaar.Graph.Storage;

/// <summary>The tables and indexes of the scripts in Schema/.</summary>
internal static class Schema
{
    public static IReadOnlyList<string> DerivedTables { get; } =
    ["merged", "claim", "citation", "statement", "node", "edge", "link", "search", "search_entry", "search_word"];

    /// <summary>Makes whatever is missing.</summary>
    public static void Complete(Database database)
    {
        var assembly = typeof(Schema).Assembly;
        foreach (
            var name in assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith("Schema.", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal)
        )
        {
            using var script = new StreamReader(assembly.GetManifestResourceStream(name)!);
            database.Script(script.ReadToEnd());
        }
    }

    /// <summary>Fills the derived tables first and indexes them afterwards, since sorting all rows once costs half of placing each. It needs an open transaction.</summary>
    public static void IndexAfter(Database database, Action fill)
    {
        // Those without SQL belong to a constraint.
        var indexes = database
            .Query("SELECT name, tbl_name FROM sqlite_schema WHERE type = 'index' AND sql NOT NULL", row =>
                (Name: row.Text(0), Table: row.Text(1))
            )
            .ToList();
        foreach (var (name, _) in indexes.Where(index => DerivedTables.Contains(index.Table)))
        {
            database.Script($"DROP INDEX \"{name}\"");
        }

        fill();
        Complete(database);
    }
}
