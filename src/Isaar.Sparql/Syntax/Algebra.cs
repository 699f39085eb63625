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

    /// <summary>The variables that should have a value before it runs, since it cannot list all their values.</summary>
    public IReadOnlyList<int> Inputs { get; protected init; } = [];

    /// <summary>Whether it is simply joined with the elements before it.</summary>
    public bool IsJoin => this is not (Optional or Minus or Bind);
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

/// <summary>A triple whose property is computed: the results are its subject and, if wanted, a score.</summary>
internal sealed class PropertyCall : SimplePattern
{
    public PropertyCall(Expression[] results, string function, Expression argument)
        : base([.. results.SelectMany(result => result.Variables), .. argument.Variables])
    {
        Results = results;
        Function = function;
        Argument = argument;
        Inputs = [.. argument.Variables];
    }

    public Expression[] Results { get; }

    public string Function { get; }

    public Expression Argument { get; }
}

internal sealed class Group : Pattern
{
    public Group(IReadOnlyList<Pattern> elements, IReadOnlyList<Expression> filters)
        : base(
            elements.SelectMany(e => e.Certain),
            elements.SelectMany(e => e.Possible),
            elements.SelectMany(e => e.Mentioned).Concat(filters.SelectMany(f => f.Variables))
        )
    {
        Elements = elements;
        Filters = filters;
        Inputs = [.. elements.SelectMany(e => e.Inputs)];
        if (Inputs.Count > 0)
        {
            Inputs = [.. Inputs.Except(elements.SelectMany(e => e.Possible.Except(e.Inputs)))];
        }
    }

    public IReadOnlyList<Pattern> Elements { get; }

    public IReadOnlyList<Expression> Filters { get; }
}

internal sealed class Union : Pattern
{
    public Union(IReadOnlyList<Group> branches)
        : base(
            branches[0].Certain.Where(v => branches.All(b => b.Certain.Contains(v))),
            branches.SelectMany(b => b.Possible),
            branches.SelectMany(b => b.Mentioned)
        )
    {
        Branches = branches;
        Inputs = [.. branches.SelectMany(b => b.Inputs).Distinct()];
    }

    public IReadOnlyList<Group> Branches { get; }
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

internal sealed class GraphPattern : Pattern
{
    public GraphPattern(Expression name, Group body)
        : base(body.Certain.Concat(name.Variables), body.Possible.Concat(name.Variables), body.Mentioned)
    {
        Name = name;
        Body = body;
        Inputs = [.. name.Variables.Union(body.Inputs)];
    }

    public Expression Name { get; }

    public Group Body { get; }
}

/// <summary>Nothing is certain of another endpoint's answer. The columns are the body's named variables.</summary>
internal sealed class Service(Expression endpoint, Group body, int[] columns) : Pattern([], columns, [])
{
    public Expression Endpoint => endpoint;

    public Group Body => body;

    public int[] Columns => columns;

    public bool Silent { get; init; }

    /// <summary>The BASE and PREFIX lines that <see cref="Text"/> needs.</summary>
    public required string Prologue { get; init; }

    /// <summary>The body as it was written, with its braces.</summary>
    public required string Text { get; init; }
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
