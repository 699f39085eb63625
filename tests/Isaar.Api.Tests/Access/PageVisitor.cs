using System.Net;
using System.Text.RegularExpressions;

namespace Isaar.Api.Tests.Access;

/// <summary>A visitor of the pages without a browser. It keeps cookies and sends forms.</summary>
internal sealed partial class PageVisitor : IDisposable
{
    public PageVisitor(string url, bool followsRedirects = false) =>
        Client = new(new HttpClientHandler { CookieContainer = Cookies, AllowAutoRedirect = followsRedirects })
        {
            BaseAddress = new(url),
        };

    public CookieContainer Cookies { get; } = new();

    public HttpClient Client { get; }

    public static async Task<PageVisitor> SignInAsync(string url, string token)
    {
        var visitor = new PageVisitor(url);
        using var response = await visitor.PostAsync("/sign-in", ("token", token));
        Assert.Equal(HttpStatusCode.Redirect, response.StatusCode);
        return visitor;
    }

    public async Task<string> FormTokenAsync() =>
        FormToken().Match(await Client.GetStringAsync("/sign-in")).Groups[1].Value;

    public async Task<HttpResponseMessage> PostAsync(string path, params (string Name, string Value)[] fields)
    {
        var all = fields.Append((Name: "__RequestVerificationToken", Value: await FormTokenAsync()));
        using var form = new FormUrlEncodedContent(all.Select(field => KeyValuePair.Create(field.Name, field.Value)));
        return await Client.PostAsync(path, form);
    }

    public async Task<HttpStatusCode> StatusAsync(string path)
    {
        using var response = await Client.GetAsync(path);
        return response.StatusCode;
    }

    public void Dispose() => Client.Dispose();

    [GeneratedRegex("name=\"__RequestVerificationToken\"[^>]*value=\"([^\"]+)\"")]
    private static partial Regex FormToken();
}
