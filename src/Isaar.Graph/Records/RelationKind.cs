namespace Isaar.Graph.Records;

/// <summary>What a relation is, more finely than its category. Directed kinds are described source first.</summary>
internal enum RelationKind
{
    /// <summary>Superior to subordinate.</summary>
    Subordination,

    /// <summary>Whole to part.</summary>
    Subdivision,

    /// <summary>Controller to controlled.</summary>
    Control,

    /// <summary>Leader to group.</summary>
    Leadership,

    /// <summary>Owner to owned.</summary>
    Ownership,

    /// <summary>Predecessor to successor.</summary>
    Succession,

    /// <summary>A merged body to the result.</summary>
    Merger,

    /// <summary>A split body to a result.</summary>
    Split,

    /// <summary>Parent to child.</summary>
    Parenthood,

    /// <summary>Ancestor to descendant.</summary>
    Descent,

    /// <summary>Group to member.</summary>
    Membership,

    /// <summary>Employer to employee.</summary>
    Employment,

    /// <summary>School to student.</summary>
    Study,

    /// <summary>Teacher to student.</summary>
    Teaching,

    /// <summary>Founder to what was founded.</summary>
    Foundation,

    /// <summary>Provider to client.</summary>
    Provision,

    Marriage,
    Sibling,
    Cousin,
    Acquaintance,
    Friendship,
    Correspondence,
    Work,
    Partnership,
}

internal static class RelationKinds
{
    public static bool IsSymmetric(this RelationKind kind) => kind >= RelationKind.Marriage;

    /// <summary>What a directed relation of this category is when nothing finer is said.</summary>
    public static RelationKind? DirectedKind(this RelationCategory category) =>
        category switch
        {
            RelationCategory.Hierarchical => RelationKind.Subordination,
            RelationCategory.Temporal => RelationKind.Succession,
            _ => null,
        };

    /// <summary>The category to use where a source gives a kind alone. A stated category always wins.</summary>
    public static RelationCategory UsualCategory(this RelationKind kind) =>
        kind switch
        {
            RelationKind.Subordination
            or RelationKind.Subdivision
            or RelationKind.Control
            or RelationKind.Leadership
            or RelationKind.Ownership => RelationCategory.Hierarchical,
            RelationKind.Succession or RelationKind.Merger or RelationKind.Split => RelationCategory.Temporal,
            RelationKind.Parenthood
            or RelationKind.Descent
            or RelationKind.Marriage
            or RelationKind.Sibling
            or RelationKind.Cousin => RelationCategory.Family,
            _ => RelationCategory.Associative,
        };

    public static Direction Reversed(this Direction direction) =>
        direction switch
        {
            Direction.Outgoing => Direction.Incoming,
            Direction.Incoming => Direction.Outgoing,
            _ => direction,
        };
}
