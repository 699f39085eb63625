using System.Globalization;

namespace Isaar.Api.OData.Querying;

/// <summary>The query options of a request, or of one item of its <c>$expand</c>. They are kept as text, which next links repeat.</summary>
internal sealed class Options
{
    private static readonly string[] Known =
    [
        "$filter",
        "$select",
        "$expand",
        "$orderby",
        "$top",
        "$skip",
        "$count",
        "$search",
        "$skiptoken",
        "$format",
    ];
    private static readonly string[] Standard =
    [
        "$apply",
        "$compute",
        "$levels",
        "$index",
        "$deltatoken",
        "$schemaversion",
        "$id",
    ];
    private readonly Dictionary<string, string> values = [];

    public Options(IEnumerable<(string Name, string Value)> pairs, Options? outer = null)
    {
        Depth = outer is null ? 0 : outer.Depth + 1;
        foreach (var (given, value) in pairs)
        {
            var name = given.StartsWith('@') ? given : "$" + given.TrimStart('$').ToLowerInvariant();
            if (name[0] == '$' && (!Known.Contains(name) || (outer is not null && name is "$format" or "$skiptoken")))
            {
                var offer = $"The options are {string.Join(", ", Known[..^2])}.";
                throw Standard.Contains(name)
                    ? Refusal.Unsupported(name, offer)
                    : Refusal.Bad($"'{given}' is not a query option here. {offer}");
            }

            if (string.IsNullOrWhiteSpace(value) || !values.TryAdd(name, value.Trim()))
            {
                throw Refusal.Bad($"Give {name} once, with a value.");
            }
        }

        foreach (var (name, value) in outer?.Aliases ?? [])
        {
            values.TryAdd(name, value);
        }
    }

    /// <summary>How many <c>$expand</c> options lie around these.</summary>
    public int Depth { get; }

    public IEnumerable<KeyValuePair<string, string>> Aliases => values.Where(pair => pair.Key[0] == '@');

    public bool Count =>
        this["$count"] is { } text
        && (bool.TryParse(text, out var count) ? count : throw Refusal.Bad($"$count is true or false, not '{text}'."));

    public string? this[string name] => values.GetValueOrDefault(name);

    /// <summary>Splits at a separator that stands outside brackets and quotes.</summary>
    public static List<string> Split(string text, char separator)
    {
        List<string> parts = [];
        var depth = 0;
        var start = 0;
        var quote = '\0';
        for (var i = 0; i < text.Length && depth >= 0; i++)
        {
            var c = text[i];
            if (quote != '\0')
            {
                quote = c == quote ? '\0' : quote;
            }
            else if (c == separator && depth == 0)
            {
                parts.Add(text[start..i].Trim());
                start = i + 1;
            }
            else
            {
                quote = c is '\'' or '"' ? c : quote;
                depth +=
                    c == '(' ? 1
                    : c == ')' ? -1
                    : 0;
            }
        }

        return depth == 0 && quote == '\0'
            ? [.. parts, text[start..].Trim()]
            : throw Refusal.Bad($"Brackets or quotes do not match in: {text}");
    }

    /// <summary>Reads <c>name</c> or <c>name(inner)</c>.</summary>
    public static (string Name, string? Inner) Call(string text) =>
        text.IndexOf('(') is var open && open < 0 ? (text, null)
        : text.EndsWith(')') ? (text[..open].Trim(), text[(open + 1)..^1])
        : throw Refusal.Bad($"Expected a closing bracket at the end of: {text}");

    /// <summary>The text of a quoted literal, or null.</summary>
    public static string? Unquoted(string literal) =>
        literal is ['\'', .. var text, '\''] ? text.Replace("''", "'", StringComparison.Ordinal) : null;

    /// <summary>Reads a list of <c>name=value</c>.</summary>
    public static IEnumerable<(string Name, string Value)> Pairs(string? text, char separator) =>
        Split(text ?? "", separator)
            .Where(pair => pair.Length > 0)
            .Select(pair =>
                pair.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var value]
                    ? (name, value)
                    : throw Refusal.Bad($"Expected name=value, found: {pair}")
            );

    public long? Number(string name) =>
        this[name] is not { } text ? null
        : long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number
        : throw Refusal.Bad($"{name} is a whole number from 0, not '{text}'.");

    /// <summary>Refuses every option but these, so that none is ignored.</summary>
    public void AllowOnly(string where, params string[] allowed)
    {
        if (
            values.Keys.FirstOrDefault(name => name[0] == '$' && name != "$format" && !allowed.Contains(name)) is
            { } other
        )
        {
            throw Refusal.Bad($"{other} does not apply to {where}.");
        }
    }

    /// <summary>The query string of the page that follows so many entities.</summary>
    public string Next(int written, string token)
    {
        var next = new Dictionary<string, string>(values) { ["$skiptoken"] = token };
        next.Remove("$skip");
        if (Number("$top") is { } top)
        {
            next["$top"] = (top - written).ToString(CultureInfo.InvariantCulture);
        }

        return string.Join('&', next.Select(pair => $"{pair.Key}={Escape(pair.Value)}"));
    }

    // Leaves OData's own punctuation readable, which also keeps a long request within the length of a URL.
    private static string Escape(string value) =>
        "$(),'/:".Aggregate(Uri.EscapeDataString(value), (text, c) =>
            text.Replace(Uri.HexEscape(c), c.ToString(), StringComparison.Ordinal)
        );
}
