using Isaar.Api.Pages.Site;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.DataProtection;

namespace Isaar.Api.Pages;

internal static class PageRoutes
{
    public static void AddPages(this WebApplicationBuilder builder, Store store)
    {
        var services = builder.Services;
        services.AddRazorPages(pages => pages.Conventions.AddPageRoute("/Node", "/resource/{key}")).AddMvcOptions(mvc => mvc.Filters.Add(new PageFilter()));
        services.AddHttpContextAccessor().AddSingleton(Markup.Encoder).AddSingleton<Overview>().AddSingleton<Session>();
        services.AddScoped<Visit>().AddScoped(provider => provider.GetRequiredService<Visit>().Texts);

        // Kept with the data, so that a form begun before a restart can still be saved.
        services.AddDataProtection().SetApplicationName("Isaar").PersistKeysToFileSystem(new DirectoryInfo(Path.Combine(store.Folder, "keys")));
        builder.Logging.AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error).AddFilter("Microsoft.AspNetCore.Antiforgery", LogLevel.Critical);
    }

    public static void MapPages(this WebApplication app)
    {
        app.MapRazorPages();
        app.MapGet("/assets/{name}", Assets.Serve).ExcludeFromDescription();
    }
}
