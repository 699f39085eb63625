using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Html;

namespace Isaar.Api.Pages.Site;

/// <summary>HTML or SVG from an interpolated string. Every value is escaped unless it is markup itself.</summary>
[InterpolatedStringHandler]
internal sealed class Markup(int literalLength, int formattedCount) : IHtmlContent
{
    private readonly StringBuilder html = new(literalLength + (formattedCount * 16));

    public static HtmlEncoder Encoder { get; } = HtmlEncoder.Create(UnicodeRanges.All);

    public static Markup Empty { get; } = new(0, 0);

    public static Markup Of(Markup markup) => markup;

    /// <summary>Fills the numbered places of a wording, which is text and not markup.</summary>
    public static Markup Format(string wording, object?[] values)
    {
        var formatted = new Markup(wording.Length, values.Length);
        object?[] safe =
        [
            .. values.Select(value =>
                value is Markup or IFormattable ? value : Encoder.Encode(value?.ToString() ?? "")
            ),
        ];
        formatted.html.AppendFormat(CultureInfo.InvariantCulture, Encoder.Encode(wording), safe);
        return formatted;
    }

    public static Markup Join(IEnumerable<Markup> items, string separator = "")
    {
        var joined = new Markup(0, 0);
        joined.html.AppendJoin(separator, items.Where(item => item.html.Length > 0));
        return joined;
    }

    public void AppendLiteral(string literal) => html.Append(literal);

    public void AppendFormatted<T>(T value) =>
        html.Append(
            value switch
            {
                Markup markup => markup.ToString(),
                IEnumerable<Markup> items => string.Concat(items),
                double number => number.ToString("0.#", CultureInfo.InvariantCulture),
                _ => Encoder.Encode(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
            }
        );

    public void WriteTo(TextWriter writer, HtmlEncoder encoder) => writer.Write(ToString());

    public override string ToString() => html.ToString();
}
