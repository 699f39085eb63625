using Isaar.Graph.Common;

namespace Isaar.Graph.Records;

/// <summary>Spells an enum value as JSON, SQL and the protocols do: <c>corporateBody</c>.</summary>
internal static class Spelling
{
    public static string Spelled<T>(this T value)
        where T : struct, Enum => Table<T>.Words[value];

    /// <summary>The value as a word inside a message. The catalogue must have its <c>word-</c> code.</summary>
    public static Message AsWord<T>(this T value)
        where T : struct, Enum => new($"word-{value.Spelled()}");

    /// <summary>The value of that spelling in any letter case, or null.</summary>
    public static T? Parse<T>(string? word)
        where T : struct, Enum => word is not null && Table<T>.Values.TryGetValue(word, out var value) ? value : null;

    private static class Table<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> Words = Enum.GetValues<T>()
            .ToDictionary(
                value => value,
                value => System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(value.ToString())
            );

        public static readonly Dictionary<string, T> Values = Words.ToDictionary(
            pair => pair.Value,
            pair => pair.Key,
            StringComparer.OrdinalIgnoreCase
        );
    }
}
