using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Traversal;

/// <summary>Bounds undated material by its creators: the minutes of an office and a notary fall in the years when he held it.</summary>
internal static class CreatorDates
{
    // Each pair of creators costs a query, and so many seldom worked together.
    private const int MostComparedCreators = 8;

    /// <summary>The time when they were related, or else when they existed together, or else when any of them existed.</summary>
    public static MaterialDates? Of(GraphView graph, IReadOnlyList<string> creators)
    {
        if (creators.Count == 0)
        {
            return null;
        }

        var lives = creators.Select(creator => DayRange.Of(graph.Node(creator).Period)).ToList();
        var days = Hull(lives);
        if (creators.Count is > 1 and <= MostComparedCreators)
        {
            days = Together(graph, creators, lives) ?? days;
        }

        return MaterialDates.Bounded(days, DateGround.Creators);
    }

    private static DayRange? Together(GraphView graph, IReadOnlyList<string> creators, List<DayRange> lives)
    {
        var relations = creators
            .SelectMany((one, i) => creators.Skip(i + 1).SelectMany(other => graph.Between(one, other)))
            .ToList();

        // Bodies that succeeded each other made the material in turn, though their dates may touch.
        if (relations.Exists(edge => edge.Category == RelationCategory.Temporal))
        {
            return null;
        }

        var dated = relations.FindAll(edge => edge.Period is not null);
        if (creators.All(creator => dated.Exists(edge => edge.Source == creator || edge.Target == creator)))
        {
            return Hull([.. dated.Select(edge => graph.TimingOf(edge).Outer)]);
        }

        var common = lives.Aggregate((one, other) => one.Within(other));
        return common.IsEmpty ? null : common;
    }

    private static DayRange Hull(List<DayRange> ranges) =>
        new(ranges.Min(range => range.From), ranges.Max(range => range.To));
}
