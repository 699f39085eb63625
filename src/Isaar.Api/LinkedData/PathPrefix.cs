using Isaar.Graph.Storage;

namespace Isaar.Api.LinkedData;

internal static class PathPrefix
{
    /// <summary>Gives links the base URI's path also where a proxy has stripped it from the request.</summary>
    public static void UseStrippedPrefix(this WebApplication app, Store store)
    {
        var prefix = PathString.FromUriComponent(new Uri(store.BaseUri).AbsolutePath.TrimEnd('/'));
        app.Use(
            (context, next) =>
            {
                if (!context.Request.PathBase.HasValue)
                {
                    context.Request.PathBase = prefix;
                }

                return next(context);
            }
        );
    }
}
