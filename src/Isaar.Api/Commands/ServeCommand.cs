using System.CommandLine;
using Isaar.Api.Harvesting;
using Isaar.Api.Hosting;
using Isaar.Graph;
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
        var command = new Command("serve", "Import the paths, then serve")
        {
            paths,
            demo,
            urls,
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

                await parsed.InvocationConfiguration.Output.WriteLineAsync(
                    $"Isaar is serving {store.Folder} at {string.Join(" and ", app.Urls)}"
                );
                if (
                    store.BaseUri == Store.DefaultBaseUri
                    && app.Urls.All(url =>
                        !url.EndsWith($":{new Uri(Store.DefaultBaseUri).Port}", StringComparison.Ordinal)
                    )
                )
                {
                    await parsed.InvocationConfiguration.Output.WriteLineAsync(
                        $"Its IRIs start with {Store.DefaultBaseUri}, where it does not listen. Give --base-uri before you publish them."
                    );
                }

                await app.WaitForShutdownAsync(cancellation);
                return Cli.Done;
            }
        );
        return command;
    }
}
