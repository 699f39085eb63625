using System.Buffers.Text;
using System.Text.Json;
using Isaar.Graph.Common;
using Microsoft.OData.Edm;
using Microsoft.OData.UriParser;

namespace Isaar.Api.OData.Querying;

internal sealed record SortTerm(string Sql, bool Descending = false, bool Nullable = true);

/// <summary>A total order, whose last term is the key. A page starts after the last row's values, so writes between pages shift nothing.</summary>
internal sealed class Ordering
{
    private const int MostTerms = 16;
    private const int LongestToken = 1000;
    private const string Key = "t.key";
    private readonly List<SortTerm> terms;

    public Ordering(IEnumerable<SortTerm> given)
    {
        List<SortTerm> all = [.. given];
        terms = [.. all.TakeWhile(term => term.Sql != Key)];
        var last = all.Find(term => term.Sql == Key) ?? all.LastOrDefault();
        terms.Add(new(Key, last?.Descending ?? false, Nullable: false));
        Columns = string.Join(", ", terms.Select(term => term.Sql));
        Clause = string.Join(", ", terms.Select(term => term.Descending ? term.Sql + " DESC" : term.Sql));
    }

    public int Count => terms.Count;

    public string Columns { get; }

    public string Clause { get; }

    /// <summary>Reads <c>$orderby</c>.</summary>
    public static List<SortTerm> Terms(string text, ExpressionParser parser, Translator translator)
    {
        List<SortTerm> terms = [];
        for (var clause = parser.OrderBy(text); clause is not null; clause = clause.ThenBy)
        {
            if (terms.Count == MostTerms)
            {
                throw Refusal.Bad(new Message("odata-orderby-too-long", MostTerms));
            }

            if (clause.Expression.TypeReference?.IsPrimitive() == false)
            {
                throw Refusal.Bad(new Message("odata-not-primitive", text));
            }

            var required = parser.IsRequired(clause.Expression);
            terms.Add(
                new(translator.Value(clause.Expression), clause.Direction == OrderByDirection.Descending, !required)
            );
        }

        return terms;
    }

    /// <summary>Values that a URL cannot carry are left out, to be looked up by the key.</summary>
    public static string Token(object?[] values)
    {
        var finite = values.OfType<double>().All(double.IsFinite);
        var json = finite ? JsonSerializer.SerializeToUtf8Bytes(values) : null;
        if (json is not { Length: <= LongestToken })
        {
            json = JsonSerializer.SerializeToUtf8Bytes(values[^1..]);
        }

        return Base64Url.EncodeToString(json);
    }

    /// <summary>The value of each term, or the key alone.</summary>
    public object?[] Read(string token)
    {
        try
        {
            var values = JsonSerializer.Deserialize<JsonElement[]>(Base64Url.DecodeFromChars(token));
            if (values is [.., { ValueKind: JsonValueKind.String }] && (values.Length == Count || values.Length == 1))
            {
                return Array.ConvertAll(values, ValueOf);
            }
        }
        catch (Exception e) when (e is FormatException or JsonException or InvalidOperationException)
        {
            // It is refused below, as is a token of another order.
        }

        throw Refusal.Bad(new Message("odata-skiptoken"));
    }

    /// <summary>The condition for the rows after these values. Null sorts before everything else.</summary>
    public string After(object?[] values, SqlArguments arguments)
    {
        var placeholders = Array.ConvertAll(values, arguments.Add);
        var condition = Beyond(terms[^1], values[^1], placeholders[^1]);
        for (var i = Count - 2; i >= 0; i--)
        {
            var beyond = Beyond(terms[i], values[i], placeholders[i]);
            condition = $"({beyond} OR ({terms[i].Sql} IS {placeholders[i]} AND {condition}))";
        }

        var first = terms[0];
        if (Count == 1 || values[0] is null || first is { Descending: true, Nullable: true })
        {
            return condition;
        }

        // The redundant bound lets SQLite seek in an index.
        var sign = first.Descending ? "<=" : ">=";
        return $"{first.Sql} {sign} {placeholders[0]} AND {condition}";
    }

    private static string Beyond(SortTerm term, object? value, string placeholder) =>
        (value, term) switch
        {
            (null, { Descending: true }) => "0",
            (null, _) => $"{term.Sql} IS NOT NULL",
            (_, { Descending: true, Nullable: true }) => $"{term.Sql} < {placeholder} OR {term.Sql} IS NULL",
            (_, { Descending: true }) => $"{term.Sql} < {placeholder}",
            _ => $"{term.Sql} > {placeholder}",
        };

    private static object? ValueOf(JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Number)
        {
            return value.GetString();
        }

        return value.TryGetInt64(out var whole) ? (object)whole : value.GetDouble();
    }
}
