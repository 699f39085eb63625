using System.Runtime.InteropServices;
using System.Text.Json;
using Isaar.Api.OData.Querying;
using Microsoft.OData.Edm;

namespace Isaar.Api.OData;

/// <summary>Writes the structural properties of entities. The store leaves out what is empty, false or null; OData spells it out.</summary>
internal sealed class ValueWriter(Utf8JsonWriter json, JsonFormat format)
{
    /// <summary>The members of a list that meet its filter.</summary>
    public static List<JsonElement> Matching(Selection chosen, object? value)
    {
        if (value is not JsonElement { ValueKind: JsonValueKind.Array } list)
        {
            return [];
        }

        return chosen.Members?.Matching(list) ?? [.. list.EnumerateArray()];
    }

    public void Properties(Selection[] selected, Entity entity, JsonElement holder)
    {
        foreach (var chosen in selected)
        {
            Property(chosen.Field.Name, chosen, entity, entity.Read(chosen.Field, holder));
        }
    }

    /// <param name="name">Empty for the <c>value</c> of an answer.</param>
    public void Property(string name, Selection chosen, Entity entity, object? value)
    {
        var field = chosen.Field;
        if (field.Many)
        {
            List(name, chosen, entity, value);
            return;
        }

        // $metadata does not tell the type of a computed property, and JSON tells only these.
        var evident = field.Kind is EdmPrimitiveTypeKind.String or EdmPrimitiveTypeKind.Boolean;
        if (field.IsDynamic && !evident && format.Level != MetadataLevel.None)
        {
            json.WriteString(name + "@odata.type", $"#{field.Kind}");
        }

        json.WritePropertyName(name.Length == 0 ? "value" : name);
        One(chosen, entity, value);
    }

    public void Count(string name, long count)
    {
        json.WritePropertyName(name + "@odata.count");
        Primitive(EdmPrimitiveTypeKind.Int64, count);
    }

    private void List(string name, Selection chosen, Entity entity, object? value)
    {
        var matching = Matching(chosen, value);
        if (chosen.Members is { Counted: true })
        {
            Count(name, matching.Count);
        }

        json.WriteStartArray(name.Length == 0 ? "value" : name);
        foreach (var member in chosen.Members?.Cut(matching) ?? matching)
        {
            One(chosen, entity, member);
        }

        json.WriteEndArray();
    }

    private void One(Selection chosen, Entity entity, object? value)
    {
        switch (value)
        {
            case null:
                json.WriteNullValue();
                break;
            case JsonElement { ValueKind: JsonValueKind.Object } holder:
                json.WriteStartObject();
                Properties(chosen.Parts, entity, holder);
                json.WriteEndObject();
                break;
            case JsonElement stored:
                // The store escapes text as answers do.
                json.WriteRawValue(JsonMarshal.GetRawUtf8Value(stored), skipInputValidation: true);
                break;
            default:
                Primitive(chosen.Field.Kind, value);
                break;
        }
    }

    private void Primitive(EdmPrimitiveTypeKind kind, object value)
    {
        var text = Primitives.Text(kind, value);
        var quoted = format.QuotesLongNumbers && kind is EdmPrimitiveTypeKind.Int64 or EdmPrimitiveTypeKind.Decimal;
        var infinite = value is double number && !double.IsFinite(number);
        if (kind == EdmPrimitiveTypeKind.Boolean || (kind.IsNumber() && !quoted && !infinite))
        {
            json.WriteRawValue(text!, skipInputValidation: true);
        }
        else
        {
            json.WriteStringValue(text);
        }
    }
}
