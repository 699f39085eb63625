using Isaar.Sparql.Expressions;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>A filter's equality, seen as a join: rows are filed by one side and looked up by the other.</summary>
internal sealed record Equality(Expression Filed, Expression Sought)
{
    public int[] FiledVariables { get; } = [.. Filed.Variables.Distinct()];

    public int[] SoughtVariables { get; } = [.. Sought.Variables.Distinct()];

    /// <summary>Both readings of each equality among a group's filters.</summary>
    /// <param name="outside">The variables that may have a value when the group starts.</param>
    public static List<Equality> In(Group group, IEnumerable<Expression> filters, HashSet<int> outside)
    {
        List<Equality> found = [];
        Dictionary<int, Expression>? definitions = null;
        foreach (var filter in filters)
        {
            if (filter is Call("=" or "SAMETERM", [var left, var right]) && Shortcuts.IsPure(filter))
            {
                definitions ??= Definitions(group, outside);
                Expression Defined(Expression side) =>
                    side is Variable variable ? definitions.GetValueOrDefault(variable.Column, side) : side;
                found.Add(new(Defined(left), Defined(right)));
                found.Add(new(Defined(right), Defined(left)));
            }
        }

        found.RemoveAll(equality => equality.FiledVariables.Length == 0 || equality.SoughtVariables.Length == 0);
        return found;
    }

    /// <summary>The variables that a BIND alone gives a value, from values that are sure to be there.</summary>
    private static Dictionary<int, Expression> Definitions(Group group, HashSet<int> outside)
    {
        Dictionary<int, Expression> definitions = [];
        HashSet<int> certain = [];
        foreach (var element in group.Elements)
        {
            foreach (var column in element.Possible)
            {
                definitions.Remove(column);
            }

            if (
                element is Bind { Expression: var expression } bind
                && !outside.Contains(bind.Column)
                && Shortcuts.IsPure(expression)
                && expression.Variables.All(certain.Contains)
            )
            {
                definitions[bind.Column] = expression;
            }

            certain.UnionWith(element.Certain);
        }

        return definitions;
    }
}
