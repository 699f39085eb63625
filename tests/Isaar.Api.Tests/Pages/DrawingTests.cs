using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Isaar.Api.Pages.Drawings;
using Isaar.Graph.Records;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Pages;

/// <summary>A drawing shows no order, direction or relation that the records do not state.</summary>
public sealed partial class DrawingTests
{
    private static readonly AuthorityRecord[] People =
    [
        Person("mother"),
        Person("father", Kin("mother", RelationKind.Marriage)),
        Person(
            "self",
            Kin("mother", RelationKind.Parenthood, Direction.Incoming),
            Kin("father", RelationKind.Parenthood, Direction.Incoming),
            Kin("wife1", RelationKind.Marriage) with
            {
                Dates = [Years(1720, 1730)],
            },
            Kin("wife2", RelationKind.Marriage) with
            {
                Dates = [Years(1731, 1740)],
            },
            Kin("wife3", RelationKind.Marriage) with
            {
                Dates = [Years(1741, 1750)],
            },
            Kin("unplaced", null) with
            {
                Description = Prose.FromText("He is the son of Unplaced."),
            }
        ),
        Person("wife1"),
        Person("wife2"),
        Person("wife3"),
        Person("unplaced"),
        Child("sister", "mother"),
        Child("ofFirst", "self", "wife1"),
        Child("ofThird", "self", "wife3"),
        Child("ofHimAlone", "self"),
    ];

    [Fact]
    public async Task Only_stated_parents_stand_above_and_children_hang_from_their_own_parents()
    {
        await using var server = await TestServer.StartAsync(store => store.Put(People));

        var svg = await SvgOf(server, "self", "family");

        var boxes = Boxes(svg)
            .ToDictionary(box => People.Single(person => Key(person.RecordId) == box.Key).RecordId, box => box.Value);
        var self = boxes["self"];
        Assert.Equal(["father", "mother"], boxes.Where(box => box.Value.Y < self.Y).Select(box => box.Key).Order());
        Assert.All(["wife1", "wife2", "wife3"], wife => Assert.Equal(self.Y, boxes[wife].Y));
        Assert.All(["ofFirst", "ofThird", "ofHimAlone"], child =>
            Assert.True(boxes[child].Y > self.Y + Placement.Height)
        );
        Assert.InRange(StartOfLineTo("ofFirst"), boxes["wife1"].X + Placement.Width, self.X);
        Assert.InRange(StartOfLineTo("ofThird"), boxes["wife2"].X + Placement.Width, boxes["wife3"].X);
        Assert.Equal(self.X + (Placement.Width / 2), StartOfLineTo("ofHimAlone"));
        Assert.All(["unplaced", "sister"], other => Assert.True(boxes[other].X > boxes["wife3"].X + Placement.Width));
        Assert.Contains("“He is the son of Unplaced.”", svg.Value, StringComparison.Ordinal);
        Assert.All(boxes.Values, box =>
            Assert.Single(boxes.Values, other =>
                Math.Abs(other.X - box.X) < Placement.Width && Math.Abs(other.Y - box.Y) < Placement.Height
            )
        );

        double StartOfLineTo(string child) =>
            Numbers(
                svg.Descendants()
                    .Single(line =>
                        line.Attribute("d") is not null
                        && line.Value.Contains($"Body {child}", StringComparison.Ordinal)
                    )
                    .Attribute("d")
                    .Value
            )[0];
    }

    [Fact]
    public async Task A_succession_without_a_direction_is_listed_and_not_drawn()
    {
        await using var server = await TestServer.StartAsync(store =>
            store.Put(
                Record(
                    "a",
                    To("later", RelationCategory.Temporal, Direction.Outgoing),
                    To("either", RelationCategory.Temporal)
                ),
                Record("later"),
                Record("either")
            )
        );

        Assert.Equal([Key("a"), Key("later")], Boxes(await SvgOf(server, "a", "lineage")).Keys);
        Assert.Matches(
            "(?s)Without a stated direction.*Body either",
            await server.Client.GetStringAsync($"/explore/{Key("a")}/lineage")
        );
    }

    [Fact]
    public async Task The_chart_nests_a_body_only_under_a_superior_that_was_there_at_the_time()
    {
        await using var server = await TestServer.StartAsync(store =>
            store.Put(
                Record("top", Over("b", 1800, 1850), Over("a", 1800, 1900)),
                Record("a"),
                Record("b", Over("then", 1810, 1820), Over("afterwards", 1860, 1870)),
                Record("then", Over("top", 1810, 1820)),
                Record("afterwards")
            )
        );

        var html = await server.Client.GetStringAsync($"/explore/{Key("top")}/hierarchy");

        var tree = Regex.Match(html, "(?s)<ul class=\"tree\">.*</ul>\\s*</div>").Value;
        var outline = Regex
            .Matches(tree, "<ul>|</ul>|>Body (\\w+)<")
            .Select(part => part.Groups[1].Success ? part.Groups[1].Value : part.Value);
        Assert.Equal("top <ul> a b <ul> then <ul> top </ul> </ul> </ul> </ul>", string.Join(' ', outline));

        static Relation Over(string id, int from, int to) =>
            To(id, RelationCategory.Hierarchical, Direction.Outgoing, Years(from, to));
    }

    [Fact]
    public async Task No_line_of_a_hub_runs_from_one_neighbour_to_another()
    {
        var sisters = Enumerable
            .Range(0, 40)
            .Select(i => To($"s{i}", RelationCategory.Hierarchical, Direction.Outgoing));
        await using var server = await TestServer.StartAsync(store => store.Put(Record("hub", [.. sisters])));

        var svg = await SvgOf(server, "hub", "network");

        var boxes = Boxes(svg).Where(box => box.Key != Key("hub")).Select(box => box.Value).ToList();
        var trunks = svg.Descendants()
            .Where(path => (string)path.Attribute("class") == "trunk")
            .Select(path => Numbers(path.Attribute("d").Value))
            .ToList();
        Assert.Equal(40, trunks.Count);
        Assert.All(trunks, trunk =>
        {
            var lane = trunk[1];
            var fork = trunk[2];
            Assert.DoesNotContain(boxes, box => lane > box.Y - 20 && lane < box.Y + Placement.Height + 20);
            Assert.DoesNotContain(boxes, box => fork > box.X && fork < box.X + Placement.Width + 40);
        });
    }

    private static async Task<XElement> SvgOf(TestServer server, string id, string view) =>
        XElement.Parse(await server.Client.GetStringAsync($"/explore/{Key(id)}/{view}?handler=svg"));

    private static Dictionary<string, (double X, double Y)> Boxes(XElement svg) =>
        svg.Descendants()
            .Where(box => box.Attribute("data-key") is not null)
            .Select(box => (Key: box.Attribute("data-key").Value, At: Numbers(box.Attribute("transform").Value)))
            .ToDictionary(box => box.Key, box => (box.At[0], box.At[1]));

    private static List<double> Numbers(string text) =>
        [.. Number().Matches(text).Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture))];

    private static AuthorityRecord Person(string id, params Relation[] relations) =>
        Record(id, relations) with
        {
            EntityType = EntityType.Person,
        };

    private static AuthorityRecord Child(string id, params string[] parents) =>
        Person(id, [.. parents.Select(parent => Kin(parent, RelationKind.Parenthood, Direction.Incoming))]);

    private static Relation Kin(string id, RelationKind? kind, Direction direction = Direction.Unstated) =>
        To(id, RelationCategory.Family, direction) with
        {
            Kind = kind,
        };

    [GeneratedRegex(@"-?[\d.]+")]
    private static partial Regex Number();
}
