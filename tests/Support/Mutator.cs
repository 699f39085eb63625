using System.Globalization;
using System.Text.RegularExpressions;

namespace Isaar.Tests;

/// <summary>Damages valid input, the same way for the same seed.</summary>
internal sealed partial class Mutator(int seed)
{
    private static readonly string[] Extremes =
    [
        "",
        "0",
        "-1",
        "2147483647",
        "2147483648",
        "9223372036854775807",
        "99999999999999999999999999999999",
        "1e999",
        "0000",
        "-9999",
        "9999-12-31",
        "null",
        "(",
        ")",
        "'",
        "\"",
        "\\",
        "%",
        "*",
        "/",
        "..",
        "\0",
        "\u0001",
        "\n",
        "\uffff",
        "\u0663",
        "\U0001F4DC",
        "&#0;",
        "&#xD800;",
        "\\uD800",
    ];

    private readonly Random random = new(seed);

    /// <summary>So many rounds, times <c>MUTATION_FACTOR</c> if that is set.</summary>
    public static int Rounds(int usual) =>
        usual * int.Parse(Environment.GetEnvironmentVariable("MUTATION_FACTOR") ?? "1", CultureInfo.InvariantCulture);

    public byte[] Bytes(byte[] bytes)
    {
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Length > 0; edits--)
        {
            var at = random.Next(bytes.Length);
            var to = Math.Min(bytes.Length, at + random.Next(1, 30));
            bytes = random.Next(8) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes[to..]],
                2 => [.. bytes[..to], .. bytes[at..]],
                3 or 4 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
                _ => [.. bytes[..at], bytes[random.Next(bytes.Length)], .. bytes[(at + 1)..]],
            };
        }

        return bytes;
    }

    /// <summary>Changes whole words, numbers and signs of one of the texts, which gets further into a grammar than changed bytes do.</summary>
    public string Words(params string[] texts)
    {
        var tokens = Split(Pick(texts));
        for (var edits = random.Next(1, 3); edits > 0 && tokens.Count > 0; edits--)
        {
            var at = random.Next(tokens.Count);
            tokens[at] = random.Next(6) switch
            {
                0 => "",
                1 => tokens[at] + tokens[at],
                2 => Pick(Extremes),
                3 => tokens[at] + Pick(Extremes),
                _ => Pick(
                    Split(Pick(texts))
                        .FindAll(other => char.IsLetter(other[0]) == tokens[at].Any(char.IsLetter))
                        .DefaultIfEmpty("")
                        .ToList()
                ),
            };
        }

        return string.Concat(tokens);
    }

    private static List<string> Split(string text) => [.. Token().Matches(text).Select(match => match.Value)];

    [GeneratedRegex(@"\p{L}+|\d+|\s+|.")]
    private static partial Regex Token();

    private string Pick(IReadOnlyList<string> choices) => choices[random.Next(choices.Count)];
}
