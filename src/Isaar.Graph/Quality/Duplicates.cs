using System.Text.Json.Serialization;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Editing;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Text;

namespace Isaar.Graph.Quality;

internal sealed record Suspect(
    string Key,
    string Name,
    string? RecordId,
    string? Institution,
    string? Dates,
    bool Described
);

/// <summary>Two agents that may be one. If only one has a record, it is the first. The score, up to 1, only orders the list.</summary>
internal sealed record DuplicatePair(
    Suspect First,
    Suspect Second,
    double Score,
    [property: JsonIgnore] IReadOnlyList<Message> Grounds
)
{
    [JsonInclude]
    public IReadOnlyList<string> Reasons => [.. Grounds.Select(ground => ground.ToString())];
}

/// <summary>Suggests duplicates. Identifiers and names are sorted, and each is compared with its next few neighbours only.</summary>
internal static class Duplicates
{
    private const double Similar = 0.85;
    private const int YearsApart = 2;
    private const int ComparedLetters = 120;

    /// <summary>Includes the pairs that were dismissed; <see cref="Open"/> takes those out.</summary>
    public static List<DuplicatePair> Find(StoreReader reader, Limits limits, CancellationToken cancellation = default)
    {
        List<Entry> identifiers = [],
            names = [];
        foreach (var node in reader.Nodes(NodeKind.Agent))
        {
            cancellation.ThrowIfCancellationRequested();
            var record = reader.Record(node.Key);
            identifiers.AddRange(Identifiers(node, record).DistinctBy(entry => entry.Sort));
            names.AddRange(
                (record?.AllNames.Select(name => name.Text) ?? [node.Name])
                    .Select(name => new Entry(Comparable(name), name, node))
                    .Where(entry => entry.Sort.Length > 1)
                    .DistinctBy(entry => entry.Sort)
            );
        }

        var found =
            new Dictionary<
                (string, string),
                (Node First, Node Second, Message? Identifier, double Likeness, Message? Name)
            >();
        void Note(Entry a, Entry b, double? likeness)
        {
            (a, b) =
                (!a.Node.Described, string.CompareOrdinal(a.Node.Key, b.Node.Key)).CompareTo((!b.Node.Described, 0)) < 0
                    ? (a, b)
                    : (b, a);
            var known = found.GetValueOrDefault(
                (a.Node.Key, b.Node.Key),
                (First: a.Node, Second: b.Node, Identifier: null, Likeness: 0, Name: null)
            );
            found[(a.Node.Key, b.Node.Key)] =
                likeness is null ? known with { Identifier = new Message("same-identifier", a.Text) }
                : likeness <= known.Likeness ? known
                : known with
                {
                    Likeness = likeness.Value,
                    Name = new Message(
                        "names-alike",
                        a.Text,
                        b.Text,
                        likeness == 1 ? new Message("part-the-same") : new Message("part-similar")
                    ),
                };
        }

        // Two placeholders have one identifier only where a record gave it to plainly different names.
        foreach (
            var (a, b) in Neighbours(identifiers, limits, cancellation)
                .Where(pair => pair.A.Sort == pair.B.Sort && (pair.A.Node.Described || pair.B.Node.Described))
        )
        {
            Note(a, b, null);
        }

        // Sorted from the other end too, so that a slip in the first letters is caught.
        foreach (
            var (a, b) in Neighbours(names, limits, cancellation)
                .Concat(
                    Neighbours(
                        names.ConvertAll(name => name with { Sort = string.Concat(name.Sort.Reverse()) }),
                        limits,
                        cancellation
                    )
                )
        )
        {
            if (
                Compatible(a.Node, b.Node)
                && Likeness(a.Sort, b.Sort) is >= Similar and var likeness
                && NumbersAgree(a.Text, b.Text)
            )
            {
                Note(a, b, likeness);
            }
        }

        return
        [
            .. found
                .Values.Where(pair => pair.Identifier is not null || !Related(reader, pair.First.Key, pair.Second.Key))
                .Select(pair =>
                {
                    var dates =
                        pair.First.Period is not null
                        && pair.Second.Period is not null
                        && Compatible(pair.First, pair.Second)
                            ? new Message("dates-compatible", pair.First.Dates, pair.Second.Dates)
                            : null;
                    var score =
                        (pair.Identifier is null ? 0 : 0.5) + (0.35 * pair.Likeness) + (dates is null ? 0 : 0.15);
                    return new DuplicatePair(
                        Show(pair.First),
                        Show(pair.Second),
                        Math.Round(score, 2),
                        [.. new[] { pair.Identifier, pair.Name, dates }.OfType<Message>()]
                    );
                })
                .OrderByDescending(pair => pair.Score)
                .ThenBy(pair => pair.First.Key + pair.Second.Key, StringComparer.Ordinal),
        ];
    }

    public static List<DuplicatePair> Open(StoreReader reader, List<DuplicatePair> pairs)
    {
        var dismissed = Dismissed(reader).Select(each => each.Now).ToHashSet();
        return pairs.FindAll(pair => !dismissed.Contains(Ordered(pair.First.Key, pair.Second.Key)));
    }

    /// <summary>Remembers, or forgets, that two agents are not the same.</summary>
    public static void SetNotSame(
        Store store,
        ChangeAttribution signature,
        string first,
        string second,
        bool notSame
    ) =>
        store.Transact(transaction =>
        {
            using var reader = transaction.Read();
            if (notSame)
            {
                var (low, high) = Ordered(
                    RecordValidator.Picked(reader, first, NodeKind.Agent, "5.4.1").Key,
                    RecordValidator.Picked(reader, second, NodeKind.Agent, "5.4.1").Key
                );
                if (low == high)
                {
                    throw new RefusalException(RefusalKind.Conflict, new Message("keys-lead-to-one", low));
                }

                transaction.AddNotSame(low, high, signature.Author);
                return;
            }

            var pair = Ordered(Followed(reader, first), Followed(reader, second));
            foreach (var (low, high) in Dismissed(reader).Where(each => each.Now == pair).Select(each => each.Stored))
            {
                transaction.RemoveNotSame(low, high);
            }
        });

    // A judgement still holds when one of the two is merged, or a placeholder gets its record.
    private static List<((string, string) Stored, (string, string) Now)> Dismissed(StoreReader reader) =>
        reader
            .NotSame()
            .ConvertAll(pair =>
                ((pair.Low, pair.High), Ordered(Followed(reader, pair.Low), Followed(reader, pair.High)))
            );

    private static string Followed(StoreReader reader, string key) => reader.Redirect(key)?.Key ?? key;

    private static (string, string) Ordered(string a, string b) => string.CompareOrdinal(a, b) < 0 ? (a, b) : (b, a);

    private static Suspect Show(Node node) =>
        new(node.Key, node.Name, node.RecordId, node.Institution, node.Dates, node.Described);

    // A bare identifier means something only within its scheme or institution.
    private static IEnumerable<Entry> Identifiers(Node node, AuthorityRecord? record) =>
        (record?.Identifiers ?? [])
            .Concat(record?.SameAs.Select(link => new Identifier(link.Url ?? "")) ?? [])
            .Append(new(node.RecordId ?? ""))
            .Where(id => !string.IsNullOrWhiteSpace(id.Value))
            .Select(id => new Entry(
                $"{(Claims.IsUrl(id.Value) ? "" : Folding.Fold(id.Scheme ?? node.Institution ?? ""))}\n{Claims.Normal(id.Value)}",
                id.Value,
                node
            ));

    private static string[] Words(string name) =>
        string.Concat(Folding.Fold(name).Select(c => char.IsLetterOrDigit(c) ? c : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static bool IsYear(string word) => word.Length == 4 && word.All(char.IsAsciiDigit);

    // Word order and added years differ between cataloguing rules.
    private static string Comparable(string name) =>
        string.Join(' ', Words(name).Where(word => !IsYear(word)).Order(StringComparer.Ordinal));

    // Louis XIV is not Louis XV, nor the 1st Division the 2nd; and years in both names must meet.
    private static bool NumbersAgree(string a, string b)
    {
        static bool IsNumber(string word) =>
            !IsYear(word) && (word.Any(char.IsAsciiDigit) || word.All(c => c is 'i' or 'v' or 'x'));
        var x = Words(a);
        var y = Words(b);
        return x.Where(IsNumber).ToHashSet().SetEquals(y.Where(IsNumber))
            && (!x.Any(IsYear) || !y.Any(IsYear) || x.Where(IsYear).Intersect(y).Any());
    }

    private static IEnumerable<(Entry A, Entry B)> Neighbours(
        List<Entry> entries,
        Limits limits,
        CancellationToken cancellation
    )
    {
        var sorted = entries
            .OrderBy(entry => entry.Sort, StringComparer.Ordinal)
            .ThenBy(entry => entry.Node.Period?.StartYear)
            .ToList();
        for (var i = 0; i < sorted.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var j = i + 1; j < sorted.Count && j - i <= limits.DuplicateWindow; j++)
            {
                if (sorted[i].Node.Key != sorted[j].Node.Key)
                {
                    yield return (sorted[i], sorted[j]);
                }
            }
        }
    }

    private static bool Compatible(Node a, Node b)
    {
        static bool Apart(DateEnd? x, DateEnd? y) =>
            x?.Earliest?.Year - y?.Latest?.Year > YearsApart || y?.Earliest?.Year - x?.Latest?.Year > YearsApart;
        return (a.EntityType is null || b.EntityType is null || a.EntityType == b.EntityType)
            && !Apart(a.Period?.Start, b.Period?.Start)
            && !Apart(a.Period?.End, b.Period?.End);
    }

    // A body and its successor often share a name, and their relation says that they are two.
    private static bool Related(StoreReader reader, string a, string b) => reader.EdgesBetween(a, b).Any();

    // One less the share of letters that must be changed.
    private static double Likeness(string a, string b)
    {
        double longest = Math.Max(a.Length, b.Length);
        if (a == b || longest > ComparedLetters || Math.Min(a.Length, b.Length) < Similar * longest)
        {
            return a == b ? 1 : 0;
        }

        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        foreach (var letter in a)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(diagonal + (letter == b[j - 1] ? 0 : 1), Math.Min(row[j], row[j - 1]) + 1)
                );
            }
        }

        // Long names that differ in a whole word are those of sister bodies.
        return row[^1] > 3 ? 0 : 1 - (row[^1] / longest);
    }

    private sealed record Entry(string Sort, string Text, Node Node);
}
