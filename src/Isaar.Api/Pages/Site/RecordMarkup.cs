using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Search;
using static Isaar.Api.Pages.Site.Markup;

namespace Isaar.Api.Pages.Site;

/// <summary>The values of a record as HTML. Record text is always text, and only web addresses become links.</summary>
internal sealed class RecordMarkup(Texts texts)
{
    public static Markup Link(string? text, string? url) =>
        Uri.TryCreate(url, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
            ? Of($"<a href=\"{uri.AbsoluteUri}\" rel=\"nofollow noreferrer\">{text ?? url}</a>")
            : Of($"{text ?? url}");

    public static Markup Aside(params string?[] notes) => Aside(notes, ", ");

    /// <summary>An aside whose items may have commas of their own.</summary>
    public static Markup Facts(params string?[] facts) => Aside(facts, " · ");

    public static Markup Marked(Excerpt excerpt)
    {
        List<Markup> parts = [];
        var done = 0;
        foreach (var (start, length) in excerpt.Marks)
        {
            parts.Add(Of($"{excerpt.Text[done..start]}<mark>{excerpt.Text.Substring(start, length)}</mark>"));
            done = start + length;
        }

        return Of($"{parts}{excerpt.Text[done..]}");
    }

    public static Markup Roles(Edge edge) => Aside([.. edge.Statements.Select(statement => statement.Role).Distinct()]);

    /// <summary>The roles and notes that the records give an edge.</summary>
    public Markup Notes(Edge edge) =>
        Of($"{Roles(edge)}{edge.Statements.Select(statement => statement.Description).Distinct().Select(Prose)}");

    public Markup Date(ArchivalDate? date)
    {
        if (date is null)
        {
            return Empty;
        }

        var flags = DateWriter.Flags(date).Select(flag => texts[flag]);
        var doubtful = (date.Flags & ~DateFlags.List) != 0;
        var shown = Shown(date);
        return Of(
            $"<span class=\"{(doubtful ? "date doubtful" : "date")}\" title=\"{string.Join(", ", flags.Prepend(date.Edtf).OfType<string>())}\">{shown}</span>{Aside(date.Label)}"
        );
    }

    public Markup Dates(IEnumerable<ArchivalDate> dates) => Join(dates.Select(Date), "; ");

    public Markup Name(Name name) =>
        Of($"{Join([Phrase(name.Text, name.Language), Dates(name.Dates)], ", ")}{Aside([name.Type, .. name.Rules])}");

    /// <param name="pageOf">The address of the page that lists everyone who shares a term, if it has one.</param>
    public Markup Descriptor(Descriptor entry, Func<DescriptorTerm, string?> pageOf)
    {
        Markup[] parts =
        [
            .. entry.Terms.Concat(entry.Places).Select(Term),
            .. entry.Citations.Select(Citation),
            Dates(entry.Dates),
        ];
        return Of($"{Join(parts, ", ")}{Aside(entry.Role)}{Prose(entry.Note)}");

        Markup Term(DescriptorTerm term)
        {
            if (pageOf(term) is not { } page)
            {
                return Link(term.Text, term.Url);
            }

            var source = Uri.TryCreate(term.Url, UriKind.Absolute, out var address)
                ? Of($" <span class=\"aside\">{Link(address.Host, term.Url)}</span>")
                : Empty;
            return Of($"<a href=\"{page}\">{term.Text}</a>{source}");
        }
    }

    public Markup Citation(Citation citation) =>
        Of($"{Link(citation.Text, citation.Url)}{Aside(citation.Abbreviation)}{Prose(citation.Note)}");

    public Markup Prose(Prose? prose)
    {
        if (prose is null)
        {
            return Empty;
        }

        List<Markup> parts = [];
        var depth = 0;
        foreach (var block in prose.Blocks)
        {
            Nest(block.Kind == BlockKind.ListItem ? Math.Min(block.Level, depth) + 1 : 0);
            var text = Marked(block);
            parts.Add(
                block.Kind switch
                {
                    BlockKind.ListItem => text,
                    BlockKind.Heading => Of($"<p><strong>{text}</strong></p>"),
                    BlockKind.Event => Of(
                        $"<p class=\"event\"><span>{Dates(block.Dates)} {Terms(block.Places)}</span> <span>{text}</span></p>"
                    ),
                    _ => Of($"<p>{text}</p>"),
                }
            );
        }

        Nest(0);
        return Of($"<div class=\"prose\"{Language(prose.Language)}>{parts}</div>");

        void Nest(int wanted)
        {
            for (; depth > wanted; depth--)
            {
                parts.Add(Of($"</li></ul>"));
            }

            if (wanted > 0)
            {
                parts.Add(wanted > depth ? Of($"<ul><li>") : Of($"</li><li>"));
            }

            depth = wanted;
        }
    }

    private static Markup Aside(string?[] notes, string separator) =>
        string.Join(separator, notes.Where(note => !string.IsNullOrEmpty(note))) is { Length: > 0 } text
            ? Of($" <span class=\"aside\">{text}</span>")
            : Empty;

    // A machine form, or a wording that only names an event, is shown as the days it stands for.
    private static string Shown(ArchivalDate date)
    {
        if (date.Text == date.Edtf)
        {
            var dash = date.Text.EndsWith('/') ? " – ?" : " – ";
            return date
                .Text.Replace("/..", " –", StringComparison.Ordinal)
                .Replace("/", dash, StringComparison.Ordinal);
        }

        var namesAnEvent =
            date.Period?.StartYear is not null && !date.Text.Any(char.IsDigit) && Wording.Read(date.Text, null) is null;
        return namesAnEvent ? $"{date.Text}, {date.Edtf}" : date.Text;
    }

    private static Markup Phrase(string text, string? language) => Of($"<span{Language(language)}>{text}</span>");

    private static Markup Language(string? language) => language is null ? Empty : Of($" lang=\"{language}\"");

    private static Markup Terms(IEnumerable<DescriptorTerm> terms) =>
        Join(terms.Select(term => Link(term.Text, term.Url)), ", ");

    // Marks may overlap, so the text is cut wherever one starts or ends.
    private static Markup Marked(Block block)
    {
        var cuts = block
            .Marks.SelectMany(mark => new[] { mark.Start, mark.Start + mark.Length })
            .Append(0)
            .Append(block.Text.Length)
            .Select(cut => Math.Clamp(cut, 0, block.Text.Length))
            .Distinct()
            .Order()
            .ToList();
        return Join(cuts.Zip(cuts.Skip(1), (from, to) =>
            {
                var marks = block.Marks.Where(mark => mark.Start <= from && mark.Start + mark.Length >= to).ToList();
                return marks.Aggregate(
                    Link(block.Text[from..to], marks.Find(mark => mark.Style == MarkStyle.Link)?.Url),
                    (inner, mark) =>
                        mark.Style switch
                        {
                            MarkStyle.Emphasis => Of($"<em>{inner}</em>"),
                            MarkStyle.Strong => Of($"<strong>{inner}</strong>"),
                            MarkStyle.Underline => Of($"<u>{inner}</u>"),
                            MarkStyle.Superscript => Of($"<sup>{inner}</sup>"),
                            MarkStyle.Subscript => Of($"<sub>{inner}</sub>"),
                            _ => inner,
                        }
                );
            }));
    }
}
