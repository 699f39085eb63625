using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Isaar.Graph.Common;

namespace Isaar.Graph.Formats.Tables;

/// <summary>A table's text. A doubt is a guess to report; a fault forbids the import, though the text is good enough to find the header.</summary>
internal sealed record DecodedText(string Text, Message? Doubt = null, Message? Fault = null);

/// <summary>Finds the character encoding of a text table.</summary>
internal static partial class TableEncoding
{
    /// <summary>Byte-order marks and valid UTF-8 speak for themselves, so one flag can serve a folder of mixed files.</summary>
    public static DecodedText Decode(ReadOnlySpan<byte> bytes, string? named)
    {
        if ((bytes.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8 : TextDecoding.Marked(bytes)) is { } marked)
        {
            return Strictly(bytes, marked);
        }

        if (Utf8.IsValid(bytes))
        {
            return new(Encoding.UTF8.GetString(bytes));
        }

        if (named is not null)
        {
            return Strictly(bytes, Named(named));
        }

        if (
            Strictly(bytes, Named("shift_jis")) is { Fault: null } japanese
            && Japanese().IsMatch(japanese.Text)
            && !HalfWidthNoise().IsMatch(japanese.Text)
        )
        {
            return japanese with { Doubt = Guessed("Shift-JIS") };
        }

        var western = Named("windows-1252").GetString(bytes);
        if (
            Utf8Letter().IsMatch(western)
            && TextDecoding.Decode(bytes, null, []) is var mixed
            && !NotWestern().IsMatch(mixed)
        )
        {
            return new(mixed, Guessed(new Message("part-mixed-encoding")));
        }

        if (NotWestern().Match(western) is { Success: true } odd)
        {
            return new(western, Fault: new Message("encoding-undecidable", LineAt(western, odd.Index), odd.Value));
        }

        return new(western, Guessed("Windows-1252"));
    }

    public static Encoding Named(string name) =>
        TextDecoding.Named(name) ?? throw new IsaarException(new Message("table-encoding-unknown", name));

    private static Message Guessed(object name) => new Message("encoding-guessed", name);

    private static DecodedText Strictly(ReadOnlySpan<byte> bytes, Encoding encoding)
    {
        var marking = (Encoding)encoding.Clone();
        marking.DecoderFallback = new DecoderReplacementFallback("\ufdd0");
        var text = marking.GetString(bytes).TrimStart('\ufeff');
        var bad = text.IndexOf('\ufdd0', StringComparison.Ordinal);
        return new(
            text,
            Fault: bad < 0 ? null : new Message("line-not-in-encoding", LineAt(text, bad), encoding.WebName)
        );
    }

    private static int LineAt(string text, int index) => text.AsSpan(0, index).Count('\n') + 1;

    // An accented letter and the next one often make a valid kanji by chance, but such kanji stand alone or are rare ones.
    [GeneratedRegex(@"[\u3041-\u30ff]{2}|(?<![A-Za-z])[\u3041-\u30ff\u4e00-\u9fff]{2,}(?![a-z\u4e00-\u9fff])")]
    private static partial Regex Japanese();

    // What capitals of Cyrillic and Greek code pages turn into.
    [GeneratedRegex(@"(?<![\uff61-\uff9f\u3041-\u30ff\u4e00-\u9fff])[\uff61-\uff9f][\u4e00-\u9fff\ue000-\uf8ff]")]
    private static partial Regex HalfWidthNoise();

    // A word of accented letters and symbols only, a control code, or a symbol inside a word.
    [GeneratedRegex(@"[\u00a1-\u00ff]{5,}|[\u0080-\u009f]|[a-z][£¥³¹¼¾¿‡ˆ‰ƒŽŸ][a-z]")]
    private static partial Regex NotWestern();

    [GeneratedRegex(@"[ÃÂ][\u00a1-\u00bf]")]
    private static partial Regex Utf8Letter();
}
