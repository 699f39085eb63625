using System.Globalization;

namespace Isaar.Sparql.Syntax;

/// <summary>The SPARQL 1.1 query grammar, by recursive descent. This part reads the query forms and their modifiers.</summary>
internal sealed partial class Parser
{
    // Whatever the settings say, the parser's and the evaluator's recursion must fit a thread's stack.
    private const int DeepestNesting = 200;
    private const int MostVariables = 5000;
    private const int MostIriCharacters = 16_000_000;

    private readonly Lexer lexer;
    private readonly Dictionary<string, string> prefixes;
    private readonly int nesting;
    private readonly IReadOnlyCollection<string> propertyFunctions;
    private readonly List<string?> names = [];
    private readonly HashSet<string> usedPrefixes = [];
    private Dictionary<string, int> scope = [];
    private List<Aggregate>? aggregates;
    private string? baseIri;
    private Token token;
    private int previousEnd;
    private int depth;
    private long iriCharacters;

    private Parser(
        string text,
        QueryLimits limits,
        IEnumerable<KeyValuePair<string, string>> prefixes,
        string? baseIri,
        IReadOnlyCollection<string> propertyFunctions
    )
    {
        lexer = new(text);
        this.propertyFunctions = propertyFunctions;
        nesting = Math.Min(limits.Nesting, DeepestNesting);
        this.prefixes = new(prefixes);
        this.baseIri = baseIri;
        token = lexer.Next();
    }

    /// <summary>Parses a query, which may use the given prefixes without declaring them.</summary>
    public static Query Parse(
        string text,
        QueryLimits limits,
        IEnumerable<KeyValuePair<string, string>> prefixes,
        string? baseIri = null,
        IReadOnlyCollection<string>? propertyFunctions = null
    ) =>
        text.Length <= limits.Length
            ? new Parser(text, limits, prefixes, baseIri, propertyFunctions ?? []).ReadQuery()
            : throw new QueryException(
                QueryFailure.TooLarge,
                new QueryMessage("sparql-too-long", text.Length, limits.Length)
            );

    private Query ReadQuery()
    {
        while (Is("BASE") || Is("PREFIX"))
        {
            if (Advance().Text == "BASE")
            {
                baseIri = ReadIriReference();
            }
            else
            {
                var prefix =
                    token.Kind == TokenKind.PrefixedName && token.Text.IndexOf(':') == token.Text.Length - 1
                        ? Advance().Text[..^1]
                        : throw Expected(new QueryMessage("part-prefix"));
                prefixes[prefix] = ReadIriReference();
            }
        }

        if (
            token is
            {
                Kind: TokenKind.Symbol,
                Text: "INSERT"
                    or "DELETE"
                    or "LOAD"
                    or "CLEAR"
                    or "DROP"
                    or "CREATE"
                    or "ADD"
                    or "MOVE"
                    or "COPY"
                    or "WITH"
            }
        )
        {
            throw lexer.Error(token.Start, new QueryMessage("sparql-update"), QueryFailure.Refused);
        }

        var start = token.Start;
        var form = ReadForm();
        var selection = new Selection();
        List<Expression> described = [];
        List<string> from = [],
            fromNamed = [];
        var template = form == QueryForm.Construct && Is("{") ? ReadTemplate() : null;
        var all = form == QueryForm.Select ? ReadProjection(selection) : form == QueryForm.Describe && Accept("*");
        while (
            form == QueryForm.Describe
            && !all
            && (described.Count == 0 || token.Kind is TokenKind.Variable or TokenKind.Iri or TokenKind.PrefixedName)
        )
        {
            described.Add(ReadVariableOrIri());
        }

        while (Accept("FROM"))
        {
            (Accept("NAMED") ? fromNamed : from).Add(ReadIri());
        }

        if (form == QueryForm.Construct && template is null)
        {
            Expect("WHERE");
            template = ReadTemplate();
            selection.Where = new(template, []);
        }
        else if (Accept("WHERE") || Is("{") || form != QueryForm.Describe)
        {
            selection.Where = ReadGroup();
        }

        ReadModifiers(selection, all, start);
        described.AddRange(
            form == QueryForm.Describe ? selection.Projection.Select(column => new Variable(column)) : []
        );
        return token.Kind == TokenKind.End
            ? new(form, selection, names, template ?? [], described, from, fromNamed, prefixes, baseIri)
            : throw Expected(new QueryMessage("part-end-of-query"));
    }

    private QueryForm ReadForm()
    {
        if (!Is("SELECT") && !Is("ASK") && !Is("CONSTRUCT") && !Is("DESCRIBE"))
        {
            throw Expected(new QueryMessage("part-query-form"));
        }

        return Enum.Parse<QueryForm>(Advance().Text, ignoreCase: true);
    }

    private Subquery ReadSubquery()
    {
        var outer = scope;
        var start = Advance().Start;
        scope = [];
        var selection = new Selection();
        var all = ReadProjection(selection);
        Accept("WHERE");
        selection.Where = ReadGroup();
        ReadModifiers(selection, all, start);
        scope = outer;
        return new(selection, [.. selection.Projection.Select(column => Column(names[column]!))]);
    }

    /// <summary>Reads what follows SELECT, and says whether it was a star.</summary>
    private bool ReadProjection(Selection selection)
    {
        selection.Distinct = Accept("DISTINCT") || Accept("REDUCED");
        if (Accept("*"))
        {
            return true;
        }

        aggregates = selection.Aggregates;
        do
        {
            var computed = Accept("(") ? ReadAssignment() : null;
            var column = computed?.Column
                ?? (
                    token.Kind == TokenKind.Variable
                        ? ReadVariable()
                        : throw Expected(new QueryMessage("part-projection"))
                );
            if (!selection.Projection.Contains(column))
            {
                selection.Projection.Add(column);
            }
            else if (computed is not null)
            {
                throw AlreadyBound(token.Start, column);
            }

            selection.Computed.AddRange(computed is null ? [] : [computed]);
        } while (token.Kind == TokenKind.Variable || Is("("));
        aggregates = null;
        return false;
    }

    private void ReadModifiers(Selection selection, bool all, int start)
    {
        if (Accept("GROUP"))
        {
            Expect("BY");
            do
            {
                var bracketed = Accept("(");
                var key = bracketed ? ReadExpression() : ReadKey();
                selection.GroupBy.Add(bracketed && Accept("AS") ? new(key, ReadVariable()) : Keyed(key));
                if (bracketed)
                {
                    Expect(")");
                }
            } while (AtKey());
        }

        aggregates = selection.Aggregates;
        for (var more = Accept("HAVING"); more; more = AtKey())
        {
            selection.Having.Add(ReadConstraint());
        }

        if (Accept("ORDER"))
        {
            Expect("BY");
            do
            {
                var descending = Is("DESC");
                selection.OrderBy.Add(
                    (Keyed(Accept("ASC") || Accept("DESC") ? ReadBracketed() : ReadKey()), descending)
                );
            } while (AtKey() || Is("ASC") || Is("DESC"));
        }

        aggregates = null;
        var limit = ReadCount("LIMIT");
        selection.Offset = ReadCount("OFFSET") ?? 0;
        selection.Limit = limit ?? ReadCount("LIMIT") ?? long.MaxValue;
        selection.Values = Accept("VALUES") ? ReadValues() : null;
        if (all)
        {
            selection.Projection.AddRange(
                selection
                    .Where.Possible.Union(selection.Values?.Columns ?? [])
                    .Where(column => names[column] is not null)
                    .Order()
            );
        }

        CheckProjection(selection, all, start);
    }

    private void CheckProjection(Selection selection, bool all, int start)
    {
        var visible = selection.IsGrouped ? [.. selection.GroupBy.Select(key => key.Column)] : selection.Where.Possible;
        if (selection.Computed.Find(bind => visible.Contains(bind.Column)) is { } twice)
        {
            throw AlreadyBound(start, twice.Column);
        }

        if (!selection.IsGrouped)
        {
            return;
        }

        if (all)
        {
            throw lexer.Error(start, new QueryMessage("sparql-star-with-grouping"));
        }

        visible.UnionWith(selection.Computed.Select(bind => bind.Column).Concat(selection.Values?.Columns ?? []));
        var used = selection.Projection.Concat(
            selection
                .Computed.Where(bind => bind.Expression is not Exists)
                .SelectMany(bind => bind.Expression.Variables)
        );
        if (
            used.Where(column => !visible.Contains(column))
                .Select(column => names[column])
                .FirstOrDefault(name => name is not null) is
            { } loose
        )
        {
            throw lexer.Error(start, new QueryMessage("sparql-not-grouped", loose, loose));
        }
    }

    private long? ReadCount(string keyword)
    {
        if (!Accept(keyword))
        {
            return null;
        }

        if (token.Kind != TokenKind.Number || !token.Text.All(char.IsAsciiDigit))
        {
            throw Expected(new QueryMessage("part-whole-number"));
        }

        return long.TryParse(Advance().Text, CultureInfo.InvariantCulture, out var count) ? count : long.MaxValue;
    }

    private Bind ReadAssignment()
    {
        var expression = ReadExpression();
        Expect("AS");
        var bind = new Bind(expression, ReadVariable());
        Expect(")");
        return bind;
    }

    private Bind Keyed(Expression key) => new(key, key is Variable variable ? variable.Column : NewColumn());

    private Expression ReadKey() => token.Kind == TokenKind.Variable ? new Variable(ReadVariable()) : ReadConstraint();

    private bool AtKey() =>
        token.Kind is TokenKind.Variable or TokenKind.Iri or TokenKind.PrefixedName || Is("(") || AtBuiltIn();
}
