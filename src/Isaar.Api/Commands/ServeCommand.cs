using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Isaar.Api.Harvesting;
using Isaar.Api.Hosting;
using Isaar.Graph;
using Isaar.Graph.Access;
using Isaar.Graph.Demo;
using Isaar.Graph.Importing;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.Commands;

internal static class ServeCommand
{
    public static Command Create()
    {
        var urls = new Option<string>("--urls")
        {
            Description = "Where to listen",
            HelpName = "URL",
            DefaultValueFactory = _ => "http://localhost:5080",
        };
        var paths = ImportCommand.Paths(ArgumentArity.ZeroOrMore);
        var demo = new Option<bool>("--demo") { Description = "Add the demo network, part of which is invented" };
        var open = new Option<bool>("--open") { Description = "Open the site in the browser" };
        var command = new Command("serve", "Import the paths, then serve")
        {
            paths,
            demo,
            urls,
            open,
            PublicationOptions.BaseUri,
        };
        ImportCommand.SharedOptions.ToList().ForEach(command.Add);
        PublicationOptions.Texts.ToList().ForEach(command.Add);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var limits = Cli.Limits;
                using var store = Cli.OpenStore(parsed);
                PublicationOptions.Store(parsed, store);
                if (parsed.GetValue(demo))
                {
                    var report = new Importer(store, limits).Import(DemoRecords.All, cancellation);
                    new Importer(store, limits).Import([DemoFindingAid.File], cancellation);
                    await parsed.InvocationConfiguration.Output.WriteLineAsync($"Demo: {report.Summary()}");
                }

                if (parsed.GetValue(paths) is { Length: > 0 } given)
                {
                    ImportCommand.Run(parsed, store, given, cancellation);
                }

                await using var app = WebHost.Build(store, limits, parsed.GetRequiredValue(urls));
                app.Services.GetRequiredService<TripleStore>().Open(cancellation);
                try
                {
                    await app.StartAsync(cancellation);
                }
                catch (Exception e)
                    when (e
                            is IOException
                                or FormatException
                                or InvalidOperationException
                                or System.Net.Sockets.SocketException
                    )
                {
                    throw Cli.Failure(
                        $"Cannot listen on {parsed.GetValue(urls)}: {e.Message} Name another address with --urls, such as http://localhost:5081.",
                        e
                    );
                }

                var output = parsed.InvocationConfiguration.Output;
                Greet(output, store, app.Urls);
                if (parsed.GetValue(open))
                {
                    OpenBrowser(output, SiteAddress(app.Urls));
                }

                await app.WaitForShutdownAsync(cancellation);
                return Cli.Done;
            }
        );
        return command;
    }

    private static void Greet(TextWriter output, Store store, ICollection<string> urls)
    {
        output.WriteLine($"Isaar is serving {store.Folder} at {string.Join(" and ", urls)}");
        var usualPort = $":{new Uri(Store.DefaultBaseUri).Port}";
        if (
            store.BaseUri == Store.DefaultBaseUri
            && !urls.Any(url => url.EndsWith(usualPort, StringComparison.Ordinal))
        )
        {
            output.WriteLine(
                $"Its IRIs start with {Store.DefaultBaseUri}, where it does not listen. Give --base-uri before you publish them."
            );
        }

        if (!new Tokens(store).List().Exists(token => token is { Revoked: null, Role: Role.Admin }))
        {
            output.WriteLine(
                $"To become the first admin, run `isaar token create YOURNAME --data \"{store.Folder}\"` in another terminal,"
            );
            output.WriteLine($"and sign in with that token at {SiteAddress(urls)}sign-in");
        }
    }

    // A server that listens on every address is reached on this machine by its own name.
    private static string SiteAddress(ICollection<string> urls)
    {
        var address = new UriBuilder(urls.First());
        if (address.Host is "0.0.0.0" or "[::]")
        {
            address.Host = "localhost";
        }

        return address.Uri.AbsoluteUri;
    }

    private static void OpenBrowser(TextWriter output, string address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            output.WriteLine($"No browser could be started. Open {address} yourself.");
        }
    }
}
