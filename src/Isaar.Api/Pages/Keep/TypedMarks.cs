using System.Text.RegularExpressions;
using Isaar.Graph.Records;

namespace Isaar.Api.Pages.Keep;

/// <summary>Turns newly typed <c>*emphasis*</c>, <c>**strong**</c> and <c>[words](https://address)</c> into marks.</summary>
internal static partial class TypedMarks
{
    /// <summary>Asterisks and brackets that the text had before stay as they are.</summary>
    public static Prose Read(Prose prose, Prose was)
    {
        var before = was.Text;
        return prose with { Blocks = [.. prose.Blocks.Select(block => Read(block, before))] };
    }

    private static Block Read(Block block, string before)
    {
        while (Typed().Matches(block.Text).FirstOrDefault(match => IsNew(match, before)) is { } match)
        {
            var words = match.Groups["words"];
            var url = match.Groups["url"].Success ? match.Groups["url"].Value : null;
            var emphasis = match.Groups["stars"].Length == 2 ? MarkStyle.Strong : MarkStyle.Emphasis;
            var mark = new Mark(words.Index, words.Length, url is null ? emphasis : MarkStyle.Link, url);
            var wordsEnd = words.Index + words.Length;
            block = block with { Marks = [.. block.Marks, mark] };
            block = Without(block, wordsEnd, match.Index + match.Length - wordsEnd);
            block = Without(block, match.Index, words.Index - match.Index);
        }

        return block;
    }

    private static bool IsNew(Match match, string before) => !before.Contains(match.Value, StringComparison.Ordinal);

    private static Block Without(Block block, int start, int length)
    {
        int Moved(int at) => at - Math.Clamp(at - start, 0, length);
        var marks = block.Marks.Select(mark =>
            mark with
            {
                Start = Moved(mark.Start),
                Length = Moved(mark.Start + mark.Length) - Moved(mark.Start),
            }
        );
        return block with
        {
            Text = block.Text.Remove(start, length),
            Marks = [.. marks.Where(mark => mark.Length > 0)],
        };
    }

    // An asterisk before a figure marks a birth, so it opens nothing. An address may hold one pair of brackets.
    [GeneratedRegex(
        @"\[(?<words>[^\[\]]+)\]\((?<url>https?://(?:[^\s()]|\([^\s()]*\))+)\)|(?<![*0-9])(?<stars>\*\*|\*(?![0-9]))(?<words>[^\s*](?:[^*]*[^\s*])?)\k<stars>"
    )]
    private static partial Regex Typed();
}
