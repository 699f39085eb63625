using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Storage;

/// <summary>Looks for a record's names in other texts, as whole words and without regard to case or accents.</summary>
internal sealed partial class NameSearch(IEnumerable<string> names)
{
    private const int ShortestName = 3;

    private readonly string[] wordings =
    [
        .. names.SelectMany(Wordings).Select(Folding.Fold).Where(name => name.Length >= ShortestName).Distinct(),
    ];

    public bool FindsIn(string text)
    {
        var folded = Folding.Fold(text);
        return wordings.Any(name => HasWords(folded, name));
    }

    public bool FindsIn(RecordVersion version)
    {
        var json = new Utf8JsonReader(RecordJson.Bytes(version with { Source = null }));
        var texts = new StringBuilder();
        while (json.Read())
        {
            if (json.TokenType == JsonTokenType.String)
            {
                texts.Append(json.GetString()).Append(" | ");
            }
        }

        return FindsIn(texts.ToString());
    }

    public bool FindsIn(SourceDocument source)
    {
        var encoding = Utf8.IsValid(source.Bytes) ? Encoding.UTF8 : Encoding.Latin1;
        using var text = new StreamReader(new MemoryStream(source.Bytes), encoding);
        return FindsIn(source.FileName + " | " + WebUtility.HtmlDecode(text.ReadToEnd()));
    }

    // Prose says "Jacques Macquer" where the heading is "Macquer, Jacques (1700-1760)".
    private static IEnumerable<string> Wordings(string name)
    {
        var plain = Qualifiers().Replace(name, "").Trim();
        yield return plain.Length > 0 ? plain : name;
        if (plain.Split(',', StringSplitOptions.TrimEntries) is [var surname, var forenames, ..])
        {
            yield return $"{forenames} {surname}";
        }
    }

    private static bool HasWords(string text, string words)
    {
        var start = text.IndexOf(words, StringComparison.Ordinal);
        while (start >= 0)
        {
            if (!ContinuesWord(text, start - 1) && !ContinuesWord(text, start + words.Length))
            {
                return true;
            }

            start = text.IndexOf(words, start + 1, StringComparison.Ordinal);
        }

        return false;
    }

    // Scripts without spaces have no edges between words, and folding has made most other letters ASCII.
    private static bool ContinuesWord(string text, int index) =>
        index >= 0 && index < text.Length && char.IsAsciiLetterOrDigit(text[index]);

    [GeneratedRegex(@"\s*\([^)]*\)|,\s*\d[^,]*")]
    private static partial Regex Qualifiers();
}
