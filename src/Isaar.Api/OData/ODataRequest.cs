using System.Globalization;
using Isaar.Api.Http;
using Isaar.Api.OData.Querying;
using Isaar.Graph.Common;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Isaar.Api.OData;

/// <summary>A request, whether it came alone or in a batch.</summary>
/// <param name="Path">Below the service root, and unescaped.</param>
/// <param name="QueryString">Still escaped.</param>
internal sealed record ODataRequest(string Method, string Path, string QueryString, IHeaderDictionary Headers)
{
    private const decimal FirstVersion = 4.0m;
    private const decimal LastVersion = 4.01m;

    /// <summary>The version of the answer. A client that does not say what it can read gets 4.0.</summary>
    public string Version => VersionIn("OData-MaxVersion") >= LastVersion ? "4.01" : "4.0";

    public string? Isolation => Header("OData-Isolation") ?? Header("Isolation");

    /// <summary>Refuses a request whose headers ask for what the service cannot keep to.</summary>
    public void CheckHeaders()
    {
        if (Header("OData-MaxVersion") is { } most && !(VersionIn("OData-MaxVersion") >= FirstVersion))
        {
            throw Refusal.Bad(new Message("odata-version", "OData-MaxVersion", most));
        }

        if (Header("OData-Version") is { } own && VersionIn("OData-Version") is not (FirstVersion or LastVersion))
        {
            throw Refusal.Bad(new Message("odata-version", "OData-Version", own));
        }

        if (Isolation is { } isolation && !isolation.Equals("snapshot", StringComparison.OrdinalIgnoreCase))
        {
            throw new ProblemException(
                StatusCodes.Status412PreconditionFailed,
                new Message("odata-isolation", isolation)
            );
        }
    }

    public Options ReadOptions()
    {
        List<(string, string)> pairs = [];
        foreach (var pair in new QueryStringEnumerable(QueryString))
        {
            pairs.Add((pair.DecodeName().ToString(), pair.DecodeValue().ToString()));
        }

        return new(pairs);
    }

    /// <summary>The media types that the client takes, best first.</summary>
    public List<MediaTypeHeaderValue> Accepted(Options options)
    {
        if (options["$format"] is { } format)
        {
            var spelled = format.Contains('/', StringComparison.Ordinal) ? format : "application/" + format;
            return MediaTypeHeaderValue.TryParse(spelled, out var type) ? [type] : [];
        }

        if (!MediaTypeHeaderValue.TryParseList(Headers.Accept, out var types))
        {
            return [new("*/*")];
        }

        return [.. types.Where(type => type.Quality != 0).OrderByDescending(type => type.Quality ?? 1)];
    }

    /// <summary>A preference, which may come with or without the prefix <c>odata.</c>; null if it was not given.</summary>
    public NameValueHeaderValue? Preference(string name)
    {
        if (!NameValueHeaderValue.TryParseList(Headers["Prefer"], out var preferences))
        {
            return null;
        }

        return NameValueHeaderValue.Find(preferences, name) ?? NameValueHeaderValue.Find(preferences, "odata." + name);
    }

    private string? Header(string name) =>
        Headers[name].FirstOrDefault()?.Trim() is { Length: > 0 } value ? value : null;

    // Some clients add their own name, as in "4.0;NetFx".
    private decimal? VersionIn(string header)
    {
        var text = Header(header)?.Split(';')[0];
        return decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var version)
            ? version
            : null;
    }
}
