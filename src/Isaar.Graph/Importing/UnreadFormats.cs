using System.Text.RegularExpressions;
using Isaar.Graph.Formats;

namespace Isaar.Graph.Importing;

/// <summary>Names the formats that archivists often have and that no reader takes.</summary>
internal static class UnreadFormats
{
    private static readonly (string Name, string Pattern)[] ByContent =
    [
        ("PDF", @"\A%PDF-"),
        ("RTF", @"\A\{\\rtf"),
        ("7-Zip", @"\A7z.{1,2}'\x1c"),
        ("RAR", @"\ARar!"),
        ("bzip2", @"\ABZh\d"),
        ("xz", @"\A.7zXZ"),
        ("tar", @"\A(?s:.{200,257})ustar"),
        ("Microsoft Access", @"\A.{0,4}Standard (Jet|ACE) DB"),
        ("OpenDocument", @"\APK(?s:.{0,60})mimetypeapplication/vnd\.oasis\.opendocument"),
        ("Word", @"\APK(?s:.*)word/(_rels/)?document\.xml"),
        ("GEDCOM", @"\A0 HEAD"),
        ("MARCMaker text", @"\A=(LDR|000)  "),
        ("Aleph sequential MARC", @"\A\d{9} (FMT|LDR)   L "),
        ("PICA+", @"\A00[1-3][A-Z@] [$\x1f]"),
        ("BEACON", @"\A#FORMAT: ?BEACON"),
        ("vCard", @"\ABEGIN:VCARD"),
        ("SQL dump", @"\A(-- (MySQL|MariaDB|phpMyAdmin)|--\s+-- PostgreSQL|CREATE TABLE|INSERT INTO)"),
        ("HTML", @"(?i)\A(<\?xml[^>]*>\s*)?<(!doctype html|html)"),
        ("MARC-in-JSON", @"\A[\[{](?s:.{0,200})""leader""\s*:"),
        ("Wikidata JSON", @"\A[\[{](?s:.*)""mainsnak""\s*:"),
        ("GEDCOM X", @"\A[\[{<](?s:.*)http://gedcomx\.org/"),
        ("PICA XML", @"\A<(?s:.*)info:srw/schema/5/picaXML"),
        ("MAB XML", @"\A<(?s:.*)/mabxml"),
        ("Excel 2003 XML", @"\A<(?s:.*)urn:schemas-microsoft-com:office:spreadsheet"),
        ("VIAF cluster XML", @"\A<(?s:.*)viaf\.org/viaf/terms"),
    ];

    // Those that wrap others come first.
    private static readonly (string Name, string Element)[] ByElement =
    [
        ("METS", "mets"),
        ("MADS", "mads"),
        ("MODS", "mods"),
        ("TEI", "TEI"),
        ("EAG", "eag"),
        ("EAC-F", "eac-f"),
        ("LIDO", "lido"),
        ("PREMIS", "premis"),
        ("Dublin Core", "dc"),
        ("FileMaker XML", "FMPXMLRESULT"),
        ("Adlib XML", "adlibXML"),
        ("GraphML", "graphml"),
        ("GEXF", "gexf"),
    ];

    public static string? NameOf(InputFile file)
    {
        var byElement = Array.Find(ByElement, format => file.HasElement(format.Element)).Name;
        return byElement ?? Array.Find(ByContent, format => Regex.IsMatch(file.Head, format.Pattern)).Name;
    }
}
