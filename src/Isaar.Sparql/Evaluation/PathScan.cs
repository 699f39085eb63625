using System.Runtime.CompilerServices;
using Isaar.Sparql.Expressions;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>A property path, walked breadth first from whichever end is known, or else from every possible start.</summary>
internal sealed class PathScan : Operator
{
    private readonly Run run;
    private readonly int[] columns;
    private readonly int[] constants;
    private readonly Step path;
    private readonly Binder binder;
    private readonly RowTable starts;
    private readonly RowTable ends;
    private readonly Action<int> collect;
    private bool forward;
    private int target;
    private int start;
    private int end;

    public PathScan(Run run, PathPattern pattern)
    {
        Expression[] places = [pattern.Subject, pattern.Object];
        this.run = run;
        columns = Array.ConvertAll(places, place => place is Variable variable ? variable.Column : -1);
        constants = Array.ConvertAll(places, run.Id);
        path = new(run, pattern.Path);
        binder = new(run, columns);
        starts = new(run, 1);
        ends = new(run, 1);
        collect = node =>
        {
            if (target == 0 || target == node)
            {
                ends.Add([node]);
            }
        };
    }

    public override void Open()
    {
        int Known(int i) => constants[i] != 0 ? constants[i] : run.Row[columns[i]];
        bool Fixed(int i) => constants[i] != 0 || run.Substituted[columns[i]] != 0;
        var from = Known(0);
        var to = Known(1);
        binder.Forget();
        starts.Clear();
        ends.Clear();
        start = -1;
        end = 0;

        // With both ends known, start from the one that a join supplied: it is usually the leaf, and the constant the hub.
        forward = to == 0 || (from != 0 && (constants[0] == 0 || constants[1] != 0));
        (from, target) = forward ? (from, to) : (to, from);
        if (from == 0)
        {
            path.AddStarts(starts, true);
        }
        else if (
            !path.MayBeEmpty
            || Fixed(0)
            || Fixed(1)
            || run.Match(from, 0, 0).MoveNext()
            || run.Match(0, 0, from).MoveNext()
        )
        {
            // Between two variables, an empty path matches only nodes of the graph.
            starts.Intern([from]);
        }
    }

    public override bool Next()
    {
        binder.Undo();
        while (true)
        {
            while (end < ends.Count)
            {
                var a = starts[start][0];
                var b = ends[end++][0];
                if (binder.TryBind(forward ? [a, b] : [b, a]))
                {
                    return true;
                }
            }

            if (++start >= starts.Count)
            {
                return false;
            }

            ends.Clear();
            end = 0;
            path.Walk(starts[start][0], forward, collect);
        }
    }

    private sealed class Step
    {
        private readonly Run run;
        private readonly char kind;
        private readonly int predicate;
        private readonly Step[] parts;
        private readonly RowTable reached;
        private readonly RowTable spare;
        private readonly Action<int> reach;

        public Step(Run run, PropertyPath path)
        {
            this.run = run;
            kind = path.Operator;
            predicate = run.Id(path.Predicate);
            reached = new(run, 1);
            spare = new(run, 1);
            parts = Array.ConvertAll(path.Parts, part => new Step(run, part));
            reach = node => reached.Intern([node]);
            MayBeEmpty =
                kind is '*' or '?'
                || (
                    kind == '|'
                        ? parts.Any(part => part.MayBeEmpty)
                        : kind is '/' or '^' or '+' && parts.All(part => part.MayBeEmpty)
                );
        }

        public bool MayBeEmpty { get; }

        /// <summary>Adds at least every node at which the path can start.</summary>
        public void AddStarts(RowTable nodes, bool forward)
        {
            if (kind is 'p' or '!' || MayBeEmpty)
            {
                for (var cursor = run.Match(0, predicate, 0); cursor.MoveNext(); run.Tick())
                {
                    nodes.Intern([forward ? cursor.Subject : cursor.Object]);
                    if (MayBeEmpty)
                    {
                        nodes.Intern([forward ? cursor.Object : cursor.Subject]);
                    }
                }

                return;
            }

            foreach (var part in kind == '/' ? [parts[forward ? 0 : ^1]] : parts)
            {
                part.AddStarts(nodes, forward != (kind == '^'));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Walk(int node, bool forward, Action<int> found)
        {
            run.Tick();
            switch (kind)
            {
                case 'p' or '!':
                    for (
                        var cursor = forward ? run.Match(node, predicate, 0) : run.Match(0, predicate, node);
                        cursor.MoveNext();
                        run.Tick()
                    )
                    {
                        if (kind == 'p' || !Excludes(cursor.Predicate))
                        {
                            found(forward ? cursor.Object : cursor.Subject);
                        }
                    }

                    break;
                case '^' or '|':
                    foreach (var part in parts)
                    {
                        part.Walk(node, forward != (kind == '^'), found);
                    }

                    break;
                case '/':
                    WalkSequence(node, forward, found);
                    break;
                default:
                    WalkClosure(node, forward, found);
                    break;
            }
        }

        private bool Excludes(int id) => Array.Exists(parts, part => part.predicate == id);

        private void WalkSequence(int node, bool forward, Action<int> found)
        {
            var current = reached;
            var next = spare;
            current.Clear();
            current.Add([node]);
            for (var i = 0; i < parts.Length; i++, (current, next) = (next, current))
            {
                next.Clear();
                var into = i == parts.Length - 1 ? found : id => next.Add([id]);
                for (var j = 0; j < current.Count; j++)
                {
                    parts[forward ? i : parts.Length - 1 - i].Walk(current[j][0], forward, into);
                }
            }
        }

        private void WalkClosure(int node, bool forward, Action<int> found)
        {
            reached.Clear();
            if (kind != '+')
            {
                reach(node);
            }

            parts[0].Walk(node, forward, reach);
            for (var i = 0; i < reached.Count; i++)
            {
                var next = reached[i][0];
                found(next);
                if (kind != '?' && next != node)
                {
                    parts[0].Walk(next, forward, reach);
                }
            }
        }
    }
}
