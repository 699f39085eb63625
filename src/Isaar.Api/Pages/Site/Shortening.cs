using System.Text.RegularExpressions;

namespace Isaar.Api.Pages.Site;

internal static partial class Shortening
{
    /// <summary>The start of a text, cut after a word.</summary>
    public static string Of(string text, int most)
    {
        if (text.Length <= most)
        {
            return text;
        }

        var cut = text.LastIndexOf(' ', most);
        if (cut < most / 2)
        {
            cut = char.IsLowSurrogate(text[most]) ? most - 1 : most;
        }

        return text[..cut].TrimEnd(' ', ',', ';', ':') + "…";
    }

    /// <summary>The first whole sentences of a text that fit, or else its first words.</summary>
    public static string Sentences(string text, int most)
    {
        if (text.Length <= most)
        {
            return text;
        }

        var last = SentenceEnd().Matches(text[..most]).LastOrDefault();
        return last is null || last.Index < most / 3 ? Of(text, most) : text[..(last.Index + 1)];
    }

    // The full stop of an initial or a short abbreviation ends no sentence.
    [GeneratedRegex(@"(?<=[\p{Ll}\d)]{4})[.!?](?=\s+\p{Lu})|。")]
    private static partial Regex SentenceEnd();
}
