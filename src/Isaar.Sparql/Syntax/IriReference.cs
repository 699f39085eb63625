using System.Text.RegularExpressions;

namespace Isaar.Sparql.Syntax;

/// <summary>Resolves references as RFC 3986 says, without the normalising that <see cref="Uri"/> adds.</summary>
internal static partial class IriReference
{
    public static string Resolve(string? against, string reference)
    {
        if (against is null || Scheme().IsMatch(reference))
        {
            return reference;
        }

        var b = Parts().Match(against).Groups;
        var r = Parts().Match(reference).Groups;
        var authority = r[2].Value;
        var path = r[3].Value;
        var query = r[4].Value;
        if (authority.Length == 0)
        {
            authority = b[2].Value;
            if (path.Length == 0)
            {
                path = b[3].Value;
                query = query.Length > 0 ? query : b[4].Value;
            }
            else if (path[0] != '/')
            {
                path =
                    (authority.Length > 0 && b[3].Length == 0 ? "/" : b[3].Value[..(b[3].Value.LastIndexOf('/') + 1)])
                    + path;
            }
        }

        var kept = new List<string>();
        var segments = path.Split('/');
        for (var i = 0; i < segments.Length; i++)
        {
            if (segments[i] == ".." && kept.Count > 1)
            {
                kept.RemoveAt(kept.Count - 1);
            }

            if (segments[i] is not ("." or "..") || i == segments.Length - 1)
            {
                kept.Add(segments[i] is "." or ".." ? "" : segments[i]);
            }
        }

        return b[1].Value + authority + string.Join('/', kept) + query + r[5].Value;
    }

    [GeneratedRegex("^[A-Za-z][A-Za-z0-9+.-]*:")]
    private static partial Regex Scheme();

    [GeneratedRegex(@"^([A-Za-z][A-Za-z0-9+.-]*:)?(//[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?", RegexOptions.Singleline)]
    private static partial Regex Parts();
}
