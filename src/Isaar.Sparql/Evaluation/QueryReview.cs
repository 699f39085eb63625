using Isaar.Sparql.Expressions;
using Isaar.Sparql.Index;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>Notes, while a query is planned, what may explain an empty answer or a time-out.</summary>
internal sealed class QueryReview(Run run)
{
    // A smaller product is no reason for a time-out.
    private const double RowsWorthNaming = 1000;
    private readonly QueryText text = new(run.Query);
    private Pattern? previous;
    private double largest = RowsWorthNaming;

    /// <summary>Warns of classes and properties that the data does not know, such as another store's magic properties.</summary>
    public void CheckTerms(Pattern pattern)
    {
        if (pattern is PathPattern path)
        {
            CheckPath(path.Path);
        }

        if (pattern is not TriplePattern { Places: [_, Constant(var property), var value] })
        {
            return;
        }

        CheckProperty(property);
        if (
            property == Hierarchy.Type
            && value is Constant({ Kind: TermKind.Iri } type)
            && IsUnknown(type, 0, run.Id(type))
        )
        {
            run.Warn(new QueryMessage("sparql-class-unknown", text.Of(type)));
        }
    }

    /// <summary>Whether each row so far will meet every row of the step. The largest such product is named if time runs out.</summary>
    public bool IsCrossProduct(JoinStep step, Bindings known)
    {
        if (step.Pattern is not (SimplePattern or Values or Subquery))
        {
            return false;
        }

        var crosses = known.Rows > 1 && step.Rows > 1 && !step.Pattern.Possible.Overlaps(known.Possible);
        if (crosses && previous is not null && known.Rows * step.Rows > largest)
        {
            largest = known.Rows * step.Rows;
            run.CrossProduct = (text.Of(step.Pattern)!, text.Of(previous)!);
        }

        previous = step.Pattern;
        return crosses;
    }

    private void CheckPath(PropertyPath path)
    {
        if (path.Operator == 'p')
        {
            CheckProperty(path.Predicate);
        }
        else if (path.Operator != '!')
        {
            Array.ForEach(path.Parts, CheckPath);
        }
    }

    private void CheckProperty(Term property)
    {
        if (IsUnknown(property, run.Id(property), 0))
        {
            run.Warn(new QueryMessage("sparql-property-unknown", text.Of(property)));
        }
    }

    private bool IsUnknown(Term term, int predicate, int @object) =>
        !run.Dataset.Defines(term) && !new TripleCursor(run.Dataset.Default, 0, predicate, @object).MoveNext();
}
