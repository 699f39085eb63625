using System.CommandLine;
using Isaar.Graph.Importing;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using static System.FormattableString;

namespace Isaar.Api.Commands.Importing;

internal static class UndoCommand
{
    private const int ImportsListed = 20;

    private static readonly Argument<long?> Number = new("NUMBER")
    {
        Description = "The number of the import; else the last one",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<bool> List = new("--list")
    {
        Description = "List the latest imports, and undo nothing",
    };

    public static Command Create()
    {
        var command = new Command("undo", "Take back a whole import, and keep the records that were changed since")
        {
            Number,
            List,
            ImportCommand.DryRun,
            Cli.Json,
        };
        command.SetAction(
            (parsed, cancellation) =>
            {
                using var store = Cli.OpenExistingStore(parsed);
                if (parsed.GetValue(List))
                {
                    var imports = Imports(store, ImportsListed);
                    ReportOutput.Print(parsed, imports, output => PrintImports(imports, output));
                    return Task.FromResult(Cli.Done);
                }

                var dryRun = parsed.GetValue(ImportCommand.DryRun);
                var number = parsed.GetValue(Number) ?? Last(store);
                var report = new ImportUndo(store, Cli.Limits).Run(number, null, dryRun, cancellation);
                ReportOutput.Print(parsed, report, output => Print(report, output));
                if (!dryRun)
                {
                    TripleStore.Refresh(store, cancellation);
                }

                return Task.FromResult(Cli.Done);
            }
        );
        return command;
    }

    private static List<PastImport> Imports(Store store, int limit)
    {
        using var reader = store.Read(includePrivate: true);
        return reader.Imports(limit);
    }

    // It is the last import even if that is undone, so that a repeated command does not take back the one before.
    private static long Last(Store store) =>
        Imports(store, 1).FirstOrDefault()?.Number
        ?? throw Cli.Failure("There is no import to undo. Those made before the store had format 2 cannot be undone.");

    private static void PrintImports(List<PastImport> imports, TextWriter output)
    {
        var printer = new FindingPrinter(output, verbose: true);
        printer.Line(imports.Count == 0 ? "There is no import to undo." : "Number  Time (UTC)         Records  File");
        foreach (var import in imports)
        {
            var author = import.Author is null ? "" : $", by {import.Author}";
            var undone = import.Undone ? " (undone)" : "";
            printer.Line(
                Invariant(
                    $"{import.Number, 6}  {import.At:yyyy-MM-dd HH:mm}  {import.Records, 8:N0}  {import.File}{author}{undone}"
                )
            );
        }
    }

    private static void Print(UndoReport report, TextWriter output)
    {
        var note = report.DryRun ? ImportReport.DryRunNote : "";
        output.WriteLine(
            Invariant(
                $"Import {report.Import}: {report.Removed:N0} removed, {report.Restored:N0} restored, {report.Kept:N0} kept.{note}"
            )
        );
        new FindingPrinter(output, verbose: true).Print(report.Findings);
    }
}
