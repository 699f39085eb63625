using Isaar.Graph.Common;
using Microsoft.Data.Sqlite;

namespace Isaar.Graph.Storage;

/// <summary>Turns the failures of SQLite and the file system into ones that a user can act on.</summary>
internal static class StorageFailures
{
    public static bool Includes(Exception failure) =>
        failure is SqliteException or IOException or UnauthorizedAccessException;

    /// <summary>Whether the database or a full disk is the cause, so that the failure's own message would say too little.</summary>
    public static bool NeedsExplaining(Exception failure) => failure is SqliteException || Database.IsDiskFull(failure);

    public static bool Caused(IsaarException failure) => failure.InnerException is SqliteException;

    /// <summary>Says what a storage failure means to the user.</summary>
    public static IsaarException Explain(string folder, Exception failure) =>
        new(
            (failure as SqliteException)?.SqliteErrorCode switch
            {
                5 or 6 => new Message("store-busy", folder),
                11 or 26 => new Message("store-damaged", folder),
                not null when Database.IsDiskFull(failure) => new Message("store-disk-full", folder),
                null when Database.IsDiskFull(failure) => new Message("disk-full", Message.Of(failure)),
                10 => new Message("disk-failed", folder),
                _ => new Message("folder-unusable", folder, Message.Of(failure)),
            },
            failure
        );
}
