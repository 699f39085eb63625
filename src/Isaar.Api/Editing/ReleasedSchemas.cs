using System.Text.Json.Serialization;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Isaar.Api.Editing;

/// <summary>Keeps the description true to what generated clients were built on, whatever the types behind it are called.</summary>
internal static class ReleasedSchemas
{
    private static readonly Dictionary<string, string> Names = new() { ["NodeRole"] = "Standing" };

    /// <summary>It must follow the other settings, since it builds on them.</summary>
    public static void KeepReleasedSchemas(this IServiceCollection services) =>
        services.PostConfigureAll<OpenApiOptions>(options =>
        {
            var usual = options.CreateSchemaReferenceId;
            options.CreateSchemaReferenceId = type =>
                usual(type) is { } name ? Names.GetValueOrDefault(name, name) : null;
            options.AddSchemaTransformer(RequireComputedAsync);
        });

    // The generator takes a property without a setter, such as a finding's message, for one that may be absent.
    private static Task RequireComputedAsync(
        OpenApiSchema schema,
        OpenApiSchemaTransformerContext context,
        CancellationToken cancellation
    )
    {
        var computed = context.JsonTypeInfo.Properties.Where(property =>
            !property.IsGetNullable
            && property.AttributeProvider?.IsDefined(typeof(JsonIncludeAttribute), false) == true
        );
        foreach (var name in computed.Select(property => property.Name))
        {
            if (schema.Properties?.TryGetValue(name, out var found) == true && found is OpenApiSchema property)
            {
                property.Type &= ~JsonSchemaType.Null;
                schema.Required ??= new HashSet<string>();
                schema.Required.Add(name);
            }
        }

        return Task.CompletedTask;
    }
}
