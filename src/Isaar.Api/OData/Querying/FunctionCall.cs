using System.Text.Json;
using System.Text.Json.Nodes;
using Isaar.Api.Http;
using Isaar.Api.OData.Model;
using Isaar.Api.Traversal;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Traversal;

namespace Isaar.Api.OData.Querying;

/// <summary>Runs a traversal to its end, so that SQL can filter, sort and count all that it reached.</summary>
internal static class FunctionCall
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Encoder = RecordJson.Options.Encoder,
        Converters = { RecordJson.Options.Converters[0] },
    };

    /// <summary>The JSON object that the view of <see cref="Function.Result"/> reads.</summary>
    public static string Run(Session session, Function function, string key, string? parameters, Options options)
    {
        var given = Read(function, parameters, options);
        var traverser = new Traverser(session.Reader, session.Limits, session.Adjacency, session.Cancellation);
        var to = given.GetValueOrDefault("to") is { } goal
            ? traverser.Find(goal) ?? throw Target.Missing(session, EntitySets.Agents, goal)
            : null;
        var found = function.Ask(
            traverser,
            session.Reader.Node(key)!,
            OptionsOf(given) with
            {
                Limit = session.Limits.MostEdges,
            },
            to
        );
        if (found.Truncated)
        {
            var variable = Limits.VariableOf(nameof(Limits.MostEdges));
            throw Refusal.Bad(
                new Message("odata-function-too-wide", function.Name, session.Limits.MostEdges, variable)
            );
        }

        return found.Holdings is { } holdings
            ? JsonSerializer.Serialize(Holdings(holdings, function, session), Json)
            : JsonSerializer.Serialize(Agents(found, withRoot: to is not null), Json);
    }

    private static Dictionary<string, string?> Read(Function function, string? parameters, Options options)
    {
        var names = function.Parameters.Select(parameter => parameter.Name).ToList();
        Dictionary<string, string?> given = [];
        foreach (var (name, text) in Syntax.Pairs(parameters, ','))
        {
            var literal = text.StartsWith('@') ? options[text] : text;
            if (literal is null)
            {
                throw Refusal.Bad(new Message("odata-alias-missing", text));
            }

            if (!names.Contains(name) || !given.TryAdd(name, ValueOf(literal)))
            {
                throw Refusal.Bad(
                    new Message("odata-function-parameter", function.Name, name, string.Join(", ", names))
                );
            }
        }

        // In OData 4.01 the query may give a parameter by its name alone.
        foreach (var name in names)
        {
            given.TryAdd(name, ValueOf(options["@" + name] ?? options[name] ?? "null"));
        }

        if (function.Parameters.FirstOrDefault(each => each.Required && given[each.Name] is null) is { } missing)
        {
            throw Refusal.Bad(new Message("odata-function-parameter-missing", function.Name, missing.Name));
        }

        return given;
    }

    private static string? ValueOf(string literal) => literal == "null" ? null : Syntax.Unquoted(literal) ?? literal;

    private static TraversalOptions OptionsOf(Dictionary<string, string?> given)
    {
        T[] Words<T>(string name)
            where T : struct, Enum => QueryValues.Words<T>(name, [given.GetValueOrDefault(name) ?? ""]);
        var options = new TraversalOptions
        {
            AsOf = given.GetValueOrDefault("asOf") is { } date
                ? DayRange.Read(date, given.GetValueOrDefault("lang"))
                : null,
            Depth = QueryValues.Number("depth", given.GetValueOrDefault("depth"), 0),
            Categories = Words<RelationCategory>("categories"),
            Kinds = Words<RelationKind>("kinds"),
            Direction = TraversalOptions.ReadDirection(given.GetValueOrDefault("direction")),
            Across = QueryValues.Flag("across", given.GetValueOrDefault("across")) ?? false,
            InTimeOrder = QueryValues.Flag("inTimeOrder", given.GetValueOrDefault("inTimeOrder")) ?? false,
        };
        return Words<ResourceNature>("natures") is [_, ..] natures ? options with { Natures = natures } : options;
    }

    private static Dictionary<string, Reach> Agents(Subgraph found, bool withRoot)
    {
        var steps = found
            .Edges.SelectMany(step => new[] { (Key: step.Tie.Source, step), (Key: step.Tie.Target, step) })
            .ToLookup(end => end.Key, end => new EdgeJson(end.step));
        if (withRoot && found.Chains.Count == 0)
        {
            return [];
        }

        return found
            .Nodes.Skip(withRoot ? 0 : 1)
            .ToDictionary(
                reached => reached.Node.Key,
                reached => new Reach(reached.Distance, reached.Role, steps[reached.Node.Key])
            );
    }

    // Each is the holding as /api gives it, with the further fields of the function's result.
    private static Dictionary<string, JsonObject> Holdings(HoldingsPage holdings, Function function, Session session)
    {
        var pathBase = new Uri(session.Iris.Base).AbsolutePath.TrimEnd('/');
        Dictionary<string, JsonObject> rows = [];
        foreach (var holding in holdings.Items)
        {
            session.Cancellation.ThrowIfCancellationRequested();
            var row = JsonSerializer
                .SerializeToNode(new HoldingJson(holding, session.Iris, pathBase), Json)!
                .AsObject();
            row["rank"] = rows.Count + 1;
            if (!function.Result.IsComplex)
            {
                var chain = holding.Reason.Chain();
                row["distance"] = chain.Steps.Count;
                row["role"] = chain.Role?.Spelled();
                row["steps"] = JsonSerializer.SerializeToNode(chain.Steps.Select(step => new EdgeJson(step)), Json);
                row["partsToOrder"] = row["parts"]!.DeepClone();
            }

            rows[holding.Key] = row;
        }

        return rows;
    }

    private sealed record Reach(int Distance, NodeRole? Role, IEnumerable<EdgeJson> Steps);
}
