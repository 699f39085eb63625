using Isaar.Api.Pages.Drawings;
using Isaar.Api.Pages.Site;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal;
using Microsoft.AspNetCore.Mvc;
using static Isaar.Api.Pages.Site.RecordMarkup;

namespace Isaar.Api.Pages;

/// <summary>The page of an agent.</summary>
internal sealed class NodeModel(Store store, Limits limits) : SitePage
{
    public const int DrawnNeighbours = 14;
    private const int AbstractLength = 420;

    private List<ConceptMention>? mentions;

    public Node Node { get; private set; } = null!;

    public AuthorityRecord Record { get; private set; } = new();

    public List<GroupedRelation> Relations { get; private set; } = [];

    /// <summary>The lasting relations that held in the chosen year. Null if none is chosen.</summary>
    public List<(GroupedRelation Relation, bool Certain)>? InYear { get; private set; }

    /// <summary>The record's own abstract, or else its history or the start of it.</summary>
    public Prose? Abstract { get; private set; }

    public List<ResourceLink> Links { get; private set; } = [];

    public int Size => limits.RowsOnPage;

    public string Iri => new Iris(store.BaseUri).Of(Node);

    public IActionResult OnGet(string key)
    {
        var reader = Visit.Reader;
        Node = Find(key);
        if (Node.Kind != NodeKind.Agent)
        {
            return Redirect(Visit.Link(Node));
        }

        Record = reader.Record(Node.Key) ?? Record;
        Relations = RelationGroups.Of(Node, reader);
        InYear = AsOf is { } days ? HeldOn(days) : null;
        Abstract = AbstractOf(Record);
        Links = [.. reader.LinksOf(Node.Key).OrderBy(link => link.Date?.Period?.StartYear ?? int.MaxValue)];
        return Page();
    }

    /// <summary>Its records and those of its predecessors, successors and subordinates, in the chosen year, without their parts.</summary>
    public HoldingsPage Holdings() =>
        new Traverser(
            Visit.Reader,
            limits with
            {
                PartsOfHolding = 0,
            },
            cancellation: HttpContext.RequestAborted
        ).Holdings(Node, new() { AsOf = AsOf, Across = true });

    public IEnumerable<T> Paged<T>(List<T> items, string parameter = "p") =>
        items.Skip((PageOf(parameter) - 1) * Size).Take(Size);

    public Markup Neighbourhood() =>
        new Drawing(Visit, Node, [.. Relations.Select(relation => relation.Edge)], Shape.Around).Svg();

    public Markup Timeline() =>
        Drawings.Timeline.Of(
            [
                .. Record.DatesOfExistence.Select(date =>
                    (Markup.Of($"<strong>{Visit.Texts["5.2.1"]}</strong>"), "existence", (ArchivalDate?)date)
                ),
                .. Record.AllNames.SelectMany(name =>
                    name.Dates.Select(date => (Markup.Of($"{name.Text}"), "existence", (ArchivalDate?)date))
                ),
                .. Paged(Relations)
                    .Select(relation => (Sentence(relation), relation.Edge.Category.Spelled(), relation.Edge.Date)),
            ],
            DayRange.Of(Node.Period),
            Year
        );

    /// <summary>The sentence is left out where it would say no more than "related to".</summary>
    public Markup Sentence(GroupedRelation relation) =>
        relation.Edge is { Kind: null, Directed: false }
            ? Visit.Anchor(relation.Other)
            : Visit.Sentence(relation.Edge, Node.Key);

    public string Label(RelationGroup group) =>
        group switch
        {
            { FinerType: { } finerType } => finerType,
            { Meaning: RelationMeaning.Other, Type: { } type and not EntityType.Other } => Visit.Texts[
                $"associated.{type.Spelled()}"
            ],
            { Meaning: RelationMeaning.Members, Type: { } type and not EntityType.Person } =>
                $"{Visit.Texts.Label(group.Meaning)} ({Visit.Texts.Label(type)})",
            _ => Visit.Texts.Label(group.Meaning),
        };

    /// <summary>Many sources join an office and its holders only as "associated", so those links are in the summary too.</summary>
    public bool IsInSummary(GroupedRelation relation) =>
        relation.Group.Meaning < RelationMeaning.Subordinates
        || (Node.EntityType, relation.Group.Meaning, relation.Group.Type)
            is
                (EntityType.CorporateBody, RelationMeaning.Other, EntityType.Person)
                or
                (EntityType.Person, RelationMeaning.Other, EntityType.CorporateBody)
                or
                (EntityType.Family, RelationMeaning.Members, _);

    /// <summary>The page of the list of relations that has this one.</summary>
    public string LinkTo(GroupedRelation relation) =>
        Visit.With("p", FormattableString.Invariant($"{(Relations.IndexOf(relation) / Size) + 1}")) + "#relations";

    public List<string> OtherNames() =>
        [.. Record.AllNames.Select(name => name.Text).Where(name => name.Any(char.IsLetter)).Except([Node.Name])];

    /// <summary>The elements of one area that have content.</summary>
    public IEnumerable<(string Label, List<Markup> Values)> Area(string area) =>
        Elements()
            .Where(element => element.Area == area)
            .Select(element => (Visit.Texts[element.Label], Values: element.Values.ToList()))
            .Where(element => element.Values.Count > 0);

    private static Prose? AbstractOf(AuthorityRecord record)
    {
        if (record.History is [{ Text.Length: <= AbstractLength } whole])
        {
            return whole;
        }

        var blocks = record
            .History.SelectMany(prose => prose.Blocks.Select(block => (Block: block, prose.Language)))
            .ToList();
        var opening = blocks
            .Where(each => each.Block.Kind == BlockKind.Abstract)
            .Concat(blocks.Where(each => each.Block.Kind == BlockKind.Paragraph));
        return opening
            .Select(each => Prose.FromText(Shortening.Sentences(each.Block.Text, AbstractLength), each.Language))
            .FirstOrDefault();
    }

    private static IEnumerable<Markup> Words(params string?[] words) =>
        words
            .Where(word => !string.IsNullOrEmpty(word))
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .Select(word => Markup.Of($"{word}"));

    private static Markup Identifier(Identifier id) => Markup.Of($"{Link(id.Value, id.Value)}{Aside(id.Scheme)}");

    private List<(GroupedRelation, bool)> HeldOn(DayRange days)
    {
        var traverser = new Traverser(Visit.Reader, limits, cancellation: HttpContext.RequestAborted);
        var held = traverser
            .Network(Node, new() { AsOf = days, Limit = limits.MostEdges })
            .Edges.Where(step => step.Tie.Category != RelationCategory.Temporal)
            .ToDictionary(step => step.Tie.Key, step => step.Certainty == Certainty.Certain);
        return
        [
            .. Relations
                .Where(relation => held.ContainsKey(relation.Edge.Key))
                .Select(relation => (Relation: relation, Certain: held[relation.Edge.Key]))
                .OrderByDescending(each => each.Certain),
        ];
    }

    /// <summary>Null for the terms of a private record, which are on no public page.</summary>
    private string? PageOfTerm(DescriptorTerm term)
    {
        mentions ??= Node.Private ? [] : [.. ConceptKeys.MentionsIn(Record)];
        return mentions.Find(mention => ReferenceEquals(mention.Term, term)) is { } found
            ? Visit.LinkInYear($"concept/{found.Key}")
            : null;
    }

    private bool AddsToHeading(Name name) =>
        name.Text != Node.Name || name.Type is not null || name.Dates.Count + name.Rules.Count > 0;

    // The type, the name and the dates stand in the heading, and a short history in the summary, so they are not repeated.
    private (string Area, string Label, IEnumerable<Markup> Values)[] Elements()
    {
        var record = Record;
        var show = Visit.Show;
        var texts = Visit.Texts;
        Markup Descriptor(Descriptor entry) => show.Descriptor(entry, PageOfTerm);
        return
        [
            ("5.1", "5.1.1", Words([.. record.OtherEntityTypes.Where(type => type != record.FinerType)])),
            ("5.1", "5.1.2", record.AuthorizedNames.Where(AddsToHeading).Select(show.Name)),
            ("5.1", "5.1.3", record.ParallelNames.Select(show.Name)),
            ("5.1", "5.1.4", record.StandardizedNames.Select(show.Name)),
            ("5.1", "5.1.5", record.OtherNames.Select(show.Name)),
            ("5.1", "5.1.6", record.Identifiers.Select(Identifier)),
            ("5.1", "The same entity elsewhere", record.SameAs.Select(show.Citation)),
            ("5.2", "5.2.1", record.DatesNote is { } note ? [show.Prose(note)] : []),
            ("5.2", "5.2.2", record.History.Where(prose => !ReferenceEquals(prose, Abstract)).Select(show.Prose)),
            ("5.2", "5.2.3", record.Places.Select(Descriptor)),
            ("5.2", "5.2.4", record.LegalStatuses.Select(Descriptor)),
            ("5.2", "5.2.5", record.Functions.Concat(record.Occupations).Select(Descriptor)),
            ("5.2", "5.2.6", record.Mandates.Select(Descriptor)),
            ("5.2", "5.2.7", record.StructureOrGenealogy.Select(show.Prose)),
            ("5.2", "5.2.8", record.GeneralContext.Select(show.Prose)),
            ("5.2", "Further description", record.LocalDescriptions.Select(Descriptor)),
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
