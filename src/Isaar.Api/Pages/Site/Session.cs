namespace Isaar.Api.Pages.Site;

/// <summary>Tells a page who is signed in.</summary>
internal sealed class Session
{
    private readonly Func<HttpContext, string?> name = context => context.User.Identity?.Name;

    public string? Editor(HttpContext context) => name(context);
}
