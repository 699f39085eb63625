using Isaar.Api.Pages.Site;

namespace Isaar.Api.Pages.Drawings;

internal interface IDrawing
{
    /// <param name="origin">For a file of its own: the site's address. Such a file carries its styles.</param>
    Markup Svg(string? origin = null);
}
