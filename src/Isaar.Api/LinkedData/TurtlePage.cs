using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Isaar.Api.Http;
using Isaar.Graph.Rdf;
using Isaar.Sparql;
using Isaar.Sparql.Writers;

namespace Isaar.Api.LinkedData;

/// <summary>A small RDF document for a browser, which would otherwise download it. The project's own terms are anchors.</summary>
internal static partial class TurtlePage
{
    public static byte[] Of(string path, IEnumerable<Triple> triples, Iris iris)
    {
        var name = path.Split('/')[^1];
        var turtle = WebUtility.HtmlEncode(
            Encoding.UTF8.GetString(Representation.Bytes(RdfFormat.Turtle, triples, iris))
        );
        var forms = string.Join(
            ", ",
            Representation.AsRdf.Select(form => $"<a href=\"{name}{form.Extension}\">{form.MediaTypes[0]}</a>")
        );
        return Encoding.UTF8.GetBytes(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Isaar: {name}</title></head>
            <body><main><h1>{name}</h1><p>Also as {forms}.</p>
            <pre style="white-space: pre-wrap">{Definition().Replace(turtle, "<b id=\"$1\">$0</b>")}</pre>
            </main></body>
            </html>
            """
        );
    }

    [GeneratedRegex(@"^isaar:(\w+)", RegexOptions.Multiline)]
    private static partial Regex Definition();
}
