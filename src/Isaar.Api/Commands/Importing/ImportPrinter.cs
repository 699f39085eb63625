using Isaar.Graph.Importing;
using static System.FormattableString;

namespace Isaar.Api.Commands.Importing;

/// <summary>Prints an import's report for a person: the outcome, the findings, and what to do next.</summary>
internal sealed class ImportPrinter(TextWriter output, bool verbose)
{
    private const int FewRecords = 10;

    private readonly FindingPrinter printer = new(output, verbose);

    public void Print(ImportReport report)
    {
        PrintOutcome(report);
        printer.Print(report.Findings.Abridged(Cli.Limits.RepeatedWarnings));
        if (report.Created <= FewRecords || verbose)
        {
            var created = report.Records.Where(record => record.Outcome == ImportOutcome.Created);
            printer.PrintSection("New records:", [.. created.Select(record => $"{record.Key}  {record.Name}")]);
        }

        printer.PrintSection("Next:", [.. NextSteps(report)]);
    }

    private void PrintOutcome(ImportReport report)
    {
        output.WriteLine(report.Summary());
        if (report.Created + report.Updated > 0)
        {
            output.WriteLine(Invariant($"{report.MadePublic:N0} {(report.DryRun ? "would be " : "")}made public."));
        }

        if (report.ValuesLost > 0)
        {
            var headings = string.Join(", ", report.LostColumns.Select(column => $"'{column.Heading}'").Distinct());
            printer.Line(Invariant($"{report.ValuesLost:N0} value(s) not imported, in the column(s) {headings}."));
        }
    }

    private IEnumerable<string> NextSteps(ImportReport report)
    {
        if (report.ReadNothing)
        {
            yield return "Check that the paths name files of records: nothing was read.";
        }

        if (report.Refused > 0)
        {
            yield return "Mend what was refused, and import again. Records that have not changed are left alone.";
        }

        if (report.ValuesLost > 0)
        {
            yield return "See how the columns are read with `isaar mapping preview FILE`, and correct that with --mapping.";
        }

        if (printer.Abridged || (report.Created > FewRecords && !verbose))
        {
            yield return "For the findings and new records one by one, import with --verbose; for a script, with --json.";
        }

        if (report.DryRun && report.Created + report.Updated > 0)
        {
            yield return "Import without --dry-run to store the records.";
        }

        if (report.Import is { } number)
        {
            yield return Invariant(
                $"`isaar check` looks for faults in the records. `isaar undo {number}` takes this import back."
            );
        }
    }
}
