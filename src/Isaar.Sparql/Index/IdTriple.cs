namespace Isaar.Sparql.Index;

/// <summary>The orders in which the index keeps its triples.</summary>
internal static class Orders
{
    public const int Spo = 0;
    public const int Pso = 1;
    public const int Ops = 2;
    public const int Count = 3;
}

/// <summary>The ids of a triple, in one of the orders.</summary>
internal readonly record struct IdTriple(int First, int Second, int Third) : IComparable<IdTriple>
{
    /// <summary>Turns subject, predicate, object into the order, or back: each order is its own inverse.</summary>
    public IdTriple In(int order) =>
        order switch
        {
            Orders.Spo => this,
            Orders.Pso => new(Second, First, Third),
            _ => new(Third, Second, First),
        };

    public int CompareTo(IdTriple other)
    {
        if (First != other.First)
        {
            return First.CompareTo(other.First);
        }

        return Second != other.Second ? Second.CompareTo(other.Second) : Third.CompareTo(other.Third);
    }
}
