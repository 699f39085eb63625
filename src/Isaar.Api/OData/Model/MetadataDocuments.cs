using System.Text;
using System.Text.Json;
using System.Xml;
using System.Xml.Linq;
using Isaar.Graph.Common;
using Microsoft.OData.Edm.Csdl;
using Microsoft.OData.Edm.Validation;

namespace Isaar.Api.OData.Model;

/// <summary><c>$metadata</c> in its two forms: the model with its annotations.</summary>
internal static class MetadataDocuments
{
    private static readonly XNamespace Edmx = "http://docs.oasis-open.org/odata/ns/edmx";

    public static byte[] Xml(Limits limits)
    {
        using var output = new MemoryStream();
        var settings = new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false) };
        using (var writer = XmlWriter.Create(output, settings))
        {
            Annotated(limits).Save(writer);
        }

        return output.ToArray();
    }

    public static void WriteJson(Limits limits, Utf8JsonWriter writer)
    {
        using var reader = Annotated(limits).CreateReader();
        Check(CsdlWriter.TryWriteCsdl(CsdlReader.Parse(reader), writer, out var errors), errors);
    }

    private static XDocument Annotated(Limits limits)
    {
        var document = new XDocument();
        using (var writer = document.CreateWriter())
        {
            Check(CsdlWriter.TryWriteCsdl(Metadata.Model, writer, CsdlTarget.OData, out var errors), errors);
        }

        document.Root!.AddFirst(Annotations.Vocabularies.Select(Reference));
        document.Descendants(Annotations.Edm + "Schema").Single().Add(Annotations.Of(limits));
        foreach (var function in document.Descendants(Annotations.Edm + "Function"))
        {
            function.Add(Annotations.Description(Descriptions.OfFunctions[function.Attribute("Name")!.Value]));
        }

        return document;
    }

    private static XElement Reference(string vocabulary) =>
        new(
            Edmx + "Reference",
            new XAttribute("Uri", $"https://oasis-tcs.github.io/odata-vocabularies/vocabularies/{vocabulary}.xml"),
            new XElement(Edmx + "Include", new XAttribute("Namespace", vocabulary))
        );

    private static void Check(bool written, IEnumerable<EdmError> errors)
    {
        if (!written)
        {
            throw new InvalidOperationException(string.Join('\n', errors));
        }
    }
}
