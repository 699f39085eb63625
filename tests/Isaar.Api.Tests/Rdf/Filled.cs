using System.Reflection;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Api.Tests.Rdf;

/// <summary>A record in which every text field holds its own path, so that a field added later cannot be forgotten by the mapping.</summary>
internal static class Filled
{
    // What the manual says RDF leaves out, and what steers linking rather than being said.
    private static readonly string[] Left =
    [
        "Language",
        "Key",
        "Marks",
        "Target.Identifiers",
        "Target.FinerType",
        "SortText",
        "Resources.ReferenceCode",
        "Resources.Holder",
        "Resources.Identifiers",
        "Relations.CategoryText",
        "Relations.Places",
        "Resources.ResourceDates",
        "Blocks.Places",
        "Places.Places",
        "LegalStatuses.Terms.Latitude",
        "LegalStatuses.Terms.Longitude",
        "Functions.Terms.Latitude",
        "Functions.Terms.Longitude",
        "Occupations.Terms.Latitude",
        "Occupations.Terms.Longitude",
        "Mandates.Terms.Latitude",
        "Mandates.Terms.Longitude",
        "LocalDescriptions.Terms.Latitude",
        "LocalDescriptions.Terms.Longitude",
    ];

    public static AuthorityRecord Record() => (AuthorityRecord)Value(typeof(AuthorityRecord), "Record");

    private static object Value(Type type, string path)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type == typeof(string))
        {
            return $"[{path}]";
        }

        if (type == typeof(ArchivalDate))
        {
            return Build.Years(1800, 1850) with { Text = $"[{path}]" };
        }

        if (type.IsGenericType)
        {
            var items = Array.CreateInstance(type.GetGenericArguments()[0], 1);
            items.SetValue(Value(type.GetGenericArguments()[0], path), 0);
            return Activator.CreateInstance(type, BindingFlags.Instance | BindingFlags.NonPublic, null, [items], null);
        }

        if (type.IsValueType)
        {
            return Activator.CreateInstance(type);
        }

        var value = System.Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject(type);
        foreach (
            var property in type.GetProperties()
                .Where(property =>
                    property.CanWrite
                    && !Left.Any(left => $"{path}.{property.Name}".EndsWith("." + left, StringComparison.Ordinal))
                )
        )
        {
            property.SetValue(value, Value(property.PropertyType, $"{path}.{property.Name}"));
        }

        return value;
    }
}
