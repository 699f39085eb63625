using Isaar.Api.Pages.Site;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;
using static Isaar.Api.Pages.Site.Markup;

namespace Isaar.Api.Pages.Keep;

/// <summary>The control for one value of the record form.</summary>
/// <param name="record">The whole form, since a relation's choices depend on the types of its ends.</param>
/// <param name="language">The language that dates are read in.</param>
/// <param name="focus">The path of the field or item whose first control takes the focus.</param>
internal sealed class FormControls(PageRequestContext visit, FormValues record, string? language, string? focus)
{
    private readonly Texts texts = visit.Texts;
    private bool focused;

    public static string Reading(ArchivalDate date, Texts texts)
    {
        if (date.Text == "")
        {
            return "";
        }

        var bounds = DateWriter.Bounds(date) is ({ } first, var last) ? $"{first} – {last}" : null;
        return string.Join(", ", DateWriter.Flags(date).Select(flag => texts[flag]).Prepend(bounds).OfType<string>());
    }

    public static Markup Hidden(string name, string value) =>
        value == "" ? Empty : Of($"<input type=\"hidden\" name=\"{name}\" value=\"{value}\">");

    public static bool IsWithin(string? inner, string path) =>
        inner is not null && (inner == path || inner.StartsWith(path + ".", StringComparison.Ordinal));

    public Markup Value(FormValues value, string path, string label, bool isLabelled)
    {
        var steps = path.Split('.');
        var type = FormValues.TypeAt(path);
        type = Nullable.GetUnderlyingType(type) ?? type;
        var labelling = isLabelled ? Of($"id=\"{path}\"") : Of($"aria-label=\"{label}\"");
        var help = steps.Length == 2 || !isLabelled ? Of($" aria-describedby=\"help-{steps[1]}\"") : Empty;
        var attributes = Of($"name=\"{path}\" {labelling}{help}{Focus(path)}");
        var control = type switch
        {
            _ when steps is [_, "relations", var index, "kind"] => KindSelect(attributes, record["relations"][index]),
            { IsEnum: true } => EnumSelect(attributes, type, value.Text),
            _ when type == typeof(bool) => Of(
                $"<input type=\"checkbox\" {attributes} value=\"true\"{(value.Text == "" ? "" : " checked")}>"
            ),
            _ when type == typeof(Prose) => ProseArea(attributes, value, path),
            _ when type == typeof(ArchivalDate) => Of(
                $"<input {attributes} value=\"{value.Text}\" data-reads=\"{language}\"><output>{Reading(value.ToDate(language), texts)}</output>"
            ),
            _ when value.Text.Contains('\n') => Of($"<textarea {attributes}>{value.Text}</textarea>"),
            _ => Of($"<input {attributes} value=\"{value.Text}\"{Suggestions(steps)}>"),
        };
        return Of(
            $"<div class=\"value\">{control}{Hidden($"{path}.{FormValues.Stored}", value[FormValues.Stored].Text)}</div>"
        );
    }

    public Markup Focus(string path)
    {
        var takes = !focused && focus is not null && IsWithin(path, focus);
        focused |= takes;
        return takes ? Of($" autofocus") : Empty;
    }

    /// <summary>Names the list that the script offers, and the item whose other fields take the values of a pick.</summary>
    private static Markup Suggestions(string[] steps)
    {
        Markup Picks(string list, int ownSteps) =>
            Of($" data-picks=\"{list}\" data-item=\"{string.Join('.', steps[..^ownSteps])}\"");
        return steps switch
        {
            [_, "authorizedNames", _, "text"] => Of($" data-similar"),
            [_, "relations", _, "target", "names", "0"] => Picks("agents", 2),
            [_, "resources", _, "title"] => Picks("resources", 1),
            [_, "places" or "functions" or "occupations" or "legalStatuses", _, "terms", _, "text"] => Picks(
                steps[1],
                1
            ),
            [.., "places", _, "text"] => Picks("places", 1),
            _ => Empty,
        };
    }

    private static string Types(EntityType[] types) => string.Join(' ', types.Select(type => type.Spelled()));

    private Markup EnumSelect(Markup attributes, Type type, string current)
    {
        var options = Enum.GetValues(type)
            .Cast<Enum>()
            .Select(each => (Value: FormValues.Of(each).Text, Label: texts.Label(each)))
            .Select(option =>
                Of(
                    $"<option value=\"{option.Value}\"{(option.Value == current ? " selected" : "")}>{option.Label}</option>"
                )
            );
        return Of($"<select {attributes}><option value=\"\">—</option>{options}</select>");
    }

    private Markup KindSelect(Markup attributes, FormValues relation)
    {
        var current = relation["kind"].Text;
        var category = Spelling.Parse<RelationCategory>(relation["category"].Text);
        var own = Spelling.Parse<EntityType>(record["entityType"].Text);
        var other = Spelling.Parse<EntityType>(relation["target"]["entityType"].Text);
        Markup Option(RelationChoice choice)
        {
            var kind = choice.Kind ?? (choice.Direction == Direction.Unstated ? null : category?.DirectedKind());
            var sentence = texts.Sentence(kind, choice.Direction).Replace("{0}", "…", StringComparison.Ordinal);
            var unfit = choice.Fits(own, other) ? "" : " hidden disabled";
            var state = choice.Value == current ? " selected" : unfit;
            return Of(
                $"<option value=\"{choice.Value}\" data-own=\"{Types(choice.Own)}\" data-other=\"{Types(choice.Other)}\"{state}>{sentence}</option>"
            );
        }

        return Of(
            $"<select {attributes} data-kinds><option value=\"\">—</option>{RelationChoices.With(current).Select(Option)}</select>"
        );
    }

    // A text area cannot show the links and emphasis that stay with its words, so they are shown under it.
    private Markup ProseArea(Markup attributes, FormValues value, string path)
    {
        var rows = Math.Clamp((value.Text.Length / 90) + value.Text.Count('\n') + 2, 3, 24);
        var area = Of($"<textarea {attributes} rows=\"{rows}\" data-prose>{value.Text}</textarea>");
        if (value.Was<Prose>() is not { } stored || stored.Blocks.All(block => block.Marks.Count == 0))
        {
            return area;
        }

        var isChecked = value[FormValues.Unmarked].Text == "" ? "" : " checked";
        var box = Of(
            $"<label><input type=\"checkbox\" name=\"{path}.{FormValues.Unmarked}\" value=\"true\"{isChecked}> {texts["form.unmark"]}</label>"
        );
        return Of(
            $"{area}<details class=\"marks\"><summary>{texts["form.marks"]}</summary>{visit.Show.Prose(stored)}{box}</details>"
        );
    }
}
