using System.Globalization;
using Isaar.Api.Hosting;
using Isaar.Graph.Editing;
using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;

namespace Isaar.Api.Harvesting;

/// <summary>A place in the feed: a journal position, and how far into its rows. The check ties it to one store, history, base URI and mapping.</summary>
internal sealed record ChangeCursor(long Position, string Check, int Table = ChangeCursor.AllTables, string Row = "")
{
    public const int AllTables = 9;

    public static ChangeCursor After(StoreGraph graph, long position) => new(position, Keys.Hash(graph.StampAt(position)).ToString("x16", CultureInfo.InvariantCulture));

    /// <summary>Reads a cursor, or the position that a dump names.</summary>
    public static ChangeCursor Parse(string text, StoreGraph graph)
    {
        var parts = text.Split('.');
        var table = AllTables;
        if (!long.TryParse(parts[0].Split('r')[0], NumberStyles.None, CultureInfo.InvariantCulture, out var position) || parts.Length is not (1 or 2 or 4)
            || (parts.Length == 4 && !int.TryParse(parts[2], NumberStyles.None, CultureInfo.InvariantCulture, out table)))
        {
            throw new ProblemException(StatusCodes.Status400BadRequest, $"'{text}' is not a cursor. Give the cursor of the last page, a dump's Isaar-Position, or none to start from nothing.");
        }

        var cursor = After(graph, position);
        return position > graph.Reader.Head || (parts.Length > 1 ? parts[1] != cursor.Check : VersionTags.Position(graph.Reader, text) == VersionTags.Unknown)
            ? throw new ProblemException(StatusCodes.Status410Gone, "This cursor is of another store, base URI or mapping, or of writes that a restore undid. Start again from a new dump.")
            : cursor with { Table = table, Row = parts.Length == 4 ? parts[3] : "" };
    }

    public override string ToString() => Table == AllTables ? FormattableString.Invariant($"{Position}.{Check}") : FormattableString.Invariant($"{Position}.{Check}.{Table}.{Row}");
}
