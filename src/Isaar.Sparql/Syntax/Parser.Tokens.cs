namespace Isaar.Sparql.Syntax;

/// <summary>Variables, IRIs and single tokens, with the limits on them.</summary>
internal sealed partial class Parser
{
    private int ReadVariable() =>
        token.Kind == TokenKind.Variable ? Column(Advance().Text) : throw Expected(new QueryMessage("part-variable"));

    private int Column(string name)
    {
        if (!scope.TryGetValue(name, out var column))
        {
            column = NewColumn(name);
            scope[name] = column;
        }

        return column;
    }

    private int NewColumn(string? name = null)
    {
        if (names.Count >= MostVariables)
        {
            throw TooLarge("sparql-too-many-variables", MostVariables);
        }

        names.Add(name);
        return names.Count - 1;
    }

    private string ReadIriReference() =>
        token.Kind == TokenKind.Iri
            ? Counted(IriReference.Resolve(baseIri, Advance().Text))
            : throw Expected(new QueryMessage("part-iri-in-brackets"));

    private string ReadIri()
    {
        if (token.Kind != TokenKind.PrefixedName)
        {
            return token.Kind == TokenKind.Iri ? ReadIriReference() : throw Expected(new QueryMessage("part-iri"));
        }

        var prefix = token.Text[..token.Text.IndexOf(':')];
        usedPrefixes.Add(prefix);
        return prefixes.TryGetValue(prefix, out var space)
            ? Counted(space + Advance().Text[(prefix.Length + 1)..])
            : throw lexer.Error(token.Start, new QueryMessage("sparql-prefix-undeclared", prefix, prefix));
    }

    // Each use of a long prefix or base copies it, so a short query could fill the memory.
    private string Counted(string iri)
    {
        iriCharacters += Math.Max(iri.Length, baseIri?.Length ?? 0);
        return iriCharacters <= MostIriCharacters ? iri : throw TooLarge("sparql-iris-too-long", MostIriCharacters);
    }

    private T Nested<T>(Func<T> read)
    {
        if (++depth > nesting)
        {
            throw TooLarge("sparql-too-deep", nesting);
        }

        var result = read();
        depth--;
        return result;
    }

    private Token Advance()
    {
        var taken = token;
        previousEnd = token.End;
        token = lexer.Next();
        return taken;
    }

    private bool Is(string symbol) => token.Kind == TokenKind.Symbol && token.Text == symbol;

    private bool Accept(string symbol) => Is(symbol) && Advance().Kind == TokenKind.Symbol;

    private void Expect(string symbol) => _ = Is(symbol) ? Advance() : throw Expected($"'{symbol}'");

    private QueryException Expected(object what) =>
        lexer.Error(token.Start, new QueryMessage("sparql-expected", what, lexer.Quote(token)));

    private QueryException TooLarge(string code, int limit) =>
        lexer.Error(token.Start, new QueryMessage(code, limit), QueryFailure.TooLarge);

    private QueryException AlreadyBound(int position, int column) =>
        lexer.Error(position, new QueryMessage("sparql-already-bound", names[column]));
}
