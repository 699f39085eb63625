using System.Text.Json.Nodes;
using Isaar.Api.Reconciliation;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.Pages.Parts;

/// <summary>What a page says of its agent or resource in schema.org's terms, for search engines.</summary>
internal sealed class StructuredData(StoreReader reader)
{
    private const int MostValues = 20;
    private readonly Iris iris = new RdfView(reader).Iris;

    /// <summary>JSON-LD that is safe inside a script element, since the default encoder escapes angle brackets. Null if the key names nothing.</summary>
    public string? Of(string key)
    {
        var node = reader.Node(key);
        var unit = reader.Unit(key);
        if (node is null && unit is null)
        {
            return null;
        }

        var data = new JsonObject { ["@context"] = "https://schema.org" };
        if (node is { Kind: NodeKind.Agent })
        {
            AddAgent(data, node);
        }
        else
        {
            AddResource(data, key, node, unit);
        }

        return data.ToJsonString();
    }

    private static void Add(JsonObject data, string name, params IEnumerable<string?> values)
    {
        JsonNode[] known =
        [
            .. values
                .Where(value => !string.IsNullOrWhiteSpace(value))
                .Distinct()
                .Take(MostValues)
                .Select(value => JsonValue.Create(value)!),
        ];
        if (known.Length > 0)
        {
            data[name] = known.Length == 1 ? known[0] : new JsonArray(known);
        }
    }

    /// <summary>A day, month or year in ISO 8601; null where the end is vaguer than that, which schema.org cannot say.</summary>
    private static string? IsoDate(DateEnd? end)
    {
        if (
            end is not { Approximate: false, Uncertain: false, Earliest: { Year: > 0 } first, Latest: { } last }
            || first.Year != last.Year
        )
        {
            return null;
        }

        var day = FormattableString.Invariant($"{first.Year:0000}-{first.Month:00}-{first.DayOfMonth:00}");
        if (first == last)
        {
            return day;
        }

        return first.Month == last.Month ? day[..7] : day[..4];
    }

    private void AddAgent(JsonObject data, Node node)
    {
        var record = reader.Record(node.Key) ?? new();
        var type = node.EntityType switch
        {
            EntityType.Person => "Person",
            EntityType.CorporateBody => "Organization",
            _ => "Thing",
        };
        Add(data, "@type", type);
        Add(data, "@id", iris.Of(node));
        Add(data, "name", node.Name);
        Add(data, "alternateName", record.AllNames.Select(name => name.Text).Except([node.Name]));
        Add(data, "identifier", node.RecordId);
        Add(data, "description", record.History.ElementAtOrDefault(0)?.Blocks.ElementAtOrDefault(0)?.Line);
        var registered = record.Identifiers.Select(id => AuthorityId.Parse(id.Value, id.Scheme)?.Url);
        Add(data, "sameAs", registered.Concat(record.SameAs.Select(link => iris.Foreign(link.Url))));
        if (type != "Thing" && !record.IsDatedByActivity())
        {
            Add(data, type == "Person" ? "birthDate" : "foundingDate", IsoDate(node.Period?.Start));
            Add(data, type == "Person" ? "deathDate" : "dissolutionDate", IsoDate(node.Period?.End));
        }
    }

    private void AddResource(JsonObject data, string key, Node? node, Component? unit)
    {
        // What is only cited may be a book or a web page as well as archives.
        Add(data, "@type", unit is null ? "CreativeWork" : "ArchiveComponent");
        Add(data, "@id", iris.Resource(key));
        Add(data, "name", unit?.Title ?? node?.Name);
        Add(data, "identifier", unit?.ReferenceCode ?? node?.RecordId);
        var period = unit?.Period ?? node?.Period;
        if (IsoDate(period?.Start) is { } start && IsoDate(period?.End) is { } end)
        {
            Add(data, "temporalCoverage", start == end ? start : $"{start}/{end}");
        }

        if (unit is null)
        {
            return;
        }

        Add(data, "description", unit.Scope);
        Add(data, "materialExtent", unit.Extent);
        Add(data, "conditionsOfAccess", unit.Access);
        Add(data, "sameAs", iris.Foreign(unit.Url));
        if (unit.Holder is { } holder)
        {
            data["holdingArchive"] = new JsonObject { ["@type"] = "ArchiveOrganization", ["name"] = holder };
        }

        if (unit.Parent is { } parent)
        {
            data["isPartOf"] = new JsonObject { ["@id"] = iris.Resource(parent) };
        }
    }
}
