using Isaar.Sparql.Expressions;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>A part of a join, with the range of places that it may take among the group's barriers.</summary>
internal sealed class MovablePart(Pattern pattern, int earliest)
{
    public Pattern Pattern => pattern;

    /// <summary>How many barriers must have run before it.</summary>
    public int Earliest => earliest;

    /// <summary>How many may have run before it.</summary>
    public int Latest { get; set; } = int.MaxValue;
}

/// <summary>
/// How far the elements of a group may move without changing its answer. OPTIONAL, MINUS, BIND and SERVICE are barriers,
/// which keep their order. A join may be put off past a barrier that mentions none of its variables, and brought forward
/// past one if all the variables that they share were bound before it anyway.
/// </summary>
internal sealed class ElementConstraints
{
    public ElementConstraints(Group group)
    {
        HashSet<int> certain = [];
        Dictionary<int, int> earliestFor = [];
        Dictionary<int, List<MovablePart>> binders = [];
        var lastFixed = (Barriers: 0, Parts: 0);
        foreach (var element in group.Elements)
        {
            if (element.IsJoin && element is not Service)
            {
                var earliest = element
                    .Possible.Select(column => earliestFor.GetValueOrDefault(column))
                    .Append(lastFixed.Barriers)
                    .Max();
                Parts.Add(new(element, earliest));
                foreach (var column in element.Possible)
                {
                    binders.TryAdd(column, []);
                    binders[column].Add(Parts[^1]);
                }

                certain.UnionWith(element.Certain);
                continue;
            }

            foreach (var column in element.Mentioned)
            {
                binders.Remove(column, out var sharing);
                KeepBeforeNextBarrier(sharing ?? []);
                if (!certain.Contains(column))
                {
                    earliestFor[column] = Barriers.Count + 1;
                }
            }

            if (IsFixed(element))
            {
                KeepBeforeNextBarrier(Parts.Skip(lastFixed.Parts));
                lastFixed = (Barriers.Count + 1, Parts.Count);
            }

            Barriers.Add(element);
        }
    }

    public List<MovablePart> Parts { get; } = [];

    public List<Pattern> Barriers { get; } = [];

    // How often RAND or BNODE is called shows in the answer, and a query's author knows best what to send to another endpoint.
    private static bool IsFixed(Pattern barrier) =>
        barrier is Service || (barrier is Bind bind && !Shortcuts.IsPure(bind.Expression));

    private void KeepBeforeNextBarrier(IEnumerable<MovablePart> parts)
    {
        foreach (var part in parts)
        {
            part.Latest = Math.Min(part.Latest, Barriers.Count);
        }
    }
}
