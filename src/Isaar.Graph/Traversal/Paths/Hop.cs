using Isaar.Graph.Dates;

namespace Isaar.Graph.Traversal.Paths;

/// <summary>A relation that a search could take, in the direction of the path.</summary>
internal readonly record struct Hop(int From, int To, DayRange Days)
{
    /// <summary>Before every day, and negated after every day.</summary>
    public const long AnyDay = -(long)int.MaxValue - 1;

    /// <summary>The first of the days that is not before this day. Backwards, days are negated.</summary>
    public static long? Cross(long day, DayRange days, bool forward)
    {
        var (first, last) = forward ? (days.From, days.To) : (-(long)days.To, -(long)days.From);
        return Math.Max(day, first) <= last ? Math.Max(day, first) : null;
    }
}
