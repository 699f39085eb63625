using System.CommandLine;
using Isaar.Api.Commands.Importing;
using Isaar.Graph.Formats;
using Isaar.Graph.Importing;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using Spectre.Console;

namespace Isaar.Api.Commands;

internal static class ImportCommand
{
    public static Option<bool> DryRun { get; } =
        new("--dry-run") { Description = "Report what would happen, and change nothing" };
    private static readonly Option<bool> Publish = new("--publish")
    {
        Description = "Make public what the source marks as unfinished, and what is private here",
    };
    private static readonly Option<bool> Overwrite = new("--overwrite")
    {
        Description =
            "Let a changed source replace records that were edited or deleted here, or that describe another entity",
    };
    private static readonly Option<bool> RestoreErased = new("--restore-erased")
    {
        Description = "Let records that were erased here come back",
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
    public static Option<string> Encoding { get; } =
        new("--encoding")
        {
            Description = "The encoding of files that are not Unicode and declare none",
            HelpName = "NAME",
        };

    private static readonly Option<string> Institution = new("--institution")
    {
        Description = "The institution of records that name none",
        HelpName = "NAME",
    };

    /// <summary>The flags that <c>serve</c> takes too.</summary>
    public static IEnumerable<Option> SharedOptions =>
        [Publish, Profile, Language, Encoding, Overwrite, Institution, MappingCommand.Mapping, FindingPrinter.Verbose];

    /// <summary>The commands that bring records in.</summary>
    public static Command[] All() => [Create(), MappingCommand.Create(), UndoCommand.Create(), RereadCommand.Create()];

    public static bool HasStore(ParseResult parsed) =>
        Neo4jCommand.Address(parsed) is not null || File.Exists(Path.Combine(Cli.DataFolder(parsed), Store.FileName));

    private static Command Create()
    {
        var paths = Paths(ArgumentArity.OneOrMore);
        var command = new Command("import", "Import records from files, folders and zip archives")
        {
            paths,
            DryRun,
            RestoreErased,
            Cli.Json,
        };
        SharedOptions.ToList().ForEach(command.Add);
        command.SetAction(
            (parsed, cancellation) =>
            {
                // A dry run must not leave a new store behind.
                var scratch =
                    parsed.GetValue(DryRun) && !HasStore(parsed) ? Directory.CreateTempSubdirectory("isaar-") : null;
                try
                {
                    using var store = scratch is null ? Cli.OpenStore(parsed) : Store.Open(scratch.FullName);
                    var report = Run(parsed, store, parsed.GetRequiredValue(paths), cancellation);
                    if (!parsed.GetValue(DryRun))
                    {
                        TripleStore.Refresh(store, cancellation);
                    }

                    return Task.FromResult(report.Refused > 0 || report.ReadNothing ? Cli.SomeRefused : Cli.Done);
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
                Mapping = MappingCommand.Chosen(parsed, store),
            },
            Institution = parsed.GetValue(Institution),
            DryRun = parsed.GetValue(DryRun),
            RestoreErased = parsed.GetValue(RestoreErased),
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
        var verbose = parsed.GetValue(FindingPrinter.Verbose);
        ReportOutput.Print(parsed, report, output => new ImportPrinter(output, verbose).Print(report));
        return report;
    }
}
