using System.Text.Json;
using Isaar.Graph.Records;
using Microsoft.Data.Sqlite;

namespace Isaar.Graph.Storage;

/// <summary>Reads the JSON in a row. SQLite checks its own structures but not the values in them, so damage to a value first shows here.</summary>
internal static class StoredJson
{
    public static T Read<T>(ReadOnlySpan<byte> json)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json, RecordJson.Options)!;
        }
        catch (JsonException e)
        {
            throw Damaged(e.Message);
        }
    }

    public static JsonDocument Parse(ReadOnlyMemory<byte> json)
    {
        try
        {
            return JsonDocument.Parse(json);
        }
        catch (JsonException e)
        {
            throw Damaged(e.Message);
        }
    }

    public static SqliteException Damaged(string detail) => new(detail, SQLitePCL.raw.SQLITE_CORRUPT);
}
