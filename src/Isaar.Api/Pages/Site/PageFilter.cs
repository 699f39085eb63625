using Isaar.Api.Http;
using Isaar.Graph;
using Isaar.Graph.Common;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Isaar.Api.Pages.Site;

/// <summary>Gives every page its headers and a public one its ETag, and shows a failure as a page.</summary>
internal sealed class PageFilter : IAuthorizationFilter, IAsyncResourceFilter, IExceptionFilter
{
    private const string Policy =
        "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public void OnAuthorization(AuthorizationFilterContext context)
    {
        var http = context.HttpContext;
        http.Response.Headers.ContentSecurityPolicy = Policy;
        http.Response.Headers.Append("Vary", "Accept-Language, Cookie");
        if (http.RequestServices.GetRequiredService<PageRequestContext>().Editor is not null)
        {
            http.Response.Headers.CacheControl = "no-cache, no-store";
            http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize =
                (long)http.RequestServices.GetRequiredService<Limits>().UploadMegabytes << 20;
        }
    }

    public async Task OnResourceExecutionAsync(ResourceExecutingContext context, ResourceExecutionDelegate next)
    {
        var http = context.HttpContext;
        var response = context.HttpContext.Response;
        if (
            !(HttpMethods.IsGet(http.Request.Method) || HttpMethods.IsHead(http.Request.Method)) || IsUncached(response)
        )
        {
            await next();
            return;
        }

        var wire = response.Body;
        using var page = new MemoryStream();
        response.Body = page;
        try
        {
            if (await next() is { Exception: not null, ExceptionHandled: false })
            {
                return;
            }
        }
        finally
        {
            response.Body = wire;
        }

        if (
            response is { StatusCode: StatusCodes.Status200OK, ContentType: { } type }
            && type.StartsWith("text/html", StringComparison.Ordinal)
            && !IsUncached(response)
        )
        {
            await Representation.Tagged(page.ToArray(), type).ExecuteAsync(http);
        }
        else if (page.Length > 0)
        {
            await wire.WriteAsync(page.ToArray(), http.RequestAborted);
        }
    }

    public void OnException(ExceptionContext context)
    {
        if (context.Exception is IsaarException failure)
        {
            context.ExceptionHandled = true;
            context.Result = new ViewResult
            {
                ViewName = "/Pages/Shared/_Problem.cshtml",
                StatusCode = SitePage.StatusOf(failure),
                ViewData = new(new EmptyModelMetadataProvider(), context.ModelState) { Model = failure },
            };
        }
    }

    private static bool IsUncached(HttpResponse response) =>
        response.GetTypedHeaders().CacheControl is { NoStore: true };
}
