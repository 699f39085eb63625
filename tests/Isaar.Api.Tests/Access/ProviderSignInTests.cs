using System.Diagnostics;
using System.Net;
using System.Security.Claims;
using Isaar.Api.Access;
using Isaar.Graph;
using Isaar.Graph.Access;
using Isaar.Graph.Storage;

namespace Isaar.Api.Tests.Access;

public sealed class ProviderSignInTests
{
    [SkippableFact]
    public async Task People_sign_in_through_a_real_provider_with_a_role_by_claim_or_by_an_admins_choice()
    {
        using var provider = StartProvider();
        try
        {
            await using var host = new ConfiguredHost(Variables(await provider.StandardOutput.ReadLineAsync()));
            var url = await host.StartAsync();
            await provider.StandardInput.WriteLineAsync($"{url}/sign-in/callback");
            while (await provider.StandardOutput.ReadLineAsync() is not ("ready" or null)) { }

            using var archivist = new PageVisitor(url, followsRedirects: true);
            Assert.Equal("/keep/duplicates", await SignInAsync(archivist, "Ada+archivists"));
            Assert.Equal(HttpStatusCode.OK, await archivist.StatusAsync("/keep/duplicates"));

            using var stranger = new PageVisitor(url, followsRedirects: true);
            Assert.Equal("/sign-in?failure=role", await SignInAsync(stranger, "Bo+admin"));
            Assert.Null(stranger.Cookies.GetAllCookies()["isaar-session"]);

            using var reader = host.Store.Read();
            var people = reader.People();
            Assert.Equal(
                [("Ada", Role.Editor), ("Bo", Role.None)],
                people.Select(person => (person.Name, person.Role))
            );
            new People(host.Store).ChooseRole(people[0].Id, Role.Reader);
            new People(host.Store).ChooseRole(people[1].Id, Role.Editor);

            Assert.Equal(HttpStatusCode.Forbidden, await archivist.StatusAsync("/keep/duplicates"));
            Assert.Equal("/keep/duplicates", await SignInAsync(stranger, "Bo+admin"));
            using var replayed = await stranger.Client.GetAsync("/sign-in/callback?code=made-up&state=made-up");
            Assert.Equal("/sign-in?failure=provider", replayed.RequestMessage.RequestUri.PathAndQuery);
        }
        finally
        {
            provider.Kill();
        }
    }

    [Fact]
    public async Task An_address_that_is_no_provider_gives_a_page_that_says_so()
    {
        await using var other = await TestServer.StartAsync();
        await using var host = new ConfiguredHost(Variables(other.Url));
        using var visitor = new PageVisitor(await host.StartAsync());

        using var response = await visitor.Client.GetAsync("/sign-in?handler=provider");

        Assert.Equal(HttpStatusCode.BadGateway, response.StatusCode);
        Assert.Contains("did not complete", await response.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_groups_name_may_hold_commas_and_the_highest_role_wins()
    {
        var variables = Variables("https://login.example.org");
        variables["ISAAR_OIDC_ROLES"] = "staff=reader, cn=keepers,ou=groups=admin";
        var user = new ClaimsPrincipal(
            new ClaimsIdentity([new("groups", "staff"), new("groups", "cn=keepers,ou=groups")])
        );

        Assert.Equal(Role.Admin, IdentityProvider.From(variables.GetValueOrDefault).RoleOf(user));
    }

    [Theory]
    [InlineData("ISAAR_OIDC_AUTHORITY", "http://login.example.org")]
    [InlineData("ISAAR_OIDC_CLIENT_ID", "")]
    [InlineData("ISAAR_OIDC_ROLES", "archivists=chief")]
    public void A_wrong_setting_is_named(string variable, string value)
    {
        var variables = Variables("https://login.example.org");
        variables[variable] = value;

        var failure = Assert.Throws<IsaarException>(() => IdentityProvider.From(variables.GetValueOrDefault));

        Assert.Contains(variable, failure.Message, StringComparison.Ordinal);
    }

    private static Dictionary<string, string> Variables(string authority) =>
        new()
        {
            ["ISAAR_OIDC_AUTHORITY"] = authority,
            ["ISAAR_OIDC_CLIENT_ID"] = "isaar",
            ["ISAAR_OIDC_CLIENT_SECRET"] = "secret",
            ["ISAAR_OIDC_ROLE_CLAIM"] = "groups",
            ["ISAAR_OIDC_ROLES"] = "archivists=editor,volunteers=contributor",
        };

    private static Process StartProvider()
    {
        var folders = (Environment.GetEnvironmentVariable("NODE_PATH") ?? "").Split(Path.PathSeparator);
        Skip.IfNot(
            folders.Any(folder => Directory.Exists(Path.Combine(folder, "oidc-provider"))),
            "Not installed: the npm package oidc-provider, in NODE_PATH."
        );
        var script = TestData.InRepository("tests/Isaar.Api.Tests/Access/provider.cjs");
        return Process.Start(
            new ProcessStartInfo(TestData.Tool("node"), [script])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
    }

    /// <summary>Fills in the provider's forms, if it shows them, and gives the page that the visitor ends at.</summary>
    private static async Task<string> SignInAsync(PageVisitor visitor, string login)
    {
        using var first = await visitor.Client.GetAsync("/sign-in?handler=provider&back=/keep/duplicates");
        var at = first.RequestMessage.RequestUri;
        foreach (var prompt in new[] { "login", "consent" }.Where(_ => at.Port != visitor.Client.BaseAddress.Port))
        {
            using var form = new FormUrlEncodedContent([
                new("prompt", prompt),
                new("login", login),
                new("password", "any"),
            ]);
            using var next = await visitor.Client.PostAsync(at, form);
            at = next.RequestMessage.RequestUri;
        }

        return at.PathAndQuery;
    }
}
