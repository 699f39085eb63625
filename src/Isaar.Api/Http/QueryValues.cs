using System.Globalization;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Microsoft.AspNetCore.Http.Extensions;

namespace Isaar.Api.Http;

/// <summary>Reads query parameters, and says which one is wrong. An empty one counts as absent, as forms send them.</summary>
internal static class QueryValues
{
    public static int? Number(string name, string? text, int least, int most = int.MaxValue)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        if (!int.TryParse(text, CultureInfo.InvariantCulture, out var value) || value < least)
        {
            throw new ProblemException(400, new Message("parameter-not-number", name, least, text));
        }

        return Math.Min(value, most);
    }

    public static bool? Flag(string name, string? text)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        return bool.TryParse(text, out var value)
            ? value
            : throw new ProblemException(400, new Message("parameter-not-flag", name, text));
    }

    public static T? Word<T>(string name, string? text)
        where T : struct, Enum =>
        string.IsNullOrEmpty(text)
            ? null
            : Spelling.Parse<T>(text)
                ?? throw new ProblemException(
                    400,
                    new Message(
                        "parameter-not-word",
                        name,
                        string.Join(", ", Enum.GetValues<T>().Select(value => value.Spelled())),
                        text
                    )
                );

    /// <summary>The parameter may be repeated, or hold several words between commas.</summary>
    public static T[] Words<T>(string name, string[]? texts)
        where T : struct, Enum =>
        [
            .. (texts ?? [])
                .SelectMany(text => (text ?? "").Split(',', StringSplitOptions.TrimEntries))
                .Select(text => Word<T>(name, text))
                .OfType<T>(),
        ];

    /// <summary>The same request, from another offset.</summary>
    public static string From(this HttpRequest request, int offset) =>
        UriHelper.BuildRelative(
            request.PathBase,
            request.Path,
            new QueryBuilder(
                request.Query.Where(pair => !pair.Key.Equals("offset", StringComparison.OrdinalIgnoreCase))
            )
            {
                { "offset", offset.ToString(CultureInfo.InvariantCulture) },
            }.ToQueryString()
        );
}
