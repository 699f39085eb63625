using System.CommandLine;
using Isaar.Api.Harvesting;
using Isaar.Api.Hosting;
using Isaar.Graph;
using Isaar.Graph.Demo;
using Isaar.Graph.Importing;
using Isaar.Graph.Rdf;

namespace Isaar.Api.Commands;

internal static class ServeCommand
{
    public static Command Create()
    {
        var urls = new Option<string>("--urls") { Description = "Where to listen", HelpName = "URL", DefaultValueFactory = _ => "http://localhost:5080" };
        var baseUri = new Option<string>("--base-uri") { Description = "What every published IRI starts with; it is stored", HelpName = "IRI" };
        var paths = ImportCommand.Paths(ArgumentArity.ZeroOrMore);
        var demo = new Option<bool>("--demo") { Description = "Add the demo network, part of which is invented" };
        var command = new Command("serve", "Import the paths, then serve") { paths, demo, urls, baseUri };
        ImportCommand.SharedOptions.ToList().ForEach(command.Add);
        Publication.Options.ToList().ForEach(command.Add);
        command.SetAction(async (parsed, cancellation) =>
        {
            var limits = Cli.Limits;
            using var store = Cli.OpenStore(parsed);
            Publication.Store(parsed, store);
            if (parsed.GetValue(baseUri) is { } iri)
            {
                store.SetBaseUri(iri);
            }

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
            app.Services.GetRequiredService<TripleStore>().Refresh(cancellation);
            try
            {
                await app.StartAsync(cancellation);
            }
            catch (Exception e) when (e is IOException or FormatException or InvalidOperationException or System.Net.Sockets.SocketException)
            {
                throw new IsaarException($"Cannot listen on {parsed.GetValue(urls)}: {e.Message} Name another address with --urls, such as http://localhost:5081.", e);
            }

            await parsed.InvocationConfiguration.Output.WriteLineAsync($"Isaar is serving {store.Folder} at {string.Join(" and ", app.Urls)}");
            await app.WaitForShutdownAsync(cancellation);
            return Cli.Done;
        });
        return command;
    }
}
