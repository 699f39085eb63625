using System.Text;
using Isaar.Sparql.Expressions;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>SERVICE. The values that the row has for the <paramref name="keys"/> are sent along, and each is asked for once.</summary>
internal sealed class ServiceJoin(Run run, Service service, string? endpoint, int[] keys) : Operator
{
    // A SILENT service that fails gives one solution that binds nothing.
    private readonly List<int[]> failed = [new int[service.Columns.Length]];
    private readonly Binder binder = new(run, service.Columns);
    private readonly RowTable askedKeys = new(run, keys.Length);
    private readonly List<List<int[]>> answers = [];
    private readonly int[] key = new int[keys.Length];
    private bool hasFailed = endpoint is null;
    private int sent;
    private ServiceJoin? unrestricted;
    private List<int[]> current = [];
    private int at;

    /// <summary>Notes the current row's values for the next request, if it has them all yet.</summary>
    public void Expect()
    {
        TableJoin.Gather(run.Row, keys, key);
        if (!key.Contains(0))
        {
            Note();
        }
    }

    public override void Open()
    {
        binder.Forget();
        current = SolutionsForRow();
        at = 0;
    }

    public override bool Next()
    {
        binder.Undo();
        while (at < current.Count)
        {
            if (binder.TryBind(current[at++]))
            {
                return true;
            }
        }

        return false;
    }

    private List<int[]> SolutionsForRow()
    {
        TableJoin.Gather(run.Row, keys, key);
        if (key.Contains(0))
        {
            // An unbound variable joins with anything, so this row needs the whole answer.
            unrestricted ??= new(run, service, hasFailed ? null : endpoint, []);
            return unrestricted.SolutionsForRow();
        }

        var number = Note();
        if (number >= sent)
        {
            Fetch();
        }

        return answers[number];
    }

    private int Note()
    {
        var number = askedKeys.Intern(key);
        if (number == answers.Count)
        {
            run.Charge(64);
            answers.Add([]);
        }

        return number;
    }

    private void Fetch()
    {
        try
        {
            if (!hasFailed)
            {
                File(Ask());
            }
        }
        catch (QueryException failure) when (failure.Failure == QueryFailure.Remote)
        {
            run.CheckTime();
            if (!service.Silent)
            {
                throw;
            }

            run.Warn(new QueryMessage("sparql-service-ignored", failure.Cause));
            hasFailed = true;
        }

        for (; sent < answers.Count; sent++)
        {
            answers[sent] = hasFailed ? failed : answers[sent];
        }
    }

    private List<Dictionary<string, Term>> Ask()
    {
        var query = new StringBuilder(service.Prologue).Append("SELECT * WHERE {\n");
        if (keys.Length > 0)
        {
            query
                .Append("VALUES (")
                .AppendJoin(' ', keys.Select(column => "?" + run.Query.Names[column]))
                .Append(") {\n");
            for (var i = sent; i < askedKeys.Count; i++)
            {
                var terms = Array.ConvertAll(askedKeys[i].ToArray(), run.Term);

                // A blank node means nothing elsewhere, so it matches nothing there.
                if (terms.All(term => term.Kind != TermKind.Blank))
                {
                    query.Append('(').AppendJoin(' ', terms).Append(")\n");
                }
            }

            query.Append("}\n");
        }

        // A SILENT service that hangs must leave time for the rest of the query.
        var patience = service.Silent ? run.TimeLeft / 2 : run.TimeLeft + TimeSpan.FromMilliseconds(50);
        var text = query.Append(service.Text).Append("\n}").ToString();
        return run.Dataset.Remote!.Ask(endpoint!, text, patience, run.Limits.MemoryBytes / 16, run.Cancellation);
    }

    private void File(List<Dictionary<string, Term>> solutions)
    {
        Dictionary<Term, Term> blanks = [];
        int Id(Dictionary<string, Term> solution, int column)
        {
            var term = solution.GetValueOrDefault(run.Query.Names[column]!);
            if (term.Kind == TermKind.Blank)
            {
                blanks.TryAdd(term, run.NewBlank());
                term = blanks[term];
            }

            return run.Id(term);
        }

        foreach (var solution in solutions)
        {
            run.Tick();
            run.Charge(40 + (4L * service.Columns.Length));
            var number = askedKeys.Find(Array.ConvertAll(keys, column => Id(solution, column)));
            if (number >= sent)
            {
                answers[number].Add(Array.ConvertAll(service.Columns, column => Id(solution, column)));
            }
        }
    }
}

/// <summary>Reads rows ahead and shows them to the services that follow, so that one request serves many rows.</summary>
internal sealed class ServiceBatches(Run run, Operator input, ServiceJoin[] services) : Operator
{
    private const int RowsPerRequest = 100;
    private readonly RowTable rows = new(run, run.Row.Length);

    // The input goes on from the row as it left it.
    private readonly int[] inputRow = new int[run.Row.Length];
    private bool exhausted;
    private int at;

    public override void Open()
    {
        input.Open();
        run.Row.CopyTo(inputRow, 0);
        rows.Clear();
        exhausted = false;
        at = 0;
    }

    public override bool Next()
    {
        if (at == rows.Count)
        {
            ReadAhead();
        }

        if (at == rows.Count)
        {
            return false;
        }

        rows[at++].CopyTo(run.Row);
        return true;
    }

    private void ReadAhead()
    {
        inputRow.CopyTo(run.Row, 0);
        rows.Clear();
        at = 0;
        while (!exhausted && rows.Count < RowsPerRequest)
        {
            exhausted = !input.Next();
            if (!exhausted)
            {
                rows.Add(run.Row);
                Array.ForEach(services, service => service.Expect());
            }
        }

        run.Row.CopyTo(inputRow, 0);
    }
}
