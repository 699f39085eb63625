using System.Net;
using System.Text.RegularExpressions;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats;

/// <summary>Reads prose from a string that holds XHTML, EAC or EAD, well-formed or not. Paragraphs and lists are kept, and emphasis is not.</summary>
internal static partial class MarkupText
{
    /// <summary>For a field that may be markup, or plain text with a line for each paragraph.</summary>
    public static Prose? ReadMixed(string? text, string? language)
    {
        if (text is null || !AnyTag().IsMatch(text))
        {
            return Prose.FromText(text, language);
        }

        return BlockTag().IsMatch(text)
            ? Read(BlankLine().Replace(text, "<p>"), language)
            : Prose.FromText(WebUtility.HtmlDecode(AnyTag().Replace(text, "")), language);
    }

    public static Prose? Read(string markup, string? language)
    {
        // The split gives the text before the first block tag, then each tag's name and the text after it.
        var pieces = BlockTag().Split(markup);
        List<Block> blocks = [];
        var lists = 0;
        var inItem = false;
        for (var i = 0; i < pieces.Length; i += 2)
        {
            var tag = i == 0 ? "" : Prefix().Replace(pieces[i - 1], "");
            lists += tag switch
            {
                "ul" or "ol" or "list" => 1,
                "/ul" or "/ol" or "/list" => -1,
                _ => 0,
            };
            inItem = tag is "li" or "item" or "chronItem" || (inItem && tag is not ("/li" or "/item" or "/chronItem"));
            var plain = AnyTag().Replace(EventPartEnd().Replace(pieces[i], ": "), "");
            if (SourceElement.Tidy(WebUtility.HtmlDecode(plain)) is { } text)
            {
                var kind = tag.StartsWith('h') ? BlockKind.Heading : BlockKind.Paragraph;
                blocks.Add(
                    new()
                    {
                        Text = text,
                        Kind = inItem ? BlockKind.ListItem : kind,
                        Level = inItem ? Math.Max(0, lists - 1) : 0,
                    }
                );
            }
        }

        var stated = LanguageCodes.ToTag(Lang().Match(markup).Groups[1].Value);
        return blocks.Count == 0 ? null : new() { Blocks = [.. blocks], Language = stated ?? language };
    }

    [GeneratedRegex(
        @"<(/?(?:\w+:)?(?:p|div|li|ul|ol|br|tr|td|h\d?|head|list|item|chronItem|abstract|citation))(?:[\s/][^<>]*)?>"
    )]
    private static partial Regex BlockTag();

    [GeneratedRegex(@"</(?:date|dateRange|placeEntry)>(?=\s*<(?:event|placeEntry)\b)")]
    private static partial Regex EventPartEnd();

    [GeneratedRegex(@"\n\s*\n(?=\s*[^<\s])")]
    private static partial Regex BlankLine();

    [GeneratedRegex(@"\w+:")]
    private static partial Regex Prefix();

    [GeneratedRegex(@"<(?:/?[A-Za-z][\w:.-]*(?:[\s/][^<>]*)?|[!?][^<>]*)>")]
    private static partial Regex AnyTag();

    [GeneratedRegex("lang=\"([\\w-]+)\"")]
    private static partial Regex Lang();
}
