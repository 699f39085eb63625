using Isaar.Graph.Records;
using static Isaar.Graph.Records.EntityType;
using static Isaar.Graph.Records.RelationKind;

namespace Isaar.Api.Pages.Keep;

/// <summary>One sentence that the form offers for a relation, with the types that it makes sense for at each end.</summary>
internal sealed record RelationChoice(RelationKind? Kind, Direction Direction, EntityType[] Own, EntityType[] Other)
{
    public string Value => $"{Kind?.Spelled()}:{Direction.Spelled()}";

    /// <summary>An end whose type is unknown fits anything.</summary>
    public bool Fits(EntityType? own, EntityType? other) => Allows(Own, own) && Allows(Other, other);

    private static bool Allows(EntityType[] types, EntityType? type) =>
        type is null or EntityType.Other || types.Contains(type.Value);
}

internal static class RelationChoices
{
    private static readonly EntityType[] Any = [CorporateBody, Person, Family];
    private static readonly EntityType[] Groups = [CorporateBody, Family];
    private static readonly EntityType[] Kin = [Person, Family];

    /// <summary>Every usual sentence, and the one that a relation has even if it is unusual.</summary>
    public static IEnumerable<RelationChoice> With(string current) =>
        from kind in Enum.GetValues<RelationKind>().Cast<RelationKind?>().Prepend(null)
        from direction in new[] { Direction.Unstated, Direction.Incoming, Direction.Outgoing }
        let choice = Of(kind, direction)
        where choice.Value == current || (direction == Direction.Unstated) == (kind?.IsSymmetric() ?? true)
        select choice;

    private static RelationChoice Of(RelationKind? kind, Direction direction)
    {
        var (source, target) = Ends(kind);
        return direction == Direction.Incoming
            ? new(kind, direction, target, source)
            : new(kind, direction, source, target);
    }

    private static (EntityType[] Source, EntityType[] Target) Ends(RelationKind? kind) =>
        kind switch
        {
            Subordination => ([CorporateBody], [CorporateBody]),
            Subdivision or Merger or Split => (Groups, Groups),
            Control or Ownership => (Any, [CorporateBody]),
            Leadership => ([Person], Groups),
            Membership => (Groups, Any),
            Employment => (Any, [Person]),
            Study => ([CorporateBody], [Person]),
            Foundation => (Any, Groups),
            Descent or Marriage => (Kin, Kin),
            Parenthood or Teaching or Sibling or Cousin or Acquaintance or Friendship => ([Person], [Person]),
            _ => (Any, Any),
        };
}
