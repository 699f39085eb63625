using Isaar.Api.Http;
using Isaar.Api.OData.Model;
using Isaar.Api.OData.Querying;
using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Api.OData;

/// <summary>What a resource path leads to: the rows of a set that belong to the key, and the segments left over.</summary>
internal sealed record Target(EntitySet Set, Scope? Scope, string? Key, string[] Rest)
{
    /// <summary>The conditions of the path's <c>$filter</c> segments.</summary>
    public string[] Filters { get; init; } = [];

    public bool IsSingle => Scope == Scope.Entity;

    public static Target Resolve(Session session, string[] segments, Options options)
    {
        var (name, predicate) = Syntax.Call(segments[0]);
        if (name is "$all" or "$crossjoin")
        {
            throw Refusal.Unsupported(name);
        }

        var sets = string.Join(", ", EntitySets.All.Select(set => set.Name));
        var set = EntitySets.All.FirstOrDefault(set => set.Name == name)
            ?? throw Refusal.NotFound(new Message("odata-set-unknown", name, sets));
        var target = new Target(set, null, null, segments[1..]).Pick(session, predicate, options);
        while (target.Follow(session, options) is { } next)
        {
            target = next;
        }

        return target;
    }

    public static ProblemException Missing(Session session, EntitySet set, string key) =>
        Refusal.NotFound(
            session.Reader.Redirect(key) is { } moved
                ? new Message("odata-key-moved", set.TypeName, key, moved.Key)
                : new Message("odata-key-unknown", set.TypeName, key)
        );

    public ProblemException UnknownRest() =>
        Refusal.NotFound(new Message("odata-path-unknown", IsSingle ? Set.TypeName : Set.Name, string.Join('/', Rest)));

    /// <summary>Where the next segment leads; null if it leads to no entities.</summary>
    private Target? Follow(Session session, Options options)
    {
        if (Rest is not [var segment, .. var rest] || (IsSingle && Key is null))
        {
            return null;
        }

        var (name, inner) = Syntax.Call(segment);
        var next = this with { Rest = rest };
        if (name == "$filter" && !IsSingle && !string.IsNullOrWhiteSpace(inner))
        {
            return next with { Filters = [.. Filters, inner] };
        }

        if (Metadata.SetOfType(name) is { } type)
        {
            return next.Cast(type, name).Pick(session, inner, options);
        }

        if (!IsSingle)
        {
            return name.StartsWith('$') || Scope == Scope.Reached ? null : next.Member(session, segment);
        }

        if (Set.Navigations.FirstOrDefault(navigation => navigation.Name == name) is { } navigation)
        {
            return next.Related(session, navigation).Pick(session, inner, options);
        }

        if (Function.All.FirstOrDefault(function => function.Binding == Set && function.IsCalled(name)) is { } function)
        {
            return new(function.Result, Scope.Reached, FunctionCall.Run(session, function, Key!, inner, options), rest);
        }

        return null;
    }

    // Only the results of a function are of a derived type, so of any other collection the cast leaves none.
    private Target Cast(EntitySet type, string name)
    {
        if (Set.IsOf(name))
        {
            return this;
        }

        var mismatch = new Message("odata-type-mismatch", Set.TypeName, name);
        if (type.Name != Set.Name)
        {
            throw Refusal.Bad(mismatch);
        }

        return IsSingle ? throw Refusal.NotFound(mismatch) : new(type, Scope.Reached, "{}", Rest);
    }

    private Target Related(Session session, Navigation navigation)
    {
        var key = navigation.Many ? Key : Column(session, navigation.Column!, Key!);
        return new(navigation.Target, navigation.Scope, key, Rest);
    }

    private Target Pick(Session session, string? predicate, Options options)
    {
        if (string.IsNullOrEmpty(predicate))
        {
            return this;
        }

        var literal = predicate.StartsWith("id=", StringComparison.Ordinal) ? predicate[3..] : predicate;
        if (literal.StartsWith('@'))
        {
            literal = options[literal] ?? throw Refusal.Bad(new Message("odata-alias-missing", literal));
        }

        if (IsSingle || Syntax.Unquoted(literal) is not { } key)
        {
            throw Refusal.Bad(new Message("odata-key-malformed", predicate, Set.Name));
        }

        return Member(session, key);
    }

    private Target Member(Session session, string key)
    {
        if (Scope == Scope.Reached || Column(session, "key", key) is null)
        {
            throw Missing(session, Set, key);
        }

        return this with
        {
            Scope = Scope.Entity,
            Key = key,
        };
    }

    /// <summary>A column of the entity with this key; null if it is not among these rows.</summary>
    private string? Column(Session session, string column, string key)
    {
        var kind = Set.Kind is { } nodes ? $"t.kind = '{nodes.Spelled()}'" : "1";
        var scope = Scope?.Condition("t", "?1") ?? "1";
        var sql = $"SELECT t.{column} FROM {Set.View(session.Reader)} t WHERE t.key = ?2 AND {kind} AND {scope}";
        return session.Sql.First(sql, row => row.TextOrNull(0), Key, key);
    }
}
