using System.Text.RegularExpressions;
using Isaar.Graph.Formats.Atom;
using Isaar.Graph.Text;

namespace Isaar.Graph.Formats.Tables;

/// <summary>Recognises column headings: element numbers, the standard's labels in six languages, AtoM's names and everyday words.</summary>
internal static partial class Headings
{
    private const int LongestHeading = 200;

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

    private static readonly List<(string Field, string Language, string Label)> StandardLabels = LoadLabels();
    private static readonly Dictionary<string, Heading> Standard = IndexStandard();
    private static readonly Dictionary<string, Heading> Ordinary = IndexOrdinary();

    /// <summary>The labels to show, the everyday ones first.</summary>
    public static IEnumerable<(string Field, string Language, string Label)> Labels =>
        OrdinaryHeadings.All.Concat(StandardLabels);

    /// <summary>A heading that gives this field whatever the other columns are.</summary>
    public static string Naming(string field) => char.IsDigit(field[0]) ? field : $"isaar:{field}";

    /// <summary>What each column holds, or null where that is not known.</summary>
    public static Heading?[] Of(IReadOnlyList<string> header, ColumnMapping? mapping)
    {
        var headings = header.Select(text => Of(text, mapping)).ToArray();
        for (var column = 0; column < headings.Length; column++)
        {
            if (headings[column] is not { Source: HeadingSource.Ordinary } heading)
            {
                continue;
            }

            if (GivesWay(heading.Element, column, headings))
            {
                headings[column] = null;
            }
            else if (
                Table.KeyOf(header[column]) == "parent"
                && !Array.Exists(headings, each => each?.Element == "5.1.1")
            )
            {
                // Where no column tells persons from bodies, this word is nearly always about a hierarchy.
                headings[column] = heading with { Element = Heading.Superior };
            }
        }

        return headings;
    }

    public static Heading? Of(string text, ColumnMapping? mapping = null)
    {
        if (mapping?.FieldOf(text) is { } field)
        {
            return new(field) { Source = HeadingSource.Mapped };
        }

        return text.Length is 0 or > LongestHeading ? null : OfStandard(text) ?? OfOrdinary(text);
    }

    private static bool GivesWay(string field, int column, Heading?[] headings)
    {
        bool HasFirm(string element) =>
            Array.Exists(headings, each => each?.Element == element && each.Source != HeadingSource.Ordinary);

        // Beside both the dates of existence and a related entity, a start or an end may be either's.
        if (field is Heading.Start or Heading.End)
        {
            return HasFirm("5.2.1") && HasFirm("5.3.1");
        }

        var isSingle = field is "5.1.1" or "5.1.2" or "5.2.1" or "5.4.1" or "5.4.2" or "5.4.4";
        return isSingle && (HasFirm(field) || headings.Take(column).Any(each => each?.Element == field));
    }

    private static Heading? OfStandard(string text)
    {
        var folded = Folding.Fold(text);
        var number = Number().Match(folded);
        var element = number.Success ? number.Groups["number"].Value.Replace(',', '.').Replace('_', '.') : null;
        var label = folded.Remove(number.Index, number.Length);
        if (Standard.GetValueOrDefault(Table.KeyOf(label)) is not { } named)
        {
            return element is not null && Standard.ContainsKey("#" + element) ? new Heading(element) : null;
        }

        var agrees = element is null || element == named.Element || !char.IsDigit(named.Element[0]);
        return agrees ? named : named with { Misnumbered = element };
    }

    private static Heading? OfOrdinary(string text)
    {
        var key = Table.KeyOf(Hint().Replace(text, ""));
        var singular = key.EndsWith('s') ? key[..^1] : key + "s";
        if ((Ordinary.GetValueOrDefault(key) ?? Ordinary.GetValueOrDefault(singular)) is { } heading)
        {
            return heading;
        }

        // "Predecessor 2" and "Parent ID" are columns of relations too.
        var stem = RelationSuffix().Replace(key, "");
        var related = Ordinary.GetValueOrDefault(stem) ?? Ordinary.GetValueOrDefault(stem + "s");
        return related is not null && RelationColumns.Includes(related.Element) ? related : null;
    }

    private static List<(string Field, string Language, string Label)> LoadLabels()
    {
        using var reader = new StreamReader(typeof(Headings).Assembly.GetManifestResourceStream("ElementLabels.tsv")!);
        var rows = reader
            .ReadToEnd()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.TrimEnd('\r').Split('\t'))
            .ToList();
        var inTable = rows.Skip(1)
            .SelectMany(row =>
                row.Select((label, column) => (Element: row[0], Language: rows[0][column], Labels: label)).Skip(1)
            );
        return
        [
            .. from row in inTable.Concat(MoreLabels)
            from label in row.Labels.Split('|', StringSplitOptions.RemoveEmptyEntries)
            select (row.Element, row.Language, label),
        ];
    }

    private static Dictionary<string, Heading> IndexStandard()
    {
        var known = AtomColumns.Read.ToDictionary(
            column => Table.KeyOf(column.Name),
            column => new Heading(column.Element)
        );
        foreach (var (element, language, label) in StandardLabels)
        {
            known["#" + element] = new(element);
            Add(known, label, new(element, language));
            Add(known, Plural().Replace(label, ""), new(element, language));
            Add(known, label.Replace("a/e", "e", StringComparison.Ordinal), new(element, language));
        }

        var fields = AtomColumns
            .Read.Select(column => column.Element)
            .Union(OrdinaryHeadings.All.Select(row => row.Field));
        foreach (var field in fields.Where(field => !char.IsDigit(field[0])))
        {
            Add(known, Naming(field), new(field));
        }

        return known;
    }

    // English ones tell no language: many people head a sheet in English and write its dates in their own way.
    private static Dictionary<string, Heading> IndexOrdinary()
    {
        Dictionary<string, Heading> known = [];
        foreach (var (field, language, label) in OrdinaryHeadings.All)
        {
            Add(known, label, new(field, language == "en" ? null : language) { Source = HeadingSource.Ordinary });
        }

        return known;
    }

    // A heading that two languages share tells neither.
    private static void Add(Dictionary<string, Heading> known, string label, Heading heading)
    {
        var key = Table.KeyOf(label);
        var isShared = known.TryGetValue(key, out var other) && other.Language != heading.Language;
        known[key] = isShared ? other! with { Language = null } : heading;
    }

    [GeneratedRegex(@"\((?:[ydmaj]{2,4}(?:[-/.][ydmaj]{2,4})*|year|required|optional)\)", RegexOptions.IgnoreCase)]
    private static partial Regex Hint();

    [GeneratedRegex(@"(?:name|id|identifier|ref|reference)?\d*$")]
    private static partial Regex RelationSuffix();

    [GeneratedRegex(@"(?:isaar\s*(?:\(cpf\))?\s*)?(?<![\d.,])(?<number>5[._][1-4][._]\d|6[.,_]\d)(?!\.?\d)")]
    private static partial Regex Number();

    [GeneratedRegex(@"\(e?s\)|/e\b")]
    private static partial Regex Plural();
}
