using System.Globalization;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>
/// Names a version or a journal position for an editor to hand back. A restored store gives the numbers of undone
/// writes to new ones, so whatever was written after a restore has its time in its tag too.
/// </summary>
internal static class VersionTags
{
    /// <summary>Stands for a tag that this store never gave.</summary>
    public const int Unknown = -1;

    public static string OfVersion(StoreReader reader, string key, int number) =>
        Tag(reader, number, PositionOf(reader, key, number) ?? 0);

    public static string OfPosition(StoreReader reader, long position) => Tag(reader, position, position);

    public static int Version(StoreReader reader, string key, string tag) =>
        Number(tag) is <= int.MaxValue and var number
        && PositionOf(reader, key, (int)number) is { } position
        && Tag(reader, number, position) == tag
            ? (int)number
            : Unknown;

    public static long Position(StoreReader reader, string tag) =>
        Number(tag) is var position && position <= reader.Head && OfPosition(reader, position) == tag
            ? position
            : Unknown;

    private static long Number(string tag) =>
        long.TryParse(tag.Split('r')[0], NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : Unknown;

    // Version 0 is that of a node which is only cited.
    private static long? PositionOf(StoreReader reader, string key, int number) =>
        number == 0 ? 0 : reader.PositionOfVersion(key, number);

    private static string Tag(StoreReader reader, long number, long position) =>
        position > Backups.RestoredAt(reader)
            ? FormattableString.Invariant($"{number}r{reader.TimeOf(position).ToUnixTimeMilliseconds():x}")
            : number.ToString(CultureInfo.InvariantCulture);
}
