using System.Xml.Linq;
using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Exporting;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;

namespace Isaar.Api.Oai;

/// <summary>OAI-PMH 2.0.</summary>
internal static class OaiEndpoint
{
    private const int LongestForm = 16_384;

    public static async Task<IResult> ServeAsync(
        HttpRequest http,
        Store store,
        Limits limits,
        CancellationToken cancellation
    )
    {
        var arguments = await ArgumentsAsync(http, cancellation);
        var now = store.Time.GetUtcNow();
        var writing = store.IsBeingWritten();
        using var reader = store.Read();
        var graph = new RdfView(reader);
        var endpoint = Publication.Endpoint(http, reader, "oai");
        var echo = OaiVerbs.Element("request", endpoint);
        XElement answer;
        try
        {
            if (arguments is null)
            {
                throw new OaiException("badArgument", $"The form is longer than {LongestForm} bytes.");
            }

            var request = OaiRequest.Parse(arguments);
            echo.Add(
                new XAttribute("verb", request.Verb),
                request.Arguments.Select(argument => new XAttribute(argument.Key, argument.Value))
            );
            answer = new OaiVerbs(graph, limits, store.Id, endpoint, cancellation).Answer(request);
        }
        catch (OaiException e)
        {
            answer = OaiVerbs.Element("error", new XAttribute("code", e.Code), e.Message);
        }

        // Harvesters ask next from this date, and a write under way may commit with an earlier datestamp than now.
        var responseDate = writing ? reader.TimeOf(reader.Head) : now;
        var response = OaiVerbs.Element(
            "OAI-PMH",
            new XAttribute(XNamespace.Xmlns + "xsi", OaiFormat.Xsi),
            new XAttribute(
                OaiFormat.SchemaLocation,
                $"{OaiVerbs.Space} http://www.openarchives.org/OAI/2.0/OAI-PMH.xsd"
            ),
            OaiVerbs.Element("responseDate", OaiVerbs.Datestamp(responseDate)),
            echo,
            answer
        );
        return Results.Bytes(EacExporter.Bytes(response), "text/xml; charset=utf-8");
    }

    // The framework's own collections ignore letter case, which the protocol does not. Null for an overlong form.
    private static async Task<Dictionary<string, StringValues>?> ArgumentsAsync(
        HttpRequest http,
        CancellationToken cancellation
    )
    {
        var text = http.QueryString.Value ?? "";
        if (HttpMethods.IsPost(http.Method))
        {
            var body = new byte[LongestForm + 1];
            var length = await http.Body.ReadAtLeastAsync(body, body.Length, throwOnEndOfStream: false, cancellation);
            if (length > LongestForm)
            {
                return null;
            }

            text += "&" + System.Text.Encoding.UTF8.GetString(body, 0, length);
        }

        Dictionary<string, StringValues> arguments = [];
        foreach (var pair in new QueryStringEnumerable(text))
        {
            var name = pair.DecodeName().ToString();
            arguments[name] = StringValues.Concat(arguments.GetValueOrDefault(name), pair.DecodeValue().ToString());
        }

        return arguments;
    }
}
