using System.CommandLine;
using Isaar.Graph;
using Isaar.Graph.Common;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;

namespace Isaar.Api.Commands;

/// <summary>The <c>isaar</c> command. Commands write to <c>parsed.InvocationConfiguration.Output</c> and <c>.Error</c>.</summary>
internal static class Cli
{
    public const int Done = 0;
    public const int SomeRefused = 1;
    public const int CouldNotRun = 2;

    private static readonly Option<string> Data = new("--data")
    {
        Description = "The data folder; else ISAAR_DATA, else ./isaar-data",
        HelpName = "DIR",
        Recursive = true,
    };

    public static Option<bool> Json { get; } = new("--json") { Description = "Report as JSON" };

    public static Limits Limits => Limits.From(Environment.GetEnvironmentVariable);

    // The options are shared, and adding one to a command changes it, so the tree is built once.
    private static readonly Command Root = CreateRoot();

    private static Command CreateRoot()
    {
        var root = new Command("isaar", "Turns archival authority records into a dated graph, and publishes it.")
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
            Data,
            Neo4jCommand.Url,
        };
        Command[] commands =
        [
            ServeCommand.Create(),
            .. ImportCommand.All(),
            .. SourceCommands.All(),
            ExportCommand.Create(),
            QueryCommand.Create(),
            TokenCommand.Create(),
            CheckCommand.Create(),
            .. UpkeepCommands.All(),
        ];
        Array.ForEach(commands, root.Add);
        return root;
    }

    /// <summary>A failure that only the command line meets, and so needs no code of its own.</summary>
    public static IsaarException Failure(string message, Exception? cause = null) =>
        new(new("command-failed", message), cause);

    public static string DataFolder(ParseResult parsed) =>
        parsed.GetValue(Data)
        ?? (Environment.GetEnvironmentVariable("ISAAR_DATA") is { Length: > 0 } folder ? folder : "isaar-data");

    /// <summary>Opens the store, making it if there is none.</summary>
    public static Store OpenStore(ParseResult parsed)
    {
        var folder = DataFolder(parsed);
        if (Neo4jCommand.Address(parsed) is { } address)
        {
            return Neo4jReplica.Open(folder, address, Limits);
        }

        if (Neo4jReplica.IsCache(folder))
        {
            throw Failure(
                $"{folder} is the cache of a store in Neo4j. Give --neo4j, or make it a store of its own with `isaar neo4j pull`."
            );
        }

        return Store.Open(folder);
    }

    /// <summary>For commands that only read: a mistyped folder must not pass for an empty store.</summary>
    public static Store OpenExistingStore(ParseResult parsed) =>
        File.Exists(Path.Combine(DataFolder(parsed), Store.FileName)) || Neo4jCommand.Address(parsed) is not null
            ? OpenStore(parsed)
            : throw Cli.Failure(
                $"There is no store in {Path.GetFullPath(DataFolder(parsed))}. Import records first, or name the folder with --data."
            );

    public static async Task<int> RunAsync(
        string[] arguments,
        TextWriter output,
        TextWriter error,
        CancellationToken cancellation = default
    )
    {
        var parsed = Root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        using var interruption = new Interruption(error, cancellation);
        try
        {
            var exit = await parsed.InvokeAsync(
                new InvocationConfiguration
                {
                    Output = output,
                    Error = error,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                },
                interruption.Token
            );
            return parsed.Errors.Count > 0 && exit != Done ? CouldNotRun : exit;
        }
        catch (Exception e) when (e is IsaarException or OperationCanceledException || StorageFailures.Includes(e))
        {
            await error.WriteLineAsync(
                e switch
                {
                    OperationCanceledException => Interruption.Stopped,
                    _ when StorageFailures.NeedsExplaining(e) => StorageFailures.Explain(DataFolder(parsed), e).Message,
                    _ => e.Message,
                }
            );
            return CouldNotRun;
        }
    }
}
