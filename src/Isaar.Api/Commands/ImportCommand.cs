using System.CommandLine;
using Isaar.Graph.Formats;
using Isaar.Graph.Importing;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using Spectre.Console;

namespace Isaar.Api.Commands;

internal static class ImportCommand
{
    private const int NotesShown = 30;

    private static readonly Option<bool> DryRun = new("--dry-run")
    {
        Description = "Report what would happen, and change nothing",
    };
    private static readonly Option<bool> Publish = new("--publish")
    {
        Description = "Make public what the source marks as unfinished",
    };
    private static readonly Option<bool> Overwrite = new("--overwrite")
    {
        Description = "Let a changed source replace records that were edited or deleted here",
    };
    private static readonly Option<ProducerProfile?> Profile = new("--profile")
    {
        Description = "How the producer bends EAC-CPF",
        HelpName = "atom|archivesspace|reversed",
    };
    private static readonly Option<string> Language = new("--language")
    {
        Description = "The language of records that state none",
        HelpName = "CODE",
    };
    private static readonly Option<string> Encoding = new("--encoding")
    {
        Description = "The encoding of files that are not Unicode and declare none",
        HelpName = "NAME",
    };

    /// <summary>The flags that <c>serve</c> takes too.</summary>
    public static IEnumerable<Option> SharedOptions => [Publish, Profile, Language, Encoding, Overwrite];

    /// <summary>The commands that bring records in.</summary>
    public static Command[] All() => [Create()];

    private static Command Create()
    {
        var paths = Paths(ArgumentArity.OneOrMore);
        var command = new Command("import", "Import records from files, folders and zip archives")
        {
            paths,
            DryRun,
            Cli.Json,
        };
        SharedOptions.ToList().ForEach(command.Add);
        command.SetAction(
            (parsed, cancellation) =>
            {
                // A rehearsal must not leave a new store behind.
                var scratch =
                    parsed.GetValue(DryRun)
                    && Neo4jCommand.Address(parsed) is null
                    && !File.Exists(Path.Combine(Cli.DataFolder(parsed), Store.FileName))
                        ? Directory.CreateTempSubdirectory("isaar-")
                        : null;
                try
                {
                    using var store = scratch is null ? Cli.OpenStore(parsed) : Store.Open(scratch.FullName);
                    var report = Run(parsed, store, parsed.GetRequiredValue(paths), cancellation);
                    if (!parsed.GetValue(DryRun))
                    {
                        TripleStore.Refresh(store, cancellation);
                    }

                    return Task.FromResult(report.Refused > 0 ? Cli.SomeRefused : Cli.Done);
                }
                finally
                {
                    scratch?.Delete(recursive: true);
                }
            }
        );
        return command;
    }

    public static Argument<string[]> Paths(ArgumentArity arity)
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Files, folders or zip archives to import",
            Arity = arity,
        };
        paths.Validators.Add(result =>
        {
            if (
                result.Tokens.FirstOrDefault(token =>
                    token.Value.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(token.Value)
                ) is
                { } unknown
            )
            {
                result.AddError($"There is no option {unknown.Value}.");
            }
        });
        return paths;
    }

    /// <summary>Imports the paths and prints the report.</summary>
    public static ImportReport Run(ParseResult parsed, Store store, string[] paths, CancellationToken cancellation)
    {
        var options = new ImportOptions
        {
            Reading = new()
            {
                Language = parsed.GetValue(Language),
                Profile = parsed.GetValue(Profile),
                Encoding = parsed.GetValue(Encoding),
            },
            DryRun = parsed.GetValue(DryRun),
            Publish = parsed.GetValue(Publish),
            Overwrite = parsed.GetValue(Overwrite),
        };
        ImportReport Import(Action<double>? progress) =>
            new Importer(store, Cli.Limits, options with { Progress = progress }).Import(paths, cancellation);
        var report =
            Console.IsErrorRedirected || parsed.InvocationConfiguration.Error != Console.Error
                ? Import(null)
                : AnsiConsole
                    .Create(new() { Out = new AnsiConsoleOutput(Console.Error) })
                    .Progress()
                    .AutoClear(true)
                    .Start(bar =>
                    {
                        var task = bar.AddTask("Importing", maxValue: 1);
                        return Import(share => task.Value = share);
                    });
        Print(report, parsed.GetValue(Cli.Json), parsed.InvocationConfiguration.Output);
        return report;
    }

    private static void Print(ImportReport report, bool asJson, TextWriter output)
    {
        if (asJson)
        {
            output.WriteLine(report.ToJson());
            return;
        }

        foreach (var findings in report.Findings.GroupBy(finding => finding.Severity).OrderBy(group => group.Key))
        {
            var shown = findings.Key == Severity.Error ? int.MaxValue : NotesShown;
            foreach (var finding in findings.Take(shown))
            {
                var place =
                    finding.File is null ? ""
                    : finding.Line is null ? $"{finding.File}: "
                    : FormattableString.Invariant($"{finding.File}:{finding.Line}: ");
                var line =
                    $"{place}{finding.Severity.Spelled()}{(finding.Element is null ? "" : " " + finding.Element)}: {finding.Message}";

                // A file's own text must not steer the terminal.
                output.WriteLine(string.Concat(line.Select(c => char.IsControl(c) ? ' ' : c)));
            }

            if (findings.Count() > shown)
            {
                output.WriteLine(
                    FormattableString.Invariant(
                        $"... and {findings.Count() - shown:N0} more of severity {findings.Key.Spelled()}; isaar import --json lists them all."
                    )
                );
            }
        }

        output.WriteLine(report.Summary());
    }
}
