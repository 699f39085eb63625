namespace Isaar.Graph.Traversal.Paths;

/// <summary>Reads an <see cref="Atlas"/>.</summary>
internal sealed class AtlasRoads(Atlas atlas, Question question) : IRoads
{
    // Its own, so that no question can change what others share.
    public Numbering Agents { get; } = new(atlas.Agents);

    public int Degree(int agent, int most) => atlas.Degree(agent);

    public IEnumerable<(int Next, Window Days)> Around(int agent, Heading heading, Window open)
    {
        foreach (var arc in atlas.Around(agent))
        {
            if (arc.Serves(question, heading))
            {
                yield return (arc.Next, question.InTimeOrder ? arc.Days : Window.Always);
            }
        }
    }
}
