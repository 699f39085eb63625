using Isaar.Api.OData.Model;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Microsoft.OData.UriParser;

namespace Isaar.Api.OData.Querying;

/// <summary>
/// Finds where a filter names an entity, as <c>source/recordId eq 'A'</c> does, and gives a condition that follows
/// from it. It changes no answer, but lets SQLite start at that entity instead of trying the filter on every row.
/// </summary>
internal sealed class Anchor(StoreReader reader, Translator translator)
{
    // The condition must not take a long filter past SQLite's limits on depth and on arguments.
    private const int MostAlternatives = 32;
    private const int MostValues = 2000;
    private static readonly string[] Indexed =
    [
        "key",
        "record_id",
        "name",
        "source",
        "target",
        "agent",
        "resource",
        "reference_code",
    ];
    private int alternatives;

    /// <summary>A condition on the key of the row <c>t</c>; null if the filter names no entity.</summary>
    public string? Of(FilterClause filter, EntitySet set)
    {
        var row = new Row("$it", set, 0);
        return Implied(filter.Expression, row) is { } condition ? $"t.key IN {Listed("key", row, condition)}" : null;
    }

    /// <summary>The navigations from the row to an entity or collection; null if it is reached from elsewhere.</summary>
    private static Navigation[]? Way(QueryNode node, Row row) =>
        node switch
        {
            ResourceRangeVariableReferenceNode variable when variable.Name == row.Variable => [],
            SingleNavigationNode one => Further(Way(one.Source, row), one.NavigationProperty.Name, row),
            CollectionNavigationNode many => Further(Way(many.Source, row), many.NavigationProperty.Name, row),
            _ => null,
        };

    private static Navigation[]? Further(Navigation[]? way, string name, Row row) =>
        way is not null && row.After(way).Set.NavigationOf(name) is { Column: not null } next ? [.. way, next] : null;

    private string? Implied(QueryNode node, Row row) =>
        node.Bare() switch
        {
            BinaryOperatorNode { OperatorKind: BinaryOperatorKind.And } and => Implied(and.Left, row)
                ?? Implied(and.Right, row),
            BinaryOperatorNode { OperatorKind: BinaryOperatorKind.Or } either
                when TakeAlternative()
                    && Implied(either.Left, row) is { } left
                    && Implied(either.Right, row) is { } right => $"({left} OR {right})",
            BinaryOperatorNode { OperatorKind: BinaryOperatorKind.Equal } equal => Among(equal.Left, [equal.Right], row)
                ?? Among(equal.Right, [equal.Left], row),
            InNode { Right: CollectionConstantNode { Collection.Count: <= MostValues } list } @in => Among(
                @in.Left,
                [.. list.Collection],
                row
            ),
            AnyNode { CurrentRangeVariable.Name: { } name } any
                when Way(any.Source, row) is { } way
                    && Implied(any.Body, row.After(way) with { Variable = name }) is { } inner => Back(way, row, inner),
            _ => null,
        };

    private bool TakeAlternative()
    {
        alternatives++;
        return alternatives < MostAlternatives;
    }

    private string? Among(QueryNode property, QueryNode[] values, Row row)
    {
        if (
            property.Bare() is not SingleValuePropertyAccessNode access
            || Way(access.Source, row) is not { } way
            || !values.All(ExpressionTypes.IsLiteral)
        )
        {
            return null;
        }

        var owner = row.After(way);
        var column = owner.Set.Fields.FirstOrDefault(field => field.Name == access.Property.Name)?.Column;

        // The index of names begins with the kind.
        var kind = column == "name" ? $"{owner.Table}.kind = '{owner.Set.Kind!.Value.Spelled()}' AND " : "";
        return Indexed.Contains(column)
            ? Back(
                way,
                row,
                $"({kind}{owner.Table}.{column} IN ({string.Join(", ", values.Select(value => translator.Value(value)))}))"
            )
            : null;
    }

    /// <summary>Turns a condition on the end of the way into one on its start.</summary>
    private string Back(Navigation[] way, Row row, string last)
    {
        if (way is not [var step, .. var rest])
        {
            return last;
        }

        var next = row.After([step]);
        var (near, far) = step.Many ? ("key", step.Column) : (step.Column, "key");
        return $"{row.Table}.{near} IN {Listed(far!, next, Back(rest, next, last))}";
    }

    private string Listed(string column, Row row, string condition) =>
        $"(SELECT {row.Table}.{column} FROM {row.Set.View(reader)} {row.Table} WHERE {condition})";

    private sealed record Row(string Variable, EntitySet Set, int Depth)
    {
        public string Table => FormattableString.Invariant($"a{Depth}");

        public Row After(Navigation[] way) =>
            way is [.., var last] ? this with { Set = last.Target, Depth = Depth + way.Length } : this;
    }
}
