using Isaar.Graph.Editing;
using Isaar.Graph.Quality;
using Isaar.Graph.Records;
using static Isaar.Api.Tests.Keeping.Desk;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Keeping;

public sealed class QualityTests
{
    [Fact]
    public async Task An_accepted_finding_leaves_the_list_until_it_is_reopened_or_its_values_change()
    {
        await using var desk = await OpenAsync([Record("A") with { DatesOfExistence = [Years(1950, 2099)] }]);
        async Task<int> OpenFindingsAsync() => (await desk.PublicAsync("/api/check")).Json["findings"].AsArray().Count;
        var url = $"/api/check/{Key("A")}/{(await desk.PublicAsync("/api/check")).Json["findings"][0]["id"]}/accepted";

        Assert.Equal(422, (await desk.SendAsync("PUT", url)).Status);
        Assert.Equal(404, (await desk.SendAsync("PUT", $"/api/check/{Key("A")}/0/accepted?reason=None")).Status);
        await desk.OkAsync("PUT", url + "?reason=The+lease+ends+then");
        Assert.Equal(0, await OpenFindingsAsync());
        Assert.Equal(401, (await desk.PublicAsync("/api/check?accepted=true")).Status);
        var accepted = (await desk.OkAsync("GET", "/api/check?accepted=true")).Json["findings"][0]["accepted"];
        Assert.Equal("The lease ends then", (string)accepted["reason"]);

        await desk.OkAsync("DELETE", url);
        Assert.Equal(1, await OpenFindingsAsync());
        await desk.OkAsync("PUT", url + "?reason=Again");
        await desk.OkAsync("PUT", Url("A"), Record("A") with { DatesOfExistence = [Years(1950, 2999)] });
        Assert.Equal(1, await OpenFindingsAsync());
    }

    [Fact]
    public async Task Placeholders_are_listed_most_cited_first()
    {
        await using var desk = await OpenAsync([
            Record("A", To("once"), To("twice")),
            Record("B", To("twice"), To("A")),
        ]);

        var items = (await desk.OkAsync("GET", "/api/placeholders")).Json["items"].AsArray();

        Assert.Equal(["Body twice 2", "Body once 1"], items.Select(item => $"{item["name"]} {item["citations"]}"));
    }

    [Fact]
    public async Task A_merge_does_not_add_a_name_twice()
    {
        var duplicate = Record("D") with
        {
            AuthorizedNames = [new() { Text = "Body  A", Language = "en" }],
            ParallelNames = [new() { Text = "Corps A", Language = "fr" }],
            OtherNames = [new() { Text = "BODY A" }, new() { Text = "Corps A" }, new() { Text = "The A" }],
        };
        await using var desk = await OpenAsync([Record("A"), duplicate]);

        await desk.OkAsync("POST", "/api/merges", new MergePair(Key("A"), Key("D")));

        Assert.Equal(["Body A", "Corps A", "The A"], desk.Record("A").AllNames.Select(name => name.Text));
    }

    [Fact]
    public async Task Cycles_are_found_exactly_where_some_year_has_one_and_a_record_shows_its_own()
    {
        var outcomes = new HashSet<bool>();
        await using var server = await TestServer.StartAsync();
        foreach (var seed in Enumerable.Range(0, 40))
        {
            var random = new Random(seed);
            var links = Enumerable
                .Range(0, 22)
                .Select(_ => (Above: random.Next(9), Below: random.Next(9), From: 1800 + (3 * random.Next(20))))
                .Where(link => link.Above != link.Below)
                .DistinctBy(link => (Math.Min(link.Above, link.Below), Math.Max(link.Above, link.Below)))
                .ToList();
            server.Store.Put(
                Enumerable
                    .Range(0, 9)
                    .Select(body =>
                        Record(
                            $"{body}",
                            [
                                .. links
                                    .Where(link => link.Above == body)
                                    .Select(link => Above(link.Below, link.From, link.From + 25)),
                            ]
                        )
                    )
            );
            using var reader = server.Store.Read();
            var checker = new Checker(reader, TimeProvider.System);

            var found = checker.CheckAll();

            var expected = Enumerable
                .Range(1800, 90)
                .Any(year =>
                    HasCycle([
                        .. links
                            .Where(link => link.From < year && year <= link.From + 25)
                            .Select(link => (link.Above, link.Below)),
                    ])
                );
            Assert.Equal(expected, found.Exists(finding => finding.Rule == Rule.HierarchyCycle));
            Assert.Equal(
                found.Select(finding => finding.Id).Order(),
                Enumerable
                    .Range(0, 9)
                    .SelectMany(body => checker.CheckOne(Key($"{body}")))
                    .Select(finding => finding.Id)
                    .Order()
            );
            outcomes.Add(expected);
        }

        Assert.Equal(2, outcomes.Count);
    }

    [Fact]
    public async Task A_dense_ring_gives_a_few_short_findings()
    {
        const int Bodies = 300;
        var ring = Enumerable
            .Range(0, Bodies)
            .Select(body =>
                Record(
                    $"{body}",
                    [.. Enumerable.Range(1, 3).Select(step => Above((body + step) % Bodies, 1800 + (body % 50), 1900))]
                )
            );
        await using var server = await TestServer.StartAsync(store => store.Put(ring));
        using var reader = server.Store.Read();

        var findings = new Checker(reader, TimeProvider.System).CheckAll();

        Assert.InRange(findings.Count, 1, 30);
        Assert.All(findings, finding => Assert.InRange(finding.Message.Length, 1, 300));
        Assert.Throws<OperationCanceledException>(() =>
            new Checker(reader, TimeProvider.System).CheckAll(new(canceled: true))
        );
        Assert.Throws<OperationCanceledException>(() => Duplicates.Find(reader, new(), new(canceled: true)));
    }

    private static Relation Above(int body, int from, int to) =>
        To($"{body}", RelationCategory.Hierarchical, Direction.Outgoing, Years(from, to));

    private static bool HasCycle(List<(int Above, int Below)> links)
    {
        var fed = links.FindAll(link => links.Exists(other => other.Below == link.Above));
        return fed.Count > 0 && (fed.Count == links.Count || HasCycle(fed));
    }
}
