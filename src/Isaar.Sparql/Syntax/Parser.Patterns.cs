namespace Isaar.Sparql.Syntax;

/// <summary>Graph patterns and triples.</summary>
internal sealed partial class Parser
{
    private const int MostServices = 20;
    private readonly Dictionary<string, (int Column, object Block)> blanks = [];

    // Stands for the basic graph pattern being read, which a blank node's label may not leave.
    private object block = new();
    private bool inTemplate;
    private int services;

    private List<TriplePattern> ReadTemplate()
    {
        Expect("{");
        inTemplate = true;
        List<Pattern> triples = [];
        for (var more = true; more && !Is("}"); more = Accept("."))
        {
            ReadTriples(triples);
        }

        Expect("}");
        inTemplate = false;
        blanks.Clear();
        return [.. triples.Cast<TriplePattern>()];
    }

    private Group ReadGroup() =>
        Nested(() =>
        {
            var outer = (aggregates, block);
            aggregates = null;
            block = new();
            Expect("{");
            var group = Is("SELECT") ? new Group([ReadSubquery()], []) : ReadElements();
            Expect("}");
            (aggregates, block) = outer;
            return group;
        });

    private Group ReadElements()
    {
        List<Pattern> elements = [];
        List<Expression> filters = [];
        HashSet<int> inScope = [];
        var open = false;
        var scanned = 0;
        while (!Is("}"))
        {
            var start = token.Start;
            if (Accept("FILTER"))
            {
                filters.Add(ReadConstraint());
            }
            else if (ReadNonTriples() is { } element)
            {
                for (; scanned < elements.Count; scanned++)
                {
                    inScope.UnionWith(elements[scanned].Possible);
                }

                if (element is Bind bind && inScope.Contains(bind.Column))
                {
                    throw AlreadyBound(start, bind.Column);
                }

                elements.Add(element);
                block = new();
            }
            else
            {
                if (open || token.Kind == TokenKind.End)
                {
                    throw Expected(new QueryMessage("part-pattern-end"));
                }

                ReadTriples(elements);
                open = !Accept(".");
                continue;
            }

            open = false;
            Accept(".");
        }

        return new(PropertyCalls.Replace(elements, propertyFunctions), filters);
    }

    private Pattern? ReadNonTriples()
    {
        if (Is("{"))
        {
            var branches = Separated("UNION", ReadGroup);
            return branches.Length == 1 ? branches[0] : new Union(branches);
        }

        if (
            token
            is not { Kind: TokenKind.Symbol, Text: "OPTIONAL" or "MINUS" or "GRAPH" or "VALUES" or "SERVICE" or "BIND" }
        )
        {
            return null;
        }

        return Advance().Text switch
        {
            "OPTIONAL" => new Optional(ReadGroup()),
            "MINUS" => new Minus(ReadGroup()),
            "GRAPH" => new GraphPattern(ReadVariableOrIri(), ReadGroup()),
            "VALUES" => ReadValues(),
            "SERVICE" => ReadService(),
            _ => ReadBind(),
        };
    }

    private Bind ReadBind()
    {
        Expect("(");
        return ReadAssignment();
    }

    private Service ReadService()
    {
        if (++services > MostServices)
        {
            throw TooLarge("sparql-too-many-services", MostServices);
        }

        var silent = Accept("SILENT");
        var endpoint = ReadVariableOrIri();
        var start = token.Start;
        var body = ReadGroup();
        var declarations = usedPrefixes.Select(prefix => $"PREFIX {prefix}: {Term.Iri(prefixes[prefix])}\n");
        return new(endpoint, body, [.. body.Possible.Where(column => names[column] is not null)])
        {
            Silent = silent,
            Prologue = (baseIri is null ? "" : $"BASE {Term.Iri(baseIri)}\n") + string.Concat(declarations),
            Text = lexer.Between(start, previousEnd),
        };
    }

    private Values ReadValues()
    {
        Term Cell() => Accept("UNDEF") ? default : ReadConstant();
        var single = token.Kind == TokenKind.Variable;
        var columns = single ? [ReadVariable()] : Between("(", ReadVariable, ")").ToArray();
        Term[] Row()
        {
            var start = token.Start;
            Term[] row = single ? [Cell()] : [.. Between("(", Cell, ")")];
            return row.Length == columns.Length
                ? row
                : throw lexer.Error(start, new QueryMessage("sparql-values-row", row.Length, columns.Length));
        }

        return new(columns, Between("{", Row, "}"));
    }

    private void ReadTriples(List<Pattern> output)
    {
        var before = output.Count;
        var subject = ReadNode(output);
        if (output.Count == before || AtVerb())
        {
            ReadProperties(subject, output);
        }
    }

    private bool AtVerb() =>
        token.Kind is TokenKind.Variable or TokenKind.Iri or TokenKind.PrefixedName
        || Is("a")
        || Is("^")
        || Is("!")
        || Is("(");

    private void ReadProperties(Expression subject, List<Pattern> output)
    {
        for (var more = true; more; )
        {
            var variable = token.Kind == TokenKind.Variable ? new Variable(ReadVariable()) : null;
            var path = variable is null ? ReadVerb() : null;
            do
            {
                var value = ReadNode(output);
                if (path is null)
                {
                    output.Add(new TriplePattern(subject, variable!, value));
                }
                else
                {
                    AddPath(subject, path, value, output);
                }
            } while (Accept(","));
            more = false;
            while (Accept(";"))
            {
                more = AtVerb();
            }
        }
    }

    private Expression ReadNode(List<Pattern> output)
    {
        if (Accept("["))
        {
            return Nested(() =>
            {
                var node = new Variable(NewColumn());
                if (!Is("]"))
                {
                    ReadProperties(node, output);
                }

                Expect("]");
                return node;
            });
        }

        if (Is("("))
        {
            Expression list = new Constant(Term.Iri(RdfSyntax.Nil));
            foreach (var item in Enumerable.Reverse(Nested(() => Between("(", () => ReadNode(output), ")"))))
            {
                var cell = new Variable(NewColumn());
                output.Add(new TriplePattern(cell, new Constant(Term.Iri(RdfSyntax.First)), item));
                output.Add(new TriplePattern(cell, new Constant(Term.Iri(RdfSyntax.Rest)), list));
                list = cell;
            }

            return list;
        }

        if (token.Kind == TokenKind.Blank)
        {
            var label = Advance();
            if (!blanks.TryGetValue(label.Text, out var known))
            {
                known = (NewColumn(), block);
                blanks[label.Text] = known;
            }

            return known.Block == block
                ? new Variable(known.Column)
                : throw lexer.Error(label.Start, new QueryMessage("sparql-blank-node-reused", label.Text));
        }

        return token.Kind == TokenKind.Variable ? new Variable(ReadVariable()) : new Constant(ReadConstant());
    }

    private Expression ReadVariableOrIri() =>
        token.Kind == TokenKind.Variable ? new Variable(ReadVariable()) : new Constant(Term.Iri(ReadIri()));

    private Term ReadConstant()
    {
        switch (token.Kind)
        {
            case TokenKind.Iri or TokenKind.PrefixedName:
                return Term.Iri(ReadIri());
            case TokenKind.Number:
                var number = Advance().Text;
                var exactType = number.Contains('.') ? Xsd.Decimal : Xsd.Integer;
                return Term.Typed(number, number.AsSpan().ContainsAny('e', 'E') ? Xsd.Double : exactType);
            case TokenKind.String:
                var text = Advance().Text;
                return Accept("^^")
                    ? Term.Typed(text, ReadIri())
                    : Term.Literal(text, token.Kind == TokenKind.Language ? Advance().Text : null);
            default:
                return Is("TRUE") || Is("FALSE")
                    ? Term.Boolean(Advance().Text == "TRUE")
                    : throw Expected(new QueryMessage("part-term"));
        }
    }

    private T[] Separated<T>(string separator, Func<T> read)
    {
        List<T> items = [read()];
        while (Accept(separator))
        {
            items.Add(read());
        }

        return [.. items];
    }

    private List<T> Between<T>(string open, Func<T> read, string close)
    {
        Expect(open);
        List<T> items = [];
        while (!Accept(close))
        {
            items.Add(read());
        }

        return items;
    }
}
