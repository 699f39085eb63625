using Isaar.Graph.Common;

namespace Isaar.Api.OData.Querying;

/// <summary>Takes paths and query options apart. The expressions inside them are left to <see cref="ExpressionParser"/>.</summary>
internal static class Syntax
{
    private const int DeepestBrackets = 100;

    /// <summary>Splits at a separator that stands outside brackets and quotes.</summary>
    public static List<string> Split(string text, char separator)
    {
        List<string> parts = [];
        var depth = 0;
        var start = 0;
        char? quote = null;
        for (var i = 0; i < text.Length && depth is >= 0 and <= DeepestBrackets; i++)
        {
            var c = text[i];
            if (quote == '"' && c == '\\')
            {
                i++;
            }
            else if (quote is not null)
            {
                quote = c == quote ? null : quote;
            }
            else if (c == separator && depth == 0)
            {
                parts.Add(text[start..i].Trim());
                start = i + 1;
            }
            else if (c is '\'' or '"')
            {
                quote = c;
            }
            else if (c is '(' or '[')
            {
                depth++;
            }
            else if (c is ')' or ']')
            {
                depth--;
            }
        }

        if (depth > DeepestBrackets)
        {
            throw Refusal.Bad(new Message("odata-expression-too-complex"));
        }

        if (depth != 0 || quote is not null)
        {
            throw Refusal.Bad(new Message("odata-brackets", text));
        }

        return [.. parts, text[start..].Trim()];
    }

    /// <summary>Reads <c>name</c> or <c>name(inner)</c>.</summary>
    public static (string Name, string? Inner) Call(string text)
    {
        var open = text.IndexOf('(', StringComparison.Ordinal);
        if (open < 0)
        {
            return (text, null);
        }

        if (!text.EndsWith(')'))
        {
            throw Refusal.Bad(new Message("odata-brackets", text));
        }

        return (text[..open].Trim(), text[(open + 1)..^1]);
    }

    /// <summary>The text of a quoted literal, or null.</summary>
    public static string? Unquoted(string literal) =>
        literal is ['\'', .. var text, '\''] ? text.Replace("''", "'", StringComparison.Ordinal) : null;

    /// <summary>Reads a list of <c>name=value</c>.</summary>
    public static List<(string Name, string Value)> Pairs(string? text, char separator) =>
        [.. Split(text ?? "", separator).Where(pair => pair.Length > 0).Select(Pair)];

    private static (string Name, string Value) Pair(string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var value])
        {
            throw Refusal.Bad(new Message("odata-pair-malformed", text));
        }

        return (name, value);
    }
}
