using System.Text;
using System.Xml;
using System.Xml.Linq;
using Isaar.Graph.Common;
using Isaar.Graph.Formats;
using Isaar.Graph.Formats.Eac;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Exporting;

/// <summary>Writes schema-valid EAC-CPF for the command, linked data and OAI-PMH.</summary>
internal static class EacExporter
{
    public const string MediaType = "application/xml";

    /// <summary>The record as this reader sees it, with the edges that only their other ends state. Null if there is no such record.</summary>
    public static XElement? Export(StoreReader reader, string key, EacVersion version) =>
        PortableRecords.Record(reader, key) is { } record
            ? Export(record, key, [.. Converses(reader, key)], version)
            : null;

    public static XElement Export(
        AuthorityRecord record,
        string key,
        IReadOnlyList<Relation> converses,
        EacVersion version
    )
    {
        var xml = new EacXml(version, key);
        XNamespace xsi = "http://www.w3.org/2001/XMLSchema-instance";
        var exact = new XProcessingInstruction(ExactValues.Target, "[]");
        var root = xml.Element(
            xml.Two ? "eac" : "eac-cpf",
            xml.Two ? null : new XAttribute(XNamespace.Xmlns + "xlink", EacXml.XLink),
            new XAttribute(XNamespace.Xmlns + "xsi", xsi),
            new XAttribute(xsi + "schemaLocation", $"{version.Namespace()} {version.Schema()}"),
            new ControlWriter(xml).Write(record),
            xml.Element(
                "cpfDescription",
                new DescriptionWriter(xml).Write(record),
                new RelationsWriter(xml).Write(record, converses)
            ),
            exact
        );
        var asRead = new EacReader().Read(new InputFile(key, Bytes(root)), new()).Single().Record!;
        exact.Data = ExactValues.Between(asRead, record);
        return root;
    }

    /// <summary>A document of its own, in UTF-8.</summary>
    public static byte[] Bytes(XElement root)
    {
        using var bytes = new MemoryStream();
        using (
            var writer = XmlWriter.Create(
                bytes,
                new()
                {
                    Indent = true,
                    NewLineChars = "\n",
                    Encoding = new UTF8Encoding(false),
                }
            )
        )
        {
            root.Save(writer);
        }

        bytes.WriteByte((byte)'\n');
        return bytes.ToArray();
    }

    /// <summary>A file for each record, named by its key.</summary>
    public static void WriteFolder(
        StoreReader reader,
        string folder,
        EacVersion version,
        CancellationToken cancellation = default
    )
    {
        if (File.Exists(folder))
        {
            throw new IsaarException(new Message("eac-export-needs-folder", folder));
        }

        // A file left from an earlier export could publish a record that has since been withdrawn.
        var stale = Directory
            .CreateDirectory(folder)
            .EnumerateFiles("*.xml")
            .FirstOrDefault(file =>
                reader.Node(Path.GetFileNameWithoutExtension(file.Name)) is not { Described: true }
            );
        if (stale is not null)
        {
            throw new IsaarException(new Message("export-folder-not-empty", folder, stale.Name));
        }

        foreach (var node in reader.Nodes(NodeKind.Agent).Where(node => node.Described))
        {
            cancellation.ThrowIfCancellationRequested();
            using var file = StoreFiles.CreateOther(Path.Combine(folder, node.Key + ".xml"));
            file.Write(Bytes(Export(reader, node.Key, version)!));
        }
    }

    private static IEnumerable<Relation> Converses(StoreReader reader, string key)
    {
        foreach (
            var edge in reader
                .EdgesOf(key)
                .Where(edge => edge.Statements.All(statement => statement.Record != key))
                .ToList()
        )
        {
            var other = reader.Node(edge.Source == key ? edge.Target : edge.Source)!;
            yield return new()
            {
                Target = new()
                {
                    Names = [other.Name],
                    Identifiers = other.RecordId is { } id ? [id] : [],
                    EntityType = other.EntityType,
                },
                Category = edge.Category,
                Kind = edge.Kind == edge.Category.DirectedKind() ? null : edge.Kind,
                Direction = edge.DirectionFrom(key),
                Dates = edge.Date is { } date ? [date] : [],
            };
        }
    }
}
