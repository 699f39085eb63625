using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Isaar.Sparql.Syntax;

internal enum TokenKind
{
    End,

    /// <summary>A keyword in capitals, the keyword <c>a</c>, or punctuation.</summary>
    Symbol,
    Iri,
    PrefixedName,
    Blank,
    Variable,
    String,
    Language,
    Number,
}

internal readonly record struct Token(TokenKind Kind, string Text, int Start, int End);

internal sealed partial class Lexer(string text)
{
    private const string Letter =
        @"A-Za-z\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uDFFF\uF900-\uFDCF\uFDF0-\uFFFD";
    private const string Inner = Letter + @"_0-9\u00B7\u0300-\u036F\u203F\u2040";
    private const string Escape = @"%[0-9A-Fa-f]{2}|\\[_~.!$&'()*+,;=/?#@%-]";
    private int at;

    public QueryException Error(int position, QueryMessage message, QueryFailure failure = QueryFailure.Syntax)
    {
        var before = text.AsSpan(0, position);
        return new(failure, message, new(before.Count('\n') + 1, position - before.LastIndexOf('\n')));
    }

    public string Between(int start, int end) => text[start..end];

    public object Quote(Token token) =>
        token.Kind == TokenKind.End
            ? new QueryMessage("part-end-of-query")
            : $"'{text[token.Start..Math.Min(token.End, token.Start + 40)]}'";

    public Token Next()
    {
        while (at < text.Length && (char.IsWhiteSpace(text[at]) || text[at] is '#' or '\uFEFF'))
        {
            at += text[at] == '#' ? RestOfLine() : 1;
        }

        var start = at;
        var (kind, value) =
            at == text.Length
                ? (TokenKind.End, "")
                : text[at] switch
                {
                    '"' or '\'' => (TokenKind.String, ReadString()),
                    '<' when Take(Iri()) => (TokenKind.Iri, Unescape(start + 1, at - 1)),
                    '?' or '$' when Take(Variable()) => (TokenKind.Variable, text[(start + 1)..at]),
                    '_' when Take(Blank()) => (TokenKind.Blank, text[start..at]),
                    '@' when Take(Language()) => (TokenKind.Language, text[(start + 1)..at]),
                    '+' or '-' or '.' or (>= '0' and <= '9') when Take(Number()) => (TokenKind.Number, text[start..at]),
                    _ when Take(PrefixedName()) => (
                        TokenKind.PrefixedName,
                        text[start..at].Replace("\\", "", StringComparison.Ordinal)
                    ),
                    _ when Take(Symbol()) => (
                        TokenKind.Symbol,
                        text[start..at] is not "a" and var word ? word.ToUpperInvariant() : "a"
                    ),
                    _ => throw Error(at, new QueryMessage("sparql-character-unexpected", text[at])),
                };
        return new(kind, value, start, at);
    }

    [GeneratedRegex(@"^<(?>[^<>""{}|^`\\\x00-\x20]+|\\[uU])*>")]
    private static partial Regex Iri();

    [GeneratedRegex($"^[?$][{Letter}_0-9][{Inner}]*")]
    private static partial Regex Variable();

    [GeneratedRegex($"^_:[{Letter}_0-9](?:[{Inner}.-]*[{Inner}-])?")]
    private static partial Regex Blank();

    [GeneratedRegex("^@[a-zA-Z]+(?:-[a-zA-Z0-9]+)*")]
    private static partial Regex Language();

    [GeneratedRegex(@"^[+-]?(?:(?>[0-9]+\.?[0-9]*|\.[0-9]+)[eE][+-]?[0-9]+|(?>[0-9]*)\.[0-9]+|[0-9]+)")]
    private static partial Regex Number();

    [GeneratedRegex(
        $"^(?:[{Letter}](?>[{Inner}.-]{{0,255}})(?<![.]))?:(?:(?:[{Letter}_:0-9]|{Escape})(?:[.]*(?>[{Inner}:-]+|{Escape}))*)?"
    )]
    private static partial Regex PrefixedName();

    [GeneratedRegex(@"^(?:[A-Za-z][A-Za-z0-9_]*|\^\^|&&|\|\||[<>!]=|[{}()\[\].,;*/|^?+!=<>-])")]
    private static partial Regex Symbol();

    private int RestOfLine() => text.AsSpan(at).IndexOfAny('\n', '\r') is >= 0 and var end ? end : text.Length - at;

    private bool Take(Regex token)
    {
        var matches = token.EnumerateMatches(text.AsSpan(at));
        var found = matches.MoveNext();
        at += found ? matches.Current.Length : 0;
        return found;
    }

    private string ReadString()
    {
        var start = at;
        var quote = new string(
            text[at],
            text.AsSpan(at).StartsWith(new string(text[at], 3), StringComparison.Ordinal) ? 3 : 1
        );
        for (
            at += quote.Length;
            at < text.Length && (quote.Length == 3 || text[at] is not ('\n' or '\r'));
            at += text[at] == '\\' ? 2 : 1
        )
        {
            if (text.AsSpan(at).StartsWith(quote, StringComparison.Ordinal))
            {
                at += quote.Length;
                return Unescape(start + quote.Length, at - quote.Length);
            }
        }

        throw Error(start, new QueryMessage("sparql-string-unclosed"));
    }

    private string Unescape(int from, int to)
    {
        var result = new StringBuilder();
        for (var i = from; i < to; i++)
        {
            if (text[i] != '\\')
            {
                result.Append(text[i]);
            }
            else if ("tbnrf\"'\\".IndexOf(text[++i], StringComparison.Ordinal) is >= 0 and var simple)
            {
                result.Append("\t\b\n\r\f\"'\\"[simple]);
            }
            else if (
                text[i] is 'u' or 'U'
                && (text[i] == 'u' ? 4 : 8) is var digits
                && i + digits < to
                && int.TryParse(
                    text.AsSpan(i + 1, digits),
                    NumberStyles.AllowHexSpecifier,
                    CultureInfo.InvariantCulture,
                    out var code
                )
                && Rune.IsValid(code)
            )
            {
                result.Append(char.ConvertFromUtf32(code));
                i += digits;
            }
            else
            {
                throw Error(i - 1, new QueryMessage("sparql-escape-invalid"));
            }
        }

        return result.ToString();
    }
}
