using System.CommandLine;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.Commands;

internal static class ReindexCommand
{
    public static Command Create()
    {
        var command = new Command("reindex", "Rebuild nodes, edges, search and triples from the records");
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var store = Cli.OpenExistingStore(parsed);
                store.Reindex(Cli.Limits, cancellation);
                TripleStore.Rebuild(store, cancellation);
                await parsed.InvocationConfiguration.Output.WriteLineAsync("Rebuilt from the records.");
                return Cli.Done;
            }
        );
        return command;
    }
}
