using System.Runtime.InteropServices;
using System.Text.Json;
using Isaar.Api.OData.Model;
using Isaar.Api.OData.Querying;
using Microsoft.OData.Edm;

namespace Isaar.Api.OData;

/// <summary>Writes entities in OData's JSON format. A collection that does not fit ends with a next link, at whatever level.</summary>
internal sealed class EntityWriter(Utf8JsonWriter json, Session session, string root, MetadataLevel level)
{
    private readonly Members members = new();

    private static JsonDocument? Parse(Entity entity) =>
        entity.Body.Length == 0 ? null : Graph.Storage.StoredJson.Parse(entity.Body);

    /// <summary>The JSON object that holds an entity's fields; undefined for a placeholder.</summary>
    private static JsonElement Holder(EntitySet set, JsonElement body) =>
        set.Document is null ? body
        : body.ValueKind == JsonValueKind.Object && body.TryGetProperty(set.Document, out var document) ? document
        : default;

    /// <summary>Writes a page as the property of this name, or as <c>value</c> if the name is empty.</summary>
    public void Collection(string name, Query query, string? key, int pageSize, Func<string> address)
    {
        if (query.Counted)
        {
            json.WriteNumber(name + "@odata.count", query.Count(key));
        }

        json.WriteStartArray(name.Length == 0 ? "value" : name);
        var written = 0;
        var more = false;
        Entity? last = null;
        foreach (var entity in query.Rows(key, Math.Min(query.Top ?? long.MaxValue, pageSize + 1L)))
        {
            if (
                more =
                    last is not null
                    && (
                        written == pageSize
                        || json.BytesCommitted + json.BytesPending > (long)session.Limits.AnswerMegabytes << 20
                    )
            )
            {
                break;
            }

            json.WriteStartObject();
            Properties(query, last = entity);
            json.WriteEndObject();
            written++;
        }

        json.WriteEndArray();
        if (more)
        {
            json.WriteString(
                name + "@odata.nextLink",
                $"{address()}?{query.Options.Next(written, Ordering.Token(last!.Place))}"
            );
        }
    }

    public void Properties(Query query, Entity entity)
    {
        Annotate(query, entity);
        using (var body = Parse(entity))
        {
            var holder = Holder(query.Set, body?.RootElement ?? default);
            var next = members.Open(query.Selected, holder);
            foreach (var chosen in query.Selected)
            {
                var member = members[next++];
                json.WritePropertyName(chosen.Field.JsonName);
                if (chosen.Field.Column is { } column)
                {
                    Column(chosen, entity.Values[Array.IndexOf(query.Columns, column)]);
                }
                else if (ReferenceEquals(chosen.Field, EntitySet.IriField))
                {
                    json.WriteStringValue(query.Set.Iri(session.Iris, entity.Key));
                }
                else
                {
                    Stored(chosen, holder, member);
                }
            }

            members.Close(query.Selected);
        }

        foreach (var (navigation, nested) in query.Expansions)
        {
            if (navigation.Many)
            {
                Collection(navigation.Name, nested, entity.Key, session.Limits.ExpandedPageSize, () =>
                    $"{Address(query, entity)}/{navigation.Name}"
                );
            }
            else if (
                nested
                    .Rows((string?)entity.Values[Array.IndexOf(query.Columns, navigation.Column)], 1)
                    .FirstOrDefault() is
                { } related
            )
            {
                json.WriteStartObject(navigation.Name);
                Properties(nested, related);
                json.WriteEndObject();
            }
            else
            {
                json.WriteNull(navigation.Name);
            }
        }
    }

    private string Address(Query query, Entity entity) => $"{root}{query.Set.Name}('{entity.Key}')";

    private void Annotate(Query query, Entity entity)
    {
        if (level == MetadataLevel.Full)
        {
            json.WriteString("@odata.type", $"#{Metadata.Namespace}.{query.Set.TypeName}");
            json.WriteString("@odata.id", Address(query, entity));
            foreach (var navigation in query.Set.Navigations)
            {
                json.WriteString(
                    navigation.Name + "@odata.navigationLink",
                    $"{Address(query, entity)}/{navigation.Name}"
                );
            }
        }
        else if (level == MetadataLevel.Minimal && query.Selected is not [{ Field.Column: "key" }, ..])
        {
            json.WriteString("@odata.id", Address(query, entity));
        }
    }

    private void Column(Selection chosen, object? value)
    {
        if (chosen.Field.Many)
        {
            using var list = JsonDocument.Parse((string)value!);
            List(chosen, list.RootElement);
        }
        else
        {
            Scalar(chosen.Field, value);
        }
    }

    // The store leaves out what is empty, false or null; OData spells it out.
    private void Stored(Selection chosen, JsonElement holder, JsonElement member)
    {
        if (chosen.Field.Derived is { } derived)
        {
            Scalar(chosen.Field, derived.Value(holder));
        }
        else if (chosen.Field.Many)
        {
            List(chosen, member);
        }
        else
        {
            One(chosen, member);
        }
    }

    private void List(Selection chosen, JsonElement value)
    {
        json.WriteStartArray();
        if (value.ValueKind == JsonValueKind.Array)
        {
            foreach (var item in value.EnumerateArray())
            {
                One(chosen, item);
            }
        }

        json.WriteEndArray();
    }

    private void One(Selection chosen, JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Undefined)
        {
            Scalar(chosen.Field, null);
        }
        else if (value.ValueKind != JsonValueKind.Object)
        {
            // The store escapes text as answers do.
            json.WriteRawValue(JsonMarshal.GetRawUtf8Value(value), skipInputValidation: true);
        }
        else
        {
            json.WriteStartObject();
            var next = members.Open(chosen.Parts, value);
            foreach (var part in chosen.Parts)
            {
                json.WritePropertyName(part.Field.JsonName);
                Stored(part, value, members[next++]);
            }

            members.Close(chosen.Parts);
            json.WriteEndObject();
        }
    }

    private void Scalar(Field field, object? value)
    {
        if (field.Kind == EdmPrimitiveTypeKind.Boolean)
        {
            json.WriteBooleanValue(value is 1L);
        }
        else if (value is int or long)
        {
            json.WriteNumberValue(value as int? ?? (long)value);
        }
        else
        {
            json.WriteStringValue((string?)value);
        }
    }
}

internal enum MetadataLevel
{
    Minimal,
    None,
    Full,
}
