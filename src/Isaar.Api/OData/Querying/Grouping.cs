using System.Text.RegularExpressions;
using Isaar.Api.OData.Model;
using Isaar.Graph.Common;
using Microsoft.OData.Edm;
using Microsoft.OData.UriParser;

namespace Isaar.Api.OData.Querying;

/// <summary>One <c>groupby</c> or <c>aggregate</c> of <c>$apply</c>: the table that it makes, and the fields of its rows.</summary>
internal sealed partial class Grouping(RowSource source)
{
    private const int MostColumns = 64;
    private readonly List<(string[] Path, string Sql, Field Field)> columns = [];

    /// <summary>How many of the first columns are grouped by.</summary>
    private int groups;

    public IReadOnlyList<Field> Fields => Nested([.. columns.Select(column => (column.Path, column.Field))]);

    public string[] GroupColumns => [.. columns.Take(groups).Select(column => column.Field.Column!)];

    public static Grouping Aggregate(RowSource source, string text)
    {
        var grouping = new Grouping(source);
        Syntax.Split(text, ',').ForEach(grouping.AddAggregate);
        return grouping;
    }

    public static Grouping GroupBy(RowSource source, string text)
    {
        var parts = Syntax.Split(text, ',');
        if (parts.Count > 2 || Syntax.Call(parts[0]) is not ("", { } paths))
        {
            throw Refusal.Bad(new Message("odata-groupby-malformed", text));
        }

        var grouping = new Grouping(source);
        foreach (var path in Syntax.Split(paths, ',').Distinct())
        {
            grouping.AddGroup(path);
        }

        if (parts is [_, var inside])
        {
            grouping.AddInside(inside);
        }

        return grouping;
    }

    /// <summary>A group's key is the list of its values. The limit keeps SQLite from copying later conditions into the grouping.</summary>
    public string Table(string from)
    {
        var selected = string.Join(", ", columns.Select(column => $"{column.Sql} AS {column.Field.Column}"));
        var places = string.Join(", ", Enumerable.Range(1, GroupColumns.Length));
        var groupBy = places.Length > 0 ? $" GROUP BY {places}" : "";
        var key = $"json_array({string.Join(", ", GroupColumns)})";
        return $"(SELECT *, {key} AS key FROM (SELECT {selected} {from}{groupBy}) LIMIT -1)";
    }

    // A path such as source/name becomes an object source with a field name.
    private static List<Field> Nested(List<(string[] Path, Field Field)> leaves)
    {
        List<Field> fields = [];
        foreach (var group in leaves.GroupBy(leaf => leaf.Path[0]))
        {
            if (group.First().Path.Length == 1)
            {
                fields.Add(group.First().Field);
                continue;
            }

            var parts = Nested([.. group.Select(leaf => (leaf.Path[1..], leaf.Field))]);
            fields.Add(new(group.Key) { Shape = new(group.Key, parts), Sql = _ => "'{}'" });
        }

        return fields;
    }

    private static bool IsRelated(QueryNode node) =>
        node is SingleNavigationNode
        || (node is SingleValuePropertyAccessNode plain && IsRelated(plain.Source))
        || (node is SingleComplexNode complex && IsRelated(complex.Source));

    [GeneratedRegex(@"^(.+)\s+with\s+([\w.]+)$", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex WithMethod();

    [GeneratedRegex(@"^\w+(/\w+)*$")]
    private static partial Regex PropertyPath();

    private void AddInside(string text)
    {
        var steps = Syntax.Split(text, '/').ConvertAll(Syntax.Call);
        if (
            steps[^1] is not (var name, { } aggregates)
            || !name.Equals("aggregate", StringComparison.OrdinalIgnoreCase)
        )
        {
            throw Refusal.Unsupported($"groupby(..., {text})");
        }

        if (steps.Count > 1)
        {
            throw Refusal.Unsupported($"groupby(..., {steps[0].Name}()/aggregate())");
        }

        Syntax.Split(aggregates, ',').ForEach(AddAggregate);
    }

    private void AddGroup(string path)
    {
        if (path.StartsWith("rollup", StringComparison.OrdinalIgnoreCase) && path.EndsWith(')'))
        {
            throw Refusal.Unsupported("rollup");
        }

        if (
            !PropertyPath().IsMatch(path)
            || source.Parser.Value("$apply", path) is not SingleValuePropertyAccessNode value
        )
        {
            throw Refusal.Bad(new Message("odata-groupby-malformed", path));
        }

        var names = path.Split('/');
        var dynamic = source.Set.Fields.Any(field => field.Name == path && field.IsDynamic);
        Add(names, source.Translator.Value(value), new(names[^1], value.PrimitiveKind()) { IsDynamic = dynamic });
        groups++;
    }

    private void AddAggregate(string text)
    {
        var (expression, name) = RowSource.Aliased(text)
            ?? throw Refusal.Bad(new Message("odata-aggregate-malformed", text));
        if (columns.Exists(column => column.Path[0] == name))
        {
            throw Refusal.Bad(new Message("odata-name-taken", name));
        }

        var (sql, kind) = Aggregated(expression.Trim());
        Add([name], sql, new(name, kind) { IsDynamic = true });
    }

    private (string Sql, EdmPrimitiveTypeKind Kind) Aggregated(string text)
    {
        if (text.Equals("$count", StringComparison.OrdinalIgnoreCase))
        {
            return ("count(*)", EdmPrimitiveTypeKind.Decimal);
        }

        if (text.EndsWith("/$count", StringComparison.OrdinalIgnoreCase))
        {
            var count = source.Translator.Value(source.Parser.Value("$apply", text));
            return ($"coalesce(sum({count}), 0)", EdmPrimitiveTypeKind.Decimal);
        }

        var match = WithMethod().Match(text);
        if (!match.Success)
        {
            throw Refusal.Bad(new Message("odata-aggregate-malformed", text));
        }

        var expression = match.Groups[1].Value;
        var method = match.Groups[2].Value.ToLowerInvariant();
        var value = source.Parser.Value("$apply", expression);
        var kind = value.PrimitiveKindOrString();
        var sql = source.Translator.Value(value);
        return method switch
        {
            "min" or "max" => ($"{method}({sql})", kind),
            "countdistinct" => ($"count(DISTINCT {sql})", EdmPrimitiveTypeKind.Decimal),
            "sum" or "average" when !kind.IsNumber() => throw Refusal.Bad(
                new Message("odata-aggregate-not-number", method, expression)
            ),
            // The standard counts a related entity once, however many rows lead to it.
            "sum" or "average" when !source.Set.IsGrouped && IsRelated(value) => throw Refusal.Unsupported(
                new Message("odata-aggregate-related", method, expression)
            ),
            "sum" => ($"sum({sql})", kind.IsInteger() ? EdmPrimitiveTypeKind.Int64 : kind),
            "average" => ($"avg({sql})", EdmPrimitiveTypeKind.Double),
            _ => throw Refusal.Unsupported($"with {method}"),
        };
    }

    private void Add(string[] path, string sql, Field field)
    {
        if (columns.Count == MostColumns)
        {
            throw Refusal.Bad(new Message("odata-expression-too-complex"));
        }

        columns.Add((path, sql, field with { Column = FormattableString.Invariant($"c{columns.Count}") }));
    }
}
