using System.Text.Json.Nodes;
using Isaar.Graph.Editing;
using Isaar.Graph.Quality;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Pages.Keep;

/// <summary>Leads from a finding to the field in which it can be mended.</summary>
internal static class FindingLinks
{
    public static string PathOf(QualityFinding finding)
    {
        var place = finding.Place;
        var query = QueryString
            .Create("element", finding.Element)
            .Add("target", place.Target ?? "")
            .Add("value", place.Value ?? "");
        return finding.Rule switch
        {
            Rule.UnresolvedTarget => $"keep/edit?for={finding.Key}",
            Rule.GroupConflict => $"keep/group/{finding.Key}",
            _ => $"keep/edit/{place.Record}{query}",
        };
    }

    /// <summary>The path in the form that the parameters of <see cref="PathOf"/> mean.</summary>
    public static string? FieldOf(
        StoreReader reader,
        string key,
        AuthorityRecord record,
        string element,
        string? target,
        string? value
    )
    {
        var fields = History.Fields(record);
        if (target is not null)
        {
            var targets = reader.Targets(key).Take(record.Relations.Count);
            var stating = targets.Index().Where(each => each.Item == target).Select(each => each.Index);
            var index = stating
                .OrderByDescending(at => Find(fields["relations"]![at], value) is not null)
                .FirstOrDefault(-1);
            var dates = element == "5.3.4" ? Find(index < 0 ? null : fields["relations"]![index], value) : null;
            return index < 0 ? "record.relations" : FormattableString.Invariant($"record.relations.{index}{dates}");
        }

        var candidates = ElementNumbers
            .OfField.Where(field => FormControls.IsWithin(element, field.Value) && field.Value != "5.2")
            .Select(field => field.Key)
            .ToList();
        var found = candidates
            .Union(FormLayout.FieldsOf(null))
            .Select(field => Find(fields[field], value) is { } rest ? $"record.{field}{rest}" : null)
            .FirstOrDefault(path => path is not null);
        return found ?? candidates.Select(field => $"record.{field}").FirstOrDefault();
    }

    /// <summary>The steps to the control that holds a value. A date and prose are each one control.</summary>
    private static string? Find(JsonNode? node, string? value)
    {
        var children = node switch
        {
            JsonObject fields => fields.Select(field => (Step: field.Key, Node: field.Value)),
            JsonArray items => items.Select((item, i) => (Step: FormattableString.Invariant($"{i}"), Node: item)),
            _ => [],
        };
        foreach (var (step, child) in children)
        {
            if (Find(child, value) is { } rest)
            {
                return step is "text" or "blocks" ? "" : $".{step}{rest}";
            }
        }

        return node is JsonValue && node.ToString() == value ? "" : null;
    }
}
