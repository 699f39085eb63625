using System.CommandLine;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.Commands;

internal static class VerifyCommand
{
    public static Command Create()
    {
        var command = new Command("verify", "Check the database, and that the tables and triples match the records");
        command.SetAction(
            (parsed, cancellation) =>
            {
                using var store = Cli.OpenExistingStore(parsed);
                var sound = Verify(store, parsed.InvocationConfiguration.Output, cancellation);
                return Task.FromResult(sound ? Cli.Done : Cli.SomeRefused);
            }
        );
        return command;
    }

    private static bool Verify(Store store, TextWriter output, CancellationToken cancellation)
    {
        if (StoreCheck.Damage(store) is { Count: > 0 } damage)
        {
            output.WriteLine($"The database in {store.Folder} is damaged:");
            damage.ForEach(fault => output.WriteLine($"  {fault}"));
            output.WriteLine(
                "Stop the server and run `isaar restore FILE --overwrite` with your latest backup. It keeps the damaged file beside the new one."
            );
            return false;
        }

        store.FinishErasures();
        var mismatches = StoreCheck.Tables(store, Cli.Limits, cancellation);

        // The triples are made from the tables, so they can be judged only by sound ones.
        if (mismatches.Count == 0 && TripleCheck.Compare(store, cancellation) is { } triples)
        {
            mismatches.Add(triples);
        }

        var replica = store.Committer as Neo4jReplica;
        if (mismatches.Count == 0 && replica is not null)
        {
            mismatches.AddRange(replica.CompareGraph(cancellation));
        }

        if (mismatches.Count == 0)
        {
            output.WriteLine("The database is sound, and the tables and triples match the records.");
            if (replica is not null)
            {
                output.WriteLine("Neo4j's graph matches them too.");
            }

            return true;
        }

        output.WriteLine("The records are sound, but what is derived from them does not match:");
        foreach (var (part, missing, extra) in mismatches)
        {
            output.WriteLine(FormattableString.Invariant($"  {part}: {missing:N0} missing, {extra:N0} too many"));
        }

        output.WriteLine("Run `isaar reindex`, which derives it again. No record is lost.");
        return false;
    }
}
