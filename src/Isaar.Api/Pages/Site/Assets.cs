namespace Isaar.Api.Pages.Site;

/// <summary>Styles, scripts and texts, which are embedded so that the program needs no content folder.</summary>
internal static class Assets
{
    private static readonly Dictionary<string, string> MediaTypes = new()
    {
        [".css"] = "text/css",
        [".js"] = "text/javascript",
        [".svg"] = "image/svg+xml",
    };

    /// <summary>Changes with every build, so that browsers may keep assets for good.</summary>
    public static string Version { get; } = typeof(Assets).Module.ModuleVersionId.ToString("N")[..8];

    /// <summary>The assets whose names start so, in order.</summary>
    public static IEnumerable<string> Named(string start) =>
        typeof(Assets)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith("Assets." + start, StringComparison.Ordinal))
            .Select(name => name["Assets.".Length..])
            .Order(StringComparer.Ordinal);

    public static string Text(string name)
    {
        using var reader = new StreamReader(Open(name)!);
        return reader.ReadToEnd();
    }

    public static IResult Serve(string name, HttpResponse response)
    {
        if (!MediaTypes.TryGetValue(Path.GetExtension(name), out var type) || Open(name) is not { } stream)
        {
            return Results.NotFound();
        }

        response.Headers.CacheControl = "public, max-age=31536000, immutable";
        return Results.Stream(stream, type + "; charset=utf-8");
    }

    private static Stream? Open(string name) => typeof(Assets).Assembly.GetManifestResourceStream("Assets." + name);
}
