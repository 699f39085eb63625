using System.Globalization;
using Isaar.Api.OData.Model;
using Microsoft.OData.UriParser;

namespace Isaar.Api.OData.Querying;

/// <summary>Turns parsed <c>$filter</c> and <c>$orderby</c> expressions into SQL on the row <c>t</c>. Literals become arguments, never SQL text.</summary>
internal sealed class Translator(
    Session session,
    EntitySet set,
    List<object?> arguments,
    IDictionary<string, SingleValueNode> aliases
)
{
    private const int LongestSql = 500_000;
    private const string Offer = "See the manual's OData page for the operators and functions.";
    private readonly Dictionary<string, Operand> variables = new() { ["$it"] = Row(set, "t") };
    private int tables;

    /// <summary>A condition for a place where null counts as false. Left bare like this, comparisons can use indexes.</summary>
    public string Condition(QueryNode node) =>
        node switch
        {
            ConvertNode convert => Condition(convert.Source),
            BinaryOperatorNode { OperatorKind: BinaryOperatorKind.And } and =>
                $"({Condition(and.Left)} AND {Condition(and.Right)})",
            BinaryOperatorNode { OperatorKind: BinaryOperatorKind.Or } or =>
                $"({Condition(or.Left)} OR {Condition(or.Right)})",
            BinaryOperatorNode { OperatorKind: BinaryOperatorKind.GreaterThan } compared =>
                $"({Value(compared.Left)} > {Value(compared.Right)})",
            BinaryOperatorNode { OperatorKind: BinaryOperatorKind.LessThan } compared =>
                $"({Value(compared.Left)} < {Value(compared.Right)})",
            BinaryOperatorNode { OperatorKind: BinaryOperatorKind.GreaterThanOrEqual } compared => OrEqual(
                compared,
                ">="
            ),
            BinaryOperatorNode { OperatorKind: BinaryOperatorKind.LessThanOrEqual } compared => OrEqual(compared, "<="),
            InNode @in => In(@in),
            _ => Value(node),
        };

    public string Value(QueryNode node)
    {
        var sql = node switch
        {
            ConstantNode constant => Argument(constant.Value),
            ConvertNode convert => Value(convert.Source),
            ParameterAliasNode alias => aliases.TryGetValue(alias.Alias, out var value) && value is not null
                ? Value(value)
                : "NULL",
            UnaryOperatorNode unary =>
                $"({(unary.OperatorKind == UnaryOperatorKind.Not ? "NOT" : "-")} {Value(unary.Operand)})",
            BinaryOperatorNode binary => Binary(binary),
            InNode => $"coalesce({Condition(node)}, 0)",
            LambdaNode lambda => Lambda(lambda),
            CountNode { FilterClause: null, SearchClause: null } count =>
                $"(SELECT count(*) {Members(count.Source).From})",
            SingleValueFunctionCallNode call => Function(call.Name, [.. call.Parameters]),
            _ => Resolve(node).Sql,
        };
        return sql.Length <= LongestSql
            ? sql
            : throw Refusal.Bad("The expression is too complex. Split it into several requests.");
    }

    /// <summary>Whether it is a constant other than null.</summary>
    public bool IsLiteral(QueryNode? node) =>
        node switch
        {
            ConvertNode convert => IsLiteral(convert.Source),
            ParameterAliasNode alias => aliases.TryGetValue(alias.Alias, out var value)
                && value is ConstantNode { Value: not null },
            _ => node is ConstantNode { Value: not null },
        };

    private static Operand Row(EntitySet of, string table) => Entity(of, column => $"{table}.{column}");

    private static Operand Entity(EntitySet of, Func<string, string> column) =>
        new(column("key"), of.Fields, of.Body(column), of.Document is null ? "$" : "$." + of.Document, of, column);

    private string Argument(object? value)
    {
        arguments.Add(
            value switch
            {
                float.NaN or double.NaN => throw Refusal.Unsupported("NaN", "No property can have that value."),
                null or string or bool or int or long or double => value,
                float or decimal => double.Parse(
                    Convert.ToString(value, CultureInfo.InvariantCulture)!,
                    CultureInfo.InvariantCulture
                ),
                _ => throw Refusal.Unsupported(
                    $"A literal of type {value.GetType().Name}",
                    "Compare years as numbers, as in startYear le 1850."
                ),
            }
        );
        return $"?{arguments.Count}";
    }

    // In OData null equals null, and a comparison is never null.
    private string Binary(BinaryOperatorNode node) =>
        node.OperatorKind switch
        {
            BinaryOperatorKind.GreaterThan
            or BinaryOperatorKind.GreaterThanOrEqual
            or BinaryOperatorKind.LessThan
            or BinaryOperatorKind.LessThanOrEqual => $"coalesce({Condition(node)}, 0)",
            var kind => $"({Value(node.Left)} "
                + kind switch
                {
                    BinaryOperatorKind.And => "AND",
                    BinaryOperatorKind.Or => "OR",
                    BinaryOperatorKind.Equal => "IS",
                    BinaryOperatorKind.NotEqual => "IS NOT",
                    BinaryOperatorKind.Add => "+",
                    BinaryOperatorKind.Subtract => "-",
                    BinaryOperatorKind.Multiply => "*",
                    BinaryOperatorKind.Divide
                    or BinaryOperatorKind.Modulo when node.Right is ConstantNode { Value: 0 } => throw Refusal.Bad(
                        "The expression divides by zero."
                    ),
                    BinaryOperatorKind.Divide => "/",
                    BinaryOperatorKind.Modulo => "%",
                    _ => throw Refusal.Unsupported($"The operator {kind}", Offer),
                }
                + $" {Value(node.Right)})",
        };

    private string OrEqual(BinaryOperatorNode node, string sign)
    {
        var left = Value(node.Left);
        var right = Value(node.Right);
        return IsLiteral(node.Left) || IsLiteral(node.Right)
            ? $"({left} {sign} {right})"
            : $"({left} {sign} {right} OR {left} IS {right})";
    }

    private string In(InNode node)
    {
        var left = Value(node.Left);
        if (node.Right is CollectionConstantNode list)
        {
            var orNull = list.Collection.Any(item => item.Value is null) ? $" OR {left} IS NULL" : "";
            return $"({left} IN ({string.Join(", ", list.Collection.Select(Value))}){orNull})";
        }

        var (from, member) = Members(node.Right);
        return $"EXISTS (SELECT 1 {from} AND {member.Sql} IS {left})";
    }

    private string Lambda(LambdaNode node)
    {
        var (from, member) = Members(node.Source);
        var name = node.CurrentRangeVariable?.Name ?? "";
        variables[name] = member;
        var body = Condition(node.Body);
        variables.Remove(name);
        return node is AllNode
            ? $"(NOT EXISTS (SELECT 1 {from} AND NOT coalesce({body}, 0)))"
            : $"EXISTS (SELECT 1 {from} AND {body})";
    }

    private string Function(string name, QueryNode[] parameters) =>
        (name, name is "cast" or "isof" ? [] : Array.ConvertAll(parameters, Value)) switch
        {
            ("contains", [var text, var part]) => $"(instr({text}, {part}) > 0)",
            ("startswith", [var text, var part]) => $"(instr({text}, {part}) = 1)",
            ("endswith", [var text, var part]) => $"endswith({text}, {part})",
            ("indexof", [var text, var part]) => $"(instr({text}, {part}) - 1)",
            ("substring", [var text, var start]) => $"substr({text}, max({start}, 0) + 1)",
            ("substring", [var text, var start, var length]) =>
                $"substr({text}, max({start}, 0) + 1, max({length}, 0))",
            ("concat", [var first, var second]) => $"({first} || {second})",
            ("trim", [var text]) => $"trim_space({text})",
            ("length" or "tolower" or "toupper" or "round" or "floor" or "ceiling", [var value]) => $"{name}({value})",
            _ => throw Refusal.Unsupported($"The function {name}", Offer),
        };

    /// <summary>The FROM and WHERE clauses that list a collection, and one member of it.</summary>
    private (string From, Operand Member) Members(QueryNode node)
    {
        var table = $"t{++tables}";
        if (node is CollectionNavigationNode related)
        {
            var owner = Resolve(related.Source);
            var navigation = owner.Set!.NavigationOf(related.NavigationProperty.Name);

            // Left to itself, SQLite may take an index that a condition inside the lambda suggests, and scan it for every row.
            return (
                $"FROM {navigation.Target.View(session.Reader)} {table} WHERE {table}.{navigation.Column} = {owner.Sql}",
                Entity(navigation.Target, column => $"(+{table}.{column})")
            );
        }

        var list = node switch
        {
            CollectionComplexNode complex => Property(complex.Source, complex.Property.Name),
            CollectionPropertyAccessNode plain => Property(plain.Source, plain.Property.Name),
            _ => throw Refusal.Unsupported($"A collection of the kind {node.Kind}", Offer),
        };
        return (
            $"FROM json_each({list.Json}, '{list.Path}') {table} WHERE 1",
            new($"{table}.value", list.Fields, $"{table}.value", "$")
        );
    }

    private Operand Resolve(QueryNode node) =>
        node switch
        {
            ResourceRangeVariableReferenceNode variable => Variable(variable.Name),
            NonResourceRangeVariableReferenceNode variable => Variable(variable.Name),
            SingleValuePropertyAccessNode plain => Property(plain.Source, plain.Property.Name),
            SingleComplexNode complex => Property(complex.Source, complex.Property.Name),
            SingleNavigationNode related => Related(Resolve(related.Source), related.NavigationProperty.Name),
            CountNode => throw Refusal.Unsupported("An option inside $count", "Use any or all."),
            _ => throw Refusal.Unsupported($"An expression of the kind {node.Kind}", Offer),
        };

    private Operand Variable(string name) =>
        variables.GetValueOrDefault(name == "$this" ? "$it" : name)
        ?? throw Refusal.Unsupported($"The variable {name}", Offer);

    private Operand Related(Operand owner, string name)
    {
        var navigation = owner.Set!.NavigationOf(name);
        var key = owner.Column!(navigation.Column);
        var table = $"t{++tables}";
        return Entity(navigation.Target, column =>
            column == "key"
                ? key
                : $"(SELECT {table}.{column} FROM {navigation.Target.View(session.Reader)} {table} WHERE {table}.key = {key})"
        );
    }

    private Operand Property(QueryNode source, string name)
    {
        var owner = Resolve(source);
        var field = owner.Fields.First(field => field.Name == name);
        var path = $"{owner.Path}.{name}";
        var sql = field switch
        {
            { Column: { } column } => owner.Column!(column),
            { Derived: { } derived } => derived.Sql(owner.Sql),
            { Kind: Microsoft.OData.Edm.EdmPrimitiveTypeKind.Boolean } =>
                $"coalesce(json_extract({owner.Json}, '{path}'), 0)",
            _ when field == EntitySet.IriField => $"({Argument(owner.Set!.Iri(session.Iris, ""))} || {owner.Sql})",
            _ => $"json_extract({owner.Json}, '{path}')",
        };
        return field.Column is null
            ? new(sql, field.Shape?.Fields ?? [], owner.Json, path)
            : new(sql, field.Shape?.Fields ?? [], sql, "$");
    }

    /// <summary>A value in SQL, and the path in JSON below which its fields lie. An entity's value is its key, and it also has columns.</summary>
    private sealed record Operand(
        string Sql,
        IReadOnlyList<Field> Fields,
        string Json,
        string Path,
        EntitySet? Set = null,
        Func<string, string>? Column = null
    );
}
