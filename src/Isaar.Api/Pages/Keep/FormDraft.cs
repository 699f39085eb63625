using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Isaar.Graph;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Api.Pages.Keep;

/// <summary>
/// A record while it is being typed: a tree of texts in the shape of the record's JSON, named in the form by paths such as
/// <c>record.relations.0.role</c>. It holds whatever was typed, valid or not, so a failed save loses nothing.
/// </summary>
internal sealed class FormDraft
{
    /// <summary>The stored JSON of a date, of prose or of a folded item, which stands unless its text is changed.</summary>
    public const string Stored = "stored";

    private const int UnfoldedItems = 3;
    private readonly Dictionary<string, FormDraft> children = [];

    public string Text { get; set; } = "";

    public IEnumerable<(string Index, FormDraft Item)> Items => children.Select(pair => (pair.Key, pair.Value));

    public FormDraft this[string name] => children.TryGetValue(name, out var child) ? child : children[name] = new();

    public static FormDraft Posted(IFormCollection form)
    {
        var root = new FormDraft();
        foreach (var (path, values) in form.Where(field => field.Key.StartsWith("record.", StringComparison.Ordinal)))
        {
            root.At(path).Text = values[^1]?.ReplaceLineEndings("\n") ?? "";
        }

        return root;
    }

    public static FormDraft Of(object? value)
    {
        var draft = new FormDraft();
        switch (value)
        {
            case null or false:
                break;
            case string or Enum or true:
                draft.Text = JsonSerializer.SerializeToNode(value, RecordJson.Options)!.ToString();
                break;
            case ArchivalDate or Prose:
                draft.Text = value is Prose prose ? ProseText.Of(prose) : ((ArchivalDate)value).Text;
                draft[Stored].Text = RecordJson.Write(value);
                break;
            case System.Collections.IEnumerable list:
                var items = list.Cast<object>().ToList();
                var folded = items.Count > UnfoldedItems && IsGroup(items[0].GetType());
                items.ForEach(item =>
                    draft.Add(
                        folded
                            ? new FormDraft { children = { [Stored] = new() { Text = RecordJson.Write(item) } } }
                            : Of(item)
                    )
                );
                break;
            default:
                foreach (var property in Properties(value.GetType()))
                {
                    draft.children[property.Name] = Of(property.Get!(value));
                }

                // Kind and direction are chosen together, as one sentence.
                if (value is Relation)
                {
                    draft["kind"].Text += $":{draft["direction"].Text}";
                }

                break;
        }

        return draft;
    }

    public static IList<JsonPropertyInfo> Properties(Type type) => RecordJson.Options.GetTypeInfo(type).Properties;

    public static Type? ItemType(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ValueList<>)
            ? type.GetGenericArguments()[0]
            : null;

    public static bool IsGroup(Type type) =>
        type.IsClass && type != typeof(string) && type != typeof(ArchivalDate) && type != typeof(Prose);

    public string Add(FormDraft item)
    {
        var index = Enumerable
            .Range(children.Count, children.Count + 1)
            .Select(i => i.ToString(CultureInfo.InvariantCulture))
            .First(index => !children.ContainsKey(index));
        children[index] = item;
        return index;
    }

    /// <summary>Carries out a button of the form (<c>add</c>, <c>remove</c> or <c>unfold</c>), and gives the path to go on from.</summary>
    public string Apply(string action, string path)
    {
        var dot = path.LastIndexOf('.');
        var (parent, name) =
            dot > 0
                ? (At(path[..dot]), path[(dot + 1)..])
                : throw new IsaarException(new Message("form-field-unknown", path));
        if (action == "add")
        {
            return $"{path}.{parent[name].Add(new())}";
        }

        if (action == "remove")
        {
            parent.children.Remove(name);
            return path[..dot];
        }

        if (parent[name][Stored].Text is { Length: > 0 } json)
        {
            var type = path.Split('.')
                .Skip(1)
                .Aggregate(typeof(AuthorityRecord), (owner, step) =>
                    ItemType(owner)
                    ?? Properties(owner).FirstOrDefault(property => property.Name == step)?.PropertyType
                    ?? owner
                );
            parent.children[name] = Of(JsonSerializer.Deserialize(json, type, RecordJson.Options));
        }

        return path;
    }

    /// <exception cref="JsonException">An item lacks its text.</exception>
    public AuthorityRecord ToRecord(string? language) =>
        ToJson(typeof(AuthorityRecord), language)?.Deserialize<AuthorityRecord>(RecordJson.Options) ?? new();

    public ArchivalDate ToDate(string? language) =>
        Was<ArchivalDate>() is var was && was?.Text.ReplaceLineEndings("") == Text.ReplaceLineEndings("")
            ? was
            : DateReader.Read(Text, language) with
            {
                Label = was?.Label,
            };

    private FormDraft At(string path) => path.Split('.').Skip(1).Aggregate(this, (draft, step) => draft[step]);

    private T? Was<T>()
        where T : class => this[Stored].Text is { Length: > 0 } json ? RecordJson.Read<T>(json) : null;

    private JsonNode? ToJson(Type type, string? language)
    {
        if (ItemType(type) is { } itemType)
        {
            return
                new JsonArray([.. children.Values.Select(item => item.ToJson(itemType, language)).OfType<JsonNode>()])
                    is { Count: > 0 } items
                ? items
                : null;
        }

        if (!IsGroup(type))
        {
            return string.IsNullOrWhiteSpace(Text) ? null
                : type == typeof(ArchivalDate) ? JsonSerializer.SerializeToNode(ToDate(language), RecordJson.Options)
                : type == typeof(Prose)
                    ? JsonSerializer.SerializeToNode(
                        ProseText.Read(Text, Was<Prose>() ?? new(), language),
                        RecordJson.Options
                    )
                : type == typeof(bool) ? JsonValue.Create(true)
                : JsonValue.Create(Text.Trim());
        }

        if (this[Stored].Text is { Length: > 0 } json)
        {
            return JsonNode.Parse(json);
        }

        var fields = new JsonObject(
            Properties(type)
                .Select(property =>
                    KeyValuePair.Create(property.Name, this[property.Name].ToJson(property.PropertyType, language))
                )
                .Where(field => field.Value is not null)
        );
        if (
            type == typeof(Relation)
            && fields.Remove("kind")
            && this["kind"].Text.Split(':') is [var word, var direction]
        )
        {
            var kind = Spelling.Parse<RelationKind>(word);
            (fields["kind"], fields["direction"]) = (kind?.Spelled(), direction);
            fields["category"] ??= (kind?.UsualCategory() ?? RelationCategory.Associative).Spelled();
            fields["target"] ??= new JsonObject();
        }

        return fields.Count > 0 ? fields : null;
    }
}
