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
internal sealed class FormValues
{
    /// <summary>The stored JSON of a date, of prose or of a folded item, which stands unless its text is changed.</summary>
    public const string Stored = "stored";

    /// <summary>The box that takes the links and emphasis out of prose.</summary>
    public const string Unmarked = "unmarked";

    /// <summary>A relation's kind, category and target as they were shown, to tell what was changed.</summary>
    public const string Shown = "shown";

    private const int UnfoldedItems = 3;
    private OrderedDictionary<string, FormValues> children = [];

    public string Text { get; set; } = "";

    public IEnumerable<(string Index, FormValues Item)> Items => children.Select(pair => (pair.Key, pair.Value));

    public bool IsBlank => Text == "" && children.Values.All(child => child.IsBlank);

    public FormValues this[string name]
    {
        get
        {
            children.TryAdd(name, new());
            return children[name];
        }
    }

    private string RelationSummary => $"{this["kind"].Text} {this["category"].Text} {this["target"]["key"].Text}";

    public static FormValues Posted(IFormCollection form)
    {
        var root = new FormValues();
        foreach (var (path, values) in form.Where(field => field.Key.StartsWith("record.", StringComparison.Ordinal)))
        {
            root.At(path).Text = values[^1]?.ReplaceLineEndings("\n") ?? "";
        }

        return root;
    }

    public static FormValues Of(object? value)
    {
        var node = new FormValues();
        switch (value)
        {
            case null or false:
                break;
            case string or Enum or true:
                node.Text = JsonSerializer.SerializeToNode(value, RecordJson.Options)!.ToString();
                break;
            case ArchivalDate or Prose:
                node.Text = value is Prose prose ? ProseText.Of(prose) : ((ArchivalDate)value).Text;
                node[Stored].Text = RecordJson.Write(value);
                break;
            case System.Collections.IEnumerable list:
                var items = list.Cast<object>().ToList();
                var isLong = items.Count > UnfoldedItems && IsGroup(items[0].GetType());
                items.ForEach(item => node.Add(isLong ? Folded(item) : Of(item)));
                break;
            default:
                foreach (var property in Properties(value.GetType()))
                {
                    node.children[property.Name] = Of(property.Get!(value));
                }

                // Kind and direction are chosen together, as one sentence.
                if (value is Relation)
                {
                    node["kind"].Text += $":{node["direction"].Text}";
                    node[Shown].Text = node.RelationSummary;
                }

                break;
        }

        return node;
    }

    /// <summary>An empty item of a list. A fonds is created by the entity unless that is changed.</summary>
    public static FormValues NewItem(Type type) =>
        type == typeof(ResourceRelation) ? Of(new ResourceRelation { Natures = [ResourceNature.Creator] }) : new();

    public static IList<JsonPropertyInfo> Properties(Type type) => RecordJson.Options.GetTypeInfo(type).Properties;

    public static Type? ItemType(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ValueList<>)
            ? type.GetGenericArguments()[0]
            : null;

    public static bool IsGroup(Type type) =>
        type.IsClass && type != typeof(string) && type != typeof(ArchivalDate) && type != typeof(Prose);

    public static Type TypeAt(string path) =>
        path.Split('.')
            .Skip(1)
            .Aggregate(typeof(AuthorityRecord), (owner, step) =>
                ItemType(owner)
                ?? Properties(owner).FirstOrDefault(property => property.Name == step)?.PropertyType
                ?? throw new IsaarException(new Message("form-field-unknown", path))
            );

    public FormValues At(string path) => path.Split('.').Skip(1).Aggregate(this, (node, step) => node[step]);

    public void Put(string name, FormValues item) => children[name] = item;

    public string Add(FormValues item)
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
        if (dot <= 0)
        {
            throw new IsaarException(new Message("form-field-unknown", path));
        }

        var parent = At(path[..dot]);
        var name = path[(dot + 1)..];
        if (action == "add")
        {
            return $"{path}.{parent[name].Add(NewItem(TypeAt($"{path}.0")))}";
        }

        if (action == "remove")
        {
            parent.children.Remove(name);
            return path[..dot];
        }

        parent[name].Unfold(TypeAt(path));
        return path;
    }

    /// <summary>Turns a folded item into its fields.</summary>
    public void Unfold(Type type)
    {
        if (IsGroup(type) && this[Stored].Text is { Length: > 0 } json)
        {
            children = Of(JsonSerializer.Deserialize(json, type, RecordJson.Options)).children;
        }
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

    public T? Was<T>()
        where T : class => this[Stored].Text is { Length: > 0 } json ? RecordJson.Read<T>(json) : null;

    private static FormValues Folded(object item)
    {
        var node = new FormValues();
        node[Stored].Text = RecordJson.Write(item);
        return node;
    }

    private Prose ToProse(string? language)
    {
        var was = Was<Prose>() ?? new();
        if (this[Unmarked].Text != "")
        {
            was = was with { Blocks = [.. was.Blocks.Select(block => block with { Marks = [] })] };
        }

        return TypedMarks.Read(ProseText.Read(Text, was, language), was);
    }

    private JsonNode? ToJson(Type type, string? language)
    {
        if (ItemType(type) is { } itemType)
        {
            var items = children.Values.Select(item => item.ToJson(itemType, language)).OfType<JsonNode>().ToArray();
            return items.Length > 0 ? new JsonArray(items) : null;
        }

        if (IsGroup(type))
        {
            return this[Stored].Text is { Length: > 0 } json ? JsonNode.Parse(json) : GroupToJson(type, language);
        }

        if (string.IsNullOrWhiteSpace(Text))
        {
            return null;
        }

        object value = type switch
        {
            _ when type == typeof(ArchivalDate) => ToDate(language),
            _ when type == typeof(Prose) => ToProse(language),
            _ when type == typeof(bool) => true,
            _ => Text.Trim(),
        };
        return JsonSerializer.SerializeToNode(value, RecordJson.Options);
    }

    private JsonObject? GroupToJson(Type type, string? language)
    {
        var fields = new JsonObject();
        foreach (var property in Properties(type))
        {
            if (this[property.Name].ToJson(property.PropertyType, language) is { } value)
            {
                fields[property.Name] = value;
            }
        }

        // A row that was left as the form offered it says nothing.
        if (fields.Count == 0 || (type == typeof(ResourceRelation) && fields.All(field => field.Key == "natures")))
        {
            return null;
        }

        if (type == typeof(Relation))
        {
            CompleteRelation(fields);
        }

        return fields;
    }

    private void CompleteRelation(JsonObject fields)
    {
        var sentence = this["kind"].Text.Split(':');
        var kind = Spelling.Parse<RelationKind>(sentence[0]);
        var shown = $"{this[Shown].Text}  ".Split(' ');

        // The category follows a new kind, unless it was changed too.
        if (kind is not null && shown[0] != this["kind"].Text && shown[1] == this["category"].Text)
        {
            fields.Remove("category");
            fields.Remove("categoryText");
        }

        // The name and identifiers of the old target must not stay with a newly picked one. The store fills in its own.
        if (this["target"]["key"].Text is { Length: > 0 } key && key != shown[2])
        {
            fields["target"] = new JsonObject { ["key"] = key };
        }

        fields["kind"] = kind?.Spelled();
        fields["direction"] = sentence is [_, var direction] ? direction : Direction.Unstated.Spelled();
        fields["category"] ??= (kind?.UsualCategory() ?? RelationCategory.Associative).Spelled();
        fields["target"] ??= new JsonObject();
    }
}
