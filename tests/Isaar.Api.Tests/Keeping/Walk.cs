using System.IO.Compression;
using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Isaar.Api.Tests.Keeping;

/// <summary>One request. <paramref name="Route"/> is the pattern that it asks, after its method unless the route takes any.</summary>
internal sealed record Ask(
    string Route,
    string Method,
    string Url,
    string Body = null,
    string BodyType = "application/x-www-form-urlencoded"
);

/// <summary><paramref name="Shut"/> means that the stranger was told to sign in.</summary>
internal sealed record Heard(Ask Ask, string Accept, string Text, bool Shut);

/// <summary>Asks every route that the host has, by every method and in several forms, as a stranger.</summary>
internal static partial class Walk
{
    private static readonly string[] Accepts = ["*/*", "text/html", "text/turtle", "application/xml"];

    /// <param name="server">The host whose routes are listed.</param>
    /// <param name="more">Patterns that answer before routing, and so are in no list.</param>
    /// <param name="values">The values for a parameter of a route.</param>
    /// <param name="questions">The queries for a route. Where it takes POST, they are also sent as forms.</param>
    public static List<Ask> Plan(
        TestServer server,
        string[] more,
        Func<string, string, string[]> values,
        Func<string, string[]> questions
    )
    {
        IEnumerable<string> Fill(string route, string path) =>
            Hole().Match(path) is { Success: true } hole
                ? values(route, hole.Groups[1].Value)
                    .SelectMany(value => Fill(route, path.Remove(hole.Index, hole.Length).Insert(hole.Index, value)))
                : [path];
        var routes = server
            .Services.GetRequiredService<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .Select(endpoint => (Pattern: "/" + endpoint.RoutePattern.RawText.Trim('/'), Methods: Methods(endpoint)))
            .Concat(more.Select(pattern => (Pattern: pattern, Methods: (IReadOnlyList<string>)["GET"])));
        return
        [
            .. (
                from route in routes
                from method in route.Methods ?? ["GET", "POST"]
                let name = route.Methods is null
                    ? route.Pattern
                    : $"{(method == "HEAD" ? "GET" : method)} {route.Pattern}"
                from url in Fill(route.Pattern, route.Pattern)
                from question in questions(route.Pattern)
                select method is "GET" or "HEAD"
                    ? new Ask(name, method, question == "" ? url : $"{url}?{question}")
                    : new Ask(name, method, url, question)
            ).Distinct(),
        ];
    }

    public static async Task<List<Heard>> RunAsync(TestServer server, IEnumerable<Ask> plan)
    {
        // Anyone can have this, and with it a form gets as far as its page.
        var formToken = FormToken().Match(await server.Client.GetStringAsync("/sign-in")).Groups[1].Value;
        Assert.NotEmpty(formToken);
        var heard = new List<Heard>();
        foreach (
            var (ask, accept) in plan.SelectMany(ask =>
                Accepts
                    .Take(ask.Method == "HEAD" || Path.HasExtension(ask.Url.Split('?')[0]) ? 1 : Accepts.Length)
                    .Select(accept => (ask, accept))
            )
        )
        {
            using var request = new HttpRequestMessage(new(ask.Method), ask.Url)
            {
                Headers = { { "Accept", accept }, { "RequestVerificationToken", formToken } },
                Content = ask.Body is null ? null : new StringContent(ask.Body, null, ask.BodyType),
            };
            using var response = await server.Client.SendAsync(request);
            var bytes = await response.Content.ReadAsByteArrayAsync();
            using var body = new StreamReader(
                bytes is [0x1f, 0x8b, ..]
                    ? new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress)
                    : new MemoryStream(bytes)
            );
            Assert.True(
                response.StatusCode is < HttpStatusCode.InternalServerError or HttpStatusCode.NotImplemented,
                $"{ask} as {accept} gave {response.StatusCode}"
            );
            var shut =
                response.StatusCode == HttpStatusCode.Unauthorized
                || response.Headers.Location?.OriginalString.StartsWith("/sign-in", StringComparison.Ordinal) == true;
            heard.Add(
                new(ask, accept, $"{response.Headers}{response.Content.Headers}{await body.ReadToEndAsync()}", shut)
            );
        }

        return heard;
    }

    private static IReadOnlyList<string> Methods(RouteEndpoint endpoint) =>
        endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>() is { } page
            ? [.. page.HandlerMethods.Select(handler => handler.HttpMethod.ToUpperInvariant()).Append("GET").Distinct()]
            : endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods;

    [GeneratedRegex(@"\{\**(\w+)[^}]*\}")]
    private static partial Regex Hole();

    [GeneratedRegex("name=\"__RequestVerificationToken\"[^>]*value=\"([^\"]+)\"")]
    private static partial Regex FormToken();
}
