using System.Text;
using System.Text.RegularExpressions;
using Isaar.Graph.Common;

namespace Isaar.Api.OData.Querying;

/// <summary>Spells out what the library's parser does not read: aliases in every place, <c>$this</c>, <c>divby</c> and <c>IN</c>.</summary>
internal sealed partial class ExpressionText(Options options)
{
    private const int DeepestAlias = 8;
    private const int LongestText = 1 << 20;
    private readonly StringBuilder result = new();

    /// <summary>For each open bracket, whether it holds the options of a <c>$count</c>.</summary>
    private readonly Stack<bool> brackets = [];

    public static string Expand(string text, Options options)
    {
        var expansion = new ExpressionText(options);
        expansion.Append(text, 0);
        return expansion.result.ToString();
    }

    [GeneratedRegex(
        """'[^']*'|"(?:[^"\\]|\\.)*"|\bin\s*@\w+|\bin\b|@\w+|\$count\(|\$it\b|\$this\b|\bdivby\b|\$root\b|\b(?:case|hassubset|hassubsequence)\(|\{|[()]""",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking
    )]
    private static partial Regex Token();

    private void Append(string text, int depth)
    {
        // Splitting checks the brackets, so that an alias cannot close one that stands outside it.
        Syntax.Split(text, ',');
        var copied = 0;
        foreach (Match token in Token().Matches(text))
        {
            result.Append(text, copied, token.Index - copied);
            copied = token.Index + token.Length;
            AppendToken(token.Value, depth);
        }

        result.Append(text, copied, text.Length - copied);
        if (result.Length > LongestText)
        {
            throw Refusal.Bad(new Message("odata-expression-too-complex"));
        }
    }

    private void AppendToken(string token, int depth)
    {
        switch (token.ToLowerInvariant())
        {
            case "(" or "$count(":
                brackets.Push(token != "(");
                result.Append(token);
                break;
            case ")":
                brackets.TryPop(out _);
                result.Append(token);
                break;
            case "$it" when options.Depth > 0 || brackets.Contains(true):
                throw Refusal.Unsupported(new Message("odata-it-nested"));
            case "$root" or "case(" or "hassubset(" or "hassubsequence(":
                throw Refusal.Unsupported(token.TrimEnd('('));
            case "{":
                throw Refusal.Unsupported("{...}");
            case "$this":
                result.Append("$it");
                break;
            case "divby":
                result.Append("mul 1.0 div");
                break;
            case "in":
                result.Append("in");
                break;
            case ['i', 'n', ..]:
                var list = token[token.IndexOf('@', StringComparison.Ordinal)..];
                result.Append("in ");
                AppendAlias(list, "()", depth);
                break;
            case ['@', ..]:
                result.Append('(');
                AppendAlias(token, "null", depth);
                result.Append(')');
                break;
            default:
                result.Append(token);
                break;
        }
    }

    private void AppendAlias(string name, string absent, int depth)
    {
        if (depth == DeepestAlias)
        {
            throw Refusal.Bad(new Message("odata-alias-circular", name));
        }

        Append(options[name] is { } value and not "null" ? value : absent, depth + 1);
    }
}
