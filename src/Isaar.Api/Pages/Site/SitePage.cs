using System.Text;
using Isaar.Api.Http;
using Isaar.Api.Pages.Drawings;
using Isaar.Graph;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Isaar.Api.Pages.Site;

internal abstract class SitePage : PageModel
{
    public PageRequestContext Visit => HttpContext.RequestServices.GetRequiredService<PageRequestContext>();

    /// <summary>Which page of a list is asked for, from 1.</summary>
    public int PageNumber => PageOf("p");

    public int? Year => Number("year");

    /// <summary>The <c>year</c> parameter, which may be any date or period.</summary>
    protected DayRange? AsOf => Days("year");

    public static int StatusOf(IsaarException failure) => Problems.StatusOf(failure);

    // Razor would otherwise show the page without its model. The attribute keeps this from being taken for a handler itself.
    [NonHandler]
    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        if (context.HandlerMethod is null && !HttpMethods.IsGet(Request.Method) && !HttpMethods.IsHead(Request.Method))
        {
            context.Result = StatusCode(StatusCodes.Status405MethodNotAllowed);
        }
    }

    public int PageOf(string parameter) => Math.Clamp(Number(parameter) ?? 1, 1, 1_000_000);

    public string? Parameter(string name) =>
        Request.Query[name].LastOrDefault() is { } value && !string.IsNullOrWhiteSpace(value) ? value : null;

    public int? Number(string name) =>
        int.TryParse(Parameter(name), System.Globalization.CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    /// <summary>A parameter that is a year, or any date or period.</summary>
    protected DayRange? Days(string name)
    {
        if (Number(name) is > -10_000 and < 10_000 and var year)
        {
            return DayRange.Of(new(Ends.Years(year, year), Ends.Years(year, year)));
        }

        return Parameter(name) is { } text
            ? Translated(() => DayRange.Read(text, Visit.Texts.Code), Visit.Texts["badDate", text])
            : null;
    }

    protected FileContentResult Download(IDrawing drawing, string name) =>
        File(
            Encoding.UTF8.GetBytes(drawing.Svg($"{Request.Scheme}://{Request.Host}").ToString()),
            "image/svg+xml",
            name + ".svg"
        );

    protected Node Find(string key)
    {
        if ((Visit.Reader.Node(key) ?? Visit.Reader.Redirect(key)) is { } node)
        {
            return node;
        }

        if (Visit.Reader.Tombstone(key) is null)
        {
            throw PageRequestContext.Problem(StatusCodes.Status404NotFound, Visit.Texts["noRecord", key]);
        }

        throw PageRequestContext.Problem(StatusCodes.Status410Gone, Visit.Texts["gone", key]);
    }

    /// <summary>For work that refuses its input for one reason only, which is then told in the reader's language.</summary>
    protected static T Translated<T>(Func<T> work, string reason)
    {
        try
        {
            return work();
        }
        catch (IsaarException refusal)
            when (refusal.GetType() == typeof(IsaarException) && refusal.InnerException is null)
        {
            throw PageRequestContext.Problem(StatusCodes.Status400BadRequest, reason);
        }
    }
}
