using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Tables;

/// <summary>The columns that each hold one kind of relation, named after what the other end is to the record.</summary>
internal static class RelationColumns
{
    private static readonly OrderedDictionary<string, (RelationKind? Kind, Direction Direction)> Meanings = new()
    {
        [Heading.Superior] = (RelationKind.Subordination, Direction.Incoming),
        ["subordinate"] = (RelationKind.Subordination, Direction.Outgoing),
        ["predecessor"] = (RelationKind.Succession, Direction.Incoming),
        ["successor"] = (RelationKind.Succession, Direction.Outgoing),
        [Heading.Parent] = (RelationKind.Parenthood, Direction.Incoming),
        [Heading.Child] = (RelationKind.Parenthood, Direction.Outgoing),
        ["spouse"] = (RelationKind.Marriage, Direction.Unstated),
        ["sibling"] = (RelationKind.Sibling, Direction.Unstated),
        ["memberOf"] = (RelationKind.Membership, Direction.Incoming),
        ["member"] = (RelationKind.Membership, Direction.Outgoing),
        ["employer"] = (RelationKind.Employment, Direction.Incoming),
        ["founder"] = (RelationKind.Foundation, Direction.Incoming),
        ["associate"] = (null, Direction.Unstated),
    };

    /// <summary>In a fixed order, so that moving a column does not change a record.</summary>
    public static IEnumerable<string> Fields => Meanings.Keys;

    public static bool Includes(string? field) => field is not null && Meanings.ContainsKey(field);

    public static Relation RelationOf(string field, RelatedEntity target, EntityType? ownType)
    {
        var (kind, direction) = Meanings[field];

        // The parent of a body is its superior.
        if (kind == RelationKind.Parenthood && ownType is EntityType.CorporateBody or EntityType.Other)
        {
            kind = RelationKind.Subordination;
        }

        var category = kind?.UsualCategory() ?? RelationCategory.Associative;
        return new()
        {
            Target = target,
            Category = category,
            Kind = kind == category.DirectedKind() ? null : kind,
            Direction = direction,
        };
    }
}
