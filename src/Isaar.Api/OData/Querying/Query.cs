using System.Text.RegularExpressions;
using Isaar.Api.Http;
using Isaar.Api.OData.Model;
using Isaar.Graph.Records;
using Isaar.Graph.Search;
using Isaar.Graph.Storage;
using Microsoft.OData.UriParser;

namespace Isaar.Api.OData.Querying;

/// <summary>
/// One level of a request, compiled once: SQL filters, sorts, counts and pages it. An expansion is a query of its own,
/// run for each entity by an index, so its cost follows what is written and not the size of the store.
/// </summary>
internal sealed partial class Query
{
    private const int MostSortTerms = 16;
    private readonly Session session;
    private readonly List<object?> arguments = [];
    private readonly Ordering ordering;
    private readonly string from;
    private readonly string select;
    private readonly string firstPage;
    private readonly int fromArguments;
    private readonly int columns;
    private readonly bool scoped;
    private readonly bool needsBody;

    /// <param name="scope">The column that must hold the key given to <see cref="Rows"/>; null for the whole set.</param>
    public Query(Session session, EntitySet set, Options options, string? scope)
    {
        this.session = session;
        Set = set;
        Options = options;
        scoped = scope is not null;
        Top = options.Number("$top");
        Skip = options.Number("$skip") ?? 0;
        Counted = options.Count;
        Selected = Selection.Of(set, options["$select"]);
        Expansions = Expand();
        arguments.AddRange(scoped ? [null] : []);

        var (filter, order, aliases) = Parse();
        var translator = new Translator(session, set, arguments, aliases);
        var anchor = filter is null || scoped ? null : new Anchor(session.Reader, translator).Of(filter, set);
        List<string> conditions = [anchor ?? (scope is null or Function.Scope ? "1" : $"t.{scope} = ?1")];

        // With a key at hand, the index on the kind must not be chosen.
        conditions.AddRange(
            set.Kind is { } kind
                ?
                [
                    $"{(scoped || anchor is not null || options["$search"] is not null ? "+" : "")}t.kind = '{kind.Spelled()}'",
                ]
                : []
        );
        conditions.AddRange(filter is null ? [] : [translator.Condition(filter.Expression)]);
        conditions.AddRange(options["$search"] is { } search ? [new SearchExpression(search, Matches).ToSql()] : []);
        from = $"FROM {set.View(session.Reader)} t WHERE {string.Join(" AND ", conditions)}";
        fromArguments = arguments.Count;
        ordering = Order(order, translator);

        Columns =
        [
            "key",
            .. Selected
                .Select(chosen => chosen.Field.Column)
                .OfType<string>()
                .Concat(Expansions.Where(e => !e.Navigation.Many).Select(e => e.Navigation.Column))
                .Except(["key"]),
        ];
        columns = Columns.Length;
        needsBody = Selected.Any(chosen => chosen.Field.Column is null && chosen.Field != EntitySet.IriField);
        select =
            $"SELECT {string.Join(", ", Columns.Select(column => "t." + column))}, {(needsBody ? set.Body(column => "t." + column) : "NULL")}, {ordering.Columns} {from}";
        firstPage = Paged("", arguments.Count);
    }

    public EntitySet Set { get; }

    public Options Options { get; }

    public long? Top { get; }

    public long Skip { get; }

    public bool Counted { get; }

    public Selection[] Selected { get; }

    public List<Expansion> Expansions { get; }

    /// <summary>What each <see cref="Entity.Values"/> holds.</summary>
    public string[] Columns { get; }

    /// <summary>The select list of a context URL, without its brackets.</summary>
    public string Projection =>
        string.Join(
            ',',
            (Options["$select"] is { } chosen ? Options.Split(chosen, ',') : []).Concat(
                Expansions
                    .Where(expansion => expansion.Query.Projection.Length > 0)
                    .Select(expansion => $"{expansion.Navigation.Name}({expansion.Query.Projection})")
            )
        );

    public long Count(string? key) =>
        session.Sql.First($"SELECT count(*) {from}", row => row.Long(0), [.. Arguments(key).Take(fromArguments)]);

    public IEnumerable<Entity> Rows(string? key, long limit)
    {
        session.Cancellation.ThrowIfCancellationRequested();
        var sql = firstPage;
        var bound = Arguments(key);
        if (Options["$skiptoken"] is { } token)
        {
            var last = ordering.Read(token);
            sql = Paged(
                " AND " + ordering.After(last.Length == ordering.Count ? last : PlaceOf(last[0], bound), bound),
                bound.Count
            );
        }

        return session.Sql.Query(sql, Read, [.. bound, limit, Skip]);
    }

    [GeneratedRegex(@"^(?:[^']|'[^']*')*?\$it\b", RegexOptions.NonBacktracking)]
    private static partial Regex OuterVariable();

    private static object?[] Values(Row row, int first, int count)
    {
        var values = new object?[count];
        for (var i = 0; i < count; i++)
        {
            values[i] = row.Value(first + i);
        }

        return values;
    }

    // A bare argument as the limit would make SQLite compile the statement again for every run.
    private string Paged(string after, int bound) =>
        $"{select}{after} ORDER BY {ordering.Clause} LIMIT 0 + ?{bound + 1} OFFSET 0 + ?{bound + 2}";

    private List<object?> Arguments(string? key) => scoped ? [key, .. arguments.Skip(1)] : [.. arguments];

    private Entity Read(Row row) =>
        new(
            Values(row, 0, columns),
            needsBody ? row.Bytes(columns).ToArray() : [],
            Values(row, columns + 1, ordering.Count)
        );

    private object?[] PlaceOf(object? key, List<object?> bound) =>
        session.Sql.First($"{select} AND t.key = ?{bound.Count + 1}", Read, [.. bound, key])?.Place
        ?? throw new ProblemException(
            StatusCodes.Status410Gone,
            new(
                "odata-refused",
                "The entity that this page follows is no longer there. Start again from the first page."
            )
        );

    private string Matches(string wordOrPhrase) =>
        Set.Kind is null
            ? throw Refusal.Unsupported($"$search on {Set.Name}", "Search Agents or Resources, and expand from there.")
            : $"t.id IN ({SqlGateway.NodeIdsMatching(new Searcher(session.Reader, session.Limits).ConditionFor(wordOrPhrase))})";

    private (FilterClause? Filter, OrderByClause? Order, IDictionary<string, SingleValueNode> Aliases) Parse()
    {
        var texts = Options.Aliases.ToDictionary();
        foreach (var name in (string[])["$filter", "$orderby"])
        {
            if (Options[name] is { } text)
            {
                texts[name] =
                    Options.Depth > 0 && OuterVariable().IsMatch(text)
                        ? throw Refusal.Unsupported(
                            "$it inside $expand",
                            "Name the expanded entity's properties directly."
                        )
                        : text;
            }
        }

        var parser = new ODataQueryOptionParser(
            Metadata.Model,
            Metadata.TypeOf(Set),
            Metadata.Model.EntityContainer.FindEntitySet(Set.Name),
            texts
        );
        try
        {
            return (parser.ParseFilter(), parser.ParseOrderBy(), parser.ParameterAliasNodes);
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // The parser reports some malformed expressions by exceptions other than its own.
            throw Refusal.Bad($"$filter or $orderby on {Set.Name} cannot be read. {e.Message}");
        }
    }

    private Ordering Order(OrderByClause? clause, Translator translator)
    {
        List<SortTerm> terms = clause is null && Set.Base is not null ? [new("t.distance", false, false)] : [];
        for (; clause is not null && terms is not [.., { Sql: "t.key" }]; clause = clause.ThenBy)
        {
            var sql =
                terms.Count < MostSortTerms
                    ? translator.Value(clause.Expression)
                    : throw Refusal.Bad($"$orderby takes at most {MostSortTerms} terms.");
            terms.Add(
                new(
                    sql,
                    clause.Direction == OrderByDirection.Descending,
                    !Set.Fields.Any(field => field.Required && sql == "t." + field.Column)
                )
            );
        }

        return new(
            terms is [.., { Sql: "t.key" }]
                ? terms
                : [.. terms, new("t.key", terms is [.., { Descending: true }], false)]
        );
    }

    private List<Expansion> Expand()
    {
        if (Options["$expand"] is not { } text)
        {
            return [];
        }

        var items =
            Options.Depth < session.Limits.ExpandDepth
                ? Options.Split(text, ',').ConvertAll(Options.Call)
                : throw Refusal.Bad(
                    $"$expand goes at most {session.Limits.ExpandDepth} levels deep. Follow the rest in another request."
                );
        if (items.Remove(("*", null)))
        {
            items.AddRange([
                .. Set
                    .Navigations.Where(navigation => !items.Exists(item => item.Name == navigation.Name))
                    .Select(navigation => (navigation.Name, (string?)null)),
            ]);
        }

        return items.ConvertAll(item =>
        {
            var navigation = Set.Navigations.FirstOrDefault(navigation => navigation.Name == item.Name)
                ?? throw (
                    item.Name.Contains('/') || item.Name == "*"
                        ? Refusal.Unsupported(
                            $"'{item.Name}' in $expand",
                            "Nest the options, as in outgoing($count=true;$expand=target)."
                        )
                        : Refusal.Bad(
                            $"{Set.TypeName} cannot expand '{item.Name}'. It can expand: {string.Join(", ", Set.Navigations.Select(navigation => navigation.Name))}."
                        )
                );
            var nested =
                items.Count(other => other.Name == item.Name) == 1
                    ? new Options(Options.Pairs(item.Inner, ';'), Options)
                    : throw Refusal.Bad($"$expand names {item.Name} twice.");
            if (!navigation.Many)
            {
                nested.AllowOnly($"{item.Name}, which is one entity", "$select", "$expand", "$filter");
            }

            return new Expansion(
                navigation,
                new Query(session, navigation.Target, nested, navigation.Many ? navigation.Column : "key")
            );
        });
    }
}

internal sealed record Expansion(Navigation Navigation, Query Query);

/// <summary>A row: its columns, its stored JSON (empty if it has none or none is wanted), and its place in the order.</summary>
internal sealed record Entity(object?[] Values, byte[] Body, object?[] Place)
{
    public string Key => (string)Values[0]!;
}
