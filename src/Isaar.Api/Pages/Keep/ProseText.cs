using System.Text.RegularExpressions;
using DiffPlex;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Api.Pages.Keep;

/// <summary>Prose as plain text for a form, and back. What plain text cannot show follows its words through an edit.</summary>
internal static partial class ProseText
{
    private const string Bullet = "- ";

    public static string Of(Prose prose) =>
        string.Concat(prose.Blocks.Select((block, i) => (i == 0 ? "" : Gap(prose.Blocks[i - 1], block)) + Line(block)));

    public static Prose Read(string text, Prose was, string? language)
    {
        var lines = text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (lines.SequenceEqual(was.Blocks.Select(Line).Where(line => line != "")))
        {
            return was;
        }

        // An untouched line keeps its block wherever it has moved to. The others are compared word by word.
        var left = was.Blocks.ToList();
        var kept = lines
            .Select(line => left.Find(block => Line(block) == line) is { } block && left.Remove(block) ? block : null)
            .ToList();
        var edited = new Queue<Block>(Edited(left, [.. lines.Where((_, i) => kept[i] is null)], language));
        return was with { Blocks = [.. kept.Select(block => block ?? edited.Dequeue())] };
    }

    /// <summary>The stretches of characters that differ between two texts, in order.</summary>
    public static List<(int From, int Removed, int To, int Added)> Changes(string before, string after)
    {
        var diff = Differ.Instance.CreateDiffs(
            before,
            after,
            false,
            false,
            new DiffPlex.Chunkers.CustomFunctionChunker(text => [.. Word().Matches(text).Select(match => match.Value)])
        );
        var a = Starts(diff.PiecesOld);
        var b = Starts(diff.PiecesNew);
        return
        [
            .. diff.DiffBlocks.Select(block =>
                (
                    a[block.DeleteStartA],
                    a[block.DeleteStartA + block.DeleteCountA] - a[block.DeleteStartA],
                    b[block.InsertStartB],
                    b[block.InsertStartB + block.InsertCountB] - b[block.InsertStartB]
                )
            ),
        ];
    }

    // A word, or any other character. Scripts without spaces go by the character.
    [GeneratedRegex(@"[\w-[\u2e80-\ud7ff]]+|[\ud800-\udbff]?.", RegexOptions.Singleline)]
    private static partial Regex Word();

    private static List<int> Starts(IEnumerable<string> pieces, int gap = 0)
    {
        List<int> starts = [0];
        foreach (var piece in pieces)
        {
            starts.Add(starts[^1] + piece.Length + gap);
        }

        return starts;
    }

    private static string Gap(Block before, Block after) =>
        before.Kind == after.Kind && after.Kind is BlockKind.ListItem or BlockKind.Event ? "\n" : "\n\n";

    private static string Untrimmed(Block block) =>
        (block.Kind == BlockKind.ListItem ? Bullet : "") + block.Line.Replace('\n', ' ').Replace('\r', ' ');

    private static string Line(Block block) => Untrimmed(block).Trim();

    private static IEnumerable<Block> Edited(List<Block> blocks, List<string> lines, string? language)
    {
        var before = string.Join('\n', blocks.Select(Untrimmed));
        var after = string.Join('\n', lines);
        var oldStarts = Starts(blocks.Select(Untrimmed), 1);
        var newStarts = Starts(lines, 1);
        var places = Places(before.Length, Changes(before, after));
        List<Mark> marks = [];
        var origins = new Block?[lines.Count];
        foreach (var (i, block) in blocks.Index())
        {
            var end = oldStarts[i + 1] - 1;
            var start = oldStarts[i + 1] - 1 - block.Text.Length;
            var survivors = Letters(oldStarts[i], end).Where(at => places[at].Kept).ToList();

            // Where a whole sentence gave way to another, its links would land on words that they never meant.
            var rewritten =
                block.Text.Count(c => c == ' ') > 2 && survivors.Count * 4 < Letters(oldStarts[i], end).Count();
            foreach (var mark in block.Marks)
            {
                var from = Math.Clamp(start + mark.Start, start, end);
                var to = Math.Clamp(start + mark.Start + mark.Length, start, end);
                if (from < to && (!rewritten || Letters(from, to).All(at => places[at].Kept)))
                {
                    marks.Add(
                        mark with
                        {
                            Start = places[from].Start,
                            Length = places[to - 1].End - places[from].Start,
                        }
                    );
                }
            }

            var heirs = survivors.Select(at => newStarts.FindLastIndex(line => line <= places[at].Start)).Distinct();
            foreach (var line in blocks.Count == lines.Count && survivors.Count == 0 ? [i] : heirs)
            {
                origins[line] ??= block;
            }
        }

        return lines.Select(
            (line, i) =>
            {
                var block = Shaped(line, origins[i], language);
                var end = newStarts[i + 1] - 1;
                var start = newStarts[i + 1] - 1 - block.Text.Length;
                return block with
                {
                    Marks =
                    [
                        .. from mark in marks
                        let first = Math.Max(mark.Start, start)
                        let length = Math.Min(mark.Start + mark.Length, end) - first
                        where length > 0 && !after.AsSpan(first, length).IsWhiteSpace()
                        select mark with
                        {
                            Start = first - start,
                            Length = length,
                        },
                    ],
                };
            }
        );

        IEnumerable<int> Letters(int from, int to) =>
            Enumerable.Range(from, to - from).Where(at => char.IsLetterOrDigit(before[at]));
    }

    // For each old character, where it stands now; for one that was replaced, the whole replacement.
    private static (int Start, int End, bool Kept)[] Places(
        int length,
        List<(int From, int Removed, int To, int Added)> changes
    )
    {
        var places = new (int Start, int End, bool Kept)[length];
        var at = 0;
        var shift = 0;
        foreach (var (from, removed, to, added) in changes.Append((length, 0, 0, 0)))
        {
            for (; at < from + removed; at++)
            {
                places[at] = at < from ? (at + shift, at + shift + 1, true) : (to, to + added, false);
            }

            shift += added - removed;
        }

        return places;
    }

    // The text of the block is always the end of the line.
    private static Block Shaped(string line, Block? origin, string? language)
    {
        if (
            line.StartsWith(Bullet, StringComparison.Ordinal)
            && (
                origin is null or { Kind: BlockKind.ListItem }
                || !Line(origin).StartsWith(Bullet, StringComparison.Ordinal)
            )
        )
        {
            return new()
            {
                Kind = BlockKind.ListItem,
                Text = line[Bullet.Length..],
                Level = origin?.Level ?? 0,
            };
        }

        if (origin is null or { Kind: BlockKind.ListItem } || origin.Line == origin.Text)
        {
            return new()
            {
                Kind = origin is null or { Kind: BlockKind.ListItem } ? BlockKind.Paragraph : origin.Kind,
                Text = line,
            };
        }

        var head = origin.Line[..^origin.Text.Length];
        if (line.StartsWith(head, StringComparison.Ordinal))
        {
            return origin with { Text = line[head.Length..] };
        }

        if (line.Split(": ", 2) is not [var typed, var text])
        {
            return new() { Text = line };
        }

        // The dates or places of an event were changed: those still there stay as stored, and the rest is read.
        var rest = $", {typed}, ";
        bool Take(string part)
        {
            var isThere = rest.Contains($", {part}, ", StringComparison.Ordinal);
            rest = rest.Replace($", {part}, ", ", ", StringComparison.Ordinal);
            return isThere;
        }

        var dates = origin.Dates.Where(date => Take(date.Text)).ToList();
        var places = origin.Places.Where(place => Take(place.Text)).ToList();
        var changed = rest.Trim(',', ' ');
        foreach (
            var part in DateReader.Read(changed, language).Period is null
                ? changed.Split(", ", StringSplitOptions.RemoveEmptyEntries)
                : [changed]
        )
        {
            if (
                DateReader.Read(part, language) is var date
                && (date.Period is not null || places.Count >= origin.Places.Count)
            )
            {
                dates.Add(date);
            }
            else
            {
                places.Add(new() { Text = part });
            }
        }

        return origin with
        {
            Text = text,
            Dates = [.. dates],
            Places = [.. places],
        };
    }
}
