namespace Isaar.Sparql.Syntax;

/// <summary>Variables are numbered: a variable's number is its column in the row.</summary>
internal abstract record Expression
{
    public abstract IEnumerable<int> Variables { get; }
}

internal sealed record Variable(int Column) : Expression
{
    public override IEnumerable<int> Variables => [Column];
}

internal sealed record Constant(Term Term) : Expression
{
    public override IEnumerable<int> Variables => [];
}

/// <summary>An operator, a built-in function in capitals, or a function's IRI.</summary>
internal sealed record Call(string Name, params Expression[] Arguments) : Expression
{
    public override IEnumerable<int> Variables => Arguments.SelectMany(argument => argument.Variables);
}

/// <summary>A chain worked from left to right, kept flat so that its length costs no stack.</summary>
internal sealed record Arithmetic(string Operators, Expression[] Operands) : Expression
{
    public override IEnumerable<int> Variables => Operands.SelectMany(operand => operand.Variables);
}

internal sealed record Exists(Group Pattern) : Expression
{
    public override IEnumerable<int> Variables => Pattern.Mentioned;
}

/// <summary>A property path: 'p' a predicate, '!' any predicate but the parts, or one of ^ / | * + ? over the parts.</summary>
internal sealed record PropertyPath(char Operator, PropertyPath[] Parts, Term Predicate = default);

internal abstract class Pattern(IEnumerable<int> certain, IEnumerable<int> possible, IEnumerable<int> others)
{
    /// <summary>The variables that every solution binds.</summary>
    public HashSet<int> Certain { get; } = [.. certain];

    /// <summary>The variables in scope.</summary>
    public HashSet<int> Possible { get; } = [.. possible];

    public HashSet<int> Mentioned { get; } = [.. possible, .. others];
}

internal abstract class SimplePattern(int[] variables) : Pattern(variables, variables, []);

internal sealed class TriplePattern(Expression subject, Expression predicate, Expression @object)
    : SimplePattern([.. subject.Variables, .. predicate.Variables, .. @object.Variables])
{
    public Expression[] Places { get; } = [subject, predicate, @object];
}

internal sealed class PathPattern(Expression subject, PropertyPath path, Expression @object)
    : SimplePattern([.. subject.Variables, .. @object.Variables])
{
    public Expression Subject => subject;

    public PropertyPath Path => path;

    public Expression Object => @object;
}

internal sealed class Group(IReadOnlyList<Pattern> elements, IReadOnlyList<Expression> filters)
    : Pattern(
        elements.SelectMany(e => e.Certain),
        elements.SelectMany(e => e.Possible),
        elements.SelectMany(e => e.Mentioned).Concat(filters.SelectMany(f => f.Variables))
    )
{
    public IReadOnlyList<Pattern> Elements => elements;

    public IReadOnlyList<Expression> Filters => filters;
}

internal sealed class Union(IReadOnlyList<Group> branches)
    : Pattern(
        branches[0].Certain.Where(v => branches.All(b => b.Certain.Contains(v))),
        branches.SelectMany(b => b.Possible),
        branches.SelectMany(b => b.Mentioned)
    )
{
    public IReadOnlyList<Group> Branches => branches;
}

internal sealed class Optional(Group body) : Pattern([], body.Possible, body.Mentioned)
{
    public Group Body => body;
}

internal sealed class Minus(Group body) : Pattern([], [], body.Mentioned)
{
    public Group Body => body;
}

internal sealed class Bind(Expression expression, int column) : Pattern([], [column], expression.Variables)
{
    public Expression Expression => expression;

    public int Column => column;
}

internal sealed class GraphPattern(Expression name, Group body)
    : Pattern(body.Certain.Concat(name.Variables), body.Possible.Concat(name.Variables), body.Mentioned)
{
    public Expression Name => name;

    public Group Body => body;
}

internal sealed class Values(int[] columns, List<Term[]> rows)
    : Pattern(columns.Where((_, i) => rows.All(row => row[i].Kind != TermKind.None)), columns, [])
{
    public int[] Columns => columns;

    public List<Term[]> Rows => rows;
}

/// <summary>A subquery has columns of its own; its projection is copied to the outer ones.</summary>
internal sealed class Subquery(Selection selection, int[] columns)
    : Pattern(columns.Where((_, i) => selection.AlwaysBinds(selection.Projection[i])), columns, [])
{
    public Selection Selection => selection;

    public int[] Columns => columns;
}

/// <summary>The argument is null for <c>COUNT(*)</c>.</summary>
internal sealed record Aggregate(string Name, bool Distinct, Expression? Argument, string Separator, int Column);

/// <summary>A pattern with its solution modifiers.</summary>
internal sealed class Selection
{
    public Group Where { get; set; } = new([], []);

    public List<int> Projection { get; } = [];

    public List<Bind> Computed { get; } = [];

    public List<Bind> GroupBy { get; } = [];

    public List<Aggregate> Aggregates { get; } = [];

    public List<Expression> Having { get; } = [];

    public List<(Bind Key, bool Descending)> OrderBy { get; } = [];

    public Values? Values { get; set; }

    public bool Distinct { get; set; }

    public long Offset { get; set; }

    public long Limit { get; set; } = long.MaxValue;

    public bool IsGrouped => GroupBy.Count + Aggregates.Count > 0;

    public bool AlwaysBinds(int column) =>
        Where.Certain.Contains(column)
        && (!IsGrouped || GroupBy.Any(key => key.Column == column && key.Expression == new Variable(column)));
}

internal enum QueryForm
{
    Select,
    Ask,
    Construct,
    Describe,
}

/// <summary>A parsed query. <paramref name="Names"/> has each column's variable, or null for a blank node or a working value.</summary>
internal sealed record Query(
    QueryForm Form,
    Selection Selection,
    IReadOnlyList<string?> Names,
    IReadOnlyList<TriplePattern> Template,
    IReadOnlyList<Expression> Described,
    IReadOnlyList<string> From,
    IReadOnlyList<string> FromNamed,
    IReadOnlyDictionary<string, string> Prefixes,
    string? Base
);
