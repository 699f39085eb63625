namespace Isaar.Graph.Harvesting;

/// <summary>A format that an OAI-PMH endpoint offers. Prefixes are its own choice, so the namespace counts first.</summary>
internal sealed record MetadataFormat(string Prefix, string Namespace)
{
    // Each row is one format, known by part of its namespace or by a word of its prefix. The richest comes first.
    private static readonly (string Namespace, string Word)[] OfAgents =
    [
        ("archivists.org/ns/eac/v2", "eac2"),
        ("1-931666-33-4", "eac"),
        ("ica.org/standards/RiC", "rico"),
    ];
    private static readonly (string Namespace, string Word)[] OfFindingAids =
    [
        ("ead3.archivists.org", "ead3"),
        ("1-931666-22-9", "ead"),
    ];
    private static readonly (string Namespace, string Word)[] OfLibraries =
    [
        ("loc.gov/MARC21", "marc"),
        ("marcxchange", "marc"),
    ];

    /// <summary>
    /// The best format for authority records, and the best for finding aids. MARC is taken only where there is neither, since
    /// beside finding aids it describes the same collections again.
    /// </summary>
    public static List<string> Richest(IReadOnlyList<MetadataFormat> offered)
    {
        List<string> chosen = [.. new[] { Best(offered, OfAgents), Best(offered, OfFindingAids) }.OfType<string>()];
        if (chosen.Count == 0 && Best(offered, OfLibraries) is { } marc)
        {
            chosen.Add(marc);
        }

        return chosen;
    }

    private static string? Best(IReadOnlyList<MetadataFormat> offered, (string Namespace, string Word)[] ranks)
    {
        var byNamespace = ranks.SelectMany(rank =>
            offered.Where(format => format.Namespace.Contains(rank.Namespace, StringComparison.OrdinalIgnoreCase))
        );
        var byPrefix = ranks.SelectMany(rank =>
            offered.Where(format =>
                format
                    .Prefix.Split('_', '-', '.')
                    .Any(word => word.StartsWith(rank.Word, StringComparison.OrdinalIgnoreCase))
            )
        );
        return byNamespace.Concat(byPrefix).FirstOrDefault()?.Prefix;
    }
}
