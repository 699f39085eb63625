using Isaar.Graph.Common;
using static System.FormattableString;

namespace Isaar.Graph.Storage.Neo4j;

/// <summary>Cuts a text that is too long for one request into numbered nodes, and joins them again.</summary>
internal sealed class TextParts(Limits limits)
{
    public const int CharactersAroundRow = 64;

    // Stored JSON escapes what lies beyond the basic plane, so no character takes more in a request or a reply.
    private const int BytesPerCharacter = 3;

    /// <summary>The characters that one request or reply may hold.</summary>
    public int Room { get; } = (int)Math.Min(int.MaxValue, Request.Room(limits) / BytesPerCharacter);

    public int Longest => Room - CharactersAroundRow;

    public static IEnumerable<string> Ids(string name, int count) =>
        Enumerable.Range(0, count).Select(part => Invariant($"{name}/{part}"));

    /// <summary>Null if a part is missing.</summary>
    public static string? Read(Runner run, string name, int count) =>
        Join(run, Ids(name, count).Select(id => Request.Of("read-version-part", new { Id = id })));

    /// <summary>Joins what the requests give. Null if one of them gives nothing.</summary>
    public static string? Join(Runner run, IEnumerable<Request> requests)
    {
        var pieces = requests.Select(request => run(request) is [var row] ? row[0].GetString() : null).ToList();
        return pieces.Contains(null) ? null : string.Concat(pieces);
    }

    /// <summary>The rows for <see cref="Put"/>.</summary>
    public object[] Cut(string name, string text)
    {
        var pieces = Starts(text.Length)
            .Select(start => text.Substring(start, Math.Min(Longest, text.Length - start)))
            .ToList();
        return [.. Ids(name, pieces.Count).Zip(pieces, (id, piece) => new { Id = id, Text = piece })];
    }

    public IEnumerable<Request> Put(IEnumerable<object> rows) => Request.Batched("put-version-parts", rows, limits);

    public IEnumerable<int> Starts(long length) =>
        Enumerable.Range(0, (int)((length + Longest - 1) / Longest)).Select(i => i * Longest);
}
