using System.Text.Json;
using Isaar.Api.OData.Model;

namespace Isaar.Api.OData.Querying;

/// <summary>A row of a query.</summary>
/// <param name="Places">Where each field that SQL selected stands among the values.</param>
/// <param name="Body">The stored JSON; empty if it has none or none is wanted.</param>
/// <param name="Place">Its values in the order of the query, of which the key is the last.</param>
internal sealed record Entity(IReadOnlyDictionary<Field, int> Places, object?[] Values, byte[] Body, object?[] Place)
{
    public string Key => (string)Place[^1]!;

    /// <summary>Null if there is no stored JSON.</summary>
    public JsonDocument? Parse() => Body.Length == 0 ? null : Graph.Storage.StoredJson.Parse(Body);

    /// <summary>A field's value: null, a <see cref="JsonElement"/>, or a primitive as SQLite holds it.</summary>
    /// <param name="holder">The stored object that the field belongs to.</param>
    public object? Read(Field field, JsonElement holder)
    {
        if (field.IsSelected)
        {
            var value = Values[Places[field]];
            var isJson = field.Many || field.Shape is not null;
            return isJson && value is string json ? JsonSerializer.Deserialize<JsonElement>(json) : value;
        }

        if (holder.ValueKind != JsonValueKind.Object)
        {
            return field.Absent;
        }

        if (field.Derived is { } derived)
        {
            return derived.Value(holder);
        }

        var found = holder.TryGetProperty(field.JsonName.EncodedUtf8Bytes, out var member);
        return found && member.ValueKind != JsonValueKind.Null ? member : field.Absent;
    }
}
