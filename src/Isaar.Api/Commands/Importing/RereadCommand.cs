using System.CommandLine;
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
                var verbose = parsed.GetValue(FindingPrinter.Verbose);
                ReportOutput.Print(parsed, report, output => Print(report, output, verbose));
                if (report.Import is not null)
                {
                    TripleStore.Refresh(store, cancellation);
                }

                return Task.FromResult(Cli.Done);
            }
        );
        return command;
    }

    private static void Print(RereadReport report, TextWriter output, bool verbose)
    {
        var note = report.DryRun ? ImportReport.DryRunNote : "";
        output.WriteLine(
            Invariant(
                $"{report.Updated:N0} updated, {report.Unchanged:N0} unchanged, {report.Untouched:N0} left untouched.{note}"
            )
        );
        var printer = new FindingPrinter(output, verbose);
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
