using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal;

namespace Isaar.Api.Traversal;

/// <param name="Next">The address of the rest, if the limit was reached.</param>
internal sealed record PartsAnswer(IEnumerable<PartJson> Parts, string? Next);

internal static class PartRoutes
{
    public static PartsAnswer Answer(
        HttpContext context,
        Store store,
        Limits limits,
        string key,
        string? asOf,
        string? lang,
        string? limit,
        string? offset
    )
    {
        var question = new TraversalOptions
        {
            AsOf = string.IsNullOrWhiteSpace(asOf) ? null : DayRange.Read(asOf, lang),
            Limit = QueryValues.Number("limit", limit, 1),
            Offset = QueryValues.Number("offset", offset, 0) ?? 0,
        };
        using var reader = store.Read();
        var traverser = new Traverser(reader, limits, cancellation: context.RequestAborted);
        var whole = reader.Unit(key)
            ?? reader.Unit(TraversalRoutes.Find(traverser, reader, key, NodeKind.Resource).Key);
        if (whole is null)
        {
            return new([], null);
        }

        var page = traverser.Parts(whole, question);
        return new(
            page.Items.Select(part => new PartJson(part, whole.Holder, whole.Access)),
            page.NextOffset is { } next ? context.Request.From(next) : null
        );
    }
}
