using System.Globalization;

namespace Isaar.Sparql.Tests;

public sealed class RangeFilterTests
{
    [Theory]
    [InlineData("?from >= 950 && ?to <= 990", ":from")]
    [InlineData("?from >= 10 && ?to <= 50", ":to")]
    public void The_stricter_end_of_a_period_is_read_first(string filter, string first)
    {
        using var graphs = new Graphs(
            Enumerable.Range(0, 1000).SelectMany(i => new[] { Has(i, "from", i), Has(i, "to", i + 1) })
        );
        var query = $"SELECT ?unit {{ ?unit :from ?from ; :to ?to FILTER({filter}) }}";

        var scans = graphs.Explain(query).FindAll(step => step.Operation == "scan");

        Assert.Contains(first, scans[0].Detail, StringComparison.Ordinal);
        Assert.Equal(50, scans[1].Rows);
        Assert.Equal(40, graphs.Ask(query).Count);
    }

    [Fact]
    public void Integers_of_any_size_and_sign_compare_the_same_in_every_query()
    {
        long[] rising = [long.MinValue, int.MinValue - 1L, int.MinValue, -1, 0, int.MaxValue, int.MaxValue + 1L];
        using var graphs = new Graphs(rising.Select((number, i) => Has(i, "from", number)));
        var written = Array.ConvertAll(rising, number => number.ToString(CultureInfo.InvariantCulture));

        for (var round = 0; round < 2; round++)
        {
            Assert.Equal(written[..4], graphs.Ask("SELECT ?n { ?unit :from ?n FILTER(?n < 0) } ORDER BY ?n"));
            Assert.Equal(written[4..], graphs.Ask("SELECT ?n { ?unit :from ?n FILTER(?n >= 0) } ORDER BY ?n"));
        }
    }

    private static Triple Has(int unit, string property, long number) =>
        new(
            Graphs.Node(unit),
            Graphs.Node(property),
            Term.Typed(number.ToString(CultureInfo.InvariantCulture), Xsd.Integer)
        );
}
