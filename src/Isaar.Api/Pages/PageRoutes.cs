using Isaar.Api.Pages.Site;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Isaar.Api.Pages;

internal static class PageRoutes
{
    public static void AddPages(this WebApplicationBuilder builder, Store store)
    {
        var services = builder.Services;
        services
            .AddRazorPages(pages => pages.Conventions.AddPageRoute("/Node", "/resource/{key}"))
            .AddMvcOptions(mvc => mvc.Filters.Add(new PageFilter()));
        services.AddHttpContextAccessor().AddSingleton(Markup.Encoder).AddSingleton<Overview>().AddSingleton<Session>();
        services
            .AddScoped<PageRequestContext>()
            .AddScoped(provider => provider.GetRequiredService<PageRequestContext>().Texts);

        // Kept with the data, so that a form begun before a restart can still be saved.
        services
            .AddDataProtection()
            .SetApplicationName("Isaar")
            .PersistKeysToFileSystem(new DirectoryInfo(Path.Combine(store.Folder, StoreFiles.Keys)));
        builder
            .Logging.AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            .AddFilter("Microsoft.AspNetCore.Antiforgery", LogLevel.Critical);
    }

    public static void MapPages(this WebApplication app)
    {
        app.MapRazorPages();
        app.MapGet("/assets/{name}", Assets.Serve).ExcludeFromDescription();

        // A browser that strays gets a page, where a program gets a problem in JSON.
        app.Use(
            async (context, next) =>
            {
                await next(context);
                if (
                    context.GetEndpoint() is null
                    && context.Response is { HasStarted: false, StatusCode: StatusCodes.Status404NotFound }
                    && HttpMethods.IsGet(context.Request.Method)
                    && context.Request.GetTypedHeaders().Accept.Any(range => range.MediaType == "text/html")
                )
                {
                    var missing = context
                        .RequestServices.GetRequiredService<EndpointDataSource>()
                        .Endpoints.First(endpoint =>
                            endpoint.Metadata.GetMetadata<PageActionDescriptor>()?.ViewEnginePath == "/Missing"
                        );
                    context.SetEndpoint(missing);
                    context.Request.RouteValues["page"] = "/Missing";
                    await missing.RequestDelegate!(context);
                }
            }
        );
    }
}
