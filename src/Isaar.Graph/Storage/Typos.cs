namespace Isaar.Graph.Storage;

/// <summary>Finds the words of names that are one slip away. A slip spares one half of a word, so two range scans find them all.</summary>
internal static class Typos
{
    private const int Shortest = 4;

    public static bool IsListed(string word) => word.Length >= Shortest - 1 && IsSpelled(word);

    // Words that have gone stay listed: they match nothing, and are never shown.
    public static void Remember(Database database, IEnumerable<string> words)
    {
        foreach (var word in words.Order(StringComparer.Ordinal))
        {
            database.Execute("INSERT OR IGNORE INTO search_word VALUES (?, ?)", word, Reversed(word));
        }
    }

    public static IEnumerable<string> Near(Database database, string word)
    {
        if (word.Length < Shortest || !IsSpelled(word))
        {
            return [];
        }

        // The letter between the halves belongs to neither, since a swap may straddle them.
        var half = word.Length / 2;
        return database
            .Query(
                "SELECT word FROM search_word WHERE word >= ?1 AND word < ?1 || char(1114111) AND abs(length(word) - ?3) <= 1 "
                    + "UNION SELECT word FROM search_word WHERE reversed >= ?2 AND reversed < ?2 || char(1114111) AND abs(length(word) - ?3) <= 1",
                row => row.Text(0),
                word[..half],
                Reversed(word[(half + 1)..]),
                word.Length
            )
            .Where(other => OneSlipApart(word, other));
    }

    // A wrong digit makes another identifier or year, not a misspelling.
    private static bool IsSpelled(string word) => !word.Any(c => char.IsDigit(c) || char.IsSurrogate(c));

    private static string Reversed(string word) => string.Create(word.Length, word, static (chars, text) =>
        {
            text.CopyTo(chars);
            chars.Reverse();
        });

    private static bool OneSlipApart(ReadOnlySpan<char> a, ReadOnlySpan<char> b)
    {
        var same = a.CommonPrefixLength(b);
        a = a[same..];
        b = b[same..];
        if (a.Length != b.Length)
        {
            return a.Length > b.Length ? a[1..].SequenceEqual(b) : b[1..].SequenceEqual(a);
        }

        if (a.Length == 0)
        {
            return false;
        }

        var replaced = a[1..].SequenceEqual(b[1..]);
        return replaced || (a[0] == b[1] && a[1] == b[0] && a[2..].SequenceEqual(b[2..]));
    }
}
