using System.Text;
using Isaar.Graph.Formats;
using Isaar.Graph.Formats.Marc;
using Isaar.Graph.Records;
using static Isaar.Graph.Tests.Formats.Interchange.Samples;

namespace Isaar.Graph.Tests.Formats.Interchange;

public class MarcTests
{
    [Fact]
    public void Both_forms_give_the_same_record()
    {
        var read = Read(Marc(MarcFields));
        var record = read[0].Record;

        Assert.Equal(record, Read(MarcXml(MarcFields))[0].Record);
        Assert.Equal(["Régie des Eaux. Nord", "REN"], record.AllNames.Select(name => name.Text));
        Assert.Equal(
            ("m1", "1901-03-04/1950", "Lille"),
            (record.RecordId, record.DatesOfExistence[0].Edtf, record.Places[0].Terms[0].Text)
        );
        Assert.Equal(
            [
                "Water Board Temporal Outgoing",
                "Ministry Hierarchical Incoming",
                "Maré, Zoë, 1880-1960 Associative Incoming",
            ],
            record.Relations.Select(relation => $"{relation.Target.Names[0]} {relation.Category} {relation.Direction}")
        );
        Assert.Equal("(XX)m2", record.Relations[0].Target.Identifiers[0]);
        Assert.Contains("MARC 999 $a", Assert.Single(read.Messages(Severity.Info)));
    }

    [Fact]
    public void Marc8_puts_accents_before_their_letter() =>
        Assert.Equal(
            "Łódź, Zoë",
            Read(Marc(["001m", "1003 $a\u00a1\u00e2od\u00e2z, Zo\u00e8e"], unicode: false))[0].Record.DisplayName.Text
        );

    [Theory]
    [InlineData("\u001b(NtOLSTOJ\u001b(B, L.", "Толстой, L.")]
    [InlineData("\u001b)N\u00ec\u00c5\u00d7\u001b)!E Zo\u00e8e", "Лев Zoë")]
    [InlineData("\u001b(S\"Anva", "Άλσα")]
    [InlineData("\u001b(2ylem", "שלום")]
    [InlineData("\u001b(3Ydj", "علي")]
    [InlineData("H\u001bb2\u001bsO &#x1E9E;", "H₂O ẞ")]
    public void Marc8_switches_scripts(string bytes, string name) =>
        Assert.Equal(
            name,
            Read(Marc(["001m", "1001 $aA", "8801 $6100-01$a" + bytes], unicode: false))[0].Record.ParallelNames[0].Text
        );

    [Fact]
    public void Each_character_that_cannot_be_decoded_is_named_and_the_record_kept()
    {
        List<string> unknown = [];
        var read = Read(Marc(["001m", "1001 $aA", "4001 $aB\u00ff"], unicode: false));

        Assert.Equal("\ufffd\ufffd x", Marc8.Decode("\u001b$1!0!!04\u001b(B x"u8, unknown));
        Assert.Equal(["0x213021", "0x213034"], unknown);
        Assert.Equal("B\ufffd", read[0].Record.OtherNames[0].Text);
        Assert.Matches("record m, field 400 .* 0xFF", Assert.Single(read.Messages(Severity.Warning)));
    }

    [Fact]
    public void A_binary_file_saved_in_another_encoding_is_read()
    {
        var (record, text) = (Read(Marc(MarcFields))[0].Record, Encoding.UTF8.GetString(Marc(MarcFields)));

        Assert.Equal(record, Read([0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text)])[0].Record);
        Assert.Contains(
            "Name its encoding",
            Assert.Single(Read(Encoding.Latin1.GetBytes(text)).Messages(Severity.Error))
        );
        Assert.Equal(
            record,
            Read(new ReadOptions { Encoding = "windows-1252" }, Encoding.Latin1.GetBytes(text))[0].Record
        );
    }

    [Fact]
    public void The_codes_of_the_german_authority_file_are_understood()
    {
        var record = Read(
            MarcXml([
                "1102 $aAmt",
                "5102 $aAltes Amt$4vorg",
                "5102 $aMinisterium$4adue",
                "548  $a1900-1910$4datw",
                "548  $a1890-1950$4datb",
                "550  $aMaler$4beru",
            ])
        )[0].Record;

        Assert.Equal(
            ["Temporal Incoming", "Hierarchical Incoming"],
            record.Relations.Select(relation => $"{relation.Category} {relation.Direction}")
        );
        Assert.Equal(("1890/1950", "Maler"), (record.DatesOfExistence[0].Edtf, record.Occupations[0].Terms[0].Text));
    }

    [Fact]
    public void Other_headings_are_counted()
    {
        var read = Read(
            MarcXml(["150  $aWater"], ["150  $aPumps"], ["1001 $aMaré, Zoë.$tWorks"], ["1003 $aMaré family"])
        );

        Assert.Equal(EntityType.Family, Assert.Single(read.Records()).EntityType);
        Assert.EndsWith("2 for topics, 1 for works.", Assert.Single(read.Messages(Severity.Warning)));
    }

    [Fact]
    public void A_damaged_record_leaves_the_others()
    {
        var good = Marc(MarcFields);
        var read = Read([.. good, .. good[..40], 0x1D, .. "\r\n"u8, .. good]);

        Assert.Equal(2, read.Records().Count);
        Assert.Equal(good, read[2].Source.Bytes);
        Assert.Contains("record 2", Assert.Single(read.Messages(Severity.Error)));
    }

    [SkippableFact]
    public void The_corpus_is_read()
    {
        var read = ReadCorpus("marc");

        Assert.Empty(read.Messages(Severity.Error));
        Assert.Contains(read.Records(), record =>
            record.RecordId == "n88218900" && record.DatesOfExistence[0].Edtf == "1899-01-01/1961-12-01"
        );
    }
}
