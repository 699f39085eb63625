using Isaar.Graph.Records;
using Isaar.Graph.Traversal;

namespace Isaar.Api.Traversal;

/// <summary>Holdings as a list to order from: a row for each part, or for the whole where no part is listed.</summary>
internal static class HoldingCsv
{
    private static readonly string[] Header =
    [
        "holder",
        "referenceCode",
        "title",
        "dates",
        "datesFrom",
        "certainty",
        "partOf",
        "access",
        "url",
        "agent",
        "role",
        "note",
        "institution",
        "id",
    ];

    public static IEnumerable<IEnumerable<string?>> Rows(IEnumerable<Holding> holdings) =>
        holdings
            .SelectMany(holding =>
                holding
                    .Parts.Items.Select(part => Row(AsHolding(part, holding), holding.Title))
                    .DefaultIfEmpty(Row(holding, null))
            )
            .Prepend(Header);

    private static Holding AsHolding(HoldingPart part, Holding whole) =>
        whole with
        {
            Key = part.Unit.Key,
            Title = part.Unit.Title,
            ReferenceCode = part.Unit.ReferenceCode ?? whole.ReferenceCode,
            Holder = part.Unit.Holder,
            Access = part.Unit.Access,
            Url = part.Unit.Url ?? whole.Url,
            Dates = part.Dates,
            Certainty = part.Certainty,
        };

    private static string?[] Row(Holding holding, string? partOf) =>
        [
            holding.Holder,
            holding.ReferenceCode ?? holding.RecordId,
            holding.Title,
            holding.Dates?.Text,
            holding.Dates?.Ground.Spelled(),
            holding.Certainty?.Spelled(),
            partOf,
            holding.Access,
            holding.Url,
            holding.Reason.Agent.Name,
            holding.Reason.Way.Role.Spelled(),
            holding.Reason.Note,
            holding.Institution,
            holding.Key,
        ];
}
