using Isaar.Api.Http;
using Isaar.Api.OData.Model;
using Isaar.Graph.Common;
using Isaar.Graph.Storage;

namespace Isaar.Api.OData.Querying;

/// <summary>
/// One level of a request, compiled once: SQL filters, sorts, counts and pages it. An expansion is a query of its own,
/// run for each entity by an index, so its cost follows what is written and not the size of the store.
/// </summary>
internal sealed class Query
{
    private readonly Session session;
    private readonly RowSource source;
    private readonly Ordering ordering;
    private readonly Dictionary<Field, int> places = new(ReferenceEqualityComparer.Instance);
    private readonly string from;
    private readonly string select;

    /// <param name="scope">Which rows belong to the key given to <see cref="Rows"/>; null for the whole set.</param>
    /// <param name="filters">Conditions that the path sets, before any option.</param>
    public Query(Session session, EntitySet set, Options options, Scope? scope, params IEnumerable<string> filters)
    {
        this.session = session;
        Options = options;
        Top = options.Number("$top");
        Skip = options.Number("$skip") ?? 0;
        Counted = options.Count;
        var byName = scope is null && set.Kind is not null && options["$orderby"]?.Split(' ', ',')[0] == "sortName";
        source = new RowSource(session, byName ? EntitySets.InNameOrder(set) : set, options, scope);
        Transform(filters);
        from = source.From;
        Selected = Selection.Of(session, Set, options);
        Expansions = Expansion.Of(session, Set, options);

        var translator = source.Translator;
        ordering = new(
            options["$orderby"] is { } order
                ? Ordering.Terms(order, source.Parser, translator)
                : Set.Order.Select(column => new SortTerm("t." + column))
        );

        var keys = Expansions.Where(each => !each.Navigation.Many).Select(each => each.Navigation.Key);
        var needsBody = Selected.Any(chosen => !chosen.Field.IsSelected);
        List<string> columns = [needsBody ? Set.Body(column => "t." + column) : "NULL"];
        foreach (var field in SelectedBySql(Selected).Concat(keys))
        {
            places[field] = columns.Count - 1;
            columns.Add(translator.Value(field));
        }

        select = $"SELECT {string.Join(", ", columns)}, {ordering.Columns} {from}";
    }

    public EntitySet Set => source.Set;

    public Options Options { get; }

    public long? Top { get; }

    public long Skip { get; }

    public bool Counted { get; }

    public Selection[] Selected { get; }

    public List<Expansion> Expansions { get; }

    public long Count(string? key)
    {
        var (sql, values) = source.Arguments.With(key).Limit($"SELECT count(*) {from}", 1);
        return session.Sql.First(sql, row => row.Long(0), values);
    }

    public IEnumerable<Entity> Rows(string? key, long limit)
    {
        session.Cancellation.ThrowIfCancellationRequested();
        var arguments = source.Arguments.With(key);
        var after = "";
        if (Options.After is { } token)
        {
            var last = ordering.Read(token);
            var place = last.Length == ordering.Count ? last : PlaceOf(last[0], key);
            after = " AND " + ordering.After(place, arguments);
        }

        var (sql, values) = arguments.Limit($"{select}{after} ORDER BY {ordering.Clause}", limit, Skip);
        return session.Sql.Query(sql, Read, values);
    }

    private static IEnumerable<Field> SelectedBySql(Selection[] selected) =>
        selected
            .Where(chosen => chosen.Field.IsSelected)
            .SelectMany(chosen => SelectedBySql(chosen.Parts).Prepend(chosen.Field));

    private static object?[] Values(Row row, int first, int count)
    {
        var values = new object?[count];
        for (var i = 0; i < count; i++)
        {
            values[i] = row.Value(first + i);
        }

        return values;
    }

    // The standard sets this order.
    private void Transform(IEnumerable<string> filters)
    {
        foreach (var condition in filters)
        {
            source.Filter(condition);
        }

        (string Option, Action<string> Step)[] steps =
        [
            ("$apply", source.Apply),
            ("$compute", source.Compute),
            ("$filter", source.Filter),
            ("$search", source.Search),
        ];
        foreach (var (option, step) in steps)
        {
            if (Options[option] is { } text)
            {
                step(text);
            }
        }
    }

    private Entity Read(Row row) =>
        new(
            places,
            Values(row, 1, places.Count),
            row.Bytes(0).ToArray(),
            Values(row, places.Count + 1, ordering.Count)
        );

    private object?[] PlaceOf(object? rowKey, string? key)
    {
        var arguments = source.Arguments.With(key);
        var (sql, values) = arguments.Limit($"{select} AND t.key = {arguments.Add(rowKey)}", 1);
        return session.Sql.First(sql, Read, values)?.Place
            ?? throw new ProblemException(StatusCodes.Status410Gone, new Message("odata-page-gone"));
    }
}
