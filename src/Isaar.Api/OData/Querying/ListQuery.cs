using System.Text.Json;
using Isaar.Api.OData.Model;
using Isaar.Graph.Common;

namespace Isaar.Api.OData.Querying;

/// <summary>The options on a property that is a list, such as <c>places($filter=role eq 'Seat';$top=1)</c>.</summary>
internal sealed class ListQuery
{
    private readonly Session session;
    private readonly SqlArguments arguments = new();
    private readonly string sql;
    private readonly int skip;
    private readonly int top;

    private ListQuery(Session session, Field field, Options options)
    {
        if (options["$search"] is not null)
        {
            throw Refusal.Unsupported(new Message("odata-search-unsupported", field.Name));
        }

        this.session = session;
        Counted = options.Count;
        skip = int.CreateSaturating(options.Number("$skip") ?? 0);
        top = int.CreateSaturating(options.Number("$top") ?? int.MaxValue);

        var parts = field.Shape?.Fields ?? [];
        var parser = new ExpressionParser(Metadata.TypeOf(field), null, parts, options);
        var translator = new Translator(session, Operand.Member("t", parts), arguments);
        var condition = options["$filter"] is { } filter ? translator.Condition(parser.Filter(filter).Expression) : "1";
        var terms = options["$orderby"] is { } order ? Ordering.Terms(order, parser, translator) : [];
        sql = $"SELECT t.key FROM json_each(?1) t WHERE {condition} ORDER BY {new Ordering(terms).Clause}";
    }

    public bool Counted { get; }

    /// <summary>Null if no option chooses among the members.</summary>
    public static ListQuery? Of(Session session, Field field, Options options) =>
        Options.OfLists.Any(name => options[name] is not null) ? new(session, field, options) : null;

    /// <summary>The members that meet the filter, in order.</summary>
    public List<JsonElement> Matching(JsonElement list)
    {
        List<JsonElement> members = [.. list.EnumerateArray()];
        var (statement, values) = arguments.With(list.GetRawText()).Limit(sql, members.Count);
        return [.. session.Sql.Query(statement, row => members[row.Int(0)], values)];
    }

    public IEnumerable<JsonElement> Cut(IEnumerable<JsonElement> matching) => matching.Skip(skip).Take(top);
}
