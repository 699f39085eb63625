namespace Isaar.Sparql.Syntax;

/// <summary>Writes parts of a query as a person would recognise them, for plans and messages. Nested groups are left out.</summary>
internal sealed class QueryText(Query query)
{
    private const int Longest = 200;

    /// <summary>Null for a pattern that only holds others.</summary>
    public string? Of(Pattern pattern)
    {
        var text = pattern switch
        {
            TriplePattern triple => string.Join(' ', triple.Places.Select(Of)),
            PathPattern path => $"{Of(path.Subject)} {Of(path.Path)} {Of(path.Object)}",
            PropertyCall call => $"{Of(call.Results[0])} {Of(Term.Iri(call.Function))} {Of(call.Argument)}",
            Bind bind => $"{Of(bind.Expression)} AS {Name(bind.Column)}",
            Values values => "VALUES " + string.Join(' ', values.Columns.Select(Name)),
            Subquery subquery => "SELECT " + string.Join(' ', subquery.Columns.Select(Name)),
            GraphPattern graph => Of(graph.Name),
            Service service => Of(service.Endpoint),
            _ => null,
        };
        return text is null ? null : Shortened(text);
    }

    public string Of(Expression expression) =>
        Shortened(
            expression switch
            {
                Variable variable => Name(variable.Column),
                Constant constant => Of(constant.Term),
                Call("!" or "+" or "-", [var operand]) call => call.Name + Operand(operand),
                Call call when IsInfix(call) => string.Join($" {call.Name} ", call.Arguments.Select(Operand)),
                Call call => $"{Function(call.Name)}({string.Join(", ", call.Arguments.Select(Of))})",
                Arithmetic(var operators, var operands) => Operand(operands[0])
                    + string.Concat(operators.Zip(operands.Skip(1), (sign, next) => $" {sign} {Operand(next)}")),
                _ => "EXISTS {...}",
            }
        );

    public string Of(Term term)
    {
        if (term.Datatype is { } datatype)
        {
            var bare = datatype is Xsd.Integer or Xsd.Decimal or Xsd.Boolean;
            return bare ? term.Value : $"{Term.Literal(term.Value)}^^{Of(Term.Iri(datatype))}";
        }

        if (term.Kind != TermKind.Iri)
        {
            return term.ToString();
        }

        var (prefix, space) = query.Prefixes.FirstOrDefault(each =>
            term.Value.StartsWith(each.Value, StringComparison.Ordinal)
        );
        return space is null ? term.ToString() : $"{prefix}:{term.Value[space.Length..]}";
    }

    private static string Shortened(string text) => text.Length > Longest ? text[..Longest] + "..." : text;

    private static bool IsInfix(Call call) => call.Arguments.Length > 1 && call.Name is [not (>= 'A' and <= 'z'), ..];

    private string Function(string name) => name.Contains(':') ? Of(Term.Iri(name)) : name;

    private string Operand(Expression operand) =>
        operand is Arithmetic || (operand is Call call && IsInfix(call)) ? $"({Of(operand)})" : Of(operand);

    private string Name(int column) => query.Names[column] is { } name ? "?" + name : $"_:b{column}";

    private string Of(PropertyPath path) =>
        path.Operator switch
        {
            'p' => Of(Term.Iri(path.Predicate.Value)),
            '^' => "^" + Of(path.Parts[0]),
            '!' => $"!({string.Join('|', path.Parts.Select(Of))})",
            '/' or '|' => $"({string.Join(path.Operator, path.Parts.Select(Of))})",
            _ => Of(path.Parts[0]) + path.Operator,
        };
}
