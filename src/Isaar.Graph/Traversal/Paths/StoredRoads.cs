namespace Isaar.Graph.Traversal.Paths;

/// <summary>Reads the database, and numbers agents as it meets them.</summary>
internal sealed class StoredRoads(GraphView graph, Question question) : IRoads
{
    public Numbering Agents { get; } = new();

    public int Degree(int agent, int most) => graph.Degree(Agents.Key(agent), most);

    public IEnumerable<(int Next, Window Days)> Around(int agent, Heading heading, Window open)
    {
        var key = Agents.Key(agent);
        if (question is { AsOf: null, InTimeOrder: false, Direction: Heading.Both, Categories: [], Kinds: [] })
        {
            return graph.Neighbours(key).Select(next => (Agents.Number(next), Window.Always));
        }

        var sieve = new Sieve(heading, question.Categories is [var only] ? only : null, open.Within(question.AsOf ?? Window.Always));
        return graph.Steps(graph.Outlines(key, sieve, withKinds: question.Kinds.Count > 0), question).Select(step => (Agents.Number(step.Tie.Other(key)), graph.DaysOf(step.Tie, question)));
    }
}
