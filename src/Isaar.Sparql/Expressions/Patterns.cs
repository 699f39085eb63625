using System.Text;
using System.Text.RegularExpressions;

namespace Isaar.Sparql.Expressions;

/// <summary>REGEX and REPLACE for one place in a query, under the query's time-out and memory budget.</summary>
internal sealed partial class Patterns(Run run)
{
    private const int LongestPattern = 10_000;
    private (string? Pattern, string? Flags, Regex? Regex) last;
    private long charged;

    /// <summary>Null if the pattern or the flags are not valid.</summary>
    public Regex? Compile(in Value pattern, in Value flags)
    {
        if (pattern.Kind != ValueKind.String || flags.Kind != ValueKind.String)
        {
            return null;
        }

        if (last.Pattern != pattern.Text || last.Flags != flags.Text)
        {
            last = (pattern.Text, flags.Text, Create(pattern.Text, flags.Text));
        }

        return last.Regex;
    }

    public Value Matches(Value[] a) =>
        a[0].IsText && Compile(a[1], a.Length > 2 ? a[2] : Value.Of("")) is { } regex
            ? Value.Of(regex.IsMatch(a[0].Text))
            : default;

    public Value Replace(Value[] a)
    {
        if (
            !a[0].IsText
            || a[2].Kind != ValueKind.String
            || Compile(a[1], a.Length > 3 ? a[3] : Value.Of("")) is not { } regex
            || regex.IsMatch("")
        )
        {
            return default;
        }

        var text = a[0].Text;
        var replacement = a[2].Text;
        var literal = last.Flags!.Contains('q');
        var result = new StringBuilder();
        var copied = 0;
        for (var match = regex.Match(text); match.Success; match = match.NextMatch())
        {
            run.CheckTime();
            result.Append(text, copied, match.Index - copied);
            copied = match.Index + match.Length;
            for (var i = 0; i < replacement.Length; i++)
            {
                run.CheckText(result.Length);
                var next = i + 1 < replacement.Length ? replacement[i + 1] : ' ';
                if (literal || replacement[i] is not ('$' or '\\'))
                {
                    result.Append(replacement[i]);
                }
                else if (replacement[i++] == '$' ? !char.IsAsciiDigit(next) : next is not ('$' or '\\'))
                {
                    return default;
                }
                else
                {
                    result.Append(char.IsAsciiDigit(next) ? match.Groups[next - '0'].ValueSpan : [next]);
                }
            }
        }

        return Value.Of(result.Append(text.AsSpan(copied)).ToString(), a[0].Term.Language);
    }

    [GeneratedRegex(@"(\\.|\[(?:\\.|[^\]\\])*\])|[ \t\r\n]")]
    private static partial Regex Whitespace();

    private Regex? Create(string pattern, string flags)
    {
        run.CheckTime();
        if (pattern.Length > LongestPattern || pattern.AsSpan().Count('[') > 500)
        {
            throw new QueryException(QueryFailure.TooLarge, new QueryMessage("sparql-regex-too-large", LongestPattern));
        }

        var options =
            RegexOptions.CultureInvariant
            | (flags.Contains('i') ? RegexOptions.IgnoreCase : 0)
            | (flags.Contains('s') ? RegexOptions.Singleline : 0)
            | (flags.Contains('m') ? RegexOptions.Multiline : 0);
        if (flags.Contains('q'))
        {
            pattern = Regex.Escape(pattern);
        }
        else if (flags.Contains('x'))
        {
            pattern = Whitespace().Replace(pattern, "$1");
        }

        // Backtracking over a counted group can take memory without bound; the automaton takes a fixed amount, or declines.
        var automaton = pattern.Contains("){", StringComparison.Ordinal);
        var cost = (automaton ? 1 << 20 : 1 << 12) + (100L * pattern.Length);
        run.Charge(cost - charged);
        charged = cost;
        try
        {
            return !flags.All("ismxq".Contains)
                ? null
                : new(pattern, automaton ? options | RegexOptions.NonBacktracking : options, run.Limits.RegexTimeout);
        }
        catch (ArgumentException)
        {
            return null;
        }
        catch (NotSupportedException)
        {
            throw new QueryException(QueryFailure.TooLarge, new QueryMessage("sparql-regex-too-complex"));
        }
    }
}
