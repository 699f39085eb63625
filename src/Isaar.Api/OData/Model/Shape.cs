using System.Text.Json;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;
using Microsoft.OData.Edm;

namespace Isaar.Api.OData.Model;

/// <summary>A complex type. Its fields are the published ones of the stored JSON form.</summary>
internal sealed record Shape(string Name, IReadOnlyList<Field> Fields)
{
    private static readonly Shape Prose = new(
        "Prose",
        [
            new("text")
            {
                Derived = new(json => $"prose_text({json})", json => json.Deserialize<Prose>(RecordJson.Options)!.Text),
            },
            new("language"),
        ]
    );

    private static readonly Shape Date = new(
        "ArchivalDate",
        [
            new("text"),
            new("edtf"),
            new("label"),
            Year("startYear", "start", "earliest", "latest"),
            Year("endYear", "end", "latest", "earliest"),
        ]
    );

    public static List<Field> FieldsOf(Type type) =>
        [.. PublishedFields.Of(type).Select(property => FieldOf(property.Name, property.PropertyType))];

    private static Field FieldOf(string name, Type type) =>
        (Nullable.GetUnderlyingType(type) ?? type) switch
        {
            { IsGenericType: true } list => FieldOf(name, list.GenericTypeArguments[0]) with { Many = true },
            var text when text == typeof(string) || text.IsEnum => new(name),
            var flag when flag == typeof(bool) => new(name, EdmPrimitiveTypeKind.Boolean),
            var prose when prose == typeof(Prose) => new(name) { Shape = Prose },
            var date when date == typeof(ArchivalDate) => new(name) { Shape = Date },
            var other => new(name) { Shape = new(other.Name, FieldsOf(other)) },
        };

    private static Field Year(string name, string end, string first, string second) =>
        new(name, EdmPrimitiveTypeKind.Int32)
        {
            Derived = new(
                json =>
                    $"CAST(coalesce(json_extract({json}, '$.{end}.{first}'), json_extract({json}, '$.{end}.{second}')) AS INTEGER)",
                json =>
                    json.TryGetProperty(end, out var days)
                    && (days.TryGetProperty(first, out var day) || days.TryGetProperty(second, out day))
                        ? day.Deserialize<Day>().Year
                        : null
            ),
        };
}
