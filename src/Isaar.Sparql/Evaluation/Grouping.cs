using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Isaar.Sparql.Expressions;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>GROUP BY and the aggregates.</summary>
internal sealed class Grouping(Run run, Operator input, Selection selection, Compiler compiler) : Operator
{
    private readonly Func<int>[] keys = [.. selection.GroupBy.Select(key => compiler.Id(key.Expression))];
    private readonly RowTable groups = new(run, selection.GroupBy.Count);
    private readonly Accumulator[] accumulators =
    [
        .. selection.Aggregates.Select(aggregate => new Accumulator(run, aggregate, selection.Where, compiler)),
    ];
    private int at;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Open()
    {
        at = 0;
        groups.Clear();
        Array.ForEach(accumulators, accumulator => accumulator.Clear());
        var key = new int[keys.Length];
        var group = keys.Length == 0 ? Find(key) : -1;
        input.Open();
        if (run.Optimise && accumulators.All(accumulator => accumulator.CountsRows) && TryCount())
        {
            return;
        }

        while (input.Next())
        {
            var changed = group < 0;
            for (var i = 0; i < keys.Length; i++)
            {
                var id = keys[i]();
                changed |= id != key[i];
                key[i] = id;
            }

            group = changed ? Find(key) : group;
            foreach (var accumulator in accumulators)
            {
                accumulator.Add(group);
            }
        }
    }

    public override bool Next()
    {
        run.Tick();
        var more = at < groups.Count;
        for (var i = 0; i < keys.Length; i++)
        {
            run.Row[selection.GroupBy[i].Column] = more ? groups[at][i] : 0;
        }

        for (var i = 0; i < accumulators.Length; i++)
        {
            run.Row[selection.Aggregates[i].Column] = more ? accumulators[i].Result(at) : 0;
        }

        at++;
        return more;
    }

    /// <summary>Where only counts are asked for, the input may give them without its rows.</summary>
    private bool TryCount()
    {
        var key = new int[keys.Length];
        void Add(int group, long count)
        {
            foreach (var accumulator in accumulators)
            {
                accumulator.AddCount(group, count);
            }
        }

        if (keys.Length == 0)
        {
            Add(0, input.Count());
            return true;
        }

        return input is Scan scan
            && selection.GroupBy is [{ Expression: Variable variable }]
            && scan.TryTally(variable.Column, (id, count) =>
            {
                key[0] = id;
                Add(Find(key), count);
            });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Find(int[] key)
    {
        var known = groups.Count;
        var group = groups.Intern(key);
        for (var i = 0; group == known && i < accumulators.Length; i++)
        {
            accumulators[i].AddGroup();
        }

        return group;
    }

    private sealed class Accumulator
    {
        private readonly Run run;
        private readonly Aggregate aggregate;
        private readonly Func<int>? argument;
        private readonly RowTable? seen;
        private readonly int[] wholeRow;
        private readonly int[] scratch;

        // For each group: a count, or the chosen id; then, where the aggregate needs it, a sum or a text.
        private readonly List<long> numbers = [];
        private readonly List<Value>? sums;
        private readonly List<StringBuilder?>? texts;
        private readonly bool counts;

        // 1 to keep the greatest value, -1 the least, 0 the first.
        private readonly int direction;

        // Values lately met in a group. Meeting one again cannot move its least or greatest, and comparing is the dear part.
        private readonly long[] met;

        public Accumulator(Run run, Aggregate aggregate, Group where, Compiler compiler)
        {
            this.run = run;
            this.aggregate = aggregate;
            counts = aggregate.Name == "COUNT";
            direction = aggregate.Name switch
            {
                "MAX" => 1,
                "MIN" => -1,
                _ => 0,
            };
            met = direction == 0 || !run.Optimise ? [] : new long[1 << 12];
            run.Charge(8L * met.Length);
            argument = aggregate.Argument is null ? null : compiler.Id(aggregate.Argument);
            wholeRow =
                argument is null && aggregate.Distinct
                    ? [.. where.Possible.Where(column => run.Query.Names[column] is not null)]
                    : [];
            run.Charge(8L * wholeRow.Length);
            scratch = new int[wholeRow.Length + 2];
            seen = aggregate.Distinct ? new(run, scratch.Length) : null;
            sums = aggregate.Name is "SUM" or "AVG" ? [] : null;
            texts = aggregate.Name == "GROUP_CONCAT" ? [] : null;
            CountsRows =
                counts
                && !aggregate.Distinct
                && (
                    argument is null
                    || (aggregate.Argument is Variable variable && where.Certain.Contains(variable.Column))
                );
        }

        public bool CountsRows { get; }

        public void Clear()
        {
            seen?.Clear();
            Array.Clear(met);
            numbers.Clear();
            sums?.Clear();
            texts?.Clear();
        }

        public void AddCount(int group, long count) => numbers[group] += count;

        public void AddGroup()
        {
            run.Charge(sums is null && texts is null ? 16 : 144);
            numbers.Add(0);
            sums?.Add(Value.Integer(0));
            texts?.Add(new());
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(int group)
        {
            var id = argument is null || CountsRows ? 1 : argument();
            if (seen is not null)
            {
                TableJoin.Gather(run.Row, wholeRow, scratch);
                (scratch[^2], scratch[^1]) = (group, id);
                if (!seen.AddNew(scratch))
                {
                    return;
                }
            }

            ref var number = ref CollectionsMarshal.AsSpan(numbers)[group];
            if (sums is not null)
            {
                // Durations add up too, but not to the zero that a sum starts from.
                var value = run.Value(id);
                var starts = number == 0 && value.Kind == ValueKind.Duration;
                sums[group] = starts ? value : Value.Calculate('+', sums[group], value);
                number++;
            }
            else if (counts || id == 0)
            {
                number += id == 0 ? 0 : 1;
            }
            else if (texts is not null)
            {
                var term = run.Term(id);
                run.Charge(4L * (term.Value.Length + aggregate.Separator.Length));
                texts[group] =
                    term.Kind == TermKind.Blank
                        ? null
                        : texts[group]?.Append(number++ > 0 ? aggregate.Separator : "").Append(term.Value);
            }
            else if (
                number == 0
                || (direction != 0 && !Met(group, id) && Math.Sign(Ordering.Compare(run, id, (int)number)) == direction)
            )
            {
                number = id;
            }
        }

        public int Result(int group) =>
            aggregate.Name switch
            {
                "COUNT" => run.Id(Value.Integer(numbers[group])),
                "AVG" when numbers[group] > 0 => run.Id(
                    Value.Calculate('/', sums![group], Value.Integer(numbers[group]))
                ),
                "SUM" or "AVG" => run.Id(sums![group]),
                "GROUP_CONCAT" => texts![group] is { } text ? run.Id(Term.Literal(text.ToString())) : 0,
                _ => (int)numbers[group],
            };

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool Met(int group, int id)
        {
            if (met.Length == 0)
            {
                return false;
            }

            var pair = ((long)group << 32) | (uint)id;
            ref var slot = ref met[((ulong)pair * 0x9E3779B97F4A7C15) >> 52];
            var before = slot;
            slot = pair;
            return before == pair;
        }
    }
}
