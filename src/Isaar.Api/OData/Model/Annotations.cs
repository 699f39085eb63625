using System.Xml.Linq;
using Isaar.Api.OData.Querying;
using Isaar.Graph.Common;

namespace Isaar.Api.OData.Model;

/// <summary>What <c>$metadata</c> says beyond the types: what each thing means, and what the service can do.</summary>
internal static class Annotations
{
    public static readonly XNamespace Edm = "http://docs.oasis-open.org/odata/ns/edm";

    public static readonly string[] Vocabularies = [Core, Capabilities, Aggregation];

    private const string Core = "Org.OData.Core.V1";
    private const string Capabilities = "Org.OData.Capabilities.V1";
    private const string Aggregation = "Org.OData.Aggregation.V1";

    /// <summary>The elements to add to the schema.</summary>
    public static IEnumerable<XElement> Of(Limits limits) =>
        [
            On("Container", OfService()),
            .. EntitySets.All.Select(set => On($"Container/{set.Name}", OfSet(set, limits))),
            .. Descriptions.All.Select(pair => On(pair.Key, [Description(pair.Value)])),
        ];

    public static XElement Description(string text) => Term(Core, "Description", text);

    private static XElement[] OfService() =>
        [
            Term(Core, "ODataVersions", "4.0 4.01"),
            Term(Core, "ConventionalIDs", true),
            Term(Core, "DereferenceableIDs", true),
            Term(Capabilities, "ConformanceLevel", Member("ConformanceLevelType/Intermediate")),
            Term(Capabilities, "IsolationSupported", Member("IsolationLevel/Snapshot")),
            Term(Capabilities, "SupportedFormats", Texts("application/json")),
            Term(
                Capabilities,
                "FilterFunctions",
                Texts([.. CanonicalFunctions.Operators, .. CanonicalFunctions.Names])
            ),
            Term(Capabilities, "KeyAsSegmentSupported", true),
            Term(Capabilities, "QuerySegmentSupported", true),
            Term(Capabilities, "BatchSupported", true),
            Term(Capabilities, "BatchContinueOnErrorSupported", true),
            Term(
                Capabilities,
                "BatchSupport",
                Record(
                    ("Supported", true),
                    ("ContinueOnErrorSupported", true),
                    ("SupportedFormats", Texts("multipart/mixed", "application/json"))
                )
            ),
        ];

    private static XElement[] OfSet(EntitySet set, Limits limits)
    {
        var searchable = set.Kind is not null;
        var transformations = RowSource.Transformations.Where(name => searchable || name != "search");
        return
        [
            Term(Capabilities, "InsertRestrictions", Record(("Insertable", false))),
            Term(Capabilities, "UpdateRestrictions", Record(("Updatable", false))),
            Term(Capabilities, "DeleteRestrictions", Record(("Deletable", false))),
            Term(Capabilities, "ChangeTracking", Record(("Supported", false))),
            Term(Capabilities, "SearchRestrictions", Record(("Searchable", searchable))),
            Term(Capabilities, "ExpandRestrictions", Record(("MaxLevels", limits.ExpandDepth))),
            Term(Aggregation, "ApplySupported", Record(("Transformations", Texts([.. transformations])))),
        ];
    }

    private static XElement On(string target, XElement[] annotations) =>
        new(Edm + "Annotations", new XAttribute("Target", $"{Metadata.Namespace}.{target}"), annotations);

    private static XElement Term(string vocabulary, string name, object value) =>
        new(Edm + "Annotation", new XAttribute("Term", $"{vocabulary}.{name}"), Value(value));

    private static XElement Record(params (string Name, object Value)[] properties) =>
        new(
            Edm + "Record",
            properties.Select(property => new XElement(
                Edm + "PropertyValue",
                new XAttribute("Property", property.Name),
                Value(property.Value)
            ))
        );

    private static XElement Texts(params string[] texts) =>
        new(Edm + "Collection", texts.Select(text => new XElement(Edm + "String", text)));

    private static XAttribute Member(string name) => new("EnumMember", $"{Capabilities}.{name}");

    private static XObject Value(object value) =>
        value switch
        {
            bool => new XAttribute("Bool", value),
            int => new XAttribute("Int", value),
            string => new XAttribute("String", value),
            _ => (XObject)value,
        };
}
