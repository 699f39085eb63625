using System.Globalization;
using System.Text;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>
/// Keeps the search tables in step with the public nodes, inside the write. An entry's number is its rank above
/// its node's id, so the index yields the best matches first and nothing is sorted when searching.
/// </summary>
internal sealed class SearchIndex(Database database)
{
    public const string NodeIdMask = "4294967295";
    private const int HeldEntries = 8192;
    private const int Lifts = 5;
    private const int ScratchLength = 8192;

    [ThreadStatic]
    private static StringBuilder? scratch;

    private readonly List<(long Number, Entry Entry)> held = [];
    private readonly HashSet<string> nameWords = [];

    public static void Update(
        Database database,
        IEnumerable<Change<Node>> changes,
        Func<string, RecordVersion?> versionOf
    )
    {
        var index = new SearchIndex(database);
        foreach (var history in changes.GroupBy(change => (change.After ?? change.Before)!.Key))
        {
            if (
                history.First().Before is not null
                && database.First<long?>(
                    "DELETE FROM search_entry WHERE key = ? RETURNING number",
                    row => row.Long(0),
                    history.Key
                )
                    is { } old
            )
            {
                database.Execute("DELETE FROM search WHERE rowid = ?", old);
            }

            if (
                history.Last().After is { } node
                && EntryOf(node, node.Described ? versionOf(node.Key) : null) is { } entry
            )
            {
                index.Add(database.First("SELECT id FROM node WHERE key = ?", row => row.Long(0), node.Key), entry);
            }
        }

        index.Finish();
    }

    /// <summary>Null for a private node. Any thread may ask.</summary>
    public static Entry? EntryOf(Node node, RecordVersion? version)
    {
        if (node.Private)
        {
            return null;
        }

        var facets = Facets(node, version?.Record)
            .Select(facet => (facet.Facet, facet.Value, Tag: SearchTokens.Tag(facet.Facet.Spelled(), facet.Value)))
            .DistinctBy(facet => facet.Tag)
            .ToList();
        List<string> nameWords = [];
        return new(
            node.Key,
            (node.Kind == NodeKind.Agent ? 0 : 32) + (node.Described ? 0 : 16) + Math.Min(node.Name.Length / 8, 15),
            string.Join(
                '\n',
                facets.Select(facet => (char)('0' + (int)facet.Facet) + facet.Value.ReplaceLineEndings(" "))
            ),
            new(Text(node, version, facets.Select(facet => facet.Tag), nameWords)),
            nameWords
        );
    }

    /// <summary>Lets a connection list tokens. It changes nothing in the file.</summary>
    public static void Equip(Database database) =>
        database.Script("CREATE VIRTUAL TABLE temp.search_token USING fts5vocab (main, search, instance)");

    /// <summary>One seek for each, however often it occurs.</summary>
    public static IEnumerable<string> TokensStartingWith(Database database, string prefix)
    {
        // No token holds a space, so it leads to the next one.
        for (
            var from = prefix;
            database.First("SELECT term FROM search_token WHERE term >= ?", row => row.Text(0), from) is { } token
                && token.StartsWith(prefix, StringComparison.Ordinal);
            from = token + " "
        )
        {
            yield return token;
        }
    }

    /// <summary>Puts off merging the index until <see cref="EndRebuild"/> does it once.</summary>
    public void BeginRebuild() => Configure(automerge: 0, crisismerge: 1000, hashsize: 1 << 26);

    public void EndRebuild()
    {
        Finish();

        // FTS5 merges segments by level, not size. Left on a low one, the whole index would be rewritten after some hundred edits,
        // while their segments piled up behind it. A forced merge after a new row moves everything to a new top level.
        for (var lift = 1; lift <= Lifts; lift++)
        {
            database.Execute("INSERT INTO search (rowid, tokens) VALUES (?, ?)", -lift, SearchTokens.Gap);
            database.Execute("INSERT INTO search (search, rank) VALUES ('merge', -1)");
            database.Execute("DELETE FROM search WHERE rowid = ?", -lift);
        }

        database.Execute("INSERT INTO search (search) VALUES ('optimize')");
        Configure(automerge: 4, crisismerge: 16, hashsize: 1 << 20);
    }

    public void Add(long nodeId, Entry entry)
    {
        nameWords.UnionWith(entry.NameWords.Where(Typos.IsListed));
        held.Add((((long)entry.Rank << 32) | nodeId, entry with { NameWords = [] }));
        if (held.Count == HeldEntries)
        {
            Flush();
        }
    }

    private void Finish()
    {
        Flush();
        Typos.Remember(database, nameWords);
    }

    // FTS5 writes a segment each time the numbers fall.
    private void Flush()
    {
        held.Sort((a, b) => a.Number.CompareTo(b.Number));
        foreach (var (number, entry) in held)
        {
            database.Execute("INSERT INTO search_entry VALUES (?, ?, ?)", number, entry.Key, entry.Facets);
        }

        foreach (var (number, entry) in held)
        {
            database.Execute("INSERT INTO search (rowid, tokens) VALUES (?, ?)", number, entry.Tokens);
        }

        held.Clear();
    }

    private void Configure(int automerge, int crisismerge, int hashsize) =>
        database.Execute(
            "INSERT INTO search (search, rank) VALUES ('automerge', ?), ('crisismerge', ?), ('hashsize', ?)",
            automerge,
            crisismerge,
            hashsize
        );

    private static byte[] Text(Node node, RecordVersion? version, IEnumerable<string> tags, List<string> nameWords)
    {
        var text = scratch?.Clear() ?? new(ScratchLength);
        var shown = SearchTokens.Words(node.Name);
        Add(SearchTokens.ShownName, shown);
        foreach (
            var words in Names(node, version)
                .OfType<string>()
                .Distinct()
                .Select(name => name == node.Name ? shown : SearchTokens.Words(name))
        )
        {
            Add(SearchTokens.AnyName, words);
            nameWords.AddRange(words);
            text.Append(SearchTokens.Whole(words)).Append(' ');
        }

        foreach (
            var prose in (version?.Record is { } record ? Descriptions(record) : []).Append(node.Dates).OfType<string>()
        )
        {
            SearchTokens.Append(text, SearchTokens.Prose, prose).Append(SearchTokens.Gap);
        }

        text.AppendJoin(' ', tags.Append(SearchTokens.Tag("kind", node.Kind.Spelled())));
        scratch = text.Length <= ScratchLength ? text : null;
        return Encoding.UTF8.GetBytes(text.ToString());

        void Add(char mark, List<string> words)
        {
            foreach (var word in words)
            {
                text.Append(mark).Append(word).Append(' ');
            }

            text.Append(SearchTokens.Gap);
        }
    }

    private static IEnumerable<string?> Names(Node node, RecordVersion? version) =>
        version?.Record is { } record
            ?
            [
                node.Name,
                node.RecordId,
                .. record.AllNames.Select(name => name.Text),
                .. record.Identifiers.Concat(record.OtherRecordIds).Select(id => id.Value),
                .. record.SameAs.Select(link => link.Url),
            ]
            : [node.Name, node.RecordId, .. version?.FindingAid?.Identifiers ?? []];

    // Relations and resources are left out: they name other records, which may be private.
    private static IEnumerable<string?> Descriptions(AuthorityRecord record) =>
        record
            .History.Concat(record.StructureOrGenealogy)
            .Concat(record.GeneralContext)
            .Append(record.DatesNote)
            .Select(prose => prose?.Text)
            .Concat(
                record
                    .Places.Concat(record.LegalStatuses)
                    .Concat(record.Functions)
                    .Concat(record.Occupations)
                    .Concat(record.Mandates)
                    .Concat(record.LocalDescriptions)
                    .SelectMany(item =>
                        item.Terms.Concat(item.Places)
                            .Select(term => term.Text)
                            .Concat(item.Citations.Select(citation => citation.Text))
                            .Append(item.Note?.Text)
                    )
            );

    private static IEnumerable<(Facet Facet, string Value)> Facets(Node node, AuthorityRecord? record)
    {
        var first = node.Period?.StartYear ?? node.Period?.EndYear;
        var last = node.Period?.EndYear ?? node.Period?.StartYear;
        var centuries = first is null
            ? []
            : Enumerable.Range(
                Century(first.Value),
                Math.Clamp(Century(last!.Value) - Century(first.Value) + 1, 1, 100)
            );
        return Of(Facet.Type, [node.EntityType?.Spelled() ?? node.ResourceType])
            .Concat(
                Of(
                    Facet.Period,
                    centuries.Select(century =>
                        string.Create(CultureInfo.InvariantCulture, $"{century * 100:D4}/{(century * 100) + 99:D4}")
                    )
                )
            )
            .Concat(Of(Facet.Place, record?.Places.SelectMany(place => place.Terms).Select(term => term.Text) ?? []))
            .Concat(
                Of(
                    Facet.Function,
                    record
                        ?.Functions.Concat(record.Occupations)
                        .SelectMany(function => function.Terms)
                        .Select(term => term.Text)
                        ?? []
                )
            )
            .Concat(Of(Facet.Institution, [node.Institution]));

        static int Century(int year) => (int)Math.Floor(year / 100.0);

        static IEnumerable<(Facet, string)> Of(Facet facet, IEnumerable<string?> values) =>
            values.Where(value => !string.IsNullOrWhiteSpace(value)).Select(value => (facet, value!));
    }

    public sealed record Entry(string Key, int Rank, string Facets, Utf8Text Tokens, IReadOnlyList<string> NameWords);
}
