namespace Isaar.Api.OData.Model;

/// <summary>Which rows of a set belong to a key.</summary>
/// <param name="Condition">The SQL for it, given the name of the table and the SQL for the key.</param>
internal sealed record Scope(Func<string, string, string> Condition)
{
    /// <summary>The one entity of that key.</summary>
    public static readonly Scope Entity = Of("key");

    /// <summary>The results of a function. The key is then the JSON object of the nodes reached, which the set's view reads.</summary>
    public static readonly Scope Reached = new((_, _) => "1");

    public static Scope Of(string column) => new((table, key) => $"{table}.{column} = {key}");
}

/// <param name="Column">The column that holds the key: in the target if <paramref name="Many"/>, else in the row itself. Null if a third table links them.</param>
/// <param name="Partner">For a collection, the navigation that leads back.</param>
internal sealed record Navigation(string Name, string TargetName, string? Column, bool Many, string? Partner = null)
{
    public Scope Scope { get; init; } = Many ? Scope.Of(Column!) : Scope.Entity;

    /// <summary>For a single entity, the row's own field that holds its key.</summary>
    public Field Key { get; } = new(Name) { Column = Column };

    /// <summary>The column that orders a collection, if not the key.</summary>
    public string? Order { get; init; }

    public EntitySet Target
    {
        get
        {
            var set = EntitySets.All.First(each => each.Name == TargetName);
            return Order is null ? set : set with { Order = [Order] };
        }
    }
}
