using Isaar.Graph.Records;
using static Isaar.Graph.Tests.Formats.Interchange.Samples;

namespace Isaar.Graph.Tests.Formats.Interchange;

public class MarcTests
{
    [Fact]
    public void BothFormsGiveTheSameRecord()
    {
        var read = Read(Marc(MarcFields));
        var record = read[0].Record;

        Assert.Equal(record, Read(MarcXml(MarcFields))[0].Record);
        Assert.Equal(["Régie des Eaux. Nord", "REN"], record.AllNames.Select(name => name.Text));
        Assert.Equal(("m1", "1901-03-04/1950", "Lille"), (record.RecordId, record.DatesOfExistence[0].Edtf, record.Places[0].Terms[0].Text));
        Assert.Equal(
            ["Water Board Temporal Outgoing", "Ministry Hierarchical Incoming", "Maré, Zoë, 1880-1960 Associative Incoming"],
            record.Relations.Select(relation => $"{relation.Target.Names[0]} {relation.Category} {relation.Direction}"));
        Assert.Equal("(XX)m2", record.Relations[0].Target.Identifiers[0]);
        Assert.Contains("MARC 999 $a", Assert.Single(read.Messages(Severity.Info)));
    }

    [Fact]
    public void Marc8PutsAccentsBeforeTheirLetter() =>
        Assert.Equal("Łódź, Zoë", Read(Marc(["001m", "1003 $a\u00a1\u00e2od\u00e2z, Zo\u00e8e"], unicode: false))[0].Record.DisplayName.Text);

    [Fact]
    public void OtherHeadingsAreCounted()
    {
        var read = Read(MarcXml(["150  $aWater"], ["150  $aPumps"], ["1001 $aMaré, Zoë.$tWorks"], ["1003 $aMaré family"]));

        Assert.Equal(EntityType.Family, Assert.Single(read.Records()).EntityType);
        Assert.EndsWith("2 for topics, 1 for works.", Assert.Single(read.Messages(Severity.Warning)));
    }

    [Fact]
    public void ADamagedRecordLeavesTheOthers()
    {
        var good = Marc(MarcFields);
        var read = Read([.. good, .. good[..40], 0x1D, .. "\r\n"u8, .. good]);

        Assert.Equal(2, read.Records().Count);
        Assert.Equal(good, read[2].Source.Bytes);
        Assert.Contains("record 2", Assert.Single(read.Messages(Severity.Error)));
    }

    [SkippableFact]
    public void TheCorpusIsRead()
    {
        var read = ReadCorpus("marc");

        Assert.Empty(read.Messages(Severity.Error));
        Assert.Contains(read.Records(), record => record.RecordId == "n88218900" && record.DatesOfExistence[0].Edtf == "1899-01-01/1961-12-01");
    }
}
