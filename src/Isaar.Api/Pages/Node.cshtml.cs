using Isaar.Api.Pages.Drawings;
using Isaar.Api.Pages.Site;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static Isaar.Api.Pages.Site.RecordMarkup;

namespace Isaar.Api.Pages;

/// <summary>The page of an agent or a resource.</summary>
internal sealed class NodeModel(Store store, Limits limits) : SitePage
{
    public const int DrawnNeighbours = 14;

    public Node Node { get; private set; } = null!;

    public AuthorityRecord Record { get; private set; } = new();

    public List<Edge> Edges { get; private set; } = [];

    public List<ResourceLink> Links { get; private set; } = [];

    public int Size => limits.RowsOnPage;

    public string Iri => new Graph.Rdf.Iris(store.BaseUri).Of(Node);

    public void OnGet(string key)
    {
        var reader = Visit.Reader;
        Node = Find(key);
        Record = reader.Record(Node.Key) ?? Record;
        Edges = [.. reader.EdgesOf(Node.Key).OrderBy(ShownEdge.Order)];
        Links = [.. reader.LinksOf(Node.Key).OrderBy(link => link.Date?.Period?.StartYear ?? int.MaxValue)];
    }

    public IEnumerable<T> Paged<T>(List<T> items, string parameter = "p") =>
        items.Skip((PageOf(parameter) - 1) * Size).Take(Size);

    /// <summary>Some of each kind of relation, where there are too many to draw.</summary>
    public Markup Neighbourhood() =>
        new Drawing(
            Visit,
            Node,
            [
                .. Edges
                    .GroupBy(edge => (edge.Category, edge.Directed && edge.Source == Node.Key))
                    .SelectMany(kind => kind.Index())
                    .OrderBy(each => each.Index)
                    .Take(DrawnNeighbours)
                    .Select(each => each.Item)
                    .OrderBy(ShownEdge.Order),
            ],
            Shape.Around
        ).Svg();

    public Markup Timeline() =>
        Drawings.Timeline.Of([
            .. Record.DatesOfExistence.Select(date =>
                (Markup.Of($"<strong>{Visit.Texts["5.2.1"]}</strong>"), "existence", (ArchivalDate?)date)
            ),
            .. Record.AllNames.SelectMany(name =>
                name.Dates.Select(date => (Markup.Of($"{name.Text}"), "existence", (ArchivalDate?)date))
            ),
            .. Paged(Edges).Select(edge => (Visit.Sentence(edge, Node.Key), edge.Category.Spelled(), edge.Date)),
        ]);

    /// <summary>The elements of one area that have content.</summary>
    public IEnumerable<(string Label, List<Markup> Values)> Area(string area) =>
        Elements()
            .Where(element => element.Area == area)
            .Select(element => (Visit.Texts[element.Label], Values: element.Values.ToList()))
            .Where(element => element.Values.Count > 0);

    private static IEnumerable<Markup> Words(params string?[] words) =>
        words
            .Where(word => !string.IsNullOrEmpty(word))
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .Select(word => Markup.Of($"{word}"));

    private static Markup Identifier(Identifier id) => Markup.Of($"{Link(id.Value, id.Value)}{Aside(id.Scheme)}");

    private (string Area, string Label, IEnumerable<Markup> Values)[] Elements()
    {
        var record = Record;
        var show = Visit.Show;
        var texts = Visit.Texts;
        return
        [
            ("5.1", "5.1.1", Words([texts.Label(record.EntityType), .. record.OtherEntityTypes])),
            ("5.1", "5.1.2", record.AuthorizedNames.Select(show.Name)),
            ("5.1", "5.1.3", record.ParallelNames.Select(show.Name)),
            ("5.1", "5.1.4", record.StandardizedNames.Select(show.Name)),
            ("5.1", "5.1.5", record.OtherNames.Select(show.Name)),
            ("5.1", "5.1.6", record.Identifiers.Select(Identifier)),
            ("5.1", "The same entity elsewhere", record.SameAs.Select(show.Citation)),
            (
                "5.2",
                "5.2.1",
                [
                    .. record.DatesOfExistence.Select(show.Date),
                    .. record.DatesNote is { } note ? [show.Prose(note)] : Words(),
                ]
            ),
            ("5.2", "5.2.2", record.History.Select(show.Prose)),
            ("5.2", "5.2.3", record.Places.Select(show.Descriptor)),
            ("5.2", "5.2.4", record.LegalStatuses.Select(show.Descriptor)),
            ("5.2", "5.2.5", record.Functions.Concat(record.Occupations).Select(show.Descriptor)),
            ("5.2", "5.2.6", record.Mandates.Select(show.Descriptor)),
            ("5.2", "5.2.7", record.StructureOrGenealogy.Select(show.Prose)),
            ("5.2", "5.2.8", record.GeneralContext.Select(show.Prose)),
            ("5.2", "Further description", record.LocalDescriptions.Select(show.Descriptor)),
            ("5.4", "5.4.1", [.. Words(record.RecordId), .. record.OtherRecordIds.Select(Identifier)]),
            (
                "5.4",
                "5.4.2",
                record.Institutions.Select(institution => Markup.Of($"{institution.Name}{Aside(institution.Code)}"))
            ),
            ("5.4", "5.4.3", record.Rules.Select(show.Citation)),
            ("5.4", "5.4.4", Words(texts.Label(record.Status), record.StatusText)),
            ("5.4", "5.4.5", Words(texts.Label(record.LevelOfDetail), record.LevelOfDetailText)),
            (
                "5.4",
                "5.4.6",
                record.MaintenanceEvents.Select(change =>
                    Markup.Of(
                        $"{texts.Label(change.Type)} {show.Date(change.Date)}{Aside(change.Agent, change.Description)}"
                    )
                )
            ),
            (
                "5.4",
                "5.4.7",
                record.Languages.Select(use =>
                    Markup.Of(
                        $"{use.LanguageText ?? use.Language}{Aside(use.ScriptText ?? use.Script)}{show.Prose(use.Note)}"
                    )
                )
            ),
            ("5.4", "5.4.8", record.Sources.Select(show.Citation)),
            ("5.4", "5.4.9", record.MaintenanceNotes.Select(show.Prose)),
        ];
    }
}
