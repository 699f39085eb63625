using System.Globalization;
using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Editing;
using Isaar.Graph.Linking;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.Harvesting;

/// <summary>A place in the feed: a journal position, and how far into its rows. The check ties it to one store, history, base URI and mapping.</summary>
internal sealed record ChangeCursor(long Position, string Check, int Table = ChangeCursor.AllTables, string Row = "")
{
    public const int AllTables = 9;

    public static ChangeCursor After(RdfView graph, long position) =>
        new(position, Keys.Hash(graph.StampAt(position)).ToString("x16", CultureInfo.InvariantCulture));

    /// <summary>Reads a cursor, or the position that a dump names.</summary>
    public static ChangeCursor Parse(string text, RdfView graph)
    {
        var parts = text.Split('.');
        var table = AllTables;
        if (
            !long.TryParse(parts[0].Split('r')[0], NumberStyles.None, CultureInfo.InvariantCulture, out var position)
            || parts.Length is not (1 or 2 or 4)
            || (
                parts.Length == 4 && !int.TryParse(parts[2], NumberStyles.None, CultureInfo.InvariantCulture, out table)
            )
        )
        {
            throw new ProblemException(StatusCodes.Status400BadRequest, new Message("cursor-malformed", text));
        }

        var cursor = After(graph, position);
        return
            position > graph.Reader.Head
            || (
                parts.Length > 1
                    ? parts[1] != cursor.Check
                    : VersionTags.Position(graph.Reader, text) == VersionTags.Unknown
            )
            ? throw new ProblemException(StatusCodes.Status410Gone, new Message("cursor-expired"))
            : cursor with
            {
                Table = table,
                Row = parts.Length == 4 ? parts[3] : "",
            };
    }

    public override string ToString() =>
        Table == AllTables
            ? FormattableString.Invariant($"{Position}.{Check}")
            : FormattableString.Invariant($"{Position}.{Check}.{Table}.{Row}");
}
