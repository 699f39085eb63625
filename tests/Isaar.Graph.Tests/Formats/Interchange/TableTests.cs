using System.Text;
using Isaar.Graph.Formats;
using Isaar.Graph.Formats.Tables;
using Isaar.Graph.Records;
using static Isaar.Graph.Tests.Formats.Interchange.Samples;

namespace Isaar.Graph.Tests.Formats.Interchange;

public class TableTests
{
    [Fact]
    public void Rows_become_records_with_their_relations()
    {
        var read = Read(Samples.Table);
        var records = read.Records();

        Assert.Equal(["T1", "T2", "T3"], records.Select(record => record.RecordId));
        Assert.Equal((EntityType.Person, "1880/1960"), (records[2].EntityType, records[2].DatesOfExistence[0].Edtf));
        var (successor, adviser) = (records[0].Relations[0], records[0].Relations[1]);
        Assert.Equal(
            ("T2", RelationCategory.Temporal, Direction.Outgoing),
            (successor.Target.Identifiers[0], successor.Category, successor.Direction)
        );
        Assert.Equal(
            ("Maré, Zoë", "Gave advice.", "1920/1930"),
            (adviser.Target.Names[0], adviser.Description.Text, adviser.Dates[0].Edtf)
        );
        Assert.DoesNotContain("Water Board", Encoding.UTF8.GetString(read[0].Source.Bytes));
    }

    [Theory]
    [InlineData("utf-8", true, ';')]
    [InlineData("utf-16", true, '\t')]
    [InlineData("utf-16", false, ',')]
    [InlineData("utf-16BE", false, ';')]
    [InlineData("windows-1252", false, ';')]
    public void Files_as_people_save_them_read_like_clean_ones(string name, bool mark, char delimiter)
    {
        var rows = Csv.Rows(Samples.Table, ',')
            .Select(
                (row, index) =>
                    string.Join(
                        delimiter,
                        row.Cells.Select(cell => $" \"{(index == 0 ? cell.ToUpperInvariant() : cell)} \" ")
                    )
            );
        var encoding = TableEncoding.Named(name);
        byte[] bytes =
        [
            .. mark ? encoding.GetPreamble() : [],
            .. encoding.GetBytes($"Our creators, 2020\r\n\r\n{string.Join($"\r\n{delimiter}{delimiter}\r\n", rows)}"),
        ];

        Assert.Equal(Read(Samples.Table).Records(), Read(bytes).Records());
    }

    [Fact]
    public void The_same_identifier_with_and_without_an_institution_is_two_records() =>
        Assert.Equal(2, Read("5.1.1,5.1.2,5.4.1,5.4.2\nPerson,A,1,North\nPerson,A,1,\n").Records().Count);

    [Fact]
    public void Shift_jis_is_recognised()
    {
        var record = Assert.Single(
            Read(
                    TableEncoding
                        .Named("shift_jis")
                        .GetBytes("実体のタイプ,名称の典拠形,存在年月日\n団体,水道局,1901年\n")
                )
                .Records()
        );

        Assert.Equal(
            (EntityType.CorporateBody, "水道局", "1901"),
            (record.EntityType, record.DisplayName.Text, record.DatesOfExistence[0].Edtf)
        );
    }

    [Fact]
    public void An_encoding_that_cannot_be_told_is_refused()
    {
        var bytes = TableEncoding.Named("windows-1251").GetBytes("5.1.1,5.1.2\nperson,Иванова Мария\n");

        Assert.Equal("encoding-undecidable", Assert.ThrowsAny<IsaarException>(() => Read(bytes)).Code);
        Assert.Equal(
            "Иванова Мария",
            Read(new ReadOptions { Encoding = "windows-1251" }, bytes).Records()[0].DisplayName.Text
        );
    }

    [Fact]
    public void Every_label_of_the_standard_heads_its_element()
    {
        var rows = File.ReadAllLines(TestData.InRepository("src/Isaar.Graph/Formats/Tables/ElementLabels.tsv"))
            .Skip(1)
            .Select(line => line.Split('\t'))
            .ToList();

        Assert.Equal(31, rows.Count);
        Assert.All(rows, row =>
            Assert.All(row.Where(label => label.Length > 0), label => Assert.Equal(row[0], Headings.Of(label)?.Element))
        );
    }

    [Fact]
    public void Excel_dates_keep_the_precision_shown()
    {
        var records = Read(
                Xlsx(
                    ["Creators"],
                    ["5.1.2", "5.2.1", "5.4.1"],
                    ["A", (18323, 1), 7],
                    ["B", (18323, 2), 8],
                    ["C", 1950, 9]
                )
            )
            .Records();

        Assert.Equal(
            ["1950-03-01 7", "1950-03 8", "1950 9"],
            records.Select(record => $"{record.DatesOfExistence[0].Edtf} {record.RecordId}")
        );
    }

    [Fact]
    public void Error_cells_are_reported_and_count_as_empty() =>
        Assert.All([Read(Xlsx(["5.1.2", "5.2.2"], ["A", '!'])), Read("5.1.2,5.2.2\nA,#DIV/0!\n")], read =>
        {
            Assert.Empty(Assert.Single(read.Records()).History);
            Assert.StartsWith(
                "Cell 2 holds the spreadsheet's error #DIV/0!",
                Assert.Single(read.Messages(Severity.Warning))
            );
        });

    [Fact]
    public void A_bare_day_number_is_kept_and_explained() =>
        Assert.Matches(
            "1950-03-01 counted from 1900 and 1954-03-02 .* date format",
            Findings.Doubt(Read(Xlsx(["5.1.2", "5.2.1"], ["A", 18323])).Records()[0].DatesOfExistence[0]).ToString()
        );

    [Fact]
    public void Only_prose_keeps_odd_spaces()
    {
        var record = Assert.Single(
            Read(
                    "5.1.2,5.4.1,5.2.2,5.1.5\nWater\u00a0Board,n  01,Eau\u00a0: cre\u0301e,\nWater  Board,n  01,,W\u00a0 B\n"
                )
                .Records()
        );

        Assert.Equal(
            ("Water Board", "n  01", "Eau\u00a0: cr\u00e9e", "W B"),
            (record.DisplayName.Text, record.RecordId, record.History[0].Text, record.OtherNames[0].Text)
        );
    }

    [Fact]
    public void A_number_beyond_any_year_is_not_read_as_one() =>
        Assert.Equal(
            [null, "1950"],
            Read("5.1.2,5.2.1\nA,7633\nB,1950\n").Records().Select(record => record.DatesOfExistence[0].Edtf)
        );

    [Fact]
    public void A_stray_windows_byte_in_utf8_is_read_and_told()
    {
        var read = Read([.. "5.1.1,5.1.2\nperson,Zoë Mar"u8, 0xE9]);

        Assert.Equal("Zoë Maré", read.Records()[0].DisplayName.Text);
        Assert.Contains("some bytes of Windows-1252", Assert.Single(read.Messages(Severity.Warning)));
    }

    [Fact]
    public void The_binary_form_of_excel_is_read()
    {
        // BIFF2, the oldest form, needs no container: a type, a length and then row, column and three bytes of format before each value.
        static byte[] Cell(int type, int row, int column, byte[] value) =>
            [
                (byte)type,
                (byte)(type >> 8),
                (byte)(7 + value.Length),
                0,
                (byte)row,
                0,
                (byte)column,
                0,
                0,
                0,
                0,
                .. value,
            ];
        static byte[] Label(int row, int column, string text) =>
            Cell(4, row, column, [(byte)text.Length, .. Encoding.Latin1.GetBytes(text)]);
        byte[] bytes =
        [
            9,
            0,
            4,
            0,
            2,
            0,
            0x10,
            0,
            .. Label(0, 0, "5.1.2"),
            .. Label(0, 1, "5.2.1"),
            .. Label(1, 0, "Zoë"),
            .. Cell(3, 1, 1, BitConverter.GetBytes(1950d)),
            0x0A,
            0,
            0,
            0,
        ];

        var record = Assert.Single(Read(bytes).Records());

        Assert.Equal(("Zoë", "1950"), (record.DisplayName.Text, record.DatesOfExistence[0].Edtf));
        Assert.Contains(
            "Cell 4 holds the spreadsheet's error #REF!",
            Assert.Single(ErrorCells.InBinary("a.xls", [.. bytes, 5, 2, 8, 0, 4, 0, 3, 0, 15, 0, 0x17, 1])).Message
        );
    }

    [Fact]
    public void Headings_may_run_down_the_first_column() =>
        Assert.Equal(
            ["A", "B"],
            Read("Type of entity,Person,Family\n5.1.2,A,B\nHistory,x,y\n")
                .Records()
                .Select(record => record.DisplayName.Text)
        );

    [Fact]
    public void What_is_not_read_is_reported_and_good_rows_are_kept()
    {
        var read = Read("5.1.2,5.2.2,Shoe size\nA,x,44\nSmith, John,y,45\n\"B,z,\n\"Red\" Smith,w,\n");

        Assert.Equal(["A", "\"Red\" Smith"], read.Records().Select(record => record.DisplayName.Text));
        Assert.Contains("Shoe size", Assert.Single(read.Messages(Severity.Warning)));
        Assert.Equal(
            [3, 4],
            read.SelectMany(each => each.Findings)
                .Where(finding => finding.Severity == Severity.Error)
                .Select(finding => finding.Line.Value)
        );
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("'-0043", "''-0043")]
    [InlineData("#N/A", "'#N/A")]
    [InlineData("'t Hooft", "'t Hooft")]
    public void Cells_never_start_a_formula_and_come_back(string text, string cell)
    {
        Assert.Equal(cell, SpreadsheetText.Escape(text));
        Assert.Equal(text, SpreadsheetText.Unescape(cell));
    }
}
