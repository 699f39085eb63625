using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Text;

namespace Isaar.Graph.Traversal;

/// <summary>Finds and ranks the material of the agents that a <see cref="CreatorSearch"/> reached. Only one page is described.</summary>
internal sealed class HoldingSearch(
    StoreReader reader,
    GraphView graph,
    CreatorSearch creators,
    TraversalOptions question,
    CancellationToken cancellation
)
{
    private static readonly Timing Undated = new(DayRange.Always, null);
    private readonly Dictionary<string, MaterialDates?> datesByCreators = [];

    /// <param name="mostRows">Ends the page early, once it holds this many holdings and parts.</param>
    public HoldingsPage Page(int limit, int partsLimit, int mostRows)
    {
        var candidates = creators.Agents.SelectMany(MaterialOf).ToList();
        var ranked = RankedHolding
            .BestFirst(
                candidates.Select(Judge).OfType<RankedHolding>(),
                creators.Root,
                forPeriod: question.AsOf is not null
            )
            .DistinctBy(each => each.Material.Key)
            .ToList();
        List<Holding> page = [];
        var rows = 0;
        foreach (var each in ranked.Skip(question.Offset).Take(limit).TakeWhile(_ => rows < mostRows))
        {
            page.Add(Describe(each, partsLimit));
            rows += 1 + page[^1].Parts.Items.Count;
        }

        var end = question.Offset + page.Count;
        var leftOut = candidates.DistinctBy(each => each.Key).Count() - ranked.Count;
        return new(page, ranked.Count, leftOut, end < ranked.Count ? end : null);
    }

    private IEnumerable<HoldingCandidate> MaterialOf(string agent)
    {
        var wantsCreated = question.Natures.Contains(ResourceNature.Creator);
        foreach (var link in graph.LinksOfAgent(agent))
        {
            if (question.AdmitsLink(link))
            {
                var node = graph.Node(link.Target);
                yield return new(node, node.Described ? reader.Unit(node.Key) : null, agent, link);
            }
            else if (wantsCreated && link.Natures.Contains(ResourceNature.Other))
            {
                var created = reader.ComponentsCreatedBy(agent, link.Target).ToList();
                var keys = created.Select(part => part.Key).ToHashSet();
                foreach (var part in created.Where(part => !keys.Contains(part.Parent!)))
                {
                    yield return new(graph.Node(link.Target), part, agent, link);
                }
            }
        }

        foreach (var edge in wantsCreated ? graph.ToOtherEntities(agent) : [])
        {
            var entity = graph.Node(edge.Other(agent));
            if (reader.FinerTypesOf(entity).FirstOrDefault(ArchivalMaterial.IsMeantBy) is { } kind)
            {
                yield return new(entity, null, agent, edge) { EntityKind = kind };
            }
        }
    }

    private RankedHolding? Judge(HoldingCandidate material)
    {
        cancellation.ThrowIfCancellationRequested();
        var ofLink = MaterialDates.Stated(material.Link);
        var dates = DatesOf(material, ofLink);
        var linkTiming = ofLink?.Timings[0];
        var way = (dates?.Timings ?? [Undated])
            .Select(timing => WayTo(material, timing, linkTiming))
            .MaxBy(each => each?.Certainty);
        way ??= WayByPart(material, linkTiming);
        if (way is not null)
        {
            return new(material, dates, way);
        }

        // Files move to a successor, so its own existence cannot rule out that its fonds holds older ones.
        var mayBeOlder = dates?.Ground == DateGround.Creators && dates.Hull.From > creators.Asked.To;
        return
            mayBeOlder
            && WayTo(material, Undated, linkTiming) is { Role: NodeRole.Successor } later
            && IsSoleCreator(material)
            ? new(material, null, later)
            : null;
    }

    // The link has dates of its own where an agent made only some years of a long series.
    private Way? WayTo(HoldingCandidate material, Timing timing, Timing? link)
    {
        if (link is not { } limited)
        {
            return creators.WayTo(material.Agent, timing);
        }

        var outer = timing.Outer.Within(limited.Outer);
        var isSure = limited.In(creators.Asked.Within(timing.Outer)) == Certainty.Certain;
        return creators.WayTo(material.Agent, new Timing(outer, isSure ? timing.Dates : null));
    }

    private Way? WayByPart(HoldingCandidate material, Timing? link)
    {
        if (material.Unit is not { PartCount: > 0 } unit || WayTo(material, new(unit.Span, null), link) is not { } way)
        {
            return null;
        }

        return new PartSearch(reader, way.Days, cancellation).HasDatedPart(unit) ? way : null;
    }

    private MaterialDates? DatesOf(HoldingCandidate material, MaterialDates? ofLink)
    {
        if (material.Unit is { Period: not null } dated)
        {
            return MaterialDates.Of(dated);
        }

        if (material.Unit is null)
        {
            var own = MaterialDates.Stated(material.Node) ?? ofLink ?? MaterialDates.InTitle(material.Title);
            return own ?? ByCreators(material);
        }

        return ofLink ?? MaterialDates.Of(material.Unit) ?? ByAncestors(material.Unit) ?? ByCreators(material);
    }

    // An undated part lies within the dates of the whole, but need not cover all of them.
    private MaterialDates? ByAncestors(Component unit)
    {
        var above = reader.Ancestors(unit).FindLast(ancestor => ancestor.Period is not null);
        return above is null ? null : MaterialDates.Bounded(DayRange.Of(above.Period), DateGround.Whole);
    }

    private MaterialDates? ByCreators(HoldingCandidate material)
    {
        if (!datesByCreators.TryGetValue(material.Key, out var dates))
        {
            dates = CreatorDates.Of(graph, CreatorsOf(material));
            datesByCreators[material.Key] = dates;
        }

        return dates;
    }

    private bool IsSoleCreator(HoldingCandidate material) => CreatorsOf(material).Count == 1;

    private List<string> CreatorsOf(HoldingCandidate material) =>
        [.. material.Unit is { } unit ? reader.CreatorsOf(unit) : reader.CreatorsOfResource(material.Node.Key)];

    private Holding Describe(RankedHolding ranked, int partsLimit)
    {
        var (material, dates, way) = ranked;
        var (node, unit, agent, link) = material;
        var certainty = creators.Shown(way.Certainty);
        var cited = unit is null && node.Kind == NodeKind.Resource ? reader.CitationsOf(node.Key) : [];
        var addresses = cited.SelectMany(citation => citation.Identifiers).Prepend(node.RecordId);
        var natures = unit is { Depth: > 0 } ? [ResourceNature.Creator] : link.Natures;
        var last = new Step(link, certainty);

        // The whole period is sought unless the way or the link narrows it, since parts may lie outside the dates of the whole.
        var days = WayTo(material, Undated, MaterialDates.Stated(link)?.Timings[0])?.Days ?? way.Days;
        return new Holding
        {
            Key = material.Key,
            Kind = node.Kind,
            Title = material.Title,
            Level = unit?.Level ?? material.EntityKind ?? node.ResourceType,
            ReferenceCode = ReferenceCodeOf(unit) ?? cited.Select(each => each.ReferenceCode).FirstOrDefault(IsGiven),
            RecordId = node.RecordId,
            Holder = unit?.Holder ?? cited.Select(each => each.Holder).FirstOrDefault(IsGiven) ?? CustodianOf(node),
            Institution = node.Institution,
            Access = unit?.Access,
            Url = unit?.Url ?? addresses.FirstOrDefault(WebAddress.Is),
            DigitalCopies = unit?.DigitalCopies ?? [],
            Dates = dates,
            Certainty = certainty,
            Reason = new(graph.Node(agent), way, natures, NoteOn(link), () => creators.ChainOf(way, last)),
            Parts = unit is null
                ? new([], days, null)
                : new PartSearch(reader, days, cancellation).Page(unit, certainty, 0, partsLimit),
        };
    }

    private static bool IsGiven(string? text) => !string.IsNullOrWhiteSpace(text);

    // A custody that has ended, or one of several, does not say where the material is now.
    private string? CustodianOf(Node resource)
    {
        var custodians = reader.PresentCustodians(resource.Key).Take(2).ToList();
        return custodians is [var only] ? only : null;
    }

    // A part without a code is ordered by that of the box around it.
    private string? ReferenceCodeOf(Component? unit) =>
        unit is null
            ? null
            : unit.ReferenceCode ?? reader.Ancestors(unit).Select(above => above.ReferenceCode).LastOrDefault(IsGiven);

    private string? NoteOn(TraversalEdge link)
    {
        var notes = link.Category is null
            ? reader.Link(link.Key)!.Statements.Select(statement => statement.Description?.Text)
            : reader.Edge(link.Key)!.Statements.Select(statement => statement.Description?.Text);
        var text = string.Join(" ", notes.Where(IsGiven).Distinct());
        return text.Length == 0 ? null : text;
    }
}
