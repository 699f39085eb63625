using System.Globalization;
using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Api.Pages.Site;

/// <summary>The words of the interface in one language: <c>Assets/texts*.txt</c>, over the standard's own labels.</summary>
internal sealed class Texts
{
    private static readonly string[] Codes = ["en", "es", "pt", "it", "ja"];
    private readonly Dictionary<string, string> words = [];

    private Texts(string code, int column)
    {
        Code = code;
        Translations = new(code);
        using var standard = new StreamReader(
            typeof(AuthorityRecord).Assembly.GetManifestResourceStream("ElementLabels.tsv")!
        );
        var own = string.Join('\n', Assets.Named("texts").Select(Assets.Text))
            .Split('\n')
            .Where(line => line is not ("" or ['#', ..]))
            .Select(line => line.Split('|'))
            .Select(cells => cells[0].Split('=') is var head ? [head[0], head[^1], .. cells[1..]] : cells);
        foreach (
            var row in (standard.ReadToEnd() + Assets.Text("labels.tsv"))
                .Split('\n')
                .Select(line => line.Split('\t'))
                .Concat(own)
                .Where(row => row.ElementAtOrDefault(column) is { Length: > 0 })
        )
        {
            words[row[0]] = row[column];
        }
    }

    public static IReadOnlyList<Texts> All { get; } = [.. Codes.Select((code, index) => new Texts(code, index + 1))];

    public string Code { get; }

    public Translations Translations { get; }

    public IReadOnlyCollection<string> Keys => words.Keys;

    public string this[string key] => words.GetValueOrDefault(key, key);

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
    public string Sentence(RelationKind? kind, Direction direction) =>
        this[
            kind?.IsSymmetric() == true ? kind.Value.Spelled()
            : direction == Direction.Unstated ? "related"
            : $"{kind?.Spelled() ?? "related"}.{(direction == Direction.Outgoing ? "out" : "in")}"
        ];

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

    public string Number(long number) =>
        number.ToString("N0", CultureInfo.InvariantCulture).Replace(',', Code is "en" or "ja" ? ',' : '.');

    private static string Camel(string name) => System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(name);
}
