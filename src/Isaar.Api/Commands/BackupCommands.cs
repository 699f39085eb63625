using System.CommandLine;
using Isaar.Graph;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;

namespace Isaar.Api.Commands;

internal static class BackupCommands
{
    public static Command Backup()
    {
        var file = new Argument<string>("FILE") { Description = "The new file to write" };
        var command = new Command("backup", "Copy the whole store to one file, also while serving") { file };
        command.SetAction(parsed =>
        {
            using var store = Cli.OpenExistingStore(parsed);
            Backups.Write(store, parsed.GetRequiredValue(file));
            parsed.InvocationConfiguration.Output.WriteLine(
                $"Wrote {parsed.GetValue(file)}. It holds private records too."
            );
        });
        return command;
    }

    public static Command Restore()
    {
        var file = new Argument<string>("FILE") { Description = "A file that backup wrote" };
        var overwrite = new Option<bool>("--overwrite") { Description = "Set aside the store that the folder holds" };
        var command = new Command("restore", "Make the data folder's store from a backup") { file, overwrite };
        command.SetAction(parsed =>
        {
            var folder = Cli.DataFolder(parsed);
            var aside =
                Neo4jCommand.Address(parsed) is not null || Neo4jReplica.IsCache(folder)
                    ? throw Cli.Failure(
                        "Restore into an empty folder without --neo4j, then move that store with `isaar neo4j push`."
                    )
                    : Backups.Restore(parsed.GetRequiredValue(file), folder, parsed.GetValue(overwrite));
            parsed.InvocationConfiguration.Output.WriteLine(
                $"Restored into {Path.GetFullPath(folder)}.{(aside is null ? "" : $" The store that was there is now {aside}.")}"
            );
        });
        return command;
    }
}
