using System.CommandLine;
using System.Text.Json;
using Isaar.Graph.Importing;
using Isaar.Graph.Importing.Rereading;
using Isaar.Graph.TripleIndexing;
using static System.FormattableString;

namespace Isaar.Api.Commands.Importing;

internal static class RereadCommand
{
    public static Command Create()
    {
        var command = new Command("reread", "Read the kept sources and typed dates again with today's readers")
        {
            ImportCommand.DryRun,
            FindingPrinter.Verbose,
            Cli.Json,
        };
        command.SetAction(
            (parsed, cancellation) =>
            {
                using var store = Cli.OpenExistingStore(parsed);
                var report = new Rereader(store, Cli.Limits).Run(parsed.GetValue(ImportCommand.DryRun), cancellation);
                Print(report, parsed);
                if (report.Import is not null)
                {
                    TripleStore.Refresh(store, cancellation);
                }

                return Task.FromResult(Cli.Done);
            }
        );
        return command;
    }

    private static void Print(RereadReport report, ParseResult parsed)
    {
        var output = parsed.InvocationConfiguration.Output;
        if (parsed.GetValue(Cli.Json))
        {
            output.WriteLine(JsonSerializer.Serialize(report, ImportReport.Json));
            return;
        }

        var note = report.DryRun ? ImportReport.DryRunNote : "";
        output.WriteLine(
            Invariant(
                $"{report.Updated:N0} updated, {report.Unchanged:N0} unchanged, {report.Untouched:N0} left untouched.{note}"
            )
        );
        var printer = new FindingPrinter(output, parsed.GetValue(FindingPrinter.Verbose));
        printer.Print(report.Findings);
        List<string> steps = [];
        if (printer.Abridged)
        {
            steps.Add("--verbose lists every record.");
        }

        if (report.Import is { } number)
        {
            steps.Add(Invariant($"`isaar undo {number}` takes these changes back."));
        }

        printer.PrintSection("Next:", steps);
    }
}
