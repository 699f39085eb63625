using System.Text;
using System.Text.Json;
using Isaar.Graph.Demo;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static Isaar.Tests.Build;

namespace Isaar.Graph.Tests.Records;

public sealed class CompiledJsonTests
{
    [Fact]
    public void It_writes_all_that_is_stored_as_the_serializer_does()
    {
        using var folder = new TempFolder();
        using var store = Store.Open(folder.Path);
        var history = new RandomHistory(new Random(1));
        var versions = Enumerable.Range(0, 40).SelectMany(_ =>
        {
            history.Write(store);
            return history.Final.ToList();
        }).Concat(store.Put(DemoRecords.All.Concat(WorkedExamples.Records())).Versions).ToList();
        using var reader = store.Read(includePrivate: true);

        Assert.Contains(versions, version => version.FindingAid is not null);
        AssertSame(versions);
        AssertSame(versions.SelectMany(Statement.AllOf));
        AssertSame(reader.Edges());
        AssertSame(reader.Links());
    }

    [Fact]
    public void Awkward_and_long_texts_are_escaped_alike() =>
        AssertSame(new[] { "", "\"\\\n\0<&'\u007f\u2028é語𠀀", "half \ud800", new string('é', 100_000), "short again" }.Select(text => new Name { Text = text }));

    [Fact]
    public void A_missing_value_is_refused_and_spoils_no_later_writing()
    {
        Assert.Throws<JsonException>(() => CompiledJson.Bytes(Record("a") with { OtherNames = [new Name { Text = null }] }));
        AssertSame([Record("a")]);
    }

    private static void AssertSame<T>(IEnumerable<T> values)
    {
        Assert.NotEmpty(values);
        Assert.All(values, value => Assert.Equal(JsonSerializer.Serialize(value, RecordJson.Options), Encoding.UTF8.GetString(CompiledJson.Bytes(value))));
    }
}
