using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Linking;

/// <summary>A relation, resource link or mention, with all that is needed to resolve it without its record.</summary>
internal sealed record Statement
{
    public string? Institution { get; init; }

    public bool Private { get; init; }

    public Relation? Relation { get; init; }

    public ResourceRelation? Resource { get; init; }

    public AgentMention? Mention { get; init; }

    /// <summary>The record gives this identifier to plainly different entities, or this bare title to resources with different notes.</summary>
    public bool Reused { get; init; }

    public RelatedEntity? Agent => Relation?.Target ?? Mention?.Agent;

    /// <summary>The key of the target, where an editor picked one.</summary>
    public string? Picked => Agent?.Key ?? Resource?.Key;

    public NodeKind TargetKind => Resource is null ? NodeKind.Agent : NodeKind.Resource;

    public ValueList<string> Identifiers => Agent?.Identifiers ?? Resource!.Identifiers;

    public string? Name => Agent is { } agent ? agent.Names.ElementAtOrDefault(0) : Resource!.Title;

    /// <summary>Of all that cite an undescribed node, the lowest rank describes it: public first, then the most telling.</summary>
    public int Rank =>
        (Private ? 8 : 0)
        + (Name is null ? 4 : 0)
        + (Agent?.EntityType is null && Resource?.Type is null ? 2 : 0)
        + (Resource is { ResourceDates.Count: 0 } ? 1 : 0);

    /// <summary>The claims whose coming or going can change its target.</summary>
    public IEnumerable<long> Citations()
    {
        if (Identifiers.Count > 0)
        {
            // Every identifier is tried as it is written before any is tried in another spelling.
            var spellings = Identifiers.Select(id => Claims.Spellings(TargetKind, id)).ToList();
            return spellings.Select(hashes => hashes[0]).Union(spellings.Select(hashes => hashes[^1]));
        }

        var scope = Keys.Scope(Institution);
        return (Agent?.Names ?? []).Select(name => Keys.Hash(Claims.ByName(scope, name))).Distinct();
    }

    /// <summary>The hashes by which a private record's names can withhold it.</summary>
    public IEnumerable<long> CitedNames() => (Agent?.Names ?? []).SelectMany(Guards.OfCitedName);

    /// <summary>The <see cref="Citations"/>, the <see cref="CitedNames"/>, and the picked key.</summary>
    public IEnumerable<long> Watches()
    {
        var watches = Citations().Concat(CitedNames());
        return Picked is { } picked ? watches.Append(Keys.Hash(picked)) : watches;
    }

    public static List<Statement> AllOf(RecordVersion? version)
    {
        if (version is not { State: VersionState.Current })
        {
            return [];
        }

        if (version.Record is not { } record)
        {
            var basis = new Statement
            {
                Institution = Keys.Label(version.FindingAid!.Institution),
                Private = version.IsPrivate,
            };
            return [.. version.FindingAid.Agents.Select(mention => basis with { Mention = mention })];
        }

        var common = new Statement { Institution = Keys.Label(record), Private = version.IsPrivate };
        var reused = ReusedIdentifiers(record);
        var notes = record
            .Resources.Where(resource => resource.Identifiers.Count == 0)
            .ToLookup(resource => resource.Title, resource => resource.Description?.Text);
        return
        [
            .. record.Relations.Select(relation =>
                common with
                {
                    Relation = relation,
                    Reused = relation.Target.Identifiers.Any(reused.Contains),
                }
            ),
            .. record.Resources.Select(resource =>
                common with
                {
                    Resource = resource,
                    Reused = resource.Identifiers.Count == 0 && notes[resource.Title].Distinct().Skip(1).Any(),
                }
            ),
        ];
    }

    // Real records cite one body under a short and a full name. Only names that neither contains the other mean different bodies.
    private static HashSet<string> ReusedIdentifiers(AuthorityRecord record) =>
        record.Relations.Count < 2
            ? []
            :
            [
                .. record
                    .Relations.Select(relation => relation.Target)
                    .Where(target => target.Identifiers.Count > 0 && target.Names.Count > 0)
                    .GroupBy(target => target.Identifiers[0], target => target.Names[0])
                    .Where(group =>
                        group.Count() > 1
                        && Differ([.. group.Distinct().Select(Words).OrderByDescending(words => words.Count)])
                    )
                    .Select(group => group.Key),
            ];

    private static bool Differ(List<HashSet<string>> names) => names.Skip(1).Any(words => !words.IsSubsetOf(names[0]));

    /// <summary>The words of a name, without its numbers.</summary>
    public static HashSet<string> Words(string name) =>
        [
            .. new string([.. Folding.Fold(name).Select(c => char.IsLetter(c) ? c : ' ')]).Split(
                ' ',
                StringSplitOptions.RemoveEmptyEntries
            ),
        ];
}
