using System.Text.Json.Nodes;
using Isaar.Api.Pages.Site;
using Isaar.Graph.Records;
using static Isaar.Api.Pages.Site.Markup;

namespace Isaar.Api.Pages.Keep;

/// <summary>Lays out the record form: its elements, their lists of items, and what is folded away.</summary>
/// <param name="focus">The path of the field or item that takes the focus.</param>
internal sealed class RecordForm(Texts texts, FormControls controls, string? focus)
{
    private static readonly string[] Summarised =
    [
        "text",
        "value",
        "name",
        "title",
        "terms",
        "dates",
        "date",
        "agent",
        "url",
        "language",
    ];

    // A value that stands at the front of its item is left out of the item's "More".
    private readonly HashSet<string> inFront = [];
    private readonly HashSet<string> partlyInFront = [];

    /// <summary>The whole record: what most records need, then the rest of each area, folded.</summary>
    public Markup Whole(FormValues record, Markup statedElsewhere)
    {
        var usual = FormLayout.Usual.Select(field => Element(record, field, statedElsewhere)).ToList();
        var areas = FormLayout.Areas.Select(area =>
            Fold(record, texts[area], FormLayout.FieldsOf(area).Except(FormLayout.Usual))
        );
        return Of($"{usual}{areas.ToList()}");
    }

    /// <summary>One area: what is usual or filled in, then the rest, folded.</summary>
    public Markup Area(FormValues record, string area, Markup statedElsewhere)
    {
        var fields = FormLayout.FieldsOf(area);
        var open = fields.FindAll(field => FormLayout.Usual.Contains(field) || !record[field].IsBlank);
        var elements = open.ConvertAll(field => Element(record, field, statedElsewhere));
        return Of($"{elements}{Fold(record, texts["form.otherElements"], fields.Except(open))}");
    }

    /// <summary>One row of a list, which a script puts in place.</summary>
    public Markup Item(FormValues item, string path)
    {
        if (inFront.Contains(path))
        {
            return Empty;
        }

        var list = path.Split('.')[..^1];
        var label = list.Length == 2 ? FormLayout.Label(list[1], texts) : texts[$"field.{list[^1]}"];
        var type = FormValues.TypeAt(path);
        var content = FormValues.IsGroup(type)
            ? Group(item, path, label)
            : controls.Value(item, path, label, isLabelled: false);
        var remove = partlyInFront.Contains(path) ? Empty : Button("remove", path, "Remove", label);
        return Of($"<div class=\"item\">{content}{remove}</div>");
    }

    private static IEnumerable<string> Summary(JsonNode? node) =>
        node switch
        {
            JsonObject fields when fields["text"] is { } text => [text.ToString()],
            JsonObject fields when fields["blocks"] is { } blocks => Summary(blocks),
            JsonObject fields => Summarised.Append("note").SelectMany(name => Summary(fields[name])),
            JsonArray items => items.SelectMany(Summary),
            _ => node is null ? [] : [node.ToString()],
        };

    private Markup Fold(FormValues record, string title, IEnumerable<string> fields)
    {
        var folded = fields.ToList();
        if (folded.Count == 0)
        {
            return Empty;
        }

        var filled = folded.Where(field => !record[field].IsBlank).Select(field => Teaser(record, field)).ToList();
        var isOpen = folded.Exists(field => HasFocus($"record.{field}"));
        var elements = folded.ConvertAll(field => Element(record, field, Empty));
        return Of(
            $"<details class=\"area\"{(isOpen ? " open" : "")}><summary>{title} <span class=\"aside\">{string.Join(" · ", filled)}</span></summary>{elements}</details>"
        );
    }

    // The identifier and the institution are filled in unasked, so they show even while folded.
    private string Teaser(FormValues record, string field) =>
        field switch
        {
            "recordId" => record[field].Text,
            "institutions" when record[field].Items.First().Item["name"].Text is { Length: > 0 } name => name,
            _ => FormLayout.Label(field, texts).TrimStart("0123456789. ".ToCharArray()),
        };

    private Markup Element(FormValues record, string field, Markup statedElsewhere)
    {
        var path = $"record.{field}";
        var label = FormLayout.Label(field, texts) + (FormLayout.Essential.Contains(field) ? " *" : "");
        if (
            FormLayout.Usual.Contains(field)
            && FormValues.ItemType(FormValues.TypeAt(path)) is { } type
            && !record[field].Items.Any()
        )
        {
            record[field].Add(FormValues.NewItem(type));
        }

        var help = Of($"<p class=\"help\" id=\"help-{field}\">{texts[$"help.{field}"]}</p>");
        var after = field switch
        {
            "relations" => statedElsewhere,
            "authorizedNames" => Of(
                $"<div id=\"similar\" role=\"status\" data-title=\"{texts["form.similar"]}\"></div>"
            ),
            _ => Empty,
        };
        return Field(record[field], path, label, Of($"{help}{after}"));
    }

    private Markup Field(FormValues value, string path, string label, Markup after)
    {
        var type = FormValues.TypeAt(path);
        if (FormValues.ItemType(type) is not null)
        {
            var items = value.Items.ToList().ConvertAll(each => Item(each.Item, $"{path}.{each.Index}"));
            return Of(
                $"<fieldset class=\"field list\"><legend>{label}</legend><div>{items}{Button("add", path, "Add", label)}{after}</div></fieldset>"
            );
        }

        if (FormValues.IsGroup(type))
        {
            return Fields(value, path);
        }

        return inFront.Contains(path)
            ? Empty
            : Of(
                $"<div class=\"field\"><label for=\"{path}\">{label}</label><div>{controls.Value(value, path, label, isLabelled: true)}{after}</div></div>"
            );
    }

    private Markup Group(FormValues item, string path, string label)
    {
        var type = FormValues.TypeAt(path);
        if (item[FormValues.Stored].Text is { Length: > 0 } json)
        {
            var summary =
                type == typeof(Relation)
                    ? texts.Sentence(RecordJson.Read<Relation>(json))
                    : string.Join(" · ", Summary(JsonNode.Parse(json)).Distinct().Take(3));
            return Of(
                $"{FormControls.Hidden($"{path}.{FormValues.Stored}", json)}<span class=\"folded\">{summary}</span>{Button("unfold", path, "Edit", summary)}"
            );
        }

        if (partlyInFront.Contains(path))
        {
            return Of($"<div class=\"group\">{Fields(item, path)}</div>");
        }

        var names = FormLayout.Front(type, item).ToList();
        var front = names.ConvertAll(name => FrontValue(item, path, name, names.Count == 1 ? label : null));
        var rest = Fields(item, path);
        var isOpen = HasFocus(path) && focus != path && !inFront.Contains(focus!);
        var more =
            rest.ToString() == ""
                ? Empty
                : Of($"<details{(isOpen ? " open" : "")}><summary>{texts["More"]}</summary>{rest}</details>");
        var shown = FormControls.Hidden($"{path}.{FormValues.Shown}", item[FormValues.Shown].Text);
        return Of($"<div class=\"group\"><div class=\"front\">{front}</div>{more}{shown}</div>");
    }

    /// <param name="ownLabel">Given where the value is its item's only one, so that it needs no label of its own.</param>
    private Markup FrontValue(FormValues value, string path, string name, string? ownLabel)
    {
        foreach (var step in name.Split('.'))
        {
            value = value[step];
            path += $".{step}";
            if (FormValues.ItemType(FormValues.TypeAt(path)) is not null)
            {
                var index = value.Items.Any() ? value.Items.First().Index : value.Add(new());
                value = value[index];
                path += $".{index}";
                value.Unfold(FormValues.TypeAt(path));
                partlyInFront.Add(path);
            }
        }

        inFront.Add(path);
        if (ownLabel is not null)
        {
            return Of($"<div>{controls.Value(value, path, ownLabel, isLabelled: false)}</div>");
        }

        var label = texts[$"field.{(name == "terms.text" ? "term" : name.Split('.')[^1])}"];
        return Of(
            $"<div><label for=\"{path}\">{label}</label>{controls.Value(value, path, label, isLabelled: true)}</div>"
        );
    }

    private Markup Fields(FormValues item, string path)
    {
        var names = FormValues
            .Properties(FormValues.TypeAt(path))
            .Select(property => property.Name)
            .Where(name => name != "direction");
        return Join([
            .. names.Select(name =>
                name == "key"
                    ? Of($"<input type=\"hidden\" name=\"{path}.key\" value=\"{item["key"].Text}\">")
                    : Field(item[name], $"{path}.{name}", texts[$"field.{name}"], Empty)
            ),
        ]);
    }

    private bool HasFocus(string path) => FormControls.IsWithin(focus, path);

    private Markup Button(string action, string path, string label, string subject) =>
        Of(
            $"<button class=\"plain {action}\" aria-label=\"{texts[label]}: {subject}\" name=\"change\" value=\"{action} {path}\"{(action == "add" ? controls.Focus(path) : Empty)}>{texts[label]}</button>"
        );
}
