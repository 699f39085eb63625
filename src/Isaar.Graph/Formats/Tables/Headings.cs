using System.Text.RegularExpressions;
using Isaar.Graph.Formats.Atom;

namespace Isaar.Graph.Formats.Tables;

/// <summary>What a column holds: an ISAAR element number, or one of the names below. The language is that of its heading.</summary>
internal sealed record Heading(string Element, string? Language = null, string? Misnumbered = null)
{
    public const string Culture = "culture";
    public const string Occupations = "occupations";
    public const string OccupationNotes = "occupation notes";
    public const string Subjects = "subjects";
    public const string Script = "script";
    public const string Visibility = "visibility";
}

/// <summary>Recognises column headings: element numbers, the standard's labels in six languages, and AtoM's names.</summary>
internal static partial class Headings
{
    // Wordings of the English and French texts that the examples, and so the table of labels, lack.
    private static readonly (string Element, string Language, string Labels)[] MoreLabels =
    [
        ("5.1.1", "en", "Entity type"),
        ("5.1.2", "en", "Authorised form(s) of name|Authorized name|Authorised name|Name"),
        ("5.1.3", "en", "Parallel form(s) of name|Parallel name(s)"),
        (
            "5.1.4",
            "en",
            "Standardised form(s) of name according to other rules|Standardized form(s) of name according to other rules"
        ),
        ("5.1.5", "en", "Other form(s) of name|Other name(s)"),
        ("5.1.6", "en", "Identifier(s) for corporate bodies"),
        ("5.3.1", "en", "Names/Identifiers of related corporate bodies, persons or families|Related entity"),
        ("5.4.1", "en", "Record identifier"),
        ("5.4.7", "en", "Language(s) and script(s)"),
        ("6.1", "en", "Identifiers and titles of related resources"),
        ("6.2", "en", "Types of related resources"),
        ("6.3", "en", "Nature of relationships"),
        ("5.1.2", "fr", "Forme(s) autorisée(s) du nom"),
        ("5.1.3", "fr", "Forme(s) parallèle(s) du nom"),
        ("5.1.4", "fr", "Formes du nom normalisées selon d'autres conventions"),
        ("5.2.3", "fr", "Lieux"),
        ("5.2.6", "fr", "Textes de référence"),
        ("5.2.8", "fr", "Contexte général"),
    ];

    private static readonly Dictionary<string, Heading> Known = Load();

    public static Heading? Of(string text)
    {
        if (text.Length is 0 or > 200)
        {
            return null;
        }

        var number = Number().Match(Text.Folding.Fold(text));
        var element = number.Success ? number.Groups["number"].Value.Replace(',', '.').Replace('_', '.') : null;
        var label = number.Success ? Text.Folding.Fold(text).Remove(number.Index, number.Length) : text;
        if (Known.GetValueOrDefault(Table.KeyOf(label)) is { } named)
        {
            return element is null || element == named.Element || !char.IsDigit(named.Element[0])
                ? named
                : named with
                {
                    Misnumbered = element,
                };
        }

        return element is not null && Known.ContainsKey("#" + element) ? new Heading(element) : null;
    }

    private static Dictionary<string, Heading> Load()
    {
        using var reader = new StreamReader(typeof(Headings).Assembly.GetManifestResourceStream("ElementLabels.tsv")!);
        var rows = reader
            .ReadToEnd()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.TrimEnd('\r').Split('\t'))
            .ToList();
        var known = AtomColumns.Read.ToDictionary(
            column => Table.KeyOf(column.Name),
            column => new Heading(column.Element)
        );
        var labels = rows.Skip(1)
            .SelectMany(row =>
                row.Select((label, column) => (Element: row[0], Language: rows[0][column], Labels: label)).Skip(1)
            );
        foreach (
            var (element, language, label) in labels
                .Concat(MoreLabels)
                .SelectMany(row => row.Labels.Split('|').Select(label => (row.Element, row.Language, label)))
        )
        {
            known["#" + element] = new(element);
            foreach (
                var key in new[]
                {
                    label,
                    Plural().Replace(label, ""),
                    label.Replace("a/e", "e", StringComparison.Ordinal),
                }
                    .Select(Table.KeyOf)
                    .Where(key => key.Length > 0)
            )
            {
                // A heading that two languages share tells neither.
                known[key] =
                    known.TryGetValue(key, out var other) && other.Language != language
                        ? other with
                        {
                            Language = null,
                        }
                        : new(element, language);
            }
        }

        return known;
    }

    [GeneratedRegex(@"(?:isaar\s*(?:\(cpf\))?\s*)?(?<![\d.,])(?<number>5[._][1-4][._]\d|6[.,_]\d)(?!\.?\d)")]
    private static partial Regex Number();

    [GeneratedRegex(@"\(e?s\)|/e\b")]
    private static partial Regex Plural();
}
