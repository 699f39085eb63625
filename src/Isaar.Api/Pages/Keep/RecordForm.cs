using System.Text.Json.Nodes;
using Isaar.Api.Pages.Site;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;
using static Isaar.Api.Pages.Site.Markup;

namespace Isaar.Api.Pages.Keep;

/// <summary>The fields for a draft. They follow the record's own properties, so no element can be left out.</summary>
/// <param name="focus">The path of the field or item that takes the focus.</param>
internal sealed class RecordForm(Texts texts, string? language, string? focus)
{
    // An element's first field bears its label; the others have their own.
    private static readonly Dictionary<string, string> Elements = ElementNumbers
        .OfField.Where(field => field.Value != "5.2")
        .DistinctBy(field => field.Value)
        .ToDictionary();

    private static readonly string[] Essential = ["5.1.1", "5.1.2", "5.2.1", "5.4.1"];

    // In an item, these show at once and the others under "More".
    private static readonly string[] Chief =
    [
        "text",
        "value",
        "scheme",
        "name",
        "code",
        "title",
        "terms",
        "target",
        "names",
        "kind",
        "dates",
        "date",
        "natures",
    ];
    private bool focused;

    /// <summary>The standard's areas, by the property that each starts with.</summary>
    public static IReadOnlyDictionary<string, string> Areas { get; } =
        new Dictionary<string, string>
        {
            ["entityType"] = "5.1",
            ["datesOfExistence"] = "5.2",
            ["relations"] = "5.3",
            ["recordId"] = "5.4",
            ["resources"] = "6",
        };

    public static string Reading(ArchivalDate date, Texts texts) =>
        date.Text == ""
            ? ""
            : string.Join(
                ", ",
                DateWriter
                    .Flags(date)
                    .Select(flag => texts[flag])
                    .Prepend(DateWriter.Bounds(date) is ({ } first, var last) ? $"{first} – {last}" : null)
                    .OfType<string>()
            );

    public static string Label(string property, Texts texts) =>
        Elements.TryGetValue(property, out var element) ? $"{element} {texts[element]}" : texts[$"field.{property}"];

    /// <param name="afterRelations">What other records state, which this form cannot change.</param>
    public Markup Render(FormDraft draft, Markup afterRelations) =>
        Join(
            FormDraft
                .Properties(typeof(AuthorityRecord))
                .Select(property =>
                {
                    var essential = Essential.Contains(Elements.GetValueOrDefault(property.Name));
                    var field = Field(
                        draft[property.Name],
                        property.PropertyType,
                        $"record.{property.Name}",
                        Label(property.Name, texts) + (essential ? " *" : ""),
                        essential
                    );
                    return Areas.TryGetValue(property.Name, out var area)
                        ? Of(
                            $"<h2 id=\"area-{area}\">{texts[area]}</h2>{field}{(area == "5.3" ? afterRelations : Empty)}"
                        )
                        : field;
                })
        );

    private static IEnumerable<string> Summary(JsonNode? node) =>
        node switch
        {
            JsonObject fields => fields
                .Where(field => field.Key == "agent" || (field.Key != "kind" && Chief.Contains(field.Key)))
                .SelectMany(field => Summary(field.Value)),
            JsonArray items => items.SelectMany(Summary),
            _ => [node?.ToString() ?? ""],
        };

    private static Markup Select(Markup named, string current, IEnumerable<(string Value, string Label)> options) =>
        Of(
            $"<select {named}>{options.Prepend((Value: "", Label: "—")).Select(option => Of($"<option value=\"{option.Value}\"{(option.Value == current ? " selected" : "")}>{option.Label}</option>"))}</select>"
        );

    private static Markup Hidden(string name, string value) =>
        value == "" ? Empty : Of($"<input type=\"hidden\" name=\"{name}\" value=\"{value}\">");

    private Markup Field(
        FormDraft draft,
        Type type,
        string path,
        string label,
        bool atLeastOne = false,
        bool inList = false
    )
    {
        if (FormDraft.ItemType(type) is { } itemType)
        {
            if (atLeastOne && !draft.Items.Any())
            {
                draft.Add(new());
            }

            var items = draft
                .Items.Select(each =>
                    Of(
                        $"""
                        <div class="item">{Field(each.Item, itemType, $"{path}.{each.Index}", label, inList: true)}{(
                            atLeastOne && draft.Items.Count() == 1
                                ? Empty
                                : Button("remove", $"{path}.{each.Index}", "Remove", label)
                        )}</div>
                        """
                    )
                )
                .ToList();
            return Of(
                $"<fieldset class=\"field list\"><legend>{label}</legend><div>{items}{Button("add", path, "Add", label)}</div></fieldset>"
            );
        }

        type = Nullable.GetUnderlyingType(type) ?? type;
        if (FormDraft.IsGroup(type))
        {
            return draft[FormDraft.Stored].Text is { Length: > 0 } json
                ? Of(
                    $"{Hidden($"{path}.{FormDraft.Stored}", json)}<span class=\"folded\">{Folded(json, type)}</span>{Button("unfold", path, "Edit", label)}"
                )
                : Of($"<div class=\"group\">{Group(draft, type, path)}</div>");
        }

        var named = Of(
            $"name=\"{path}\"{(inList ? Of($" aria-label=\"{label}\"") : Of($" id=\"{path}\""))}{Focus(path)}"
        );
        var control =
            type.IsEnum
                ? Select(
                    named,
                    draft.Text,
                    Enum.GetValues(type).Cast<Enum>().Select(value => (FormDraft.Of(value).Text, texts.Label(value)))
                )
            : path.EndsWith(".kind", StringComparison.Ordinal) ? Select(named, draft.Text, Sentences(draft.Text))
            : type == typeof(bool)
                ? Of($" <input type=\"checkbox\" {named} value=\"true\"{(draft.Text == "" ? "" : " checked")}>")
            : type == typeof(Prose) || draft.Text.Contains('\n')
                ? Of(
                    $"<textarea {named} rows=\"{Math.Clamp((draft.Text.Length / 90) + draft.Text.Count('\n') + 2, 3, 24)}\">{draft.Text}</textarea>"
                )
            : type == typeof(ArchivalDate) ? Of($"<input {named} value=\"{draft.Text}\" data-date=\"{language}\">")
            : path.EndsWith(".target.names.0", StringComparison.Ordinal)
                ? Of($"<input {named} value=\"{draft.Text}\" data-suggest=\"{path[..^"names.0".Length]}key\">")
            : Of($"<input {named} value=\"{draft.Text}\">");
        var reading =
            type == typeof(ArchivalDate) ? Of($"<output>{Reading(draft.ToDate(language), texts)}</output>") : Empty;
        var value = Of(
            $"<div class=\"value\">{control}{reading}{Hidden($"{path}.{FormDraft.Stored}", draft[FormDraft.Stored].Text)}</div>"
        );
        return inList ? value : Of($"<div class=\"field\"><label for=\"{path}\">{label}</label>{value}</div>");
    }

    private string Folded(string json, Type type) =>
        type == typeof(Relation) && RecordJson.Read<Relation>(json) is { } relation
            ? texts.Sentence(relation)
            : string.Join(" · ", Summary(JsonNode.Parse(json)).Distinct().Take(3));

    private Markup Group(FormDraft draft, Type type, string path)
    {
        var properties = FormDraft
            .Properties(type)
            .Where(property => property.Name != "direction")
            .OrderBy(property => property.Name != "kind")
            .ToList();
        var fields = properties.ToLookup(
            property =>
                (
                    Chief.Contains(property.Name)
                    && (property.Name != "dates" || type == typeof(Relation) || draft["dates"].Items.Any())
                )
                || property == properties[0],
            property =>
                property.Name == "key"
                    ? Of($"<input type=\"hidden\" name=\"{path}.key\" value=\"{draft["key"].Text}\">")
                    : Field(
                        draft[property.Name],
                        property.Name == "kind" ? typeof(string) : property.PropertyType,
                        $"{path}.{property.Name}",
                        texts[$"field.{property.Name}"],
                        atLeastOne: property.Name is "terms" or "names"
                            || (type == typeof(Relation) && property.Name == "dates")
                    )
        );
        var open = properties.Exists(property =>
            (!Chief.Contains(property.Name) || (property.Name == "dates" && !draft["dates"].Items.Any()))
            && focus?.StartsWith($"{path}.{property.Name}", StringComparison.Ordinal) == true
        );
        return Of(
            $"{fields[true]}{(fields.Contains(false) ? Of($"<details{(open ? " open" : "")}><summary>{texts["More"]}</summary>{fields[false]}</details>") : Empty)}"
        );
    }

    private IEnumerable<(string Value, string Label)> Sentences(string current) =>
        from kind in Enum.GetValues<RelationKind>().Cast<RelationKind?>().Prepend(null)
        from direction in Enum.GetValues<Direction>()
        let value = $"{kind?.Spelled()}:{direction.Spelled()}"
        where value == current || (direction == Direction.Unstated) == (kind?.IsSymmetric() ?? true)
        select (value, texts.Sentence(kind, direction).Replace("{0}", "…", StringComparison.Ordinal));

    private Markup Button(string action, string path, string label, string subject) =>
        Of(
            $"<button class=\"plain {action}\" aria-label=\"{texts[label]}: {subject}\" name=\"change\" value=\"{action} {path}\"{(action == "add" ? Focus(path) : Empty)}>{texts[label]}</button>"
        );

    private Markup Focus(string path)
    {
        var takes =
            !focused && focus is not null && (path == focus || path.StartsWith(focus + ".", StringComparison.Ordinal));
        focused |= takes;
        return takes ? Of($" autofocus") : Empty;
    }
}
