using Isaar.Api.OData.Model;
using Isaar.Api.OData.Querying;
using Isaar.Graph.Records;

namespace Isaar.Api.OData;

/// <summary>What a resource path leads to: the rows of a set whose <paramref name="Scope"/> column holds the key, and the segments left over.</summary>
internal sealed record Target(EntitySet Set, string? Scope, string? Key, string[] Rest)
{
    public bool IsSingle => Scope == "key";

    public static Target Resolve(Session session, string[] segments, Options options)
    {
        var (name, predicate) = Options.Call(segments[0]);
        var set = EntitySet.All.FirstOrDefault(set => set.Name == name)
            ?? throw (
                name is "$batch" or "$all" or "$crossjoin" or "$entity"
                    ? Refusal.Unsupported(name, "Send a request for each entity set.")
                    : Refusal.NotFound(
                        $"There is no entity set '{name}'. The sets are {string.Join(", ", EntitySet.All.Select(set => set.Name))}."
                    )
            );
        var target = new Target(set, null, null, segments[1..]).Pick(session, predicate);
        while (target.Rest is [var segment, .. var rest] && !segment.StartsWith('$'))
        {
            (name, predicate) = Options.Call(segment);
            if (!target.IsSingle)
            {
                target = (target with { Rest = rest }).Member(session, segment);
            }
            else if (target.Set.Navigations.FirstOrDefault(navigation => navigation.Name == name) is { } navigation)
            {
                target = (
                    navigation.Many
                        ? new Target(navigation.Target, navigation.Column, target.Key, rest)
                        : new Target(
                            navigation.Target,
                            "key",
                            target.Column(session, navigation.Column, target.Key!),
                            rest
                        )
                ).Pick(session, predicate);
            }
            else if (
                Function.All.FirstOrDefault(function =>
                    function.Binding == target.Set
                    && (name == function.Name || name == $"{Metadata.Namespace}.{function.Name}")
                ) is
                { } function
            )
            {
                return new Target(
                    function.Result,
                    Function.Scope,
                    FunctionCall.Run(session, function, target.Key!, predicate, options),
                    rest
                );
            }
            else
            {
                break;
            }
        }

        return target;
    }

    private Target Pick(Session session, string? predicate) =>
        predicate is null or "" ? this
        : !IsSingle
        && Options.Unquoted(predicate.StartsWith("id=", StringComparison.Ordinal) ? predicate[3..] : predicate)
            is { } key
            ? Member(session, key)
        : throw Refusal.Bad($"({predicate}) is not a key of a collection. A key is quoted, as in {Set.Name}('key').");

    private Target Member(Session session, string key)
    {
        if (Column(session, Scope ?? "key", key) == (Key ?? key))
        {
            return this with { Scope = "key", Key = key };
        }

        throw Refusal.NotFound(
            $"There is no {Set.TypeName} with the key '{key}' here. "
                + (
                    session.Reader.Redirect(key) is { } moved
                        ? $"It is now '{moved.Key}'."
                        : "To look for a record identifier, use $filter=recordId eq '...'."
                )
        );
    }

    private string? Column(Session session, string column, string key) =>
        session.Sql.First(
            $"SELECT {column} FROM {Set.View(session.Reader)} WHERE key = ?"
                + (Set.Kind is { } kind ? $" AND kind = '{Graph.Records.Spelling.Spelled(kind)}'" : ""),
            row => row.Text(0),
            key
        );
}
