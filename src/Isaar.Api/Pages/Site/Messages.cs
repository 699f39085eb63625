using System.Text.RegularExpressions;
using static Isaar.Api.Pages.Site.Markup;

namespace Isaar.Api.Pages.Site;

/// <summary>
/// Retells findings and refusals, which are worded once, in English, for the command and the API. A message is known by the
/// fixed words of its entry in <c>Assets/messages.txt</c>, and its values are carried over.
/// </summary>
internal static partial class Messages
{
    // A value from a file can look like a message inside a message.
    private const int Deepest = 4;

    /// <summary>Those that wrap another message come first, and then the most specific.</summary>
    public static IReadOnlyList<Entry> All { get; } =
    [
        .. Assets.Text("messages.txt").ReplaceLineEndings("\n").Split("\n\n").Where(block => block[0] != '#').Select(block => new Entry(block.TrimEnd('\n').Split('\n')))
            .OrderByDescending(entry => entry.Wordings[0].StartsWith("{0:t}", StringComparison.Ordinal)).ThenByDescending(entry => entry.Fixed.Sum(words => words.Length)),
    ];

    /// <summary>What no entry fits, such as a library's own words, is marked as English.</summary>
    /// <param name="language">The place of the language in <see cref="Texts.All"/>.</param>
    public static Markup Tell(string message, int language, int depth = 0)
    {
        if (language == 0 || message.Length == 0)
        {
            return Of($"{message}");
        }

        foreach (var entry in depth < Deepest ? All : [])
        {
            if (entry.ValuesIn(message) is { } values)
            {
                var told = values.Select((value, i) => entry.Kinds[i] switch
                {
                    "t" => Tell(value, language, depth + 1),
                    "list" => Join(value.Split(", ").Select(item => Tell(item, language, depth + 1)), ", "),
                    _ => Of($"{value}"),
                }).ToList();
                return Join(Hole().Split(entry.Wordings[language]).Select((part, i) => i % 2 == 0 ? Of($"{part}") : told[part[0] - '0']));
            }
        }

        return Of($"<span lang=\"en\">{message}</span>");
    }

    [GeneratedRegex(@"\{([0-9](?::[a-z]+)?)\}")]
    public static partial Regex Hole();

    /// <summary>One message in every language.</summary>
    public sealed record Entry(string[] Wordings)
    {
        /// <summary>The English words before, between and after the values.</summary>
        public string[] Fixed { get; } = [.. Hole().Split(Wordings[0]).Where((_, i) => i % 2 == 0)];

        public string?[] Kinds { get; } = [.. Hole().Matches(Wordings[0]).Select(hole => hole.Groups[1].Value.Split(':').ElementAtOrDefault(1))];

        /// <summary>Null if the message is another.</summary>
        public List<string>? ValuesIn(string message)
        {
            var (at, end) = (Fixed[0].Length, message.Length - Fixed[^1].Length);
            if (Kinds.Length == 0 || at > end || !message.StartsWith(Fixed[0], StringComparison.Ordinal) || !message.EndsWith(Fixed[^1], StringComparison.Ordinal))
            {
                return message == Wordings[0] && Kinds.Length == 0 ? [] : null;
            }

            List<string> values = [];
            foreach (var words in Fixed[1..^1])
            {
                var next = message.IndexOf(words, at, end - at, StringComparison.Ordinal);
                if (next < 0)
                {
                    return null;
                }

                values.Add(message[at..next]);
                at = next + words.Length;
            }

            return [.. values, message[at..end]];
        }
    }
}
