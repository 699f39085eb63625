using Isaar.Api.Http;
using Isaar.Graph;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.WebUtilities;
using static Isaar.Api.Pages.Site.Markup;

namespace Isaar.Api.Pages.Site;

/// <summary>One request for a page: its language, its links, who is signed in, and one snapshot of the store.</summary>
internal sealed class PageRequestContext : IDisposable
{
    private const string LanguageCookie = "isaar-language";
    private readonly HttpContext context;
    private readonly Store store;
    private readonly List<string> assets = ["site.css", "drawing.css", "site.js"];
    private StoreReader? reader;
    private SiteIdentity? site;

    public PageRequestContext(IHttpContextAccessor accessor, Store store)
    {
        context = accessor.HttpContext!;
        this.store = store;
        Editor = context.User.Identity?.Name;
        var chosen = Texts.Of(context.Request.Query["lang"]);
        if (chosen is not null)
        {
            context.Response.Cookies.Append(
                LanguageCookie,
                chosen.Code,
                new()
                {
                    MaxAge = TimeSpan.FromDays(365),
                    SameSite = SameSiteMode.Lax,
                    HttpOnly = true,
                }
            );
        }

        Texts = chosen
            ?? Texts.Of(context.Request.Cookies[LanguageCookie])
            ?? context
                .Request.GetTypedHeaders()
                .AcceptLanguage.Where(range => range.Quality != 0)
                .OrderByDescending(range => range.Quality ?? 1)
                .Select(range => Texts.Of(range.Value.Value))
                .FirstOrDefault(texts => texts is not null)
            ?? Texts.English;
        Show = new(Texts);
    }

    public Texts Texts { get; }

    public RecordMarkup Show { get; }

    /// <summary>The name of the token that the visitor signed in with. An editor also sees private records.</summary>
    public string? Editor { get; }

    public StoreReader Reader => reader ??= store.Read(includePrivate: Editor is not null);

    public SiteIdentity Site => site ??= SiteIdentity.Of(Reader);

    /// <summary>Whether the page has a search box of its own. The layout gives one to every other page.</summary>
    public bool HasSearchBox { get; set; }

    /// <summary>The styles and scripts that the layout loads.</summary>
    public IEnumerable<string> UsedAssets => assets.Distinct();

    /// <summary>The year or period that the reader chose, which links to other views of an entity carry along.</summary>
    public string? ChosenYear => context.Request.Query["year"].LastOrDefault(year => !string.IsNullOrWhiteSpace(year));

    /// <summary>Adds files of <c>Pages/Assets</c> to this page. A page or any of its partial views may call it.</summary>
    public void Use(params string[] names) => assets.AddRange(names);

    /// <summary>A link to a view of an entity, in the chosen year.</summary>
    public string LinkInYear(string path) =>
        ChosenYear is { } year ? QueryHelpers.AddQueryString(Link(path), "year", year) : Link(path);

    /// <summary>A failure whose message is in the visitor's language.</summary>
    public static ProblemException Problem(int status, string message) =>
        new(status, new(Translations.AlreadyTold, message));

    public Markup Tell(IsaarException failure) => Texts.Tell(failure.Detail);

    public string Link(string path) => $"{context.Request.PathBase}/{path}";

    public string Link(Node node) => Link($"{node.Kind.Spelled()}/{node.Key}");

    /// <summary>This page with other values for one parameter. It starts again at the first page of a list.</summary>
    public string With(string name, params string?[] values) =>
        context.Request.PathBase
        + context.Request.Path
        + new QueryBuilder(
            context
                .Request.Query.Where(pair => pair.Key != name && pair.Key != "p" && pair.Key != "handler")
                .Append(new(name, values.OfType<string>().ToArray()))
        ).ToQueryString();

    /// <summary>This page's parameters as fields of a form, apart from those that the form asks for itself.</summary>
    public Markup HiddenFields(params string[] asked) =>
        Join(
            context
                .Request.Query.Where(pair => pair.Key is not ("p" or "handler") && !asked.Contains(pair.Key))
                .SelectMany(pair =>
                    pair.Value.Select(value => Of($"<input type=\"hidden\" name=\"{pair.Key}\" value=\"{value}\">"))
                )
        );

    public Markup Anchor(Node node) => Anchor(node, Of($"{node.Name}"));

    public Markup Anchor(Node node, Markup label) =>
        node.Described || node.Kind == NodeKind.Resource
            ? Of($"<a href=\"{Link(node)}\">{label}</a>")
            : Of($"<a class=\"placeholder\" title=\"{Texts["Named only"]}\" href=\"{Link(node)}\">{label}</a>");

    /// <summary>A link that shows only the last part of a long name. Screen readers and the tooltip get all of it.</summary>
    public Markup ShortAnchor(Node node)
    {
        var start = ShortNames.LastPartStart(node.Name);
        return start == 0
            ? Anchor(node)
            : Anchor(
                node,
                Of(
                    $"<span class=\"shortened\" title=\"{node.Name}\"><span>{node.Name[..start]}</span>{node.Name[start..]}</span>"
                )
            );
    }

    /// <summary>Whether a person's dates are those of activity, which a reader would otherwise take for birth and death.</summary>
    public bool IsDatedByActivity(Node node) =>
        node is { EntityType: EntityType.Person, Period: not null }
        && Reader.Record(node.Key)?.IsDatedByActivity == true;

    public string? Years(Node node) =>
        IsDatedByActivity(node) ? Texts["active {0}", ShortNames.Years(node.Period)] : ShortNames.Years(node.Period);

    /// <summary>Names the institutions that state a step, unless the reader's own is among them.</summary>
    public string? AccordingTo(IEnumerable<string?> stating, string? own)
    {
        var institutions = stating.OfType<string>().Distinct().ToList();
        return institutions.Count == 0 || institutions.Contains(own!)
            ? null
            : Texts["according to {0}", string.Join(", ", institutions)];
    }

    public string PlainSentence(Edge edge, string from) =>
        Phrase(edge, from)
            .Replace(
                "{0}",
                Reader.Node(edge.Source == from ? edge.Target : edge.Source)?.Name,
                StringComparison.Ordinal
            );

    /// <summary>An edge as a sentence from the side of one of its ends.</summary>
    public Markup Sentence(Edge edge, string from)
    {
        var words = Phrase(edge, from).Split("{0}");
        return Reader.Node(edge.Source == from ? edge.Target : edge.Source) is { } other
            ? Of($"{words[0]}{Anchor(other)}{words[1]}")
            : Empty;
    }

    public string Phrase(Edge edge, string from)
    {
        if (edge.IsIdentity())
        {
            return Texts["sameEntity"];
        }

        if (edge is { Kind: null, Directed: false, Category: RelationCategory.Family })
        {
            return Texts["relative"];
        }

        var stated = edge.Source == from ? Direction.Outgoing : Direction.Incoming;
        return Texts.Sentence(edge.Kind ?? edge.Category.DirectedKind(), edge.Directed ? stated : Direction.Unstated);
    }

    public Markup Pager(int page, int size, long total, string fragment = "", string parameter = "p") =>
        total <= size
            ? Empty
            : Pager(
                page,
                (long)page * size < total,
                FormattableString.Invariant($" / {(total + size - 1) / size}"),
                fragment,
                parameter
            );

    public Markup Pager(int page, bool more, string outOf = "", string fragment = "", string parameter = "p")
    {
        if (page == 1 && !more)
        {
            return Empty;
        }

        var label = parameter == "p" ? Texts["Pages"] : $"{Texts["Pages"]}: {Texts["6"]}";
        var previous = Step(page > 1, page - 1, "prev", Texts["Previous"]);
        var next = Step(more, page + 1, "next", Texts["Next"]);
        return Of($"<nav class=\"pager\" aria-label=\"{label}\">{previous}<span>{page}{outOf}</span>{next}</nav>");

        Markup Step(bool exists, int to, string rel, string label) =>
            exists
                ? Of(
                    $"<a rel=\"{rel}\" href=\"{With(parameter, FormattableString.Invariant($"{to}"))}{fragment}\">{label}</a>"
                )
                : Empty;
    }

    public void Dispose() => reader?.Dispose();
}
