using Isaar.Api.Pages.Site;
using Isaar.Api.Sparql;
using Isaar.Graph.Common;
using Isaar.Graph.Rdf;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;
using Isaar.Sparql.Evaluation;
using Isaar.Sparql.Index;
using Isaar.Sparql.Syntax;

namespace Isaar.Api.Pages;

/// <summary>Answers a query as a table, so that it needs no script and has an address.</summary>
internal sealed class QueryModel(TripleStore triples, Limits limits, TimeProvider time, QueryTurns turns) : SitePage
{
    /// <summary>The keys of their titles, and their texts. The first suits any collection.</summary>
    public static IReadOnlyList<(string Title, string Text)> Examples { get; } =
    [
        (
            "The most connected",
            """
            SELECT ?entity ?name (COUNT(*) AS ?relations) {
              ?relation isaar:category ?category ;
                rico:relationHasSource|rico:relationHasTarget|rico:relationConnects ?entity .
              ?entity rdfs:label ?name .
            }
            GROUP BY ?entity ?name
            ORDER BY DESC(?relations)
            LIMIT 20
            """
        ),
        (
            "Relations that began in a period",
            """
            SELECT ?relation ?name ?dates {
              ?relation isaar:category ?category ; isaar:earliestStart ?start ; isaar:dateText ?dates ;
                (rico:relationHasSource|rico:relationHasTarget|rico:relationConnects)/rdfs:label ?name .
              FILTER (?start >= 18000101 && ?start <= 18991231)
            }
            ORDER BY ?start ?relation
            LIMIT 50
            """
        ),
        (
            "Successors at any distance",
            """
            SELECT ?earlier ?later ?successor {
              ?body rico:hasSuccessor+ ?successor ; rdfs:label ?earlier .
              ?successor rdfs:label ?later .
            }
            LIMIT 50
            """
        ),
        (
            "Entities by type",
            """
            SELECT ?type (COUNT(*) AS ?entities) {
              VALUES ?type { rico:CorporateBody rico:Person rico:Family }
              ?entity a ?type .
            }
            GROUP BY ?type
            """
        ),
    ];

    public Iris Iris => triples.Iris;

    public string Text => (Parameter("query") ?? Examples[0].Text).ReplaceLineEndings("\n");

    /// <summary>Null until a query has been answered.</summary>
    public QueryForm? Form { get; private set; }

    public string[] Columns { get; private set; } = [];

    public List<Term[]> Rows { get; private set; } = [];

    public bool Truncated { get; private set; }

    /// <summary>In short, and the engine's detail.</summary>
    public (string Told, Message? Detail)? Failure { get; private set; }

    /// <summary>The line of a mistake, cut at its place, and that place in the whole text.</summary>
    public (string Before, string After, int Offset)? Mistake { get; private set; }

    public async Task OnGetAsync(CancellationToken cancellation)
    {
        if (Parameter("query") is null)
        {
            return;
        }

        if (!await turns.WaitAsync(QueryTurns.Patience, cancellation))
        {
            Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
            Failure = (Visit.Texts["busy"], null);
            return;
        }

        try
        {
            using var operation = new Operation("sparql");
            Answer(cancellation);
            operation.Done();
        }
        catch (QueryException failure)
        {
            Explain(failure);
        }
        catch (IndexDamagedException failure)
        {
            // The next snapshot comes from a new index.
            Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
            Failure = (Visit.Texts["busy"], Message.Of(failure));
        }
        finally
        {
            turns.Release();
        }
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

    private void Answer(CancellationToken cancellation)
    {
        var allowed = limits.ForQueries();
        var query = Parser.Parse(Text, allowed, Iris.Prefixes, Iris.Base);
        using var snapshot = triples.Snapshot(cancellation);
        using var execution = new Execution(query, new(snapshot), allowed, time, cancellation: cancellation);
        (Columns, var rows) = query.Form switch
        {
            QueryForm.Ask => (
                ["ASK"],
                [
                    [Term.Boolean(execution.Next())],
                ]
            ),
            QueryForm.Select => (execution.Variables, execution.Solutions()),
            _ => (
                new[] { "subject", "predicate", "object" },
                execution.Triples().Select(triple => new[] { triple.Subject, triple.Predicate, triple.Object })
            ),
        };
        var read = rows.Take(limits.QueryRowsOnPage + 1).ToList();
        Form = query.Form;
        Rows = [.. read.Take(limits.QueryRowsOnPage)];
        Truncated = read.Count > limits.QueryRowsOnPage;
    }

    private void Explain(QueryException failure)
    {
        var texts = Visit.Texts;
        var costly = failure.Failure is QueryFailure.Deadline or QueryFailure.Memory;
        Response.StatusCode = costly ? StatusCodes.Status500InternalServerError : StatusCodes.Status400BadRequest;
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
