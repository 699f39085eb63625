using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Terms;

/// <summary>What a wording says of a relation, seen from the record that uses it. A null kind says no more than the category.</summary>
internal sealed record RelationMeaning(
    RelationCategory Category,
    RelationKind? Kind,
    Direction Direction,
    RoleHolder? RoleOf
);

internal static class RelationMeanings
{
    /// <summary>The meaning of a code that says what the other entity is.</summary>
    public static RelationMeaning Going(this RelationKind kind, Direction direction) =>
        new(kind.UsualCategory(), kind, direction, RoleHolder.Target);

    /// <summary>Between a person and a group, the person is the member or the founder, whichever way a code is read.</summary>
    public static RelationMeaning? Between(this RelationMeaning? meaning, EntityType own, EntityType other)
    {
        if (meaning is null || (own == EntityType.Person) == (other == EntityType.Person))
        {
            return meaning;
        }

        var fromPerson = own == EntityType.Person ? Direction.Outgoing : Direction.Incoming;
        return meaning.Kind switch
        {
            RelationKind.Foundation => meaning with { Direction = fromPerson },
            RelationKind.Membership => meaning with { Direction = fromPerson.Reversed() },
            _ => meaning,
        };
    }

    /// <summary>A relation of no known meaning is associative.</summary>
    public static Relation To(this RelationMeaning? meaning, RelatedEntity target) =>
        new()
        {
            Target = target,
            Category = meaning?.Category ?? RelationCategory.Associative,
            Kind = meaning?.Kind,
            Direction = meaning?.Direction ?? Direction.Unstated,
        };
}
