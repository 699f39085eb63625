using Isaar.Sparql.Expressions;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>A property path, walked breadth first from whichever end is known, or else from every possible start.</summary>
internal sealed class PathScan : Operator
{
    private readonly Run run;
    private readonly (int Column, int Id) subject;
    private readonly (int Column, int Id) @object;
    private readonly PathStep path;
    private readonly Binder binder;
    private readonly RowTable starts;
    private readonly RowTable ends;
    private readonly Action<int> collect;
    private bool forward;
    private int target;
    private int start;
    private int end;

    public PathScan(Run run, Entailment entailment, PathPattern pattern)
    {
        this.run = run;
        subject = run.Place(pattern.Subject);
        @object = run.Place(pattern.Object);
        path = new(run, entailment, pattern.Path, Entailment.Named(pattern.Object));
        binder = new(run, [subject.Column, @object.Column]);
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
        bool Fixed((int Column, int Id) place) => place.Id != 0 || run.Substituted[place.Column] != 0;
        var from = run.Current(subject);
        var to = run.Current(@object);
        binder.Forget();
        starts.Clear();
        ends.Clear();
        start = -1;
        end = 0;

        // With both ends known, start from the one that a join supplied: it is usually the leaf, and the constant the hub.
        forward = to == 0 || (from != 0 && (subject.Id == 0 || @object.Id != 0));
        (from, target) = forward ? (from, to) : (to, from);
        if (from == 0)
        {
            AddAllStarts();
        }
        else if (!path.MayBeEmpty || Fixed(subject) || Fixed(@object) || IsNode(from))
        {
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

    // Between two variables, an empty path matches the nodes of the graph, and of the hierarchy if the path asks that.
    private bool IsNode(int id) =>
        run.Has(id, 0, 0)
        || run.Has(0, 0, id)
        || path.Schemas.Any(facts => facts.Match(id, 0).Any() || facts.Match(0, id).Any());

    private void AddAllStarts()
    {
        if (!path.MayBeEmpty)
        {
            path.AddStarts(starts, forward: true);
            return;
        }

        for (var cursor = run.Match(0, 0, 0); cursor.MoveNext(); run.Tick())
        {
            if (run.Keeps(cursor))
            {
                starts.Intern([cursor.Subject]);
                starts.Intern([cursor.Object]);
            }
        }

        foreach (var (narrower, broader) in path.Schemas.SelectMany(facts => facts.Match(0, 0)))
        {
            starts.Intern([narrower]);
            starts.Intern([broader]);
        }
    }
}
