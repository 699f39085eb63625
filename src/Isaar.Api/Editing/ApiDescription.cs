using System.Text.Json.Nodes;
using Isaar.Api.Access;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using static Isaar.Api.Editing.BodyFaults;

namespace Isaar.Api.Editing;

/// <summary>The OpenAPI description of <c>/api</c>, and a page to browse it that loads nothing from elsewhere.</summary>
internal static class ApiDescription
{
    private const string Scheme = "token";

    public static void AddApiDescription(this IServiceCollection services) =>
        services.AddOpenApi(options =>
        {
            options.ShouldInclude = route => route.RelativePath?.StartsWith("api/", StringComparison.Ordinal) == true;
            options.CreateSchemaReferenceId = type =>
                IsList(type.Type) || type.Type == typeof(Day) || type.Type == typeof(Day?)
                    ? null
                    : OpenApiOptions.CreateDefaultSchemaReferenceId(type);
            options
                .AddSchemaTransformer(DescribeAsync)
                .AddOperationTransformer(DescribeAsync)
                .AddDocumentTransformer(
                    (document, _, _) =>
                    {
                        document.Info = new()
                        {
                            Title = "Isaar",
                            Version = "1",
                            Description =
                                "Read, question and keep ISAAR(CPF) authority records. With a token, reads also show private records.",
                        };
                        document.AddComponent<IOpenApiSecurityScheme>(
                            Scheme,
                            new OpenApiSecurityScheme
                            {
                                Type = SecuritySchemeType.Http,
                                Scheme = "bearer",
                                Description = "From `isaar token create NAME`",
                            }
                        );
                        return Task.CompletedTask;
                    }
                );
        });

    public static void MapApiDescription(this WebApplication app)
    {
        app.MapOpenApi().AllowAnonymous();
        app.UseSwaggerUI(page =>
        {
            page.RoutePrefix = "openapi";
            page.DocumentTitle = "Isaar API";
            page.SwaggerEndpoint("v1.json", "Isaar");
        });
    }

    // Lists and days have converters of their own, which hide their shape.
    private static async Task DescribeAsync(
        OpenApiSchema schema,
        OpenApiSchemaTransformerContext context,
        CancellationToken cancellation
    )
    {
        var type = context.JsonTypeInfo.Type;
        if (
            type.Namespace == typeof(AuthorityRecord).Namespace
            || type.Namespace == typeof(Day).Namespace
            || type.Namespace == typeof(Graph.Linking.Edge).Namespace
        )
        {
            var stored = RecordJson
                .Options.GetTypeInfo(type)
                .Properties.ToDictionary(property => property.Name, property => property.PropertyType);
            foreach (var name in schema.Properties?.Keys.ToList() ?? [])
            {
                if (!stored.TryGetValue(name, out var property))
                {
                    schema.Properties!.Remove(name);
                }
                else if (IsList(property))
                {
                    schema.Properties![name] = new OpenApiSchema
                    {
                        Type = JsonSchemaType.Array,
                        Items = await ItemAsync(property.GetGenericArguments()[0], context, cancellation),
                    };
                }
                else if (property == typeof(Day?))
                {
                    schema.Properties![name] = new OpenApiSchema
                    {
                        Type = JsonSchemaType.String,
                        Description = "YYYY-MM-DD; the year may be negative",
                    };
                }
            }
        }

        if (type == typeof(AuthorityRecord))
        {
            schema.Examples =
            [
                JsonNode.Parse(
                    """{"recordId":"P1","entityType":"person","authorizedNames":[{"text":"Lovelace, Ada"}],"datesOfExistence":[{"text":"1815-1852"}]}"""
                )!,
            ];
        }
    }

    private static async Task<IOpenApiSchema> ItemAsync(
        Type type,
        OpenApiSchemaTransformerContext context,
        CancellationToken cancellation
    )
    {
        if (type == typeof(string))
        {
            return new OpenApiSchema { Type = JsonSchemaType.String };
        }

        if (context.Document!.Components?.Schemas?.ContainsKey(type.Name) != true)
        {
            context.Document.AddComponent<IOpenApiSchema>(
                type.Name,
                await context.GetOrCreateSchemaAsync(type, null, cancellation)
            );
        }

        return new OpenApiSchemaReference(type.Name, context.Document);
    }

    private static Task DescribeAsync(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        var metadata = context.Description.ActionDescriptor.EndpointMetadata;
        if (metadata.OfType<NeedsAttribute>().Any())
        {
            operation.Security = [new() { [new OpenApiSecuritySchemeReference(Scheme, context.Document)] = [] }];
        }

        if (metadata.OfType<NeedsVersion>().FirstOrDefault() is { } version)
        {
            Add(
                "If-Match",
                ParameterLocation.Header,
                "The ETag that you got when reading",
                required: !version.Optional
            );
        }

        if (
            context.Description is { HttpMethod: not "GET", RelativePath: { } path }
            && (
                path.StartsWith("api/records", StringComparison.Ordinal)
                || path.StartsWith("api/merges", StringComparison.Ordinal)
            )
        )
        {
            Add("reason", ParameterLocation.Query, "Why; it is published in 5.4.6", required: false);
        }

        return Task.CompletedTask;

        void Add(string name, ParameterLocation place, string description, bool required) =>
            (operation.Parameters ??= []).Add(
                new OpenApiParameter
                {
                    Name = name,
                    In = place,
                    Required = required,
                    Description = description,
                    Schema = new OpenApiSchema { Type = JsonSchemaType.String },
                }
            );
    }
}
