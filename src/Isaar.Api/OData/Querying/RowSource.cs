using System.Text.RegularExpressions;
using Isaar.Api.OData.Model;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Search;
using Isaar.Graph.Storage;

namespace Isaar.Api.OData.Querying;

/// <summary>The rows of a query as a table <c>t</c>, which each transformation of the request narrows, widens or groups in turn.</summary>
internal sealed partial class RowSource
{
    public static readonly string[] Transformations =
    [
        "filter",
        "search",
        "compute",
        "groupby",
        "aggregate",
        "identity",
    ];

    private const int MostSteps = 32;
    private static readonly string[] Unsupported = (
        "concat expand nest addnested join outerjoin orderby skip top topcount topsum toppercent "
        + "bottomcount bottomsum bottompercent ancestors descendants traverse"
    ).Split(' ');

    private readonly Session session;
    private readonly Options options;
    private readonly List<string> conditions = [];
    private string table;

    /// <summary>Whether a condition leads to few rows by their keys.</summary>
    private bool keyed;

    /// <param name="scope">Which rows belong to the first argument; null for the whole set.</param>
    public RowSource(Session session, EntitySet set, Options options, Scope? scope)
    {
        this.session = session;
        this.options = options;
        Set = set;
        table = set.View(session.Reader);
        keyed = scope is not null;
        if (scope is not null)
        {
            conditions.Add(scope.Condition("t", "?1"));
        }
    }

    /// <summary>What the rows are after the transformations so far.</summary>
    public EntitySet Set { get; private set; }

    public SqlArguments Arguments { get; } = new();

    public ExpressionParser Parser => ExpressionParser.Of(Set, options);

    public Translator Translator => new(session, Operand.Row(Set), Arguments);

    public string From
    {
        get
        {
            // With keys at hand, the index on the kind must not be chosen.
            var kindColumn = keyed ? "+t.kind" : "t.kind";
            var kind = Set.Kind is { } nodes ? $"{kindColumn} = '{nodes.Spelled()}'" : "1";
            return $"FROM {table} t WHERE {string.Join(" AND ", conditions.Append(kind))}";
        }
    }

    /// <summary>Reads <c>expression as name</c>; null if the text has another form.</summary>
    public static (string Expression, string Name)? Aliased(string text) =>
        Alias().Match(text) is { Success: true } match ? (match.Groups[1].Value, match.Groups[2].Value) : null;

    public void Apply(string text)
    {
        var steps = Syntax.Split(text, '/');
        if (steps.Count > MostSteps)
        {
            throw Refusal.Bad(new Message("odata-expression-too-complex"));
        }

        foreach (var (name, inner) in steps.Select(Syntax.Call))
        {
            Transform(name.ToLowerInvariant(), inner);
        }
    }

    public void Filter(string text)
    {
        var filter = Parser.Filter(text);
        var translator = Translator;
        if (!keyed && !Set.IsGrouped && new Anchor(session.Reader, translator).Of(filter, Set) is { } anchor)
        {
            conditions.Add(anchor);
            keyed = true;
        }

        conditions.Add(translator.Condition(filter.Expression));
    }

    public void Search(string text)
    {
        if (Set.Kind is null)
        {
            throw Refusal.Unsupported(new Message("odata-search-unsupported", Set.IsGrouped ? "groupby" : Set.Name));
        }

        var searcher = new Searcher(session.Reader, session.Limits);
        string Matches(string words) => $"t.id IN ({SqlGateway.NodeIdsMatching(searcher.ConditionFor(words))})";
        conditions.Add(new SearchExpression(text, Matches).ToSql());
        keyed = true;
    }

    public void Compute(string text)
    {
        foreach (var item in Syntax.Split(text, ','))
        {
            var (expression, name) = Aliased(item) ?? throw Refusal.Bad(new Message("odata-compute-malformed", item));
            if (Set.Fields.Any(field => field.Name == name) || Set.Navigations.Any(each => each.Name == name))
            {
                throw Refusal.Bad(new Message("odata-name-taken", name));
            }

            var value = Parser.Value("$compute", expression);
            var sql = Translator.Value(value);
            var computed = new Field(name, value.PrimitiveKindOrString()) { Sql = _ => sql, IsDynamic = true };
            Set = Set with { Fields = [.. Set.Fields, computed] };
        }
    }

    [GeneratedRegex(@"^(.+)\s+as\s+([\p{L}_]\w*)$", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Alias();

    private void Transform(string name, string? inner)
    {
        switch (name)
        {
            case "identity" when inner is null:
                break;
            case "filter" when !string.IsNullOrWhiteSpace(inner):
                Filter(inner);
                break;
            case "search" when inner is not null:
                Search(inner);
                break;
            case "compute" when inner is not null:
                Compute(inner);
                break;
            case "groupby" when inner is not null:
                Group(Grouping.GroupBy(this, inner));
                break;
            case "aggregate" when inner is not null:
                Group(Grouping.Aggregate(this, inner));
                break;
            case var _ when Unsupported.Contains(name):
                throw Refusal.Unsupported($"$apply={name}()");
            default:
                throw Refusal.Bad(
                    new Message("odata-transformation-unknown", name, string.Join(", ", Transformations))
                );
        }
    }

    private void Group(Grouping grouping)
    {
        table = grouping.Table(From);
        conditions.Clear();
        Set = Set with
        {
            Fields = grouping.Fields,
            Navigations = [],
            Kind = null,
            Document = null,
            IsGrouped = true,
            Order = grouping.GroupColumns,
        };
    }
}
