using System.Text;
using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.TripleIndexing;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace Isaar.Api.Sparql;

/// <summary>What a request asks, in any of the protocol's three forms.</summary>
internal sealed record SparqlRequest(string Text, QueryOptions Options, string? Format)
{
    private const string Form = "application/x-www-form-urlencoded";
    private const string Direct = "application/sparql-query";
    private static readonly Message ReadOnly = new("sparql-read-only");

    /// <summary>Null for a request without parameters, which asks for the service description.</summary>
    public static async Task<SparqlRequest?> ReadAsync(HttpRequest request, int longest)
    {
        var fields = QueryHelpers.ParseQuery(request.QueryString.Value);
        StringValues Field(string name) => fields.GetValueOrDefault(name);
        if (HttpMethods.IsPost(request.Method))
        {
            var type = MediaTypeHeaderValue.TryParse(request.ContentType, out var parsed)
                ? parsed.MediaType.Value?.ToLowerInvariant()
                : null;
            if (
                type is not (Form or Direct)
                || HeaderUtilities.RemoveQuotes(parsed!.Charset).Value?.ToUpperInvariant()
                    is not (null or "UTF-8" or "UTF8")
            )
            {
                throw new ProblemException(
                    StatusCodes.Status415UnsupportedMediaType,
                    type == "application/sparql-update" ? ReadOnly : new Message("sparql-media-type", Direct, Form)
                );
            }

            // Percent-encoding can spend nine bytes on one character.
            var body = await ReadBodyAsync(request, (9L * longest) + 4096);
            foreach (var (name, values) in type == Form ? QueryHelpers.ParseQuery(body) : new() { ["query"] = body })
            {
                fields[name] = StringValues.Concat(Field(name), values);
            }
        }
        else if (fields.Count == 0)
        {
            return null;
        }

        if (fields.ContainsKey("update"))
        {
            throw new ProblemException(StatusCodes.Status400BadRequest, ReadOnly);
        }

        return Field("query") is [{ } text]
            ? new(text, OptionsOf(Field), Field("format").FirstOrDefault())
            : throw new ProblemException(StatusCodes.Status400BadRequest, new Message("sparql-query-not-given"));
    }

    /// <summary>An empty parameter counts as absent, as forms send them.</summary>
    public static QueryOptions OptionsOf(Func<string, StringValues> field)
    {
        string[] Given(string name) =>
            [.. field(name).OfType<string>().Where(value => !string.IsNullOrWhiteSpace(value))];
        bool? Flag(string name) => QueryValues.Flag(name, Given(name).LastOrDefault());
        return new()
        {
            From = Given("default-graph-uri"),
            FromNamed = Given("named-graph-uri"),
            AsOf = Given("asOf").LastOrDefault(),
            Infer = Flag("infer") ?? true,
            Explain = Flag("explain") ?? false,
        };
    }

    private static async Task<string> ReadBodyAsync(HttpRequest request, long most)
    {
        using var body = new MemoryStream();
        var buffer = new byte[4096];
        while (await request.Body.ReadAsync(buffer, request.HttpContext.RequestAborted) is > 0 and var count)
        {
            if (body.Length + count > most)
            {
                throw new ProblemException(
                    StatusCodes.Status413PayloadTooLarge,
                    new Message("sparql-request-too-large", most)
                );
            }

            body.Write(buffer, 0, count);
        }

        var bytes = body.ToArray();
        return System.Text.Unicode.Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : throw new ProblemException(StatusCodes.Status400BadRequest, new Message("sparql-not-utf8"));
    }
}
