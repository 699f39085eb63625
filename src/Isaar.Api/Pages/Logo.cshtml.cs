using Isaar.Api.Pages.Site;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages;

internal sealed class LogoModel : SitePage
{
    public IActionResult OnGet()
    {
        var image = SiteLogo.Read(Visit.Reader);
        if (SiteLogo.MediaTypeOf(image) is not { } mediaType)
        {
            return NotFound();
        }

        // An SVG file that is opened by itself must not run scripts as this site.
        Response.Headers.ContentSecurityPolicy =
            "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox";
        Response.Headers.CacheControl =
            Parameter("v") == Visit.Site.LogoVersion ? "public, max-age=31536000" : "no-cache";
        return File(image, mediaType);
    }
}
