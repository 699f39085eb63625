using Isaar.Api.OData.Model;
using Isaar.Graph.Common;
using Microsoft.OData.Edm;
using Microsoft.OData.UriParser;

namespace Isaar.Api.OData.Querying;

/// <summary>Turns parsed expressions about a row into SQL.</summary>
internal sealed class Translator(Session session, Operand row, SqlArguments arguments)
{
    private const int LongestSql = 500_000;
    private Dictionary<string, Operand> variables = new() { ["$it"] = row };
    private int tables;

    /// <summary>A condition for a place where null counts as false. Left bare like this, comparisons can use indexes.</summary>
    public string Condition(QueryNode node) =>
        Checked(
            node switch
            {
                ConvertNode convert => Condition(convert.Source),
                BinaryOperatorNode { OperatorKind: BinaryOperatorKind.And } and =>
                    $"({Condition(and.Left)} AND {Condition(and.Right)})",
                BinaryOperatorNode { OperatorKind: BinaryOperatorKind.Or } or =>
                    $"({Condition(or.Left)} OR {Condition(or.Right)})",
                BinaryOperatorNode compared when OrderSign(compared) is { } sign => Compare(compared, sign),
                InNode @in => In(@in),
                _ => Value(node),
            }
        );

    public string Value(QueryNode node) =>
        Checked(
            node switch
            {
                ConstantNode constant => arguments.Add(Primitives.ToSql(constant.Value)),
                ConvertNode convert => Value(convert.Source),
                UnaryOperatorNode { OperatorKind: UnaryOperatorKind.Not } not => $"(NOT {Value(not.Operand)})",
                UnaryOperatorNode negated => $"(- {Value(negated.Operand)})",
                // In OData a comparison is never null.
                BinaryOperatorNode compared when OrderSign(compared) is not null => $"coalesce({Condition(node)}, 0)",
                InNode => $"coalesce({Condition(node)}, 0)",
                BinaryOperatorNode binary => Binary(binary),
                LambdaNode lambda => Lambda(lambda),
                CountNode count => Count(count),
                SingleValueFunctionCallNode { Name: "isof" } call => IsOf([.. call.Parameters]),
                SingleValueFunctionCallNode { Name: "now" } => arguments.Add(Primitives.ToSql(session.Now)),
                SingleValueFunctionCallNode call => CanonicalFunctions.ToSql(call, Value),
                _ => Resolve(node).Sql,
            }
        );

    /// <summary>The SQL for a field of the row.</summary>
    public string Value(Field field) => Property(row, field).Sql;

    private static string Checked(string sql) =>
        sql.Length <= LongestSql ? sql : throw Refusal.Bad(new Message("odata-expression-too-complex"));

    private static string? OrderSign(BinaryOperatorNode node) =>
        node.OperatorKind switch
        {
            BinaryOperatorKind.GreaterThan => ">",
            BinaryOperatorKind.GreaterThanOrEqual => ">=",
            BinaryOperatorKind.LessThan => "<",
            BinaryOperatorKind.LessThanOrEqual => "<=",
            _ => null,
        };

    // What is not of the type is null, and so is each of its properties.
    private static Operand Cast(Operand operand, string typeName)
    {
        if (operand.Set is null || operand.Set.IsOf(typeName))
        {
            return operand;
        }

        var other = Metadata.SetOfType(typeName) ?? throw Refusal.Unsupported(typeName);
        return Operand.Entity(other, _ => "NULL");
    }

    // Null equals null, so it is also "greater or equal".
    private string Compare(BinaryOperatorNode node, string sign)
    {
        var left = Value(node.Left);
        var right = Value(node.Right);
        var mayBothBeNull = !node.Left.IsLiteral() && !node.Right.IsLiteral();
        return sign.EndsWith('=') && mayBothBeNull
            ? $"({left} {sign} {right} OR {left} IS {right})"
            : $"({left} {sign} {right})";
    }

    private string Binary(BinaryOperatorNode node)
    {
        var left = Value(node.Left);
        var right = Value(node.Right);
        var whole = node.PrimitiveKind().IsInteger();
        return node.OperatorKind switch
        {
            BinaryOperatorKind.And => $"({left} AND {right})",
            BinaryOperatorKind.Or => $"({left} OR {right})",
            BinaryOperatorKind.Equal => $"({left} IS {right})",
            BinaryOperatorKind.NotEqual => $"({left} IS NOT {right})",
            BinaryOperatorKind.Add => $"({left} + {right})",
            BinaryOperatorKind.Subtract => $"({left} - {right})",
            BinaryOperatorKind.Multiply => $"({left} * {right})",
            BinaryOperatorKind.Divide
            or BinaryOperatorKind.Modulo
                when node.Right.Bare() is ConstantNode zero && Primitives.ToSql(zero.Value) is 0L or 0.0 =>
                throw Refusal.Bad(new Message("odata-divide-by-zero")),
            BinaryOperatorKind.Divide => whole ? $"({left} / {right})" : $"(1.0 * {left} / {right})",
            // SQLite's % drops the fractions of its operands.
            BinaryOperatorKind.Modulo => whole ? $"({left} % {right})" : $"mod({left}, {right})",
            var other => throw Refusal.Unsupported(other.ToString().ToLowerInvariant()),
        };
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
        var body = ConditionOn(member, node.CurrentRangeVariable?.Name ?? "", node.Body);
        return node is AllNode
            ? $"(NOT EXISTS (SELECT 1 {from} AND NOT coalesce({body}, 0)))"
            : $"EXISTS (SELECT 1 {from} AND {body})";
    }

    private string Count(CountNode node)
    {
        if (node.SearchClause is not null)
        {
            throw Refusal.Unsupported("$count($search=)");
        }

        var (from, member) = Members(node.Source);
        var condition = node.FilterClause is { } filter ? ConditionOn(member, "$it", filter.Expression) : "1";
        return $"(SELECT count(*) {from} AND {condition})";
    }

    private string ConditionOn(Operand member, string variable, QueryNode body)
    {
        var outer = variables;
        variables = new(outer) { [variable] = member };
        var sql = Condition(body);
        variables = outer;
        return sql;
    }

    private string IsOf(QueryNode[] parameters)
    {
        var typeName = CanonicalFunctions.TypeName(parameters[^1]);
        if (parameters is [var value, _] && (value as SingleValueNode)?.TypeReference?.IsStructured() != true)
        {
            return $"({CanonicalFunctions.Cast(value, typeName, Value)} IS NOT NULL)";
        }

        var operand = parameters is [var subject, _] ? Resolve(subject) : variables["$it"];
        var matches = operand.Set?.IsOf(typeName)
            ?? ((SingleValueNode)parameters[0]).TypeReference.FullName() == typeName;
        return matches ? $"({operand.Sql} IS NOT NULL)" : "(1 = 0)";
    }

    /// <summary>The FROM and WHERE clauses that list a collection, and one member of it.</summary>
    private (string From, Operand Member) Members(QueryNode node)
    {
        if (node is CollectionResourceCastNode cast)
        {
            // No collection holds a type that others are derived from.
            return Members(cast.Source);
        }

        var table = NextTable();
        if (node is CollectionNavigationNode related)
        {
            var owner = Resolve(related.Source);
            var navigation = owner.Set!.NavigationOf(related.NavigationProperty.Name);
            var view = navigation.Target.View(session.Reader);

            // Left to itself, SQLite may take an index that a condition inside the lambda suggests, and scan it for every row.
            var member = Operand.Entity(navigation.Target, column => $"(+{table}.{column})");
            return ($"FROM {view} {table} WHERE {navigation.Scope.Condition(table, owner.Sql)}", member);
        }

        var list = node switch
        {
            CollectionComplexNode complex => Property(complex.Source, complex.Property.Name),
            CollectionPropertyAccessNode plain => Property(plain.Source, plain.Property.Name),
            _ => throw Refusal.Unsupported(node.Kind.ToString()),
        };
        return ($"FROM json_each({list.Json}, '{list.Path}') {table} WHERE 1", Operand.Member(table, list.Fields));
    }

    private Operand Resolve(QueryNode node) =>
        node switch
        {
            ConvertNode convert => Resolve(convert.Source),
            ResourceRangeVariableReferenceNode variable => Variable(variable.Name),
            NonResourceRangeVariableReferenceNode variable => Variable(variable.Name),
            SingleValuePropertyAccessNode plain => Property(plain.Source, plain.Property.Name),
            SingleComplexNode complex => Property(complex.Source, complex.Property.Name),
            SingleNavigationNode related => Related(Resolve(related.Source), related.NavigationProperty.Name),
            SingleResourceCastNode cast => Cast(Resolve(cast.Source), cast.TypeReference.FullName()),
            SingleResourceFunctionCallNode { Name: "cast" } call => Cast(
                Resolve(call.Parameters.First()),
                call.TypeReference.FullName()
            ),
            _ => throw Refusal.Unsupported(node.Kind.ToString()),
        };

    private Operand Variable(string name) => variables.GetValueOrDefault(name) ?? throw Refusal.Unsupported(name);

    private Operand Related(Operand owner, string name)
    {
        var navigation = owner.Set!.NavigationOf(name);
        var key = owner.Column!(navigation.Column!);
        var table = NextTable();
        var view = navigation.Target.View(session.Reader);
        return Operand.Entity(navigation.Target, column =>
            column == "key" ? key : $"(SELECT {table}.{column} FROM {view} {table} WHERE {table}.key = {key})"
        );
    }

    private Operand Property(QueryNode source, string name)
    {
        var owner = Resolve(source);

        // The parser also finds a computed property on other entities of the row's type.
        var field = owner.Fields.FirstOrDefault(field => field.Name == name)
            ?? throw Refusal.Bad(new Message("odata-path-unknown", owner.Set?.TypeName, name));
        return Property(owner, field);
    }

    private Operand Property(Operand owner, Field field)
    {
        var parts = field.Shape?.Fields ?? [];
        if (field.Sql is { } selected)
        {
            var value = selected(owner.Column!);
            return new(value, parts, value, "$", Column: owner.Column);
        }

        var path = $"{owner.Path}.{field.Name}";
        var sql = field switch
        {
            { Derived: { } derived } => derived.Sql(owner.Sql),
            { Kind: EdmPrimitiveTypeKind.Boolean } => $"coalesce(json_extract({owner.Json}, '{path}'), 0)",
            { IsIri: true } => $"({arguments.Add(owner.Set!.Iri(session.Iris, ""))} || {owner.Sql})",
            _ => $"json_extract({owner.Json}, '{path}')",
        };
        return new(sql, parts, owner.Json, path);
    }

    private string NextTable()
    {
        tables++;
        return FormattableString.Invariant($"t{tables}");
    }
}
