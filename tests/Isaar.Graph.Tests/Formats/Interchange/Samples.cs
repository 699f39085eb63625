using System.IO.Compression;
using System.Security;
using System.Text;
using Isaar.Graph.Formats;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Tests.Importing;

namespace Isaar.Graph.Tests.Formats.Interchange;

/// <summary>Invented files of each format, and a way through the readers without a store.</summary>
internal static class Samples
{
    public const string Table = """
        Type of entity,Authorized form(s) of name,5.2.1,Authority record identifier,5.3.1,Category of relationship,5.3.3,5.3.4
        Corporate body,"Régie des Eaux, Nord",1901-1950,T1,T2,Temporal,Successor,1950
        ,,,,"Maré, Zoë",associative,Gave advice.,1920-1930
        Corporate body,Water Board,1950-1999,T2,,,,
        Person,"Maré, Zoë",1880-1960,T3,,,,

        """;

    public const string Ead2002 = """
        <!DOCTYPE ead SYSTEM "ead.dtd">
        <ead><eadheader><eadid mainagencycode="XX-1" url="https://example.org/water">W1</eadid></eadheader>
        <archdesc level="fonds"><did><unitid>WB/1</unitid><unittitle>Water papers, <unitdate normal="1901/1950">1901-1950</unitdate></unittitle>
        <origination><corpname authfilenumber="T2">Water Board</corpname></origination>
        <repository>Test Archive<address><addressline>1 High Street</addressline></address></repository></did>
        <scopecontent><p>Minutes.</p></scopecontent>
        <controlaccess><controlaccess><persname>Maré, Zoë</persname><persname audience="internal">Hidden, Hal</persname></controlaccess></controlaccess>
        </archdesc></ead>
        """;

    public const string Turtle = """
        @prefix rico: <https://www.ica.org/standards/RiC/ontology#> .
        @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
        @prefix : <https://example.org/> .
        :a a rico:CorporateBody ; rdfs:label "Water Board (1950-"@en ; rico:beginningDate "1950"^^xsd:gYear ; rico:endDate "1999"^^xsd:gYear ;
           rico:hasOrHadAgentName [ rico:textualValue "WB" ] ; rico:hasDirectSubordinate :b ; rico:isSuccessorOf :c ; rico:isOrganicProvenanceOf :f ; rico:width "3" .
        :b a rico:CorporateBody ; rdfs:label "Pump Office" ; rico:history "Ran the pumps." .
        :c a rico:CorporateBody ; rdfs:label "Régie" .
        :f a rico:RecordSet ; rico:title "Water papers" .
        [] a rico:Record ; rico:describesOrDescribed :a ; rico:identifier "T2" .
        [] a rico:AgentHierarchicalRelation ; rico:relationHasSource :a ; rico:relationHasTarget :b ; rico:beginningDate "1960"^^xsd:gYear ; rico:endDate "1970"^^xsd:gYear .
        """;

    public const string RdfXml = """
        <!DOCTYPE rdf:RDF [<!ENTITY rico "https://www.ica.org/standards/RiC/ontology#">]>
        <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:rico="&rico;" xmlns:h="http://www.w3.org/1999/xhtml">
        <rico:Person rdf:about="https://example.org/z"><rico:name>Maré, Zoë</rico:name>
        <rico:history rdf:parseType="Literal"><h:p>An <h:i>engineer</h:i> &amp; author.</h:p><h:ul><h:li>Pumps</h:li></h:ul></rico:history></rico:Person></rdf:RDF>
        """;

    public const string JsonLd = """
        {"@context":{"@vocab":"https://www.ica.org/standards/RiC/ontology#"},"@id":"https://example.org/z","@type":"Person","name":"Maré, Zoë","birthDate":"1880"}
        """;

    /// <summary>Each field as its tag, two indicators and subfields.</summary>
    public static readonly string[] MarcFields =
    [
        "001m1",
        "003XX",
        "040  $beng",
        "046  $q19010304$r1950",
        "1102 $aRégie des Eaux.$bNord",
        "370  $eLille$2naf",
        "4102 $aREN",
        "5102 $wb$aWater Board$0(XX)m 2",
        "5102 $wr$iHierarchical superior:$aMinistry",
        "5001 $wr$iFounder:$aMaré, Zoë,$d1880-1960.",
        "999  $alocal",
    ];

    public static string MarcXml(params string[][] records) =>
        "<collection xmlns=\"http://www.loc.gov/MARC21/slim\">"
        + string.Concat(
            records.Select(fields =>
                "<record><leader>00000nz  a2200000n  4500</leader>"
                + string.Concat(
                    fields.Select(field =>
                        field.StartsWith("00", StringComparison.Ordinal)
                            ? $"<controlfield tag=\"{field[..3]}\">{field[3..]}</controlfield>"
                            : $"<datafield tag=\"{field[..3]}\" ind1=\"{field[3]}\">{string.Concat(field.Split('$').Skip(1).Select(part => $"<subfield code=\"{part[0]}\">{part[1..]}</subfield>"))}</datafield>"
                    )
                )
                + "</record>"
            )
        )
        + "</collection>";

    /// <summary>Without Unicode, each character stands for one byte of MARC-8.</summary>
    public static byte[] Marc(string[] fields, bool unicode = true)
    {
        var encoding = unicode ? Encoding.UTF8 : Encoding.Latin1;
        var (directory, data) = ("", "");
        foreach (var field in fields)
        {
            var body = field[3..].Replace('$', '\u001f') + '\u001e';
            directory += $"{field[..3]}{encoding.GetByteCount(body):0000}{encoding.GetByteCount(data):00000}";
            data += body;
        }

        var start = 25 + directory.Length;
        return encoding.GetBytes(
            $"{start + encoding.GetByteCount(data) + 1:00000}nz  {(unicode ? 'a' : ' ')}22{start:00000}n  4500{directory}\u001e{data}\u001d"
        );
    }

    /// <summary>A workbook of one sheet. A cell is text, a number, a character for a failed formula, or a day number with a style: 1 shows days, 2 months.</summary>
    public static byte[] Xlsx(params object[][] rows)
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        const string Package = "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">";
        var cells = string.Concat(
            rows.Select(
                (row, r) =>
                    $"<row r=\"{r + 1}\">"
                    + string.Concat(
                        row.Select(
                            (cell, c) =>
                                $"<c r=\"{(char)('A' + c)}{r + 1}\" "
                                + cell switch
                                {
                                    (int day, int style) => $"s=\"{style}\"><v>{day}</v></c>",
                                    char => "t=\"e\"><f>1/0</f><v>#DIV/0!</v></c>",
                                    int number => $"><v>{number}</v></c>",
                                    _ => $"t=\"inlineStr\"><is><t>{SecurityElement.Escape((string)cell)}</t></is></c>",
                                }
                        )
                    )
                    + "</row>"
            )
        );
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add(
                "[Content_Types].xml",
                "<Types xmlns=\"http://schemas.openxmlformats.org/package/2006/content-types\"/>"
            );
            Add(
                "_rels/.rels",
                $"{Package}<Relationship Id=\"r1\" Type=\"{Relations}/officeDocument\" Target=\"xl/workbook.xml\"/></Relationships>"
            );
            Add(
                "xl/workbook.xml",
                $"<workbook {Main} xmlns:r=\"{Relations}\"><sheets><sheet name=\"One\" sheetId=\"1\" r:id=\"r1\"/></sheets></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                $"{Package}<Relationship Id=\"r1\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet1.xml\"/><Relationship Id=\"r2\" Type=\"{Relations}/styles\" Target=\"styles.xml\"/></Relationships>"
            );
            Add(
                "xl/styles.xml",
                $"<styleSheet {Main}><numFmts><numFmt numFmtId=\"164\" formatCode=\"mmm yyyy\"/></numFmts><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"14\"/><xf numFmtId=\"164\"/></cellXfs></styleSheet>"
            );
            Add("xl/worksheets/sheet1.xml", $"<worksheet {Main}><sheetData>{cells}</sheetData></worksheet>");

            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name, CompressionLevel.NoCompression).Open());
                writer.Write(xml);
            }
        }

        return bytes.ToArray();
    }

    public static List<ReadRecord> Read(params string[] texts) =>
        Read(new ReadOptions(), [.. texts.Select(Encoding.UTF8.GetBytes)]);

    public static List<ReadRecord> Read(byte[] bytes) => Read(new ReadOptions(), bytes);

    public static List<ReadRecord> Read(ReadOptions options, params byte[][] files)
    {
        var readers = FormatReaders.Create();
        var read = files
            .Select((bytes, index) => new InputFile($"file{index}", bytes))
            .SelectMany(file =>
                (
                    readers.FirstOrDefault(reader => reader.Recognizes(file))
                    ?? throw new IsaarException(new("format-unknown", "The content", ""))
                ).Read(file, options)
            )
            .ToList();
        return [.. read, .. readers.SelectMany(reader => reader.Finish(options))];
    }

    public static List<ReadRecord> ReadCorpus(string folder) =>
        Read(
            new ReadOptions(),
            [
                .. Directory
                    .GetFiles(TestData.Shared("corpus/" + folder), "*", SearchOption.AllDirectories)
                    .Where(path => !path.EndsWith(".txt", StringComparison.Ordinal))
                    .Order()
                    .Select(File.ReadAllBytes),
            ]
        );

    public static List<AuthorityRecord> Records(this List<ReadRecord> read) =>
        [.. read.Select(each => each.Record).OfType<AuthorityRecord>()];

    /// <summary>The stored records, by identifier and name.</summary>
    public static List<AuthorityRecord> Records(this Desk desk) =>
        desk.Ask(reader =>
            reader
                .Nodes(NodeKind.Agent)
                .Where(node => node.Described)
                .OrderBy(node => $"{node.RecordId} {node.Name}", StringComparer.Ordinal)
                .Select(node => reader.Record(node.Key))
                .ToList()
        );

    public static List<string> Messages(this List<ReadRecord> read, Severity severity) =>
        [
            .. read.SelectMany(each => each.Findings)
                .Where(finding => finding.Severity == severity)
                .Select(finding => finding.Message),
        ];
}
