using System.Globalization;
using Isaar.Graph.Common;

namespace Isaar.Api.OData.Querying;

/// <summary>The query options of a request, or of one item of its <c>$expand</c> or <c>$select</c>. They are kept as text, which next links repeat.</summary>
internal sealed class Options
{
    /// <summary>The options that choose, order and count the members of any collection.</summary>
    public static readonly string[] OfLists = ["$filter", "$search", "$orderby", "$top", "$skip", "$count"];

    private static readonly string[] Anywhere = [.. OfLists, "$select", "$expand", "$apply", "$compute"];
    private static readonly string[] Outermost = [.. Anywhere, "$format", "$skiptoken", "$id", "$schemaversion"];
    private static readonly string[] Unsupported = ["$index", "$deltatoken"];
    private readonly Dictionary<string, string> values = [];

    public Options(IEnumerable<(string Name, string Value)> pairs, Options? outer = null)
    {
        Depth = outer is null ? 0 : outer.Depth + 1;
        var known = outer is null ? Outermost : Anywhere;
        foreach (var (given, value) in pairs)
        {
            var name = Canonical(given);
            if (Unsupported.Contains(name))
            {
                throw Refusal.Unsupported(name);
            }

            if (name[0] == '@' || known.Contains(name))
            {
                Add(name, value);
            }
            else if (outer is null && !given.StartsWith('$'))
            {
                // A custom option asks for nothing, unless it names a parameter of a function.
                values.TryAdd(given, value);
            }
            else
            {
                throw Refusal.Bad(new Message("odata-option-unknown", given, string.Join(", ", Anywhere)));
            }
        }

        foreach (var (name, value) in outer?.values.Where(pair => pair.Key.StartsWith('@')) ?? [])
        {
            values.TryAdd(name, value);
        }
    }

    /// <summary>How many options lie around these.</summary>
    public int Depth { get; }

    public bool Count
    {
        get
        {
            var text = this["$count"] ?? "false";
            if (!bool.TryParse(text, out var count))
            {
                throw Refusal.Bad(new Message("parameter-not-flag", "$count", text));
            }

            return count;
        }
    }

    /// <summary>The part of <c>$skiptoken</c> that names the last row of the page before.</summary>
    public string? After => this["$skiptoken"]?.Split('.')[0];

    /// <summary>The journal position of the first page, if that was asked for in isolation.</summary>
    public string? Snapshot => this["$skiptoken"]?.Split('.', 2).ElementAtOrDefault(1);

    public string? this[string name] => values.GetValueOrDefault(name);

    /// <summary>A system option may come in any case and without its dollar sign.</summary>
    public static string Canonical(string name)
    {
        if (name.StartsWith('@'))
        {
            return name;
        }

        var lower = name.ToLowerInvariant();
        return lower.StartsWith('$') ? lower : "$" + lower;
    }

    public long? Number(string name)
    {
        if (this[name] is not { } text)
        {
            return null;
        }

        if (!long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            throw Refusal.Bad(new Message("parameter-not-number", name, 0, text));
        }

        return number;
    }

    /// <summary>Refuses every system option but these, so that none is ignored.</summary>
    /// <param name="subject">What the options follow, as the request spells it.</param>
    public void AllowOnly(string subject, params string[] allowed)
    {
        var other = values
            .Keys.Where(name => name.StartsWith('$'))
            .Except([.. allowed, "$format", "$schemaversion"])
            .FirstOrDefault();
        if (other is not null)
        {
            throw Refusal.Bad(new Message("odata-option-misplaced", other, subject));
        }
    }

    public Options Without(string name) =>
        new(values.Where(pair => pair.Key != name).Select(pair => (pair.Key, pair.Value)));

    /// <summary>The query string of the page that follows so many entities.</summary>
    public string Next(int written, string token)
    {
        var next = new Dictionary<string, string>(values) { ["$skiptoken"] = token };
        next.Remove("$skip");
        if (Number("$top") is { } top)
        {
            next["$top"] = (top - written).ToString(CultureInfo.InvariantCulture);
        }

        return string.Join('&', next.Select(pair => $"{Escape(pair.Key)}={Escape(pair.Value)}"));
    }

    // Leaves OData's own punctuation readable, which also keeps a long request within the length of a URL.
    private static string Escape(string value)
    {
        var escaped = Uri.EscapeDataString(value);
        foreach (var c in "$(),'/:@")
        {
            escaped = escaped.Replace(Uri.HexEscape(c), c.ToString(), StringComparison.Ordinal);
        }

        return escaped;
    }

    private void Add(string name, string value)
    {
        if (string.IsNullOrWhiteSpace(value) || !values.TryAdd(name, value.Trim()))
        {
            throw Refusal.Bad(new Message("odata-option-once", name));
        }
    }
}
