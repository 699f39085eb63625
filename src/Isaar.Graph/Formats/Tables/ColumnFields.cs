using Isaar.Graph.Formats.Atom;

namespace Isaar.Graph.Formats.Tables;

/// <summary>What a column can be mapped to: an ISAAR element by its number, or a finer field by its name.</summary>
internal static class ColumnFields
{
    /// <summary>The usual ones come first, and <see cref="Heading.Ignore"/> last.</summary>
    public static IReadOnlyList<string> All { get; } =
    [
        .. Headings
            .Labels.Select(label => label.Field)
            .Union(AtomColumns.Read.Select(column => column.Element))
            .Append(Heading.Ignore),
    ];

    /// <summary>A heading for the field in this language, failing that in English, and failing that the field itself.</summary>
    public static string Label(string field, string language)
    {
        var labels = Headings.Labels.Where(label => label.Field == field).ToList();
        return labels.Find(label => label.Language == language).Label
            ?? labels.Find(label => label.Language == "en").Label
            ?? field;
    }

    /// <summary>The field that a person means by its name, its number or any heading for it. Null if there is none.</summary>
    public static string? Named(string text) =>
        All.FirstOrDefault(field => field.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? Headings.Of(text)?.Element;
}
