using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Marc;

/// <summary>What the Gemeinsame Normdatei adds to a MARC 21 field.</summary>
internal static class GndCodes
{
    /// <summary>The four letters that say what the field is to the entity, such as <c>bezf</c> for a relative.</summary>
    public static string? Of(MarcField field) =>
        field
            .All("4")
            .Concat(Local(field, "4:"))
            .FirstOrDefault(code => code.Length == 4 && code.All(char.IsAsciiLetterLower));

    /// <summary>The values of <c>$9</c> with this prefix: <c>v:</c> for a remark, <c>Z:</c> for a time.</summary>
    public static IEnumerable<string> Local(MarcField field, string prefix) =>
        field
            .All("9")
            .Where(text => text.Length > prefix.Length && text.StartsWith(prefix, StringComparison.Ordinal))
            .Select(text => text[prefix.Length..].Trim());

    /// <summary>A gender is a digit of ISO 5218.</summary>
    public static Descriptor GenderInWords(Descriptor gender) =>
        gender.Terms switch
        {
            [{ Text: "1" } term] => gender with { Terms = [term with { Text = "male" }] },
            [{ Text: "2" } term] => gender with { Terms = [term with { Text = "female" }] },
            [{ Text: "0" } term] => gender with { Terms = [term with { Text = "not known" }] },
            _ => gender,
        };

    public static string? PlaceRole(MarcField field) =>
        Of(field) switch
        {
            "ortg" => "birth",
            "orts" => "death",
            "ortw" => "activity",
            "orta" => "seat",
            "ortx" => "exile",
            "ortv" => "venue",
            "geow" => "jurisdiction",
            _ => field.First("i"),
        };
}
