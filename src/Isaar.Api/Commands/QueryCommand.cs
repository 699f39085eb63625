using System.CommandLine;
using System.Text;
using Isaar.Graph;
using Isaar.Graph.Common;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;
using Isaar.Sparql.Evaluation;
using Isaar.Sparql.Syntax;
using Isaar.Sparql.Writers;

namespace Isaar.Api.Commands;

internal static class QueryCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A SPARQL query, or - for standard input" };
        var formatName = new Option<string>("--format")
        {
            Description = "csv (default), tsv, json or xml; for a graph, ttl (default), nt, rdfxml or jsonld",
        };
        var command = new Command("query", "Answer a SPARQL query without a server") { file, formatName, Cli.Json };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var path = parsed.GetRequiredValue(file);
                var text = await ReadAsync(path, cancellation);
                using var store = Cli.OpenExistingStore(parsed);
                using var triples = new TripleStore(store);
                var iris = triples.Iris;
                var limits = Cli.Limits.ForQueries();
                try
                {
                    using var operation = new Operation("sparql");
                    var query = Parser.Parse(text, limits, iris.Prefixes, iris.Base);
                    var formats = ResultFormat.For(query.Form);
                    var (json, plain) = query.Form is QueryForm.Select or QueryForm.Ask
                        ? ("json", "csv")
                        : ("jsonld", "ttl");
                    var name = parsed.GetValue(formatName) ?? (parsed.GetValue(Cli.Json) ? json : plain);
                    var format = formats.FirstOrDefault(each => each.Name == name)
                        ?? throw Cli.Failure(
                            $"This query's result can be written as {string.Join(", ", formats.Select(each => each.Name))}, but not as {name}."
                        );
                    using var snapshot = triples.Snapshot(cancellation);
                    using var execution = new Execution(
                        query,
                        new(snapshot),
                        limits,
                        store.Time,
                        cancellation: cancellation
                    );
                    foreach (var chunk in format.Chunks(execution))
                    {
                        await parsed.InvocationConfiguration.Output.WriteAsync(Encoding.UTF8.GetString(chunk.Span));
                    }

                    operation.Done();
                    return Cli.Done;
                }
                catch (Exception e) when (e is QueryException or NotSupportedException)
                {
                    await parsed.InvocationConfiguration.Error.WriteLineAsync(e.Message);
                    return e is QueryException { Failure: QueryFailure.Deadline or QueryFailure.Memory }
                        ? Cli.CouldNotRun
                        : Cli.SomeRefused;
                }
            }
        );
        return command;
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
