using System.Globalization;
using System.Xml.Linq;
using Isaar.Api.Pages.Drawings;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Importing;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Api.Tests.Pages;

public sealed class HubTests
{
    private static readonly AuthorityRecord Hub = new()
    {
        EntityType = EntityType.CorporateBody,
        RecordId = "hub",
        AuthorizedNames = [new() { Text = "Ministry" }],
        DatesOfExistence = [DateReader.Read("1800-2100")],
        Relations =
        [
            .. Enumerable
                .Range(0, 240)
                .Select(i => new Relation
                {
                    Target = new() { Names = [$"Office {i}"] },
                    Category = i % 6 == 0 ? RelationCategory.Associative : RelationCategory.Hierarchical,
                    Direction = i switch
                    {
                        _ when i % 6 == 0 => Direction.Unstated,
                        _ when i % 50 == 1 => Direction.Incoming,
                        _ => Direction.Outgoing,
                    },
                    Dates = i % 80 == 7 ? [] : [DateReader.Read($"{1800 + i}-06-01/{1805 + i + (i % 7 * 6)}-03-01")],
                }),
        ],
    };

    [Theory]
    [InlineData("network", 400, 240)]
    [InlineData("network", 60, 60)]
    public async Task No_box_moves_from_year_to_year_and_none_covers_another(
        string view,
        int drawnEdges,
        int neighbours
    )
    {
        await using var server = await TestServer.StartAsync(
            store => new Importer(store, new()).Import([Hub]),
            new Limits { DrawnEdges = drawnEdges }
        );
        Assert.Equal(neighbours + 1, (await Boxes("")).Count);

        Dictionary<string, (double X, double Y)> seen = [];
        for (var year = 1800; year < 2050; year += 5)
        {
            Assert.All(await Boxes($"&year={year}"), box =>
                Assert.Equal(seen.TryAdd(box.Key, box.At) ? box.At : seen[box.Key], box.At)
            );
        }

        // Places are shared, so that one year's boxes lie within about a screen.
        Assert.InRange(seen.Count, 201, 241);
        Assert.InRange(seen.Values.Max(at => at.Y) - seen.Values.Min(at => at.Y), 1, 1000);

        async Task<List<(string Key, (double X, double Y) At)>> Boxes(string query)
        {
            var boxes = XDocument
                .Parse(await server.Client.GetStringAsync($"/explore/{Keys.Of(Hub)}/{view}?handler=svg{query}"))
                .Descendants()
                .Where(node => node.Attribute("data-key") is not null)
                .Select(node =>
                    (
                        Key: node.Attribute("data-key").Value,
                        At: node.Attribute("transform")
                            .Value["translate(".Length..^1]
                            .Split(' ')
                            .Select(number => double.Parse(number, CultureInfo.InvariantCulture))
                            .ToList()
                    )
                )
                .Select(box => (box.Key, At: (X: box.At[0], Y: box.At[1])))
                .ToList();
            Assert.All(boxes, box =>
                Assert.Single(boxes, other =>
                    Math.Abs(other.At.X - box.At.X) < Placement.Width
                    && Math.Abs(other.At.Y - box.At.Y) < Placement.Height
                )
            );
            return boxes;
        }
    }
}
