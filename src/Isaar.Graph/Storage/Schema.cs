using System.Text.RegularExpressions;

namespace Isaar.Graph.Storage;

/// <summary>
/// The tables and indexes of the scripts in Schema/. Core.sql runs first and the others by name, and each may run again.
/// The line before a <c>CREATE TABLE</c> may be a marker: <c>-- @derived</c> for a table that a reindex drops and fills
/// anew, or <c>-- @shared</c> for a small one that travels whole through Neo4j.
/// </summary>
internal static partial class Schema
{
    private const string FirstScript = "Schema.Core.sql";

    private static readonly string[] Scripts =
    [
        .. typeof(Schema)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith("Schema.", StringComparison.Ordinal))
            .OrderBy(name => name != FirstScript)
            .ThenBy(name => name, StringComparer.Ordinal)
            .Select(ReadScript),
    ];

    public static IReadOnlyList<string> DerivedTables { get; } = Marked("derived");

    public static IReadOnlyList<string> SharedTables { get; } = Marked("shared");

    /// <summary>Makes whatever is missing.</summary>
    public static void Complete(Database database)
    {
        foreach (var script in Scripts)
        {
            // SQLite has no ADD COLUMN IF NOT EXISTS, so those statements are run one by one.
            var start = 0;
            foreach (Match addition in AddColumn().Matches(script))
            {
                database.Script(script[start..addition.Index]);
                if (!Columns(database, addition.Groups["table"].Value).Contains(addition.Groups["column"].Value))
                {
                    database.Script(addition.Value);
                }

                start = addition.Index + addition.Length;
            }

            database.Script(script[start..]);
        }
    }

    /// <summary>Drops the derived tables, and all views.</summary>
    public static void DropDerived(Database database)
    {
        var views = database.Query("SELECT name FROM sqlite_schema WHERE type = 'view'", row => row.Text(0)).ToList();
        foreach (var view in views)
        {
            database.Script($"DROP VIEW \"{view}\"");
        }

        foreach (var table in DerivedTables)
        {
            database.Script($"DROP TABLE IF EXISTS {table}");
        }
    }

    public static List<string> Columns(Database database, string table) =>
        [.. database.Query("SELECT name FROM pragma_table_info(?) ORDER BY cid", row => row.Text(0), table)];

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

    private static string ReadScript(string name)
    {
        using var script = new StreamReader(typeof(Schema).Assembly.GetManifestResourceStream(name)!);
        return script.ReadToEnd();
    }

    private static string[] Marked(string marker) =>
        [
            .. Scripts
                .SelectMany(script => MarkedTable().Matches(script))
                .Where(match => match.Groups["marker"].Value == marker)
                .Select(match => match.Groups["table"].Value),
        ];

    [GeneratedRegex(
        @"^-- @(?<marker>\w+)\s+(--.*\s+)*CREATE (VIRTUAL )?TABLE IF NOT EXISTS (?<table>\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex MarkedTable();

    [GeneratedRegex(@"^ALTER TABLE (?<table>\w+) ADD COLUMN (?<column>\w+)[^;]*;", RegexOptions.Multiline)]
    private static partial Regex AddColumn();
}
