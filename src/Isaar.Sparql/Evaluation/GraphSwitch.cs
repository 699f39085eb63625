using Isaar.Sparql.Expressions;
using Isaar.Sparql.Index;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>GRAPH: runs a pattern on the graph of a given name, or else on each listed one.</summary>
internal sealed class GraphSwitch(Run run, Expression name, Operator inner) : Operator
{
    private readonly (int Column, int Id) place = run.Place(name);
    private readonly Binder binder = new(run, [run.Place(name).Column]);
    private IReadOnlyList<(int Name, FilteredGraph Graph)> graphs = [];
    private int at;
    private bool running;

    public override void Open()
    {
        var given = run.Current(place);
        graphs = given == 0 ? run.Named : run.GraphsNamed(given);
        at = 0;
        running = false;
        binder.Forget();
    }

    public override bool Next()
    {
        var outer = run.Graph;
        for (; at < graphs.Count; at++)
        {
            run.Graph = graphs[at].Graph;
            if (!running)
            {
                binder.TryBind([graphs[at].Name]);
                inner.Open();
            }

            running = inner.Next();
            if (running)
            {
                break;
            }

            binder.Undo();
        }

        run.Graph = outer;
        return running;
    }
}
