using System.Xml.Linq;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;

namespace Isaar.Api.Oai;

/// <summary>OAI-PMH's note that a record was itself harvested. It is how a harvester knows its own records when they come back.</summary>
internal static class OaiProvenance
{
    private const string Schema = "http://www.openarchives.org/OAI/2.0/provenance.xsd";
    private static readonly XNamespace Space = "http://www.openarchives.org/OAI/2.0/provenance";

    /// <summary>Null for a record that did not come by OAI-PMH.</summary>
    public static XElement? Of(StoreReader reader, string key)
    {
        if (reader.HarvestStampOf(key) is not { Address: not null, Datestamp: not null } stamp)
        {
            return null;
        }

        // The record is written anew from what was read, so it always counts as altered.
        var origin = new XElement(
            Space + "originDescription",
            new XAttribute("harvestDate", OaiVerbs.Datestamp(stamp.At)),
            new XAttribute("altered", true),
            new XElement(Space + "baseURL", stamp.Address),
            new XElement(Space + "identifier", Subject.Writable(stamp.Item)),
            new XElement(Space + "datestamp", Subject.Writable(stamp.Datestamp)),
            new XElement(Space + "metadataNamespace", stamp.Namespace)
        );
        return new(Space + "provenance", new XAttribute(OaiFormat.SchemaLocation, $"{Space} {Schema}"), origin);
    }
}
