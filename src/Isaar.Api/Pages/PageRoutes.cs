using Isaar.Api.Hosting;
using Isaar.Api.LinkedData;
using Isaar.Api.Pages.Site;
using Isaar.Graph;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Isaar.Api.Pages;

internal static class PageRoutes
{
    private const string Policy = "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public static void AddPages(this WebApplicationBuilder builder, Store store)
    {
        var services = builder.Services;
        services.AddRazorPages().AddMvcOptions(mvc => mvc.Filters.Add(new PageFilter()));
        services.AddHttpContextAccessor().AddSingleton(Markup.Encoder).AddSingleton<Holdings>();
        services.AddScoped<Visit>().AddScoped(provider => provider.GetRequiredService<Visit>().Texts);

        // Kept with the data, so that a form begun before a restart can still be saved.
        services.AddDataProtection().SetApplicationName("Isaar").PersistKeysToFileSystem(new DirectoryInfo(Path.Combine(store.Folder, "keys")));
        builder.Logging.AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error).AddFilter("Microsoft.AspNetCore.Antiforgery", LogLevel.Critical);
    }

    public static void MapPages(this WebApplication app)
    {
        app.MapRazorPages();
        app.MapGet("/assets/{name}", Assets.Serve).ExcludeFromDescription();
        app.MapRead("/agent/{key}", ShowNode).WithOrder(1);
        app.MapRead("/resource/{key}", ShowNode).WithOrder(1);
    }

    /// <summary>Answers the request with the page of an agent or a resource.</summary>
    public static Task ShowNode(HttpContext context, string key) => Show(context, "/Node", key);

    private static Task Show(HttpContext context, string page, string key)
    {
        var endpoint = context.RequestServices.GetRequiredService<EndpointDataSource>().Endpoints.First(each => each.Metadata.GetMetadata<PageActionDescriptor>()?.ViewEnginePath == page);
        context.SetEndpoint(endpoint);
        context.Request.RouteValues = new() { ["page"] = page, ["key"] = key };
        return endpoint.RequestDelegate!(context);
    }

    /// <summary>Gives every page its headers, and shows a failure as a page.</summary>
    private sealed class PageFilter : IAsyncPageFilter
    {
        public Task OnPageHandlerSelectionAsync(PageHandlerSelectedContext context) => Task.CompletedTask;

        public async Task OnPageHandlerExecutionAsync(PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
        {
            var headers = context.HttpContext.Response.Headers;
            headers.ContentSecurityPolicy = Policy;
            headers.Append("Vary", "Accept-Language, Cookie");
            if (await next() is { Exception: IsaarException failure } done)
            {
                done.ExceptionHandled = true;
                done.Result = new Microsoft.AspNetCore.Mvc.ViewResult
                {
                    ViewName = "/Pages/Shared/_Problem.cshtml",
                    StatusCode = (failure as ProblemException)?.Status ?? StatusCodes.Status400BadRequest,
                    ViewData = new(new Microsoft.AspNetCore.Mvc.ModelBinding.EmptyModelMetadataProvider(), context.ModelState) { Model = failure.Message },
                };
            }
        }
    }
}
