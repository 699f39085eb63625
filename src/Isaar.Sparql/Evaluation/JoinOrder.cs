using Isaar.Sparql.Expressions;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>Orders the parts of a join by counts and samples from the index.</summary>
internal sealed class JoinOrder(Run run)
{
    private const int Samples = 8;
    private const int MostPartsToTryEachStart = 12;
    private const double FilterShare = 0.25;
    private readonly Dictionary<(Pattern, int), double> estimates = [];

    /// <summary>Tries each part as the first, continues with whichever adds the fewest rows, and takes the cheapest.</summary>
    public List<Pattern> Choose(List<Pattern> parts, HashSet<int> bound, List<int[]> filters)
    {
        if (parts.Count < 2)
        {
            return parts;
        }

        var starts = parts.Count <= MostPartsToTryEachStart ? parts : [parts.MinBy(part => Rows(part, bound))!];
        return starts
            .Select(start => Continue(start, [.. parts], [.. bound], [.. filters]))
            .MinBy(plan => plan.Cost)
            .Order;
    }

    private (List<Pattern> Order, double Cost) Continue(
        Pattern next,
        List<Pattern> left,
        HashSet<int> bound,
        List<int[]> filters
    )
    {
        double Share(Pattern part) =>
            filters.Exists(filter => filter.All(column => bound.Contains(column) || part.Certain.Contains(column)))
                ? FilterShare
                : 1;
        List<Pattern> order = [];
        double rows = 1,
            cost = 0;
        filters.RemoveAll(filter => filter.All(bound.Contains));
        while (true)
        {
            // A look-up costs several times as much as reading one more row of its range.
            var found = Rows(next, bound);
            cost += rows * (4 + found);
            rows *= found * Share(next);
            order.Add(next);
            left.Remove(next);
            bound.UnionWith(next.Possible);
            filters.RemoveAll(filter => filter.All(bound.Contains));
            if (left.Count == 0)
            {
                return (order, cost);
            }

            next = left.MinBy(part => Rows(part, bound) * Share(part))!;
        }
    }

    /// <summary>The rows expected for each row that binds these variables.</summary>
    private double Rows(Pattern pattern, HashSet<int> bound)
    {
        run.Tick();
        int Joined(Expression place) => place is Variable variable && bound.Contains(variable.Column) ? 1 : 0;
        switch (pattern)
        {
            case TriplePattern { Places: var places }:
                var joined = Joined(places[0]) | (Joined(places[1]) << 1) | (Joined(places[2]) << 2);
                return estimates.TryGetValue((pattern, joined), out var known)
                    ? known
                    : estimates[(pattern, joined)] = Sample(Array.ConvertAll(places, run.Id), joined);
            case PathPattern path:
                var ends =
                    Joined(path.Subject)
                    + Joined(path.Object)
                    + (path.Subject is Constant ? 1 : 0)
                    + (path.Object is Constant ? 1 : 0);
                return ends == 2 ? 0.9
                    : ends == 1 ? 20
                    : 10.0 * run.Match(0, 0, 0).Count();
            case Values values:
                return values.Certain.Overlaps(bound) ? 0.5 : values.Rows.Count;
            case Subquery subquery:
                return subquery.Certain.Overlaps(bound)
                    ? 1
                    : Math.Min(subquery.Selection.Limit, Rows(subquery.Selection.Where, []));
            case Union union:
                return union.Branches.Sum(branch => Rows(branch, bound));
            case GraphPattern graph:
                return Rows(graph.Body, bound);
            case Group group:
                return group
                    .Elements.Where(element => element is not (Optional or Minus or Bind))
                    .Select(element => Rows(element, bound))
                    .DefaultIfEmpty(1)
                    .Min();
            default:
                return 1;
        }
    }

    private double Sample(int[] ids, int joined)
    {
        var total = run.Match(ids[0], ids[1], ids[2]).Count();
        if (total == 0 || joined == 0)
        {
            return total;
        }

        if (Enumerable.Range(0, 3).All(i => ids[i] != 0 || ((joined >> i) & 1) != 0))
        {
            return 0.5;
        }

        // Sampling triples favours the keys that have many; the harmonic mean undoes that.
        double sum = 0;
        for (var i = 0; i < Samples; i++)
        {
            var cursor = run.Match(ids[0], ids[1], ids[2]);
            var count = !cursor.MoveTo((i + 0.5) / Samples)
                ? 1
                : run.Match(
                        (joined & 1) != 0 ? cursor.Subject : ids[0],
                        (joined & 2) != 0 ? cursor.Predicate : ids[1],
                        (joined & 4) != 0 ? cursor.Object : ids[2]
                    )
                    .Count();
            sum += 1.0 / Math.Max(1, count);
        }

        return Samples / sum;
    }
}
