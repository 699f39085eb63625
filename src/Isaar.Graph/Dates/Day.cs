using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Isaar.Graph.Common;

namespace Isaar.Graph.Dates;

/// <summary>A day of the proleptic Gregorian calendar, with astronomical years (0 is 1 BCE), which .NET's types cannot hold.</summary>
/// <param name="Number">Year × 10000 + month × 100 + day, which sorts in time order for negative years too.</param>
[JsonConverter(typeof(Converter))]
internal readonly record struct Day(int Number) : IComparable<Day>
{
    public Day(int year, int month, int day)
        : this((year * 10000) + (month * 100) + day) { }

    public int Year => (Number - MonthAndDay) / 10000;

    public int Month => MonthAndDay / 100;

    public int DayOfMonth => MonthAndDay % 100;

    private int MonthAndDay => ((Number % 10000) + 10000) % 10000;

    public static bool operator <(Day left, Day right) => left.Number < right.Number;

    public static bool operator >(Day left, Day right) => left.Number > right.Number;

    public static bool operator <=(Day left, Day right) => left.Number <= right.Number;

    public static bool operator >=(Day left, Day right) => left.Number >= right.Number;

    public static int DaysIn(int year, int month) =>
        month switch
        {
            2 => year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28,
            4 or 6 or 9 or 11 => 30,
            _ => 31,
        };

    public int CompareTo(Day other) => Number.CompareTo(other.Number);

    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{Year:D4}-{Month:D2}-{DayOfMonth:D2}");

    private sealed class Converter : JsonConverter<Day>
    {
        private static readonly MemoCache<Day, JsonEncodedText> Texts = new(4096, day =>
            JsonEncodedText.Encode(day.ToString())
        );

        public override Day Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            Span<char> buffer = stackalloc char[16];
            var text = reader is { TokenType: JsonTokenType.String, HasValueSequence: false, ValueSpan.Length: <= 16 }
                ? buffer[..reader.CopyString(buffer)]
                : reader.GetString().AsSpan();
            return
                text.Length >= 10
                && text[^3] == '-'
                && text[^6] == '-'
                && int.TryParse(text[..^6], CultureInfo.InvariantCulture, out var year)
                && year is > -200_000 and < 200_000
                && int.TryParse(text[^5..^3], CultureInfo.InvariantCulture, out var month)
                && month is >= 1 and <= 12
                && int.TryParse(text[^2..], CultureInfo.InvariantCulture, out var day)
                && day >= 1
                && day <= DaysIn(year, month)
                ? new Day(year, month, day)
                : throw new JsonException("A day is written YYYY-MM-DD.");
        }

        public override void Write(Utf8JsonWriter writer, Day value, JsonSerializerOptions options) =>
            writer.WriteStringValue(Texts[value]);
    }
}
