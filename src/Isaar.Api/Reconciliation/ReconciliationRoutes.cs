using Isaar.Api.Http;
using Isaar.Api.LinkedData;
using Isaar.Graph.Common;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;

namespace Isaar.Api.Reconciliation;

/// <summary>The Reconciliation Service API 0.2, as OpenRefine uses it.</summary>
internal static class ReconciliationRoutes
{
    private const int Suggestions = 10;

    public static void MapReconciliation(this WebApplication app, Store store)
    {
        var iris = new Iris(store.BaseUri);
        app.MapMethods("/reconcile", [HttpMethods.Get, HttpMethods.Head, HttpMethods.Post], ServeAsync)
            .ExcludeFromDescription();
        app.MapRead(
            "/reconcile/suggest/entity",
            (Limits limits, string? cursor, CancellationToken cancellation, string prefix = "") =>
            {
                using var reader = store.Read();
                var found = new Reconciler(reader, iris, limits, cancellation)
                    .Suggest(prefix.Trim())
                    .Skip(Skipped(cursor))
                    .Take(Suggestions);
                return Json(
                    new
                    {
                        Result = found
                            .Select(agent => new
                            {
                                Id = agent.Node.Key,
                                agent.Node.Name,
                                Description = agent.Summary,
                                Notable = new[] { agent.Type },
                            })
                            .ToList(),
                    }
                );
            }
        );
        app.MapRead("/reconcile/suggest/type", (string? cursor, string prefix = "") =>
            Suggest(Agent.Types, prefix, cursor)
        );
        app.MapRead("/reconcile/suggest/property", (string? cursor, string prefix = "") =>
            Suggest(Properties(), prefix, cursor)
        );
        app.MapRead("/reconcile/properties", (string? type, string? limit) =>
        {
            var most = QueryValues.Number(nameof(limit), limit, 0);
            return Json(
                new
                {
                    Type = type ?? Agent.AnyType.Id,
                    Limit = most,
                    Properties = Properties().Take(most ?? int.MaxValue),
                }
            );
        });
        app.MapRead("/reconcile/flyout/entity", (HttpRequest request, string? id) =>
            Json(new { Id = id, Html = Show(request, store, id, Preview.Flyout) })
        );
        app.MapRead("/reconcile/preview", (HttpContext context, string? id) =>
        {
            // Unlike the other pages, this one is made to be framed.
            context.Response.Headers.ContentSecurityPolicy = "default-src 'none'; style-src 'unsafe-inline'";
            return Results.Content(Show(context.Request, store, id, Preview.Page), "text/html; charset=utf-8");
        });
    }

    private static async Task<IResult> ServeAsync(
        HttpRequest request,
        Store store,
        Limits limits,
        CancellationToken cancellation
    )
    {
        var form = await FormOf(request, cancellation);
        string? Field(string name) => form[name].Concat(request.Query[name]).FirstOrDefault();
        using var reader = store.Read();
        var iris = new Iris(store.BaseUri);
        if (Field("queries") is { } queries)
        {
            var batch = Messages.Parse<Dictionary<string, Query?>>("queries", queries);
            return Json(Answer(batch, new(reader, iris, limits, cancellation), limits));
        }

        if (Field("extend") is { } extend)
        {
            return Json(Extend(Messages.Parse<Extension>("extend", extend), reader, limits, cancellation));
        }

        if (HttpMethods.IsPost(request.Method) || Field("query") is not null)
        {
            throw Messages.Bad(new Message("reconcile-request-empty"));
        }

        return Json(Manifest(request, reader, iris, limits));
    }

    private static string Show(HttpRequest request, Store store, string? id, Func<Agent, string, string> write)
    {
        if (id is null)
        {
            throw Messages.Bad(new Message("reconcile-id-not-given"));
        }

        using var reader = store.Read();
        var agent = Agent.Find(reader, id)
            ?? throw new ProblemException(StatusCodes.Status404NotFound, new Message("reconcile-id-unknown", id));
        return write(agent, Publication.Endpoint(request, reader, "agent/" + agent.Node.Key));
    }

    private static async Task<IFormCollection> FormOf(HttpRequest request, CancellationToken cancellation)
    {
        try
        {
            return request.HasFormContentType ? await request.ReadFormAsync(cancellation) : FormCollection.Empty;
        }
        catch (Exception e) when (e is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw Messages.Bad(new Message("form-unreadable", Message.Of(e)));
        }
    }

    private static object Manifest(HttpRequest request, StoreReader reader, Iris iris, Limits limits)
    {
        string At(string route) => Publication.Endpoint(request, reader, route);
        Dictionary<string, string> Service(string path) =>
            new() { ["service_url"] = At("reconcile"), ["service_path"] = path };
        Dictionary<string, string> entities = new(Service("/suggest/entity"))
        {
            ["flyout_service_url"] = At("reconcile"),
            ["flyout_service_path"] = "/flyout/entity?id=${id}",
        };
        return new
        {
            Versions = (string[])["0.2"],
            Name = Publication.Of(reader).Title,
            IdentifierSpace = iris.Agent(""),
            SchemaSpace = Namespaces.Rico + Agent.AnyType.Id,
            DefaultTypes = Agent.Types,
            BatchSize = limits.ReconcileBatch,
            View = new { Url = At("agent/{{id}}") },
            Preview = new
            {
                Url = At("reconcile/preview?id={{id}}"),
                Width = 420,
                Height = 160,
            },
            Suggest = new
            {
                Entity = entities,
                Type = Service("/suggest/type"),
                Property = Service("/suggest/property"),
            },
            Extend = new Dictionary<string, object> { ["propose_properties"] = Service("/properties") },
        };
    }

    private static Dictionary<string, object> Answer(
        Dictionary<string, Query?> queries,
        Reconciler reconciler,
        Limits limits
    )
    {
        CheckBatch(queries.Count, limits.ReconcileBatch, nameof(Limits.ReconcileBatch));
        Dictionary<string, object> answers = [];
        foreach (var (id, query) in queries)
        {
            if (query is not ({ Text: not null } or { Properties.Count: > 0 }))
            {
                throw Messages.Bad(new Message("reconcile-query-empty", id));
            }

            answers[id] = new { Result = reconciler.Answer(query) };
        }

        return answers;
    }

    private static object Extend(Extension extension, StoreReader reader, Limits limits, CancellationToken cancellation)
    {
        if (extension.Ids is null || extension.Properties is null)
        {
            throw Messages.Bad(new Message("reconcile-extend-incomplete"));
        }

        CheckBatch(extension.Ids.Count, limits.ReconcileExtendBatch, nameof(Limits.ReconcileExtendBatch));
        var properties = extension.Properties.Select(property => AgentProperties.Of(property?.Id)).Distinct().ToList();
        return new
        {
            Meta = properties.Select(property => new
            {
                property.Id,
                property.Name,
                Type = property.IsAgent ? Agent.AnyType : null,
            }),
            Rows = extension
                .Ids.OfType<string>()
                .Distinct()
                .ToDictionary(
                    id => id,
                    id =>
                    {
                        cancellation.ThrowIfCancellationRequested();
                        var agent = Agent.Find(reader, id);
                        return properties.ToDictionary(
                            property => property.Id,
                            property => agent is null ? [] : property.Values(agent).ToList()
                        );
                    }
                ),
        };
    }

    private static void CheckBatch(int count, int most, string limit)
    {
        if (count > most)
        {
            throw new ProblemException(
                StatusCodes.Status413PayloadTooLarge,
                new Message("reconcile-batch-too-large", most, count, Limits.VariableOf(limit))
            );
        }
    }

    private static int Skipped(string? cursor) => QueryValues.Number(nameof(cursor), cursor, 0) ?? 0;

    private static IEnumerable<Named> Properties() =>
        AgentProperties.All.Select(property => new Named(property.Id, property.Name));

    private static IResult Suggest(IEnumerable<Named> all, string prefix, string? cursor) =>
        Json(
            new
            {
                Result = all.Where(each =>
                        $"{each.Id} {each.Name}".Contains(prefix.Trim(), StringComparison.OrdinalIgnoreCase)
                    )
                    .Skip(Skipped(cursor)),
            }
        );

    private static IResult Json(object value) => Results.Json(value, Messages.Json);
}
