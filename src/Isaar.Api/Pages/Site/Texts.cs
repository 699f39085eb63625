using System.Globalization;
using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Api.Pages.Site;

/// <summary>The words of the interface in one language: <c>Assets/texts*.txt</c>, over the standard's own labels.</summary>
internal sealed class Texts
{
    private static readonly string[] Codes = ["en", "es", "pt", "it", "ja", "fr", "de"];
    private readonly Dictionary<string, string> words = [];

    private Texts(string code)
    {
        Code = code;
        Translations = new(code);
        using var standard = new StreamReader(
            typeof(AuthorityRecord).Assembly.GetManifestResourceStream("ElementLabels.tsv")!
        );
        AddLabels(standard.ReadToEnd());
        AddLabels(Assets.Text("labels.tsv"));
        foreach (var name in Assets.Named("texts"))
        {
            AddTexts(Assets.Text(name));
        }
    }

    public static IReadOnlyList<Texts> All { get; } = [.. Codes.Select(code => new Texts(code))];

    public static Texts English => All[0];

    public string Code { get; }

    public Translations Translations { get; }

    public IReadOnlyCollection<string> Keys => words.Keys;

    public CultureInfo Culture => CultureInfo.GetCultureInfo(Code);

    public string this[string key] => words.GetValueOrDefault(key) ?? English.words.GetValueOrDefault(key, key);

    public string this[string key, params object?[] values] =>
        string.Format(CultureInfo.InvariantCulture, this[key], values);

    public static Texts? Of(string? language) =>
        All.FirstOrDefault(texts => texts.Code.Equals(language?.Split('-')[0], StringComparison.OrdinalIgnoreCase));

    public string Label(Enum? value) =>
        value switch
        {
            null => "",
            RecordStatus => this[$"status.{Camel(value.ToString())}"],
            _ => words.GetValueOrDefault($"{Camel(value.GetType().Name)}.{Camel(value.ToString())}")
                ?? this[value.ToString()],
        };

    /// <summary>A relation as seen from one end, with <c>{0}</c> for the other.</summary>
    public string Sentence(RelationKind? kind, Direction direction)
    {
        if (kind is { } known && known.IsSymmetric())
        {
            return this[known.Spelled()];
        }

        if (direction == Direction.Unstated)
        {
            return this["related"];
        }

        var side = direction == Direction.Outgoing ? "out" : "in";
        return this[$"{kind?.Spelled() ?? "related"}.{side}"];
    }

    /// <summary>A relation as its record states it, with its dates.</summary>
    public string Sentence(Relation relation) =>
        string.Join(
            ", ",
            relation
                .Dates.Select(date => date.Text)
                .Prepend(
                    Sentence(relation.Kind ?? relation.Category.DirectedKind(), relation.Direction)
                        .Replace(
                            "{0}",
                            relation.Target.Names.Concat(relation.Target.Identifiers).FirstOrDefault(),
                            StringComparison.Ordinal
                        )
                )
        );

    public Markup Tell(Message message) => Translations.Tell(message);

    public string Number(long number)
    {
        var separator = Code switch
        {
            "en" or "ja" => ',',
            "fr" => '\u202f',
            _ => '.',
        };
        return number.ToString("N0", CultureInfo.InvariantCulture).Replace(',', separator);
    }

    /// <summary>Reads a table whose first line names the language of each column.</summary>
    private void AddLabels(string table)
    {
        var rows = table.Split('\n').Select(line => line.Split('\t')).ToList();
        var column = Array.IndexOf(rows[0], Code);
        foreach (var row in rows.Skip(1))
        {
            Add(row[0], row.ElementAtOrDefault(column));
        }
    }

    private void AddTexts(string file)
    {
        var column = Array.IndexOf(Codes, Code);
        foreach (var line in file.Split('\n').Where(line => line is not ("" or ['#', ..])))
        {
            var cells = line.Split('|');
            var keyAndEnglish = cells[0].Split('=', 2);
            cells[0] = keyAndEnglish[^1];
            Add(keyAndEnglish[0], cells.ElementAtOrDefault(column));
        }
    }

    private void Add(string key, string? wording)
    {
        if (!string.IsNullOrEmpty(wording))
        {
            words[key] = wording;
        }
    }

    private static string Camel(string name) => System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(name);
}
