using System.Text.RegularExpressions;
using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Storage;

namespace Isaar.Api.OData.Querying;

/// <summary>Reads <c>$search</c>: words, quoted words, AND, OR, NOT and brackets. Unlike the library's parser it takes any identifier or name as a word.</summary>
internal sealed partial class SearchExpression(string text, Func<string, string> matches)
{
    private const int Deepest = 20;
    private readonly Queue<string> tokens = new(
        Token().Matches(Syntax.Unquoted(text) ?? text).Select(match => match.Value)
    );

    private string? Next => tokens.TryPeek(out var next) ? next : null;

    public string ToSql() => Any(0) is var sql && Next is null ? sql : throw Malformed();

    [GeneratedRegex(
        """
            "[^"]*"|[()"]|[^\s()"]+
            """
    )]
    private static partial Regex Token();

    private string Any(int depth)
    {
        List<string> choices = [All(depth)];
        while (Take("OR"))
        {
            choices.Add(All(depth));
        }

        return $"({string.Join(" OR ", choices)})";
    }

    private string All(int depth)
    {
        List<string> parts = [One(depth)];
        while (Next is not (null or "OR" or ")"))
        {
            Take("AND");
            parts.Add(One(depth));
        }

        return string.Join(" AND ", parts);
    }

    private string One(int depth)
    {
        if (depth > Deepest)
        {
            throw Malformed();
        }

        if (Take("NOT"))
        {
            return $"NOT ({One(depth + 1)})";
        }

        if (Take("("))
        {
            return Any(depth + 1) is var inner && Take(")") ? inner : throw Malformed();
        }

        if (Next is null or "AND" or "OR" or ")" or "\"")
        {
            throw Malformed();
        }

        // Punctuation between words, as in "Smith & Sons", asks for nothing.
        var word = tokens.Dequeue();
        return SearchTokens.Words(word).Count > 0 || SearchTokens.Words(text).Count == 0 ? matches(word) : "1";
    }

    private bool Take(string token) => Next == token && tokens.TryDequeue(out _);

    private ProblemException Malformed() => Refusal.Bad(new Message("odata-search-malformed", text));
}
