using Isaar.Api.Access;
using Isaar.Api.Pages.Site;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Isaar.Api.Pages;

internal static class PageRoutes
{
    /// <summary>Under this key, a refused request tells its page which role it lacked.</summary>
    public const string RoleNeeded = "role-needed";

    public static void AddPages(this WebApplicationBuilder builder, Store store)
    {
        var services = builder.Services;
        services.AddRazorPages().AddMvcOptions(mvc => mvc.Filters.Add(new PageFilter()));
        services.AddHttpContextAccessor().AddSingleton(Markup.Encoder).AddSingleton<Overview>();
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

    /// <summary>The pages directly under <c>Pages/</c> are public unless they name a role. Those in its folders are closed.</summary>
    public static void MapPages(this WebApplication app)
    {
        app.MapRazorPages()
            .Finally(endpoint =>
            {
                if (endpoint.Metadata.OfType<PageActionDescriptor>().First().ViewEnginePath.LastIndexOf('/') == 0)
                {
                    AccessRules.OpenUnlessItNamesARole(endpoint);
                }
            });
        app.MapGet("/assets/{name}", Assets.Serve).AllowAnonymous().ExcludeFromDescription();
    }

    /// <summary>A browser that strays or lacks a role gets a page, where a program gets a problem in JSON.</summary>
    public static void UseErrorPages(this WebApplication app) =>
        app.Use(
            async (context, next) =>
            {
                await next(context);
                if (
                    context.Response is
                    { HasStarted: false, StatusCode: StatusCodes.Status403Forbidden, ContentType: null }
                )
                {
                    context.Items[RoleNeeded] = context.RoleNeeded();
                    await ShowAsync(context, "/Forbidden");
                }
                else if (IsStrayBrowser(context))
                {
                    await ShowAsync(context, "/Missing");
                }
            }
        );

    private static bool IsStrayBrowser(HttpContext context) =>
        context.GetEndpoint() is null
        && context.Response is { HasStarted: false, StatusCode: StatusCodes.Status404NotFound }
        && HttpMethods.IsGet(context.Request.Method)
        && context.Request.GetTypedHeaders().Accept.Any(range => range.MediaType == "text/html");

    private static Task ShowAsync(HttpContext context, string page)
    {
        var endpoint = context
            .RequestServices.GetRequiredService<EndpointDataSource>()
            .Endpoints.First(each => each.Metadata.GetMetadata<PageActionDescriptor>()?.ViewEnginePath == page);
        context.SetEndpoint(endpoint);
        context.Request.RouteValues["page"] = page;
        return endpoint.RequestDelegate!(context);
    }
}
