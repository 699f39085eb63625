using System.CommandLine;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static System.FormattableString;

namespace Isaar.Api.Commands;

internal static class EraseCommand
{
    public static Command Create()
    {
        var key = new Argument<string>("KEY") { Description = "The key of a record, finding aid or placeholder" };
        var yes = new Option<bool>("--yes") { Description = "Erase it; without this, only list what would go" };
        var command = new Command("erase", "Remove a record for good, with its history and what others say of it")
        {
            key,
            yes,
            Cli.Json,
        };
        command.SetAction(
            (parsed, cancellation) =>
            {
                using var store = Cli.OpenExistingStore(parsed);
                var erases = parsed.GetValue(yes);
                var report = erases
                    ? Eraser.Erase(store, parsed.GetRequiredValue(key), null, cancellation)
                    : Eraser.Preview(store, parsed.GetRequiredValue(key), cancellation);
                var output = parsed.InvocationConfiguration.Output;
                if (parsed.GetValue(Cli.Json))
                {
                    output.WriteLine(RecordJson.Write(report));
                }
                else
                {
                    Write(report, erases, output);
                }

                return Task.FromResult(Cli.Done);
            }
        );
        return command;
    }

    private static void Write(ErasureReport report, bool isErased, TextWriter output)
    {
        output.WriteLine($"{(isErased ? "Erased" : "This would erase")} {report.Name} ({report.Key}):");
        output.WriteLine(Invariant($"  versions: {report.Versions:N0}"));
        output.WriteLine(Invariant($"  its source files: {report.Sources:N0}"));
        output.WriteLine(Invariant($"  other records' source files that name it: {report.OtherSources:N0}"));
        List("Merged into it, and erased with it:", report.Merged, output);
        List("What these say of it in their relations, in every version:", report.CitedBy.Select(Line), output);
        List("From the data folder:", report.Files, output);
        List(
            "Left as it is, the text of these, which has the name in some version:",
            report.MentionedBy.Select(Line),
            output
        );
        List(
            "Left as they are, these placeholders, whose name or title has it:",
            report.Placeholders.Select(Line),
            output
        );
        output.WriteLine();
        output.WriteLine(report.Message);
        if (!isErased)
        {
            output.WriteLine("Nothing was changed. Add --yes to erase it, which cannot be undone.");
        }
    }

    private static string Line(NamedKey record) => $"{record.Name} ({record.Key})";

    private static void List(string title, IEnumerable<string> items, TextWriter output)
    {
        var lines = items.Select(item => $"  {item}").ToList();
        if (lines.Count > 0)
        {
            output.WriteLine(title);
            lines.ForEach(output.WriteLine);
        }
    }
}
