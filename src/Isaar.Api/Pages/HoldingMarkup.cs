using Isaar.Api.Pages.Site;
using Isaar.Graph.Linking;
using Isaar.Graph.Text;
using Isaar.Graph.Traversal;
using static Isaar.Api.Pages.Site.Markup;

namespace Isaar.Api.Pages;

/// <summary>Parts, with the holder and conditions of the whole, which they need not repeat.</summary>
internal sealed record PartList(IReadOnlyList<HoldingPart> Parts, string? Holder, string? Access);

/// <summary>What the pages say of archival material.</summary>
internal static class HoldingMarkup
{
    /// <summary>A longer trail is cut short, since each body in a long succession would repeat it.</summary>
    public const int StepsTold = 8;

    private const int CopiesLinked = 10;

    /// <summary>Inferred dates always come with their ground.</summary>
    public static Markup Dates(Texts texts, MaterialDates? dates, Certainty? certainty)
    {
        if (dates is null)
        {
            return RecordMarkup.Aside(texts["undated"]);
        }

        var doubt = dates.Ground switch
        {
            DateGround.Title => texts["inferred from the title"],
            DateGround.Parts => texts["inferred from its parts"],
            DateGround.Whole => texts["inferred from the whole"],
            DateGround.Creators => texts["inferred from the dates of its creators"],
            _ => certainty == Certainty.Possible ? texts["possible"] : null,
        };
        return Of($"<span class=\"date\">{dates.Text}</span> {RecordMarkup.Aside(doubt)}");
    }

    public static Markup Reason(PageRequestContext visit, Holding holding)
    {
        var texts = visit.Texts;
        var reason = holding.Reason;
        var link =
            reason.Natures.Count == 0
                ? texts["Linked to"]
                : string.Join(", ", reason.Natures.Select(nature => texts.Label(nature)));
        var role = reason.Way.Role switch
        {
            NodeRole.Predecessor => texts["a predecessor"],
            NodeRole.Successor => texts["a successor"],
            NodeRole.Subordinate => texts["a subordinate"],
            _ => null,
        };
        var how = role is null ? Empty : Of($" (<a href=\"#via-{reason.Agent.Key}\">{role}</a>)");
        return Join([Of($"{holding.Level}"), Of($"{link}: {visit.Anchor(reason.Agent)}{how}")], " · ");
    }

    /// <summary>A step of a trail. It names the institution that states it, unless that is the one whose record the trail starts at.</summary>
    public static Markup Step(PageRequestContext visit, Edge edge, string from, string? ownInstitution)
    {
        if (edge.IsIdentity())
        {
            var other = visit.Reader.Node(edge.Source == from ? edge.Target : edge.Source)!;
            return Format(visit.Texts["holdings.sameEntity"], [other.Institution, visit.Anchor(other)]);
        }

        var institutions = edge
            .Statements.Select(statement => visit.Reader.Node(statement.Record)?.Institution)
            .Distinct();
        var sentence = Join([visit.Sentence(edge, from), visit.Show.Date(edge.Date)], ", ");
        return Of($"{sentence}{RecordMarkup.Aside([.. institutions.Where(name => name != ownInstitution)])}");
    }

    /// <summary>Links to the copies that a browser can open.</summary>
    public static Markup Copies(Texts texts, IEnumerable<string> addresses) =>
        Join(
            addresses
                .Where(WebAddress.Is)
                .Take(CopiesLinked)
                .Select(url => RecordMarkup.Link(texts["Digital copy"], url)),
            " · "
        );
}
