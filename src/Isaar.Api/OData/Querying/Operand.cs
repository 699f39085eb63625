using Isaar.Api.OData.Model;

namespace Isaar.Api.OData.Querying;

/// <summary>A value in SQL, and the path in JSON below which its fields lie. An entity's value is its key.</summary>
/// <param name="Column">The SQL for a column of the row that the value belongs to.</param>
internal sealed record Operand(
    string Sql,
    IReadOnlyList<Field> Fields,
    string Json,
    string Path,
    EntitySet? Set = null,
    Func<string, string>? Column = null
)
{
    /// <summary>The row <c>t</c>, which a query is about.</summary>
    public static Operand Row(EntitySet set) => Entity(set, column => $"t.{column}");

    public static Operand Entity(EntitySet set, Func<string, string> column)
    {
        var path = set.Document is null ? "$" : "$." + set.Document;
        return new(column("key"), set.Fields, set.Body(column), path, set, column);
    }

    /// <summary>A row of <c>json_each</c>.</summary>
    public static Operand Member(string table, IReadOnlyList<Field> fields) =>
        new($"{table}.value", fields, $"{table}.value", "$");
}
