using Isaar.Graph.Records;

namespace Isaar.Graph.Formats;

/// <summary>Gathers the agents of a finding aid, so that one named by many components has one mention.</summary>
internal sealed class MentionList
{
    private readonly OrderedDictionary<AgentMention, List<string>> createdParts = [];
    private readonly ILookup<string, AgentMention> ofWhole;

    public MentionList(IEnumerable<AgentMention> whole)
    {
        foreach (var mention in whole)
        {
            createdParts.TryAdd(mention, []);
        }

        ofWhole = createdParts
            .Keys.SelectMany(mention => Handles(mention.Agent), (mention, handle) => (mention, handle))
            .ToLookup(each => each.handle, each => each.mention);
    }

    public bool NamesForWhole(RelatedEntity agent) => ofWhole.Contains(Handles(agent).First());

    /// <summary>The creator of a part is not the creator of the whole, so the mention says which it is.</summary>
    public void AddOfPart(RelatedEntity agent, ResourceNature nature, string component)
    {
        if (nature == ResourceNature.Creator)
        {
            var creator = ofWhole[Handles(agent).First()].FirstOrDefault(each => each.Nature == ResourceNature.Creator);
            creator ??= OfPart(agent, nature);
            createdParts.TryAdd(creator, []);
            createdParts[creator].Add(component);
        }
        else if (!NamesForWhole(agent))
        {
            createdParts.TryAdd(OfPart(agent, nature), []);
        }
    }

    public List<AgentMention> ToList() =>
        [.. createdParts.Select(each => each.Key with { CreatorOf = [.. each.Value.Distinct()] })];

    private static AgentMention OfPart(RelatedEntity agent, ResourceNature nature)
    {
        var role = nature == ResourceNature.Other ? "agent" : nature.Spelled();
        return new(agent, nature == ResourceNature.Subject ? nature : ResourceNature.Other, $"{role} of a part");
    }

    private static IEnumerable<string> Handles(RelatedEntity agent) => agent.Identifiers.Concat(agent.Names);
}
