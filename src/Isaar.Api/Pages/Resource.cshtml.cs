using Isaar.Api.Pages.Site;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal;
using static Isaar.Api.Pages.Site.RecordMarkup;

namespace Isaar.Api.Pages;

/// <summary>The page of a resource or of a component, with its place in the tree.</summary>
internal sealed class ResourceModel(Store store, Limits limits) : SitePage
{
    private const int CreatorsShown = 50;

    /// <summary>The top-level resource.</summary>
    public Node Node { get; private set; } = null!;

    /// <summary>Null for a resource that is only cited.</summary>
    public Component? Unit { get; private set; }

    public List<Component> Ancestors { get; private set; } = [];

    public PartList Parts { get; private set; } = new([], null, null);

    public bool HasMoreParts { get; private set; }

    public List<ResourceLink> Links { get; private set; } = [];

    public string Key => Unit?.Key ?? Node.Key;

    public string Title => Unit?.Title ?? Node.Name;

    public string Iri => new Iris(store.BaseUri).Resource(Key);

    public int Size => limits.RowsOnPage;

    public MaterialDates? Dates =>
        Unit is null ? MaterialDates.Stated(Node) ?? MaterialDates.InTitle(Title) : MaterialDates.Of(Unit);

    public void OnGet(string key)
    {
        var reader = Visit.Reader;
        var component = reader.Component(key);
        Node = Find(component?.Resource ?? key);
        if (Node.Kind != NodeKind.Resource)
        {
            throw PageRequestContext.Problem(StatusCodes.Status404NotFound, Visit.Texts["noRecord", key]);
        }

        Unit = component ?? reader.Unit(Node.Key);
        Links = component is null ? [.. reader.LinksOf(Node.Key).OrderBy(link => link.Natures.Min())] : [];
        if (Unit is not null)
        {
            Ancestors = reader.Ancestors(Unit);
            var parts = PartsFrom(Unit, (PageNumber - 1) * Size).Take(Size + 1).ToList();
            Parts = new([.. parts.Take(Size)], Unit.Holder, Unit.Access);
            HasMoreParts = parts.Count > Size;
        }
    }

    /// <summary>The part of the same parent that lies this many places further on.</summary>
    public Component? Sibling(int step) =>
        Unit is { Parent: { } parent } && Unit.Rank + step > 0
            ? Visit.Reader.Parts(parent, Unit.Rank + step - 1).FirstOrDefault()
            : null;

    /// <summary>The elements that have content.</summary>
    public IEnumerable<(string Label, List<Markup> Values)> Elements()
    {
        var texts = Visit.Texts;
        var cited = Unit is null ? Visit.Reader.CitationsOf(Node.Key) : [];
        var container = Unit?.ReferenceCode is null
            ? Ancestors.FindLast(above => above.ReferenceCode is not null)
            : null;
        var creators = Ancestors.Count > 0 ? Visit.Reader.CreatorsOf(Unit!).Take(CreatorsShown).ToList() : [];
        var recordId = Ancestors.Count > 0 || Node.RecordId == Unit?.ReferenceCode ? null : Node.RecordId;
        (string Label, IEnumerable<Markup> Values)[] elements =
        [
            (texts["Reference code"], Words([Unit?.ReferenceCode, .. cited.Select(each => each.ReferenceCode)])),
            (texts["To be found in"], Words([container?.ReferenceCode])),
            (texts["Holder"], Words([Unit?.Holder, .. cited.Select(each => each.Holder)])),
            (texts["Conditions of access"], Words([Unit?.Access])),
            (texts["resourceNature.creator"], creators.Select(agent => Visit.Anchor(Visit.Reader.Node(agent)!))),
            (texts["Extent"], Words([Unit?.Extent])),
            (texts["Scope and content"], Words([Unit?.Scope])),
            (texts["field.url"], Words([Unit?.Url])),
            (texts["Digital copy"], Words(Unit?.DigitalCopies ?? [])),
            (texts["field.value"], Words([recordId == Unit?.Url ? null : recordId])),
            (texts["Described by"], Words([Node.Institution])),
        ];
        return elements.Select(each => (each.Label, Values: each.Values.ToList())).Where(each => each.Values.Count > 0);
    }

    private static IEnumerable<Markup> Words(IEnumerable<string?> words) =>
        words.OfType<string>().Distinct().Select(word => Link(word, word));

    // With a period, the page lists what to order for it, however deep that lies.
    private IEnumerable<HoldingPart> PartsFrom(Component unit, int offset)
    {
        if (AsOf is not { } days)
        {
            return Visit
                .Reader.Parts(unit.Key, offset)
                .Select(part => new HoldingPart(part, MaterialDates.Of(part), null));
        }

        var traverser = new Traverser(Visit.Reader, limits, cancellation: HttpContext.RequestAborted);
        return traverser
            .Parts(
                unit,
                new()
                {
                    AsOf = days,
                    Offset = offset,
                    Limit = Size + 1,
                }
            )
            .Items;
    }
}
