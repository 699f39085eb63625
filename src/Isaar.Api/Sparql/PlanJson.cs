using System.Text.Json;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.Sparql;

/// <summary>A plan as <c>explain=true</c> gives it.</summary>
internal static class PlanJson
{
    // A plan is as deep as its query.
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        Encoder = RecordJson.Options.Encoder,
        MaxDepth = 2000,
    };

    public static string Write(QueryPlan plan)
    {
        static object Told(Message message) => new { message.Code, Message = message.ToString() };
        var answer = new
        {
            plan.Root.Rows,
            Stopped = plan.Stopped is null ? null : Told(plan.Stopped),
            Warnings = plan.Warnings.Select(Told),
            Plan = plan.Root,
        };
        return JsonSerializer.Serialize(answer, Options);
    }
}
