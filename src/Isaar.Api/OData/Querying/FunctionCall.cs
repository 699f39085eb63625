using System.Text.Json;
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
        var traverser = new Traverser(session.Reader, session.Limits, session.Atlases, session.Cancellation);
        var to = given.GetValueOrDefault("to") is { } goal
            ? traverser.Find(goal) ?? throw Refusal.NotFound($"There is no Agent with the key '{goal}'.")
            : null;
        var found = function.Ask(
            traverser,
            session.Reader.Node(key)!,
            QuestionOf(given) with
            {
                Limit = session.Limits.MostEdges,
            },
            to
        );
        if (found.Truncated)
        {
            throw Refusal.Bad(
                $"{function.Name} finds more than {session.Limits.MostEdges} edges or chains. Narrow it by depth or asOf, page through it under /api, or raise {Limits.VariableOf(nameof(Limits.MostEdges))}."
            );
        }

        return JsonSerializer.Serialize(
            function.Result.Kind == NodeKind.Resource ? Resources(found) : Agents(found, withRoot: to is not null),
            Json
        );
    }

    private static Dictionary<string, string?> Read(Function function, string? parameters, Options options)
    {
        Dictionary<string, string?> given = [];
        foreach (var (name, text) in Options.Pairs(parameters, ','))
        {
            var literal = text.StartsWith('@')
                ? options[text] ?? throw Refusal.Bad($"The query gives no value for {text}.")
                : text;
            if (
                !function.Parameters.Any(parameter => parameter.Name == name)
                || !given.TryAdd(name, literal == "null" ? null : Options.Unquoted(literal) ?? literal)
            )
            {
                throw Refusal.Bad(
                    $"{function.Name} cannot take '{name}' here. It takes, once each: {string.Join(", ", function.Parameters.Select(parameter => parameter.Name))}."
                );
            }
        }

        return
            function.Parameters.FirstOrDefault(parameter =>
                parameter.Required && given.GetValueOrDefault(parameter.Name) is null
            )
                is { } missing
            ? throw Refusal.Bad($"Give {missing.Name}, as in {function.Name}({missing.Name}='key').")
            : given;
    }

    private static TraversalOptions QuestionOf(Dictionary<string, string?> given)
    {
        T[] Words<T>(string name)
            where T : struct, Enum => QueryValues.Words<T>(name, [given.GetValueOrDefault(name) ?? ""]);
        var question = new TraversalOptions
        {
            AsOf = given.GetValueOrDefault("asOf") is { } date
                ? DayRange.Read(date, given.GetValueOrDefault("lang"))
                : null,
            Depth = QueryValues.Number("depth", given.GetValueOrDefault("depth"), 0),
            Categories = Words<RelationCategory>("categories"),
            Kinds = Words<RelationKind>("kinds"),
            Direction = TraversalOptions.ReadDirection(given.GetValueOrDefault("direction")),
            InTimeOrder = QueryValues.Flag("inTimeOrder", given.GetValueOrDefault("inTimeOrder")) ?? false,
        };
        return Words<ResourceNature>("natures") is [_, ..] natures ? question with { Natures = natures } : question;
    }

    private static Dictionary<string, Reach> Agents(Subgraph found, bool withRoot)
    {
        var steps = found
            .Edges.SelectMany(step => new[] { (Key: step.Tie.Source, step), (Key: step.Tie.Target, step) })
            .ToLookup(end => end.Key, end => new EdgeJson(end.step));
        return (
            !withRoot ? found.Nodes.Skip(1)
            : found.Chains.Count > 0 ? found.Nodes
            : []
        ).ToDictionary(
            reached => reached.Node.Key,
            reached => new Reach(reached.Distance, reached.Role, null, steps[reached.Node.Key])
        );
    }

    private static Dictionary<string, Reach> Resources(Subgraph found) =>
        found
            .Chains.OrderByDescending(chain => chain.Certainty)
            .ThenBy(chain => chain.Steps.Count)
            .DistinctBy(chain => chain.Nodes[^1])
            .ToDictionary(
                chain => chain.Nodes[^1],
                chain => new Reach(
                    chain.Steps.Count,
                    chain.Role,
                    chain.Certainty,
                    chain.Steps.Select(step => new EdgeJson(step))
                )
            );

    private sealed record Reach(int Distance, NodeRole? Role, Certainty? Certainty, IEnumerable<EdgeJson> Steps);
}
