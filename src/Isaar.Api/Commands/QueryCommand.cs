using System.CommandLine;
using System.Text;
using Isaar.Api.Sparql;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;
using Isaar.Sparql.Evaluation;
using Isaar.Sparql.Syntax;
using Isaar.Sparql.Writers;

namespace Isaar.Api.Commands;

internal static class QueryCommand
{
    private static readonly Argument<string> QueryFile = new("FILE")
    {
        Description = "A SPARQL query, or - for standard input",
    };
    private static readonly Option<string> Format = new("--format")
    {
        Description = "csv (default), tsv, json or xml; for a graph, ttl (default), nt, rdfxml or jsonld",
    };
    private static readonly Option<string> AsOf = new("--as-of")
    {
        Description = "Ask the graph as of this date or period",
    };
    private static readonly Option<bool> NoInfer = new("--no-infer")
    {
        Description = "Match only asserted triples, without RiC-O's hierarchy",
    };
    private static readonly Option<bool> Explain = new("--explain")
    {
        Description = "Give the plan, with estimated and real rows, in place of the answer",
    };

    public static Command Create()
    {
        var command = new Command("query", "Answer a SPARQL query without a server")
        {
            QueryFile,
            Format,
            AsOf,
            NoInfer,
            Explain,
            Cli.Json,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var text = await ReadAsync(parsed.GetRequiredValue(QueryFile), cancellation);
        using var store = Cli.OpenExistingStore(parsed);
        using var triples = new TripleStore(store);
        var runner = new QueryRunner(triples, Cli.Limits, store.Time) { Remote = RemoteEndpoints.FromEnvironment() };
        var options = new QueryOptions
        {
            AsOf = parsed.GetValue(AsOf),
            Infer = !parsed.GetValue(NoInfer),
            Explain = parsed.GetValue(Explain),
        };
        var output = parsed.InvocationConfiguration.Output;
        var error = parsed.InvocationConfiguration.Error;
        var hasWritten = false;
        async Task<int> WriteAsync(Execution execution)
        {
            var plan = options.Explain ? QueryPlan.Of(execution) : null;
            var pieces = plan is null
                ? FormatOf(parsed, execution.Query.Form)
                    .Chunks(execution)
                    .Select(chunk => Encoding.UTF8.GetString(chunk.Span))
                : Lines(parsed, plan);
            foreach (var piece in pieces)
            {
                hasWritten = true;
                await output.WriteAsync(piece);
            }

            foreach (var warning in execution.Warnings)
            {
                await error.WriteLineAsync($"Warning: {warning}");
            }

            return plan?.Stopped is null ? Cli.Done : Cli.CouldNotRun;
        }

        try
        {
            return await runner.RunAsync(text, options, WriteAsync, () => !hasWritten, cancellation);
        }
        catch (Exception e) when (e is QueryException or NotSupportedException)
        {
            await error.WriteLineAsync(e.Message);
            return e is QueryException { Failure: QueryFailure.Deadline or QueryFailure.Memory or QueryFailure.Remote }
                ? Cli.CouldNotRun
                : Cli.SomeRefused;
        }
    }

    private static ResultFormat FormatOf(ParseResult parsed, QueryForm form)
    {
        var formats = ResultFormat.For(form);
        var (json, plain) = form is QueryForm.Select or QueryForm.Ask ? ("json", "csv") : ("jsonld", "ttl");
        var name = parsed.GetValue(Format) ?? (parsed.GetValue(Cli.Json) ? json : plain);
        return formats.FirstOrDefault(each => each.Name == name)
            ?? throw Cli.Failure(
                $"This query's result can be written as {string.Join(", ", formats.Select(each => each.Name))}, but not as {name}."
            );
    }

    private static IEnumerable<string> Lines(ParseResult parsed, QueryPlan plan)
    {
        if (parsed.GetValue(Cli.Json))
        {
            return [PlanJson.Write(plan) + "\n"];
        }

        static string Line(object? estimated, object rows, string step) =>
            FormattableString.Invariant($"{estimated, 12} {rows, 12}  {step}").TrimEnd() + "\n";
        var steps = plan
            .Root.Flatten()
            .Select(each =>
                Line(
                    each.Step.EstimatedRows,
                    each.Step.Rows,
                    $"{new string(' ', 2 * each.Depth)}{each.Step.Operation} {each.Step.Detail}"
                )
            );
        return [Line("Estimated", "Rows", "Step"), .. steps, plan.Stopped is null ? "" : $"{plan.Stopped}\n"];
    }

    private static async Task<string> ReadAsync(string path, CancellationToken cancellation)
    {
        if (path == "-")
        {
            return await Console.In.ReadToEndAsync(cancellation);
        }

        if (!File.Exists(path))
        {
            throw Cli.Failure($"There is no file {path}. Name a file that holds the query, or - for standard input.");
        }

        using var file = new StreamReader(StoreFiles.OpenOther(path));
        return await file.ReadToEndAsync(cancellation);
    }
}
