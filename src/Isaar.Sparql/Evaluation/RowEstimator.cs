using Isaar.Sparql.Expressions;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>Guesses how many rows a pattern gives, by counts and samples from the index.</summary>
internal sealed class RowEstimator(Run run, Entailment entailment)
{
    /// <summary>The share of rows that a filter is taken to pass.</summary>
    public const double FilterShare = 0.25;

    private const int Samples = 8;
    private const int FilterSamples = 32;

    // A pattern whose variables are all bound can only drop rows.
    private const double Test = 0.5;
    private const double FewRows = 20;
    private readonly Dictionary<(Pattern, bool, bool, bool), double> estimates = [];
    private readonly Dictionary<(Call, Pattern), double> shares = [];

    /// <summary>The rows expected for each row that binds these variables.</summary>
    public double Rows(Pattern pattern, HashSet<int> bound)
    {
        run.Tick();
        return pattern switch
        {
            TriplePattern triple => Rows(triple, bound),
            PathPattern path => Rows(path, bound),
            PropertyCall call => IsKnown(call.Results[0], bound) ? Test : FewRows,
            Values values => values.Certain.Overlaps(bound) ? Test : values.Rows.Count,
            Subquery subquery when subquery.Certain.Overlaps(bound) => 1,
            Subquery { Selection: { IsGrouped: true, GroupBy.Count: 0 } } => 1,
            Subquery { Selection: var selection } => Math.Min(selection.Limit, Rows(selection.Where, [])),
            Union union => union.Branches.Sum(branch => Rows(branch, bound)),
            GraphPattern graph => Rows(graph.Body, bound),
            Group group => group
                .Elements.Where(element => element.IsJoin)
                .Select(element => Rows(element, bound))
                .DefaultIfEmpty(1)
                .Min(),
            _ => 1,
        };
    }

    /// <summary>The share of a pattern's rows that pass a filter. A bound on its object is sampled, since one end of a period often excludes far more than the other.</summary>
    public double Share(Expression filter, Pattern pattern)
    {
        if (
            filter is not Call("<" or "<=" or ">" or ">=", [Variable bounded, Constant(var limit)]) comparison
            || pattern is not TriplePattern { Places: [Variable, Constant property, Variable @object] }
            || @object.Column != bounded.Column
        )
        {
            return FilterShare;
        }

        if (!shares.TryGetValue((comparison, pattern), out var share))
        {
            share = SampleShare(run.Id(property), Value.Of(limit), comparison.Name);
            shares[(comparison, pattern)] = share;
        }

        return share;
    }

    private static bool IsJoined(Expression place, HashSet<int> bound) =>
        place is Variable variable && bound.Contains(variable.Column);

    private static bool IsKnown(Expression place, HashSet<int> bound) => place is Constant || IsJoined(place, bound);

    private double Rows(PathPattern path, HashSet<int> bound) =>
        (IsKnown(path.Subject, bound), IsKnown(path.Object, bound)) switch
        {
            (true, true) => 0.9,
            (false, false) => 10.0 * run.Match(0, 0, 0).Count(),
            _ => FewRows,
        };

    private double Rows(TriplePattern triple, HashSet<int> bound)
    {
        var joined = Array.ConvertAll(triple.Places, place => IsJoined(place, bound));
        var key = (triple, joined[0], joined[1], joined[2]);
        if (!estimates.TryGetValue(key, out var rows))
        {
            rows = Entailed(triple, joined);
            estimates[key] = rows;
        }

        return rows;
    }

    private double Entailed(TriplePattern triple, bool[] joined)
    {
        var ids = Array.ConvertAll(triple.Places, run.Id);
        if (triple.Places[1] is not Constant(var property))
        {
            return Sample(ids, joined);
        }

        var tests = (ids[0] != 0 || joined[0]) && (ids[2] != 0 || joined[2]);
        if (entailment.FactsOf(property) is { } facts)
        {
            var perRow = tests ? Test : FewRows;
            return joined[0] || joined[2] ? perRow : facts.Match(ids[0], ids[2]).Count();
        }

        var each = entailment
            .SourcesOf(property, Entailment.Named(triple.Places[2]))
            .Select(source =>
            {
                var (subject, @object) = source.Stored(ids[0], ids[2]);
                return Sample(
                    [subject, source.Predicate, @object],
                    source.Inverted ? [joined[2], false, joined[0]] : joined
                );
            });

        // A given node seldom has triples of more than one source.
        return joined.Contains(true) ? each.Max() : each.Sum();
    }

    private double SampleShare(int property, Value limit, string comparison)
    {
        if (run.Match(0, property, 0).Count() < FilterSamples)
        {
            return FilterShare;
        }

        var sign = comparison[0] == '<' ? -1 : 1;
        var passed = 0;
        for (var i = 0; i < FilterSamples; i++)
        {
            var cursor = run.Match(0, property, 0);
            if (cursor.MoveTo((i + 0.5) / FilterSamples) && Value.Compare(run.Value(cursor.Object), limit) * sign >= 0)
            {
                passed++;
            }
        }

        // A filter that no sample passes may still pass some rows.
        return (passed + 1.0) / (FilterSamples + 1);
    }

    private double Sample(int[] ids, bool[] joined)
    {
        var total = run.Match(ids[0], ids[1], ids[2]).Count();
        if (total == 0 || !joined.Contains(true))
        {
            return total;
        }

        if (Enumerable.Range(0, 3).All(i => ids[i] != 0 || joined[i]))
        {
            return Test;
        }

        // Sampling triples favours the keys that have many; the harmonic mean undoes that.
        double sum = 0;
        for (var i = 0; i < Samples; i++)
        {
            var cursor = run.Match(ids[0], ids[1], ids[2]);
            long count = 1;
            if (cursor.MoveTo((i + 0.5) / Samples))
            {
                var subject = joined[0] ? cursor.Subject : ids[0];
                var predicate = joined[1] ? cursor.Predicate : ids[1];
                var @object = joined[2] ? cursor.Object : ids[2];
                count = run.Match(subject, predicate, @object).Count();
            }

            sum += 1.0 / Math.Max(1, count);
        }

        return Samples / sum;
    }
}
