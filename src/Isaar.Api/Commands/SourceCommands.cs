using System.CommandLine;
using Isaar.Api.Network;
using Isaar.Graph.Formats;
using Isaar.Graph.Harvesting;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using static System.FormattableString;

namespace Isaar.Api.Commands;

internal static class SourceCommands
{
    public static Command[] All() =>
        [
            new Command("source", "Manage the places that records are harvested from") { Add(), List(), Remove() },
            Harvest(),
        ];

    private static Command Add()
    {
        var name = new Argument<string>("NAME") { Description = "What to call it; its records show this name" };
        var address = new Argument<string>("URL")
        {
            Description = "An OAI-PMH endpoint, the address of a file or archive, or a local folder",
        };
        var set = new Option<string>("--set") { Description = "Only this OAI-PMH set" };
        var format = new Option<string>("--format")
        {
            Description = "The OAI-PMH metadata prefix; else the richest",
            HelpName = "PREFIX",
        };
        var profile = new Option<ProducerProfile?>("--profile")
        {
            Description = "How the producer bends EAC-CPF",
            HelpName = "atom|archivesspace|reversed",
        };
        var every = new Option<string>("--every")
        {
            Description = "How often a running server harvests it, such as 6h or 1d",
            HelpName = "INTERVAL",
        };
        var command = new Command("add", "Add a source") { name, address, set, format, profile, every };
        command.SetAction(parsed =>
        {
            var given = new NewSource(
                parsed.GetRequiredValue(name),
                parsed.GetRequiredValue(address),
                parsed.GetValue(set),
                parsed.GetValue(format),
                parsed.GetValue(profile),
                parsed.GetValue(every)
            ).ToSource();
            using var store = Cli.OpenStore(parsed);
            var source = new Sources(store).Add(given);
            parsed.InvocationConfiguration.Output.WriteLine(
                $"Added {source.Name}. `isaar harvest {source.Name}` takes its records now."
            );
        });
        return command;
    }

    private static Command List()
    {
        var command = new Command("list", "List the sources, with their last harvests") { Cli.Json };
        command.SetAction(parsed =>
        {
            using var store = Cli.OpenExistingStore(parsed);
            var sources = new Sources(store).List().ConvertAll(source => SourceSummary.Of(source, store.Time));
            var lines = sources
                .SelectMany(Lines)
                .DefaultIfEmpty("There are no sources. `isaar source add NAME URL` adds one.");
            Print(parsed, parsed.GetValue(Cli.Json) ? [RecordJson.Write(sources)] : lines);
        });
        return command;
    }

    private static Command Remove()
    {
        var name = new Argument<string>("NAME") { Description = "The source" };
        var command = new Command("remove", "Remove a source; its records stay") { name };
        command.SetAction(parsed =>
        {
            using var store = Cli.OpenExistingStore(parsed);
            new Sources(store).Remove(parsed.GetRequiredValue(name));
            parsed.InvocationConfiguration.Output.WriteLine("Removed. Its records stay.");
        });
        return command;
    }

    private static Command Harvest()
    {
        var name = new Argument<string>("NAME")
        {
            Description = "One source; else all",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var full = new Option<bool>("--full") { Description = "Read everything again, not only what has changed" };
        var prune = new Option<bool>("--prune")
        {
            Description = "Delete the records that have vanished from the source",
        };
        var yes = new Option<bool>("--yes") { Description = "Delete even over a tenth of a source's records" };
        var overwrite = new Option<bool>("--overwrite")
        {
            Description = "Let the source replace records that were edited or deleted here; implies --full",
        };
        var command = new Command("harvest", "Bring the records of the sources up to date")
        {
            name,
            full,
            prune,
            yes,
            overwrite,
            Cli.Json,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var store = Cli.OpenExistingStore(parsed);
                var options = new HarvestOptions
                {
                    Full = parsed.GetValue(full) || parsed.GetValue(overwrite),
                    Prune = parsed.GetValue(prune),
                    Confirmed = parsed.GetValue(yes),
                    Overwrite = parsed.GetValue(overwrite),
                };
                var names = parsed.GetValue(name) is { } one
                    ? [one]
                    : new Sources(store).List().ConvertAll(source => source.Name);
                return await HarvestAsync(parsed, store, names, options, cancellation);
            }
        );
        return command;
    }

    private static async Task<int> HarvestAsync(
        ParseResult parsed,
        Store store,
        List<string> names,
        HarvestOptions options,
        CancellationToken cancellation
    )
    {
        if (names.Count == 0)
        {
            throw Cli.Failure("There are no sources. `isaar source add NAME URL` adds one.");
        }

        var asJson = parsed.GetValue(Cli.Json);
        var runs = new OrderedDictionary<string, HarvestRun>();
        foreach (var name in names)
        {
            var run = (await new Harvester(store, Cli.Limits).RunAsync(name, options, cancellation))!;
            runs[name] = run;
            Print(parsed, asJson ? [] : [$"{name}: {Summary(run)}", .. Findings(run)]);
        }

        Print(parsed, asJson ? [RecordJson.Write(runs)] : []);
        TripleStore.Refresh(store, cancellation);
        return runs.Values.Max(ExitCode);
    }

    private static int ExitCode(HarvestRun run) =>
        run switch
        {
            { Outcome: HarvestOutcome.Failed } => Cli.CouldNotRun,
            { Outcome: HarvestOutcome.NeedsConfirmation } or { Refused: > 0 } => Cli.SomeRefused,
            _ => Cli.Done,
        };

    private static IEnumerable<string> Lines(SourceSummary source)
    {
        string?[] details =
        [
            source.Set is null ? null : $"set {source.Set}",
            source.Format is null ? null : $"format {source.Format}",
            source.Profile is { } profile ? $"profile {profile.Spelled()}" : null,
            source.Every is null ? "on request" : $"every {source.Every}",
            source.Running ? "running now" : null,
        ];
        yield return $"{source.Name}  {source.Address}  ({string.Join(", ", details.OfType<string>())})";
        yield return source.LastRun is { } run
            ? Invariant($"  {run.Started:yyyy-MM-dd HH:mm} UTC: {Summary(run)}")
            : "  Not harvested yet.";
    }

    private static string Summary(HarvestRun run)
    {
        var passedOver =
            run.PassedOver == 0 ? "" : Invariant($", {run.PassedOver:N0} passed over as kept here or elsewhere");
        var counts = Invariant(
            $"{run.Created:N0} created, {run.Updated:N0} updated, {run.Unchanged:N0} unchanged, {run.Deleted:N0} deleted, {run.Refused:N0} refused{passedOver}."
        );
        return run.Outcome switch
        {
            HarvestOutcome.Failed => $"failed after {counts}",
            HarvestOutcome.NeedsConfirmation => $"stopped before deleting; {counts}",
            _ => counts,
        };
    }

    // Every error is shown, and each kind of warning once.
    private static IEnumerable<string> Findings(HarvestRun run) =>
        run
            .Findings.Where(finding => finding.Severity == Severity.Error)
            .Concat(
                run.Findings.Where(finding => finding.Severity != Severity.Error).DistinctBy(finding => finding.Code)
            )
            .Select(finding =>
                $"  {finding.Severity.Spelled()}: {(finding.File is null ? "" : finding.File + ": ")}{finding.Message}"
            );

    // A source's own text must not steer the terminal.
    private static void Print(ParseResult parsed, IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            parsed.InvocationConfiguration.Output.WriteLine(
                string.Concat(line.Select(c => char.IsControl(c) ? ' ' : c))
            );
        }
    }
}
