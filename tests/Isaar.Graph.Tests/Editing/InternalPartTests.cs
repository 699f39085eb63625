using System.Text;
using Isaar.Graph.Editing;
using Isaar.Graph.Importing;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Tests.Editing;

public sealed class InternalPartTests : IDisposable
{
    private const string Draft = """<odd type="publicationStatus"><p>draft</p></odd>""";
    private readonly TempFolder folder = new();
    private readonly Store store;

    public InternalPartTests() => store = Store.Open(folder.Path);

    public void Dispose()
    {
        store.Dispose();
        folder.Dispose();
    }

    [Theory]
    [InlineData("", true)]
    [InlineData(Draft, false)]
    public void The_source_of_a_finding_aid_is_public_only_if_all_its_parts_are(string mark, bool isPublic)
    {
        var key = Import(mark);

        using var reader = store.Read(includePrivate: true);
        Assert.Equal(isPublic, History.PublicSource(reader, key) is not null);
    }

    [Fact]
    public void A_mirror_hears_of_a_withdrawn_part_after_a_reindex_too()
    {
        Import("");
        Import(Draft);

        store.Reindex();

        using var reader = store.Read();
        Assert.Single(reader.ComponentsRemovedAfter(1));
    }

    private string Import(string mark)
    {
        var ead = $"""
            <ead><eadheader><eadid>F1</eadid></eadheader><archdesc level="fonds"><did><unittitle>Papers</unittitle></did>
            <dsc><c id="a"><did><unittitle>Letters</unittitle></did>{mark}</c></dsc></archdesc></ead>
            """;
        return new Importer(store, new())
            .Import("aid.xml", new MemoryStream(Encoding.UTF8.GetBytes(ead)))
            .Records[0]
            .Key;
    }
}
