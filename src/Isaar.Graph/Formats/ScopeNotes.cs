namespace Isaar.Graph.Formats;

/// <summary>Isaar points to material and is not its catalogue, so it keeps only the beginning of a scope note.</summary>
internal static class ScopeNotes
{
    private const int Longest = 300;

    public static string? Shorten(string? note)
    {
        if (note is not { Length: > Longest })
        {
            return note;
        }

        // A script without spaces is cut anywhere but inside a character.
        var cut = note.LastIndexOf(' ', Longest - 1);
        if (cut < Longest / 2)
        {
            cut = char.IsLowSurrogate(note[Longest - 1]) ? Longest - 2 : Longest - 1;
        }

        return note[..cut] + "…";
    }
}
