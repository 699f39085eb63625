using Isaar.Api.Hosting;
using Isaar.Api.Pages.Site;
using Isaar.Graph;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Isaar.Api.Pages;

internal static class PageRoutes
{
    private const string Policy = "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public static void AddPages(this WebApplicationBuilder builder, Store store)
    {
        var services = builder.Services;
        services.AddRazorPages(pages => pages.Conventions.AddPageRoute("/Node", "/resource/{key}")).AddMvcOptions(mvc => mvc.Filters.Add(new PageFilter()));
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
                done.Result = new ViewResult
                {
                    ViewName = "/Pages/Shared/_Problem.cshtml",
                    StatusCode = (failure as ProblemException)?.Status ?? StatusCodes.Status400BadRequest,
                    ViewData = new(new EmptyModelMetadataProvider(), context.ModelState) { Model = failure.Message },
                };
            }
        }
    }
}
