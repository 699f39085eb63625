using Isaar.Api.Pages.Site;
using Isaar.Api.Sparql;
using Isaar.Graph;
using Isaar.Graph.Common;
using Isaar.Graph.Rdf;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;
using Isaar.Sparql.Evaluation;
using Isaar.Sparql.Index;
using Isaar.Sparql.Syntax;

namespace Isaar.Api.Pages;

/// <summary>Answers a query as a table, so that it needs no script and has an address.</summary>
internal sealed class QueryModel(QueryRunner runner, TripleStore triples, Limits limits) : SitePage
{
    public static IReadOnlyList<(string Title, string Text)> Examples => QueryExamples.All;

    public Iris Iris { get; } = triples.Iris;

    public string Text => (Parameter("query") ?? Examples[0].Text).ReplaceLineEndings("\n");

    /// <summary>Null until a query has been answered.</summary>
    public QueryForm? Form { get; private set; }

    public string[] Columns { get; private set; } = [];

    public List<Term[]> Rows { get; private set; } = [];

    public bool Truncated { get; private set; }

    public IReadOnlyList<Message> Warnings { get; private set; } = [];

    /// <summary>Null unless it was asked for, and then there are no rows.</summary>
    public PlanStep? Plan { get; private set; }

    /// <summary>In short, and the engine's detail.</summary>
    public (string Told, Message? Detail)? Failure { get; private set; }

    /// <summary>The line of a mistake, cut at its place, and that place in the whole text.</summary>
    public (string Before, string After, int Offset)? Mistake { get; private set; }

    public void OnGet(CancellationToken cancellation)
    {
        if (Parameter("query") is null)
        {
            return;
        }

        try
        {
            var options = SparqlRequest.OptionsOf(name => Request.Query[name]);
            Warnings = runner.Run<IReadOnlyList<Message>>(
                Text,
                options,
                options.Explain ? ReadPlan : ReadRows,
                cancellation
            );
        }
        catch (QueryException failure)
        {
            Report(failure);
        }
        catch (IsaarException failure) when (StatusOf(failure) == StatusCodes.Status400BadRequest)
        {
            Response.StatusCode = StatusCodes.Status400BadRequest;
            Failure = (Visit.Texts["queryRefused"], failure.Detail);
        }
        catch (IndexDamagedException failure)
        {
            Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
            Failure = (Visit.Texts["busy"], Message.Of(failure));
        }
    }

    /// <summary>The address of the whole answer. CSV is meant for a spreadsheet, so it is not the endpoint's.</summary>
    public string DownloadLink(string format)
    {
        string[] carried = ["asOf", "infer"];
        var parameters = carried
            .Where(name => Parameter(name) is not null)
            .Select(name => KeyValuePair.Create(name, Parameter(name)));
        var address = Visit.Link(format == "csv" ? SparqlRoutes.Spreadsheet : "sparql");
        return address + QueryString.Create("format", format).Add("query", Text).Add(QueryString.Create(parameters));
    }

    /// <summary>Our own IRIs lead to this site, wherever it is served.</summary>
    public Markup Cell(Term term)
    {
        if (term.Kind != TermKind.Iri)
        {
            return term.Language is null
                ? Markup.Of($"{term.Value}")
                : Markup.Of($"<span lang=\"{term.Language}\">{term.Value}</span>");
        }

        var own = term.Value.StartsWith(Iris.Base, StringComparison.Ordinal) ? term.Value[Iris.Base.Length..] : null;
        var prefixed = Iris
            .Prefixes.Where(prefix => term.Value.StartsWith(prefix.Value, StringComparison.Ordinal))
            .Select(prefix => $"{prefix.Key}:{term.Value[prefix.Value.Length..]}")
            .FirstOrDefault();
        var link = own is [>= 'a' and <= 'z', ..]
            ? Markup.Of($"<a href=\"{Visit.Link(own)}\">{prefixed ?? own}</a>")
            : RecordMarkup.Link(prefixed, term.Value);
        return Markup.Of($"<code>{link}</code>");
    }

    private IReadOnlyList<Message> ReadPlan(Execution execution)
    {
        var plan = QueryPlan.Of(execution);
        Plan = plan.Root;
        Failure = plan.Stopped is null ? null : (Visit.Texts["costly"], plan.Stopped);
        return plan.Warnings;
    }

    private IReadOnlyList<Message> ReadRows(Execution execution)
    {
        (Columns, var rows) = execution.AsTable();
        var read = rows.Take(limits.QueryRowsOnPage + 1).ToList();
        Form = execution.Query.Form;
        Rows = [.. read.Take(limits.QueryRowsOnPage)];
        Truncated = read.Count > limits.QueryRowsOnPage;
        return [.. execution.Warnings.Select(Message.Of)];
    }

    private void Report(QueryException failure)
    {
        var texts = Visit.Texts;
        var costly = failure.Failure is QueryFailure.Deadline or QueryFailure.Memory;
        Response.StatusCode = SparqlEndpoint.StatusOf(failure.Failure);
        Failure = (costly ? texts["costly"] : texts["queryRefused"], Message.Of(failure));
        if (failure.Place is var (line, column))
        {
            var lines = Text.Split('\n');
            var text = lines.ElementAtOrDefault(line - 1) ?? "";
            var cut = Math.Min(column - 1, text.Length);
            Failure = (texts["mistake", line, column], Message.Of(failure.Cause));
            Mistake = (text[..cut], text[cut..], lines.Take(line - 1).Sum(each => each.Length + 1) + cut);
        }
    }
}
