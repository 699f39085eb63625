using System.Text.Json;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.OData;

/// <summary>An invented ministry (M) over two offices (A, then B), a person (P), a placeholder (X) and a private record (S), served in pages of two.</summary>
public sealed class Archive : IAsyncLifetime
{
    internal TestServer Server { get; private set; }

    public async Task InitializeAsync() =>
        Server = await TestServer.StartAsync(
            store =>
                store.Put(
                    Record(
                        "M",
                        To("A", RelationCategory.Hierarchical, Direction.Outgoing, Years(1800, 1850)),
                        To("B", RelationCategory.Hierarchical, Direction.Outgoing, Years(1850, 1900)),
                        To("X", RelationCategory.Hierarchical, Direction.Outgoing),
                        To("S")
                    ),
                    Record("A", To("B", RelationCategory.Temporal, Direction.Outgoing)) with
                    {
                        DatesOfExistence = [Years(1800, 1850)],
                        Resources =
                        [
                            new ResourceRelation
                            {
                                Title = "Letters",
                                Identifiers = ["F1"],
                                Natures = [ResourceNature.Creator],
                            },
                        ],
                    },
                    Record("B") with
                    {
                        DatesOfExistence = [Years(1850, 1900)],
                        History = [Prose.FromText(new string('z', 3000))],
                    },
                    Record("P", To("A", direction: Direction.Incoming)) with
                    {
                        EntityType = EntityType.Person,
                        AuthorizedNames =
                        [
                            new Name
                            {
                                Text = "Émile d'Orsay",
                                Preferred = true,
                                Rules = ["AFNOR"],
                            },
                        ],
                        DatesOfExistence = [Years(-50, 10)],
                        History = [Prose.FromText("Kept bees.\nSold honey.", "en")],
                        Places =
                        [
                            new Descriptor
                            {
                                Terms = [new DescriptorTerm { Text = "Lyon" }],
                                Dates = [Years(1810, 1820)],
                            },
                        ],
                    },
                    Record("S") with
                    {
                        Visibility = Visibility.Private,
                    }
                ),
            new Limits
            {
                PageSize = 2,
                ExpandedPageSize = 2,
                ExpandDepth = 3,
            }
        );

    public async Task DisposeAsync() => await Server.DisposeAsync();

    /// <summary>The entities of every page.</summary>
    internal static async Task<List<JsonElement>> WalkAsync(TestServer server, string url)
    {
        List<JsonElement> all = [];
        for (var seen = new HashSet<string>(); url is not null; )
        {
            Assert.True(seen.Add(url), $"The pages run in a circle at {url}");
            var page = await server.GetJsonAsync(url);
            all.AddRange(page.GetProperty("value").EnumerateArray());
            url = page.TryGetProperty("@odata.nextLink", out var next) ? next.GetString() : null;
        }

        return all;
    }

    /// <summary>The record identifiers of every page, joined.</summary>
    internal async Task<string> IdsAsync(string url) =>
        string.Concat((await WalkAsync(Server, Url(url))).Select(entity => entity.GetProperty("recordId").GetString()));

    /// <summary>Puts each record's key in the place of <c>{M}</c> and the like.</summary>
    internal static string Url(string text) =>
        "MABPS".Aggregate("/odata/" + text, (url, id) =>
            url.Replace($"{{{id}}}", Key(id.ToString()), StringComparison.Ordinal)
        );
}
