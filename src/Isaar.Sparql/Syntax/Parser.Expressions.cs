using System.Text;

namespace Isaar.Sparql.Syntax;

/// <summary>Expressions and aggregates.</summary>
internal sealed partial class Parser
{
    private static readonly Dictionary<string, (int Least, int Most)> BuiltIns = new (
        string Names,
        int Least,
        int Most
    )[]
    {
        ("RAND NOW UUID STRUUID", 0, 0),
        ("BNODE", 0, 1),
        ("CONCAT COALESCE", 0, int.MaxValue),
        (
            "STR LANG DATATYPE BOUND IRI URI ABS CEIL FLOOR ROUND STRLEN UCASE LCASE ENCODE_FOR_URI YEAR MONTH DAY HOURS MINUTES SECONDS",
            1,
            1
        ),
        ("TIMEZONE TZ MD5 SHA1 SHA256 SHA384 SHA512 ISIRI ISURI ISBLANK ISLITERAL ISNUMERIC", 1, 1),
        ("LANGMATCHES CONTAINS STRSTARTS STRENDS STRBEFORE STRAFTER STRLANG STRDT SAMETERM", 2, 2),
        ("SUBSTR REGEX", 2, 3),
        ("IF", 3, 3),
        ("REPLACE", 3, 4),
    }
        .SelectMany(row => row.Names.Split(' ').Select(name => (name, (row.Least, row.Most))))
        .ToDictionary();

    private bool AtAggregate() =>
        token
            is {
                Kind: TokenKind.Symbol,
                Text: "COUNT" or "SUM" or "MIN" or "MAX" or "AVG" or "SAMPLE" or "GROUP_CONCAT"
            };

    private bool AtBuiltIn() =>
        (token.Kind == TokenKind.Symbol && BuiltIns.ContainsKey(token.Text))
        || Is("EXISTS")
        || Is("NOT")
        || AtAggregate();

    private Expression ReadConstraint()
    {
        if (token.Kind is TokenKind.Iri or TokenKind.PrefixedName)
        {
            return new Call(ReadIri(), ReadArguments());
        }

        return Is("(") || AtBuiltIn() ? ReadPrimary() : throw Expected(new QueryMessage("part-condition"));
    }

    private Expression ReadBracketed()
    {
        Expect("(");
        var expression = ReadExpression();
        Expect(")");
        return expression;
    }

    private Expression ReadExpression()
    {
        static Expression Joined(string by, Expression[] parts) => parts.Length == 1 ? parts[0] : new Call(by, parts);
        return Nested(() => Joined("||", Separated("||", () => Joined("&&", Separated("&&", ReadComparison)))));
    }

    private Expression ReadComparison()
    {
        var left = ReadSum();
        if (token is { Kind: TokenKind.Symbol, Text: "=" or "!=" or "<" or ">" or "<=" or ">=" })
        {
            return new Call(Advance().Text, left, ReadSum());
        }

        var negated = Accept("NOT");
        if (!negated && !Is("IN"))
        {
            return left;
        }

        Expect("IN");
        var member = new Call("IN", [left, .. ReadArguments()]);
        return negated ? new Call("!", member) : member;
    }

    private Expression ReadSum() => ReadChain(ReadProduct, ReadSign);

    private string? ReadSign()
    {
        if (Is("+") || Is("-"))
        {
            return Advance().Text;
        }

        // In "?a-1" the sign belongs to the number's token, and the number is added.
        return token.Kind == TokenKind.Number && token.Text[0] is '+' or '-' ? "+" : null;
    }

    private Expression ReadProduct() => ReadChain(ReadUnary, () => Is("*") || Is("/") ? Advance().Text : null);

    private static Expression ReadChain(Func<Expression> operand, Func<string?> nextOperator)
    {
        List<Expression> operands = [operand()];
        var operators = new StringBuilder();
        while (nextOperator() is { } next)
        {
            operators.Append(next);
            operands.Add(operand());
        }

        return operands.Count == 1 ? operands[0] : new Arithmetic(operators.ToString(), [.. operands]);
    }

    private Expression ReadUnary() =>
        Is("!") || Is("+") || Is("-") ? new Call(Advance().Text, ReadPrimary()) : ReadPrimary();

    private Expression ReadPrimary()
    {
        if (Is("("))
        {
            return ReadBracketed();
        }

        if (token.Kind == TokenKind.Variable)
        {
            return new Variable(ReadVariable());
        }

        if (!AtBuiltIn())
        {
            var term = ReadConstant();
            return term.Kind == TermKind.Iri && Is("(") ? new Call(term.Value, ReadArguments()) : new Constant(term);
        }

        if (AtAggregate())
        {
            return ReadAggregate();
        }

        if (Accept("NOT"))
        {
            Expect("EXISTS");
            return new Call("!", new Exists(ReadGroup()));
        }

        if (Accept("EXISTS"))
        {
            return new Exists(ReadGroup());
        }

        var name = Advance();
        var arguments = ReadArguments();
        var (least, most) = BuiltIns[name.Text];
        if (arguments.Length < least || arguments.Length > most)
        {
            throw lexer.Error(name.Start, new QueryMessage("sparql-argument-count", name.Text, arguments.Length));
        }

        if (name.Text == "BOUND" && arguments[0] is not Variable)
        {
            throw lexer.Error(name.Start, new QueryMessage("sparql-bound-needs-variable"));
        }

        return new Call(name.Text, arguments);
    }

    private Expression[] ReadArguments()
    {
        Expect("(");
        var arguments = Is(")") ? [] : Separated(",", ReadExpression);
        Expect(")");
        return arguments;
    }

    private Variable ReadAggregate()
    {
        var list = aggregates
            ?? throw lexer.Error(token.Start, new QueryMessage("sparql-aggregate-misplaced", token.Text));
        var name = Advance().Text;
        Expect("(");
        var distinct = Accept("DISTINCT");
        aggregates = null;
        var argument = name == "COUNT" && Accept("*") ? null : ReadExpression();
        aggregates = list;
        var separator = " ";
        if (name == "GROUP_CONCAT" && Accept(";"))
        {
            Expect("SEPARATOR");
            Expect("=");
            separator =
                token.Kind == TokenKind.String ? Advance().Text : throw Expected(new QueryMessage("part-string"));
        }

        Expect(")");
        list.Add(new(name, distinct, argument, separator, NewColumn()));
        return new(list[^1].Column);
    }
}
