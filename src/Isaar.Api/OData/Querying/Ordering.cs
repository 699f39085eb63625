using System.Buffers.Text;
using System.Text.Json;

namespace Isaar.Api.OData.Querying;

internal sealed record SortTerm(string Sql, bool Descending, bool Nullable);

/// <summary>A total order, whose last term is the key. A page starts after the last row's values, so writes between pages shift nothing.</summary>
internal sealed class Ordering(IReadOnlyList<SortTerm> terms)
{
    private const int LongestToken = 1000;

    public int Count => terms.Count;

    public string Columns { get; } = string.Join(", ", terms.Select(term => term.Sql));

    public string Clause { get; } =
        string.Join(", ", terms.Select(term => term.Descending ? term.Sql + " DESC" : term.Sql));

    /// <summary>Values that a URL cannot carry are left out, to be looked up by the key.</summary>
    public static string Token(object?[] values) =>
        Base64Url.EncodeToString(
            !values.Any(value => value is double number && !double.IsFinite(number))
            && JsonSerializer.SerializeToUtf8Bytes(values) is { Length: <= LongestToken } json
                ? json
                : JsonSerializer.SerializeToUtf8Bytes(values[^1..])
        );

    /// <summary>The value of each term, or the key alone.</summary>
    public object?[] Read(string token)
    {
        try
        {
            if (
                JsonSerializer.Deserialize<JsonElement[]>(Base64Url.DecodeFromChars(token))
                    is [.., { ValueKind: JsonValueKind.String }] values
                && (values.Length == Count || values.Length == 1)
            )
            {
                return Array.ConvertAll(values, object? (value) => value.ValueKind != JsonValueKind.Number
                        ? value.GetString()
                    : value.TryGetInt64(out var whole) ? (object)whole
                    : value.GetDouble());
            }
        }
        catch (Exception e) when (e is FormatException or JsonException or InvalidOperationException)
        {
            // Refused below, as is a token of another order.
        }

        throw Refusal.Bad("This $skiptoken does not belong to this query. Follow @odata.nextLink as it is given.");
    }

    /// <summary>The condition for the rows after these values. Null sorts before everything else.</summary>
    public string After(object?[] values, List<object?> arguments)
    {
        var rest = "0";
        for (var i = Count - 1; i >= 0; i--)
        {
            arguments.Add(values[i]);
            var (sql, descending, nullable) = terms[i];
            var value = $"?{arguments.Count}";
            var sign = descending ? '<' : '>';
            var beyond = values[i] is null
                ? (descending ? "0" : $"{sql} IS NOT NULL")
                : $"{sql} {sign} {value}" + (descending && nullable ? $" OR {sql} IS NULL" : "");
            rest = i == Count - 1 ? beyond : $"({beyond} OR ({sql} IS {value} AND {rest}))";

            // The redundant bound lets SQLite seek in an index.
            rest =
                i == 0 && Count > 1 && values[i] is not null && !(descending && nullable)
                    ? $"{sql} {sign}= {value} AND {rest}"
                    : rest;
        }

        return rest;
    }
}
