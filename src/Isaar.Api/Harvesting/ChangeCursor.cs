using System.Globalization;
using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Editing;
using Isaar.Graph.Linking;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.Harvesting;

/// <summary>A place in the feed. The check binds it to one store, history, base URI and mapping.</summary>
/// <param name="Row">The last row served of the journal entry; null if the entry is finished.</param>
internal sealed record ChangeCursor(long Position, string Check, ChangedRow? Row = null)
{
    private const char FloorMark = 'f';

    /// <summary>
    /// A node that was filled from Neo4j dates all rows by the entry it was filled at, and so serves them in another order than
    /// older nodes do. Until the cursor has passed that entry it names it here, and every node keeps to that order.
    /// </summary>
    public long Floor { get; init; }

    public static ChangeCursor After(RdfView graph, long position) =>
        new(position, Keys.Hash(graph.StampAt(position)).ToString("x16", CultureInfo.InvariantCulture));

    public static ChangeCursor After(RdfView graph, ChangedRow row) => After(graph, row.Position) with { Row = row };

    /// <summary>The journal entry that a store must have reached to serve this cursor.</summary>
    public static long LastEntryNamed(string text)
    {
        var (position, floor) = PositionsIn(text);
        return Math.Max(position, floor);
    }

    /// <summary>Reads a cursor, or the position that a dump names.</summary>
    public static ChangeCursor Parse(string text, RdfView graph)
    {
        var (position, floor) = PositionsIn(text);
        var parts = text.Split('.', 4);
        var table = parts.Length == 4 ? Number(parts[2]) : 0;
        if (parts.Length == 3 || !(table < Enum.GetValues<ChangedTable>().Length))
        {
            throw Malformed(text);
        }

        var cursor = After(graph, position);
        var known =
            parts.Length > 1
                ? parts[1] == cursor.Check
                : VersionTags.Position(graph.Reader, text) != VersionTags.Unknown;
        if (LastEntryNamed(text) > graph.Reader.Head || !known)
        {
            throw new ProblemException(StatusCodes.Status410Gone, new Message("cursor-expired"));
        }

        return parts.Length == 4
            ? cursor with
            {
                Row = new(position, (ChangedTable)table, parts[3]),
                Floor = floor,
            }
            : cursor;
    }

    public override string ToString()
    {
        var floor = Floor == 0 ? "" : FormattableString.Invariant($"{FloorMark}{Floor}");
        return Row is null
            ? FormattableString.Invariant($"{Position}.{Check}")
            : FormattableString.Invariant(
                $"{Position}{floor}.{Check}.{(int)Row.Table}.{Uri.EscapeDataString(Row.Key)}"
            );
    }

    private static (long Position, long Floor) PositionsIn(string text)
    {
        var parts = text.Split('.', 4);
        var numbers = parts.Length == 4 ? parts[0].Split(FloorMark, 2) : [parts[0]];
        var position = Number(numbers[0].Split('r')[0]) ?? throw Malformed(text);
        var floor = Number(numbers.ElementAtOrDefault(1) ?? "0") ?? throw Malformed(text);
        return (position, floor);
    }

    private static ProblemException Malformed(string text) =>
        new(StatusCodes.Status400BadRequest, new Message("cursor-malformed", text));

    private static long? Number(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
}
