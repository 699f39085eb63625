using System.Net;
using Isaar.Graph.Access;
using Isaar.Graph.Storage;

namespace Isaar.Api.Tests.Access;

public sealed class SessionTests
{
    [Fact]
    public async Task A_copy_of_the_cookie_is_worth_nothing_after_sign_out_and_never_opens_the_api()
    {
        await using var server = await TestServer.StartAsync();
        var token = new Tokens(server.Store).Create("editor");
        using var visitor = await PageVisitor.SignInAsync(server.Url, token);
        using var elsewhere = await PageVisitor.SignInAsync(server.Url, token);
        using var copy = new PageVisitor(server.Url);
        var cookie = visitor.Cookies.GetAllCookies()["isaar-session"];
        copy.Cookies.Add(new Uri(server.Url), new Cookie(cookie.Name, cookie.Value));
        Assert.Equal(HttpStatusCode.OK, await copy.StatusAsync("/keep/quality"));
        Assert.Equal(HttpStatusCode.Unauthorized, await copy.StatusAsync("/api/merges"));

        using var signedOut = await visitor.PostAsync("/sign-in?handler=out");

        Assert.Equal(HttpStatusCode.Redirect, await copy.StatusAsync("/keep/quality"));
        Assert.Equal(HttpStatusCode.OK, await elsewhere.StatusAsync("/keep/quality"));
    }

    [Theory]
    [InlineData("https://archive.example.org/", true)]
    [InlineData("http://archive.example.org/", false)]
    public async Task The_cookie_is_secure_under_an_https_base_uri(string baseUri, bool secure)
    {
        await using var server = await TestServer.StartAsync(store => store.SetBaseUri(baseUri));

        using var visitor = await PageVisitor.SignInAsync(server.Url, new Tokens(server.Store).Create("editor"));

        Assert.Equal(secure, visitor.Cookies.GetAllCookies()["isaar-session"].Secure);
    }

    [Theory]
    [InlineData("127.0.0.1", true)]
    [InlineData("10.1.2.3, 127.0.0.0/8", true)]
    [InlineData("10.1.2.3", false)]
    [InlineData("", false)]
    public async Task Forwarded_headers_count_only_from_a_named_proxy(string proxies, bool believed)
    {
        await using var host = new ConfiguredHost(new() { ["ISAAR_TRUSTED_PROXIES"] = proxies });
        using var visitor = new PageVisitor(await host.StartAsync());
        visitor.Client.DefaultRequestHeaders.Add("X-Forwarded-For", "192.0.2.7");
        visitor.Client.DefaultRequestHeaders.Add("X-Forwarded-Proto", "https");
        visitor.Client.DefaultRequestHeaders.Add("X-Forwarded-Host", "archive.example.org");

        var identify = await visitor.Client.GetStringAsync("/oai?verb=Identify");

        Assert.Equal(believed, identify.Contains("https://archive.example.org/oai", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Leftover_uploads_are_removed_at_the_next_start()
    {
        await using var host = new ConfiguredHost([]);
        var folder = Directory.CreateDirectory(Path.Combine(host.Store.Folder, StoreFiles.Uploads, "left"));
        await File.WriteAllTextAsync(Path.Combine(folder.FullName, "people.csv"), "A private name");

        await host.StartAsync();

        Assert.False(Directory.Exists(folder.FullName));
    }
}
