using System.Globalization;
using System.Text;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Search;

/// <summary>
/// Keeps the search tables in step with the public nodes, inside the write. An entry's number is its rank above
/// its node's id, so the index yields the best matches first and nothing is sorted when searching.
/// </summary>
internal static class SearchIndex
{
    public const string NodeIdMask = "4294967295";

    public static void Update(Database database, IEnumerable<Change<Node>> changes, Func<string, RecordVersion?> versionOf)
    {
        var entries = new List<(long Number, string Text)>();
        var nameWords = new HashSet<string>();
        foreach (var history in changes.GroupBy(change => (change.After ?? change.Before)!.Key))
        {
            if (history.First().Before is not null && database.First<long?>("DELETE FROM search_entry WHERE key = ? RETURNING number", row => row.Long(0), history.Key) is { } old)
            {
                database.Execute("DELETE FROM search WHERE rowid = ?", old);
            }

            if (history.Last().After is { Private: false } node)
            {
                var version = node.Described ? versionOf(node.Key) : null;
                var facets = Facets(node, version?.Record).DistinctBy(facet => Tokens.Tag(facet.Facet.Spelled(), facet.Value)).ToList();
                var rank = (node.Kind == NodeKind.Agent ? 0 : 32) + (node.Described ? 0 : 16) + Math.Min(node.Name.Length / 8, 15);
                var number = ((long)rank << 32) | database.First("SELECT id FROM node WHERE key = ?", row => row.Long(0), node.Key);
                database.Execute("INSERT INTO search_entry VALUES (?, ?, ?)", number, node.Key, string.Join('\n', facets.Select(facet => (char)('0' + (int)facet.Facet) + facet.Value.ReplaceLineEndings(" "))));
                entries.Add((number, Text(node, version, facets, nameWords)));
            }
        }

        Typos.Remember(database, nameWords);

        // FTS5 writes a segment each time the numbers fall.
        foreach (var (number, text) in entries.OrderBy(entry => entry.Number))
        {
            database.Execute("INSERT INTO search (rowid, tokens) VALUES (?, ?)", number, text);
        }
    }

    private static string Text(Node node, RecordVersion? version, List<(Facet Facet, string Value)> facets, HashSet<string> nameWords)
    {
        var text = new StringBuilder();
        Add(Tokens.ShownName, Tokens.Words(node.Name));
        foreach (var words in Names(node, version).OfType<string>().Distinct().Select(Tokens.Words))
        {
            Add(Tokens.AnyName, words);
            nameWords.UnionWith(words);
            text.Append(Tokens.Whole(words)).Append(' ');
        }

        foreach (var prose in (version?.Record is { } record ? Descriptions(record) : []).Append(node.Dates).OfType<string>())
        {
            Add(Tokens.Prose, Tokens.Words(prose));
        }

        return text.AppendJoin(' ', facets.Select(facet => Tokens.Tag(facet.Facet.Spelled(), facet.Value)).Append(Tokens.Tag("kind", node.Kind.Spelled()))).ToString();

        void Add(char mark, List<string> words)
        {
            foreach (var word in words)
            {
                text.Append(mark).Append(word).Append(' ');
            }

            text.Append(Tokens.Gap);
        }
    }

    private static IEnumerable<string?> Names(Node node, RecordVersion? version) => version?.Record is { } record
        ? [node.Name, node.RecordId, .. record.AllNames.Select(name => name.Text), .. record.Identifiers.Concat(record.OtherRecordIds).Select(id => id.Value), .. record.SameAs.Select(link => link.Url)]
        : [node.Name, node.RecordId, .. version?.FindingAid?.Identifiers ?? []];

    // Relations and resources are left out: they name other records, which may be private.
    private static IEnumerable<string?> Descriptions(AuthorityRecord record) =>
        record.History.Concat(record.StructureOrGenealogy).Concat(record.GeneralContext).Append(record.DatesNote).Select(prose => prose?.Text).Concat(
            record.Places.Concat(record.LegalStatuses).Concat(record.Functions).Concat(record.Occupations).Concat(record.Mandates).Concat(record.LocalDescriptions).SelectMany(
                item => item.Terms.Concat(item.Places).Select(term => term.Text).Concat(item.Citations.Select(citation => citation.Text)).Append(item.Note?.Text)));

    private static IEnumerable<(Facet Facet, string Value)> Facets(Node node, AuthorityRecord? record)
    {
        var (first, last) = (node.Period?.StartYear ?? node.Period?.EndYear, node.Period?.EndYear ?? node.Period?.StartYear);
        var centuries = first is null ? [] : Enumerable.Range(Century(first.Value), Math.Clamp(Century(last!.Value) - Century(first.Value) + 1, 1, 100));
        return Of(Facet.Type, [node.EntityType?.Spelled() ?? node.ResourceType])
            .Concat(Of(Facet.Period, centuries.Select(century => string.Create(CultureInfo.InvariantCulture, $"{century * 100:0000}/{(century * 100) + 99:0000}"))))
            .Concat(Of(Facet.Place, record?.Places.SelectMany(place => place.Terms).Select(term => term.Text) ?? []))
            .Concat(Of(Facet.Function, record?.Functions.Concat(record.Occupations).SelectMany(function => function.Terms).Select(term => term.Text) ?? []))
            .Concat(Of(Facet.Institution, [node.Institution]));

        static int Century(int year) => (int)Math.Floor(year / 100.0);

        static IEnumerable<(Facet, string)> Of(Facet facet, IEnumerable<string?> values) => values.Where(value => !string.IsNullOrWhiteSpace(value)).Select(value => (facet, value!));
    }
}
