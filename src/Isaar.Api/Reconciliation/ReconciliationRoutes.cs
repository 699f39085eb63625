using System.Net;
using Isaar.Api.Harvesting;
using Isaar.Api.Hosting;
using Isaar.Graph;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;

namespace Isaar.Api.Reconciliation;

/// <summary>The Reconciliation Service API 0.2, as OpenRefine uses it.</summary>
internal static class ReconciliationRoutes
{
    private const int Suggestions = 10;
    private const int PreviewedHistory = 300;

    public static void MapReconciliation(this WebApplication app, Store store)
    {
        var iris = new Iris(store.BaseUri);
        var routes = app.MapGroup("/reconcile").ExcludeFromDescription();
        routes.MapMethods("", ["GET", "POST"], async (HttpRequest request, Limits limits, CancellationToken cancellation) =>
        {
            var form = await FormOf(request, cancellation);
            string? Field(string name) => form[name].Concat(request.Query[name]).FirstOrDefault();
            using var reader = store.Read();
            return Json(
                Field("queries") is { } queries ? Answer(Messages.Parse<Dictionary<string, Query?>>("queries", queries), new(reader, iris, limits, cancellation), limits)
                : Field("extend") is { } extend ? Extend(Messages.Parse<Extension>("extend", extend), reader, limits, cancellation)
                : HttpMethods.IsGet(request.Method) && Field("query") is null ? Manifest(reader, iris, limits)
                : throw Messages.Bad("Send a form field 'queries' or 'extend' that holds JSON, such as queries={\"q0\":{\"query\":\"Mint\"}}."));
        });
        routes.MapGet("suggest/entity", (Limits limits, CancellationToken cancellation, string prefix = "", int cursor = 0) =>
        {
            using var reader = store.Read();
            var found = new Reconciler(reader, iris, limits, cancellation).Suggest(prefix.Trim()).Skip(cursor).Take(Suggestions);
            return Json(new { Result = found.Select(agent => new { Id = agent.Node.Key, agent.Node.Name, Description = agent.Summary, Notable = new[] { agent.Type } }).ToList() });
        });
        routes.MapGet("suggest/type", (string prefix = "", int cursor = 0) => Suggest(Agent.Types, prefix, cursor));
        routes.MapGet("suggest/property", (string prefix = "", int cursor = 0) => Suggest(Properties(), prefix, cursor));
        routes.MapGet("properties", (string? type, int? limit) => Json(new { Type = type ?? Agent.AnyType.Id, Limit = limit, Properties = Properties().Take(limit ?? int.MaxValue) }));
        routes.MapGet("preview", (string id, HttpResponse response) =>
        {
            using var reader = store.Read();
            var agent = Agent.Find(reader, id) ?? throw new ProblemException(StatusCodes.Status404NotFound, $"No agent has the id '{id}'.");

            // Unlike the other pages, this one is made to be framed.
            response.Headers.ContentSecurityPolicy = "default-src 'none'; style-src 'unsafe-inline'";
            return Results.Content(Preview(agent, iris), "text/html; charset=utf-8");
        });
    }

    private static async Task<IFormCollection> FormOf(HttpRequest request, CancellationToken cancellation)
    {
        try
        {
            return request.HasFormContentType ? await request.ReadFormAsync(cancellation) : FormCollection.Empty;
        }
        catch (Exception e) when (e is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw Messages.Bad($"The form cannot be read: {e.Message}");
        }
    }

    private static object Manifest(StoreReader reader, Iris iris, Limits limits)
    {
        object Service(string path) => new Dictionary<string, string> { ["service_url"] = iris.Route("reconcile"), ["service_path"] = path };
        return new
        {
            Versions = (string[])["0.2"],
            Name = Publication.Of(reader).Title,
            IdentifierSpace = iris.Agent(""),
            SchemaSpace = Namespaces.Rico + Agent.AnyType.Id,
            DefaultTypes = Agent.Types,
            BatchSize = limits.ReconcileBatch,
            View = new { Url = iris.Agent("{{id}}") },
            Preview = new { Url = iris.Route("reconcile/preview?id={{id}}"), Width = 420, Height = 160 },
            Suggest = new { Entity = Service("/suggest/entity"), Type = Service("/suggest/type"), Property = Service("/suggest/property") },
            Extend = new Dictionary<string, object> { ["propose_properties"] = Service("/properties") },
        };
    }

    private static Dictionary<string, object> Answer(Dictionary<string, Query?> queries, Reconciler reconciler, Limits limits)
    {
        CheckBatch(queries.Count, limits.ReconcileBatch, nameof(Limits.ReconcileBatch));
        return queries.ToDictionary(pair => pair.Key, object (pair) => new
        {
            Result = pair.Value is { Text: not null } or { Properties.Count: > 0 } ? reconciler.Answer(pair.Value) : throw Messages.Bad($"The query '{pair.Key}' needs a 'query' or 'properties'."),
        });
    }

    private static object Extend(Extension extension, StoreReader reader, Limits limits, CancellationToken cancellation)
    {
        if (extension.Ids is null || extension.Properties is null)
        {
            throw Messages.Bad("'extend' needs 'ids' and 'properties'.");
        }

        CheckBatch(extension.Ids.Count, limits.ReconcileExtendBatch, nameof(Limits.ReconcileExtendBatch));
        var properties = extension.Properties.Select(property => AgentProperties.Of(property?.Id)).Distinct().ToList();
        return new
        {
            Meta = properties.Select(property => new { property.Id, property.Name, Type = property.IsAgent ? Agent.AnyType : null }),
            Rows = extension.Ids.OfType<string>().Distinct().ToDictionary(id => id, id =>
            {
                cancellation.ThrowIfCancellationRequested();
                var agent = Agent.Find(reader, id);
                return properties.ToDictionary(property => property.Id, property => agent is null ? [] : property.Values(agent).ToList());
            }),
        };
    }

    private static void CheckBatch(int count, int most, string limit)
    {
        if (count > most)
        {
            throw new ProblemException(StatusCodes.Status413PayloadTooLarge, $"A batch holds at most {most}, and this one {count}. Send smaller ones, or raise {Limits.VariableOf(limit)}.");
        }
    }

    private static string Preview(Agent agent, Iris iris)
    {
        var history = agent.Record.History.Count > 0 ? agent.Record.History[0].Text : "";
        var name = WebUtility.HtmlEncode(agent.Node.Name);
        return $"""
            <!DOCTYPE html>
            <meta charset="utf-8"><title>{name}</title>
            <body style="font: 14px/1.4 system-ui, sans-serif; margin: 8px">
            <a href="{WebUtility.HtmlEncode(iris.Of(agent.Node))}" target="_blank" rel="noopener"><b>{name}</b></a>
            <div>{WebUtility.HtmlEncode(agent.Summary)}</div>
            <p>{WebUtility.HtmlEncode(history.Length > PreviewedHistory ? history[..PreviewedHistory] + "…" : history)}</p>
            """;
    }

    private static IEnumerable<Named> Properties() => AgentProperties.All.Select(property => new Named(property.Id, property.Name));

    private static IResult Suggest(IEnumerable<Named> all, string prefix, int cursor) => Json(new
    {
        Result = all.Where(each => $"{each.Id} {each.Name}".Contains(prefix.Trim(), StringComparison.OrdinalIgnoreCase)).Skip(cursor),
    });

    private static IResult Json(object value) => Results.Json(value, Messages.Json);
}
