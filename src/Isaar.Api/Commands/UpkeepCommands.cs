using System.CommandLine;

namespace Isaar.Api.Commands;

/// <summary>The commands that look after a store as a whole.</summary>
internal static class UpkeepCommands
{
    public static Command[] All() =>
        [
            BackupCommands.Backup(),
            BackupCommands.Restore(),
            ReindexCommand.Create(),
            VerifyCommand.Create(),
            EraseCommand.Create(),
            Neo4jCommand.Create(),
        ];
}
