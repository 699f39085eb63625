using Isaar.Sparql.Expressions;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>A computed property. Its rows are kept for each argument, and found by subject where the row has one.</summary>
internal sealed class FunctionJoin(Run run, PropertyCall call) : Operator
{
    private readonly (int Column, int Id) subject = run.Place(call.Results[0]);
    private readonly (int Column, int Id) argument = run.Place(call.Argument);
    private readonly Binder binder = new(run, [.. call.Results.Select(result => run.Place(result).Column)]);
    private readonly Dictionary<int, OrderedDictionary<int, int>> scoresByArgument = [];
    private OrderedDictionary<int, int> scores = [];
    private int at;
    private int end;

    public override void Open()
    {
        binder.Forget();
        scores = ScoresFor(run.Current(argument));
        var known = run.Current(subject);
        if (known == 0)
        {
            at = 0;
            end = scores.Count;
            return;
        }

        at = scores.IndexOf(known);
        end = at < 0 ? at : at + 1;
    }

    public override bool Next()
    {
        binder.Undo();
        while (at < end)
        {
            var (found, score) = scores.GetAt(at++);
            if (binder.TryBind([found, score]))
            {
                return true;
            }
        }

        return false;
    }

    private OrderedDictionary<int, int> ScoresFor(int value)
    {
        if (value == 0 || run.Term(value).Kind != TermKind.Literal || call.Results is not ([_] or [_, Variable]))
        {
            var name = new QueryText(run.Query).Of(Term.Iri(call.Function));
            throw new QueryException(QueryFailure.Refused, new QueryMessage("sparql-property-call", name));
        }

        if (!scoresByArgument.TryGetValue(value, out var found))
        {
            found = [];
            run.Charge(128);
            foreach (var (term, score) in run.Dataset.Functions![call.Function](run.Term(value), run))
            {
                run.Tick();
                run.Charge(48);
                found.TryAdd(run.Id(term), call.Results.Length > 1 ? run.Id(score) : 0);
            }

            scoresByArgument[value] = found;
        }

        return found;
    }
}
