using System.Globalization;
using Isaar.Api.Access;
using Isaar.Api.Pages.Site;
using Isaar.Graph.Access;
using Isaar.Graph.Common;
using Isaar.Graph.Editing;
using Isaar.Graph.Storage;

namespace Isaar.Api.Pages.Keep;

/// <summary>A page for those who are signed in. Each names its role with <see cref="NeedsAttribute"/>.</summary>
internal abstract class KeepPage : SitePage
{
    protected Store Store => HttpContext.RequestServices.GetRequiredService<Store>();

    /// <summary>The rows on one page of a list.</summary>
    public int Size => HttpContext.RequestServices.GetRequiredService<Limits>().RowsOnPage;

    public static string Moment(DateTimeOffset at) =>
        at.UtcDateTime.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture);

    public IEnumerable<T> PageOf<T>(List<T> all) => all.Skip((PageNumber - 1) * Size).Take(Size);

    /// <summary>What a form hands back to say which version it showed.</summary>
    public string Tag(string key, int version) => VersionTags.OfVersion(Visit.Reader, key, version);

    protected int VersionOf(string key, string? tag) => VersionTags.Version(Visit.Reader, key, tag ?? "");

    /// <summary>Counts a write against the editor's token, and signs it.</summary>
    protected ChangeAttribution Sign(Role needed = Role.Editor)
    {
        var editor = Visit.Editor
            ?? throw PageRequestContext.Problem(StatusCodes.Status401Unauthorized, Visit.Texts["signedOut"]);
        if (!User.Has(needed))
        {
            var texts = Visit.Texts;
            var refusal = texts["access.needs", texts.Label(needed), texts.Label(User.RoleHeld())];
            throw PageRequestContext.Problem(StatusCodes.Status403Forbidden, refusal);
        }

        HttpContext.RequestServices.GetRequiredService<TokenAuthenticator>().CountWrite(editor);
        return new(
            editor,
            Request.HasFormContentType && Request.Form["reason"].ToString() is { Length: > 0 } reason ? reason : null
        )
        {
            Cancellation = HttpContext.RequestAborted,
        };
    }
}
