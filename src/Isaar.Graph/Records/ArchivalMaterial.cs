namespace Isaar.Graph.Records;

/// <summary>Some producers describe a series, collection or item as an entity, with a finer type that says so.</summary>
internal static class ArchivalMaterial
{
    private static readonly string[] Types =
    [
        "archival series",
        "archival collection",
        "archival item",
        "archival resource",
    ];

    public static bool IsMeantBy(string? finerType) =>
        finerType is not null && Types.Contains(finerType.Trim(), StringComparer.OrdinalIgnoreCase);
}
