using System.Globalization;
using System.Text.Json;
using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Api.Tests.OData;

/// <summary>Makes each expression twice from one seed: as OData text, and as a function of a row in memory.</summary>
public class RandomQueryTests
{
    private static readonly string[] Names =
    [
        "Mint",
        "mint",
        "École d'art",
        "Mint 2",
        "Zoo ",
        "100%",
        "a\\b, \"c\" (d]",
    ];
    private readonly Random random = new(22);

    [Fact]
    public async Task Filters_agree_with_a_plain_evaluation()
    {
        await using var server = await StartAsync();
        var rows = await Archive.WalkAsync(server, "/odata/Agents?$top=100&$expand=outgoing");
        var telling = 0;
        for (var i = 0; i < 300; i++)
        {
            var filter = Condition(3);
            var expected = rows.Where(row => filter.Of(row) == true).Select(Id).ToList();

            var found = await Archive.WalkAsync(
                server,
                $"/odata/Agents?$select=id&$filter={Uri.EscapeDataString(filter.Text)}"
            );

            Assert.True(expected.SequenceEqual(found.Select(Id)), filter.Text);
            telling += expected.Count > 0 && expected.Count < rows.Count ? 1 : 0;
        }

        Assert.True(telling > 150, $"Only {telling} filters chose some rows and not all.");
    }

    [Fact]
    public async Task Aggregations_agree_with_a_plain_evaluation()
    {
        await using var server = await StartAsync();
        var rows = await Archive.WalkAsync(server, "/odata/Agents?$top=100&$expand=outgoing");
        for (var i = 0; i < 100; i++)
        {
            var filter = Condition(1);
            var value = Number(2);
            var group = Pick("entityType", "name", "startYear", "described");
            var method = Pick("sum", "min", "max", "average", "countdistinct");
            var apply =
                $"filter({filter.Text})/groupby(({group}),aggregate({value.Text} with {method} as v,$count as n))";
            var expected = rows.Where(row => filter.Of(row) == true)
                .GroupBy(row => row.GetProperty(group).GetRawText())
                .Select(same =>
                    Line(same.Key, same.Count(), Aggregate(method, [.. same.Select(value.Of).OfType<double>()]))
                );

            var groups = await Archive.WalkAsync(server, $"/odata/Agents?$apply={Uri.EscapeDataString(apply)}");

            var found = groups.Select(row =>
                Line(row.GetProperty(group).GetRawText(), row.GetProperty("n").GetInt32(), NumberIn(row, "v"))
            );
            Assert.True(expected.Order().SequenceEqual(found.Order()), apply);
        }
    }

    private static string Id(JsonElement row) => row.GetProperty("id").GetString();

    // Adding zero turns a negative zero into the usual one.
    private static string Line(string group, int count, double? value) =>
        FormattableString.Invariant($"{group} {count} {value + 0.0:F4}");

    private static double? NumberIn(JsonElement row, string name) => row.GetProperty(name).Deserialize<double?>();

    private static double? Aggregate(string method, List<double> values) =>
        method switch
        {
            "countdistinct" => values.Distinct().Count(),
            _ when values.Count == 0 => null,
            "sum" => values.Sum(),
            "min" => values.Min(),
            "max" => values.Max(),
            _ => values.Average(),
        };

    // Null equals only null, and is neither less nor greater than anything.
    private static bool Holds(string sign, object left, object right, int order) =>
        sign switch
        {
            "eq" => Equals(left, right),
            "ne" => !Equals(left, right),
            "ge" or "le" when Equals(left, right) => true,
            _ when left is null || right is null => false,
            "gt" or "ge" => order > 0,
            _ => order < 0,
        };

    private Task<TestServer> StartAsync()
    {
        var records = Enumerable
            .Range(0, 30)
            .Select(i =>
                Build.Record(
                    $"R{i}",
                    [.. Enumerable.Range(0, random.Next(3)).Select(_ => Build.To($"R{random.Next(34)}"))]
                ) with
                {
                    EntityType = Pick(EntityType.Person, EntityType.Family, EntityType.CorporateBody),
                    AuthorizedNames = [new Name { Text = Pick(Names) }],
                    DatesOfExistence =
                        i % 5 == 0 ? [] : [Build.Years(Pick(-20, 7, 1800, 1801, 1815), random.Next(1815, 1830))],
                }
            );
        return TestServer.StartAsync(store => store.Put([.. records]), new Limits { PageSize = 11 });
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private Expression<bool?> Condition(int depth)
    {
        var sign = Pick("eq", "ne", "gt", "ge", "lt", "le");
        var form = random.Next(depth == 0 ? 4 : 8);
        if (form <= 1)
        {
            var left = Number(2);
            var right = Number(1);
            return new($"({left.Text} {sign} {right.Text})", row =>
                Holds(sign, left.Of(row), right.Of(row), Nullable.Compare(left.Of(row), right.Of(row)))
            );
        }

        if (form <= 3)
        {
            return TextCondition(sign);
        }

        var first = Condition(depth - 1);
        var second = Condition(depth - 1);
        return form switch
        {
            4 => new($"({first.Text} and {second.Text})", row => first.Of(row) & second.Of(row)),
            5 => new($"(not {first.Text})", row => !first.Of(row)),
            6 => new($"({first.Text} eq {second.Text})", row => first.Of(row) == second.Of(row)),
            _ => new($"({first.Text} or {second.Text})", row => first.Of(row) | second.Of(row)),
        };
    }

    private Expression<bool?> TextCondition(string sign)
    {
        var text = Text();
        var word = Pick([.. Names, "int", "18", "person", "%", ""]);
        var literal = $"'{word.Replace("'", "''")}'";
        return random.Next(5) switch
        {
            0 => new($"contains({text.Text},{literal})", row => text.Of(row)?.Contains(word, StringComparison.Ordinal)),
            1 => new($"startswith({text.Text},{literal})", row =>
                text.Of(row)?.StartsWith(word, StringComparison.Ordinal)
            ),
            2 => new($"endswith({text.Text},{literal})", row => text.Of(row)?.EndsWith(word, StringComparison.Ordinal)),
            3 => new($"({text.Text} in ({literal},'family',null))", row =>
                text.Of(row) is "family" or null || text.Of(row) == word
            ),
            _ => new($"({text.Text} {sign} {literal})", row =>
                Holds(sign, text.Of(row), word, string.CompareOrdinal(text.Of(row), word))
            ),
        };
    }

    private Expression<string> Text()
    {
        var name = Pick("name", "entityType", "dates");
        string Of(JsonElement row) => row.GetProperty(name).GetString();
        return random.Next(5) switch
        {
            0 => new($"tolower({name})", row => Of(row)?.ToLowerInvariant()),
            1 => new($"trim({name})", row => Of(row)?.Trim()),
            2 => new($"substring({name},1)", row => Of(row)?[1..]),
            _ => new(name, Of),
        };
    }

    private Expression<double?> Number(int depth)
    {
        if (depth == 0)
        {
            var year = Pick("startYear", "endYear");
            var text = Text();
            return random.Next(4) switch
            {
                0 => new($"length({text.Text})", row => text.Of(row)?.Length),
                1 => new("outgoing/$count", row => row.GetProperty("outgoing").GetArrayLength()),
                _ => new(year, row => NumberIn(row, year)),
            };
        }

        var left = Number(depth - 1);
        var literal = Pick("2", "7", "-3", "2.5", "0.25");
        var constant = double.Parse(literal, CultureInfo.InvariantCulture);
        var whole = left.IsWhole && double.IsInteger(constant);
        return random.Next(7) switch
        {
            0 => new($"({left.Text} add {literal})", row => left.Of(row) + constant, whole),
            1 => new($"({left.Text} mul {literal})", row => left.Of(row) * constant, whole),
            2 => new($"({left.Text} mod {literal})", row => left.Of(row) % constant, whole),
            3 when whole => new($"({left.Text} div {literal})", row => (long?)left.Of(row) / (long)constant),
            3 => new($"({left.Text} div {literal})", row => left.Of(row) / constant, false),
            4 => new($"({left.Text} divby {literal})", row => left.Of(row) / constant, false),
            _ => left,
        };
    }

    /// <param name="IsWhole">For a number, whether its type is an integer.</param>
    private sealed record Expression<T>(string Text, Func<JsonElement, T> Of, bool IsWhole = true);
}
