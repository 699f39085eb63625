using System.Text;
using Isaar.Graph.Editing;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static Isaar.Tests.Build;

namespace Isaar.Graph.Tests.Editing;

public sealed class PublicSourceTests
{
    [Theory]
    [InlineData("utf-8", "external", true)]
    [InlineData("utf-8", "internal", false)]
    [InlineData("utf-16", "internal", false)]
    public void A_source_with_an_internal_element_is_not_public(string encoding, string audience, bool given)
    {
        using var folder = new TempFolder();
        using var store = Store.Open(folder.Path);
        var bytes = Encoding.GetEncoding(encoding).GetBytes($"<eac><biogHist audience='{audience}'/></eac>");
        store.Write([
            new RecordVersion
            {
                Key = Key("A"),
                Number = 1,
                Record = Record("A"),
                Source = new("a.xml", "text/xml", bytes),
            },
        ]);
        using var reader = store.Read(includePrivate: true);

        Assert.Equal(given, History.PublicSource(reader, Key("A")) is not null);
    }
}
