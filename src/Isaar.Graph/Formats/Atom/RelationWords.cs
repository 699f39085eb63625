using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Atom;

/// <summary>AtoM's relation types, which read from the record described to the other.</summary>
internal static class RelationWords
{
    private static readonly (RelationKind Kind, string Forward, string Backward)[] Phrases =
    [
        (RelationKind.Subordination, "is the superior of", "is the subordinate of"),
        (RelationKind.Control, "controls", "is controlled by"),
        (RelationKind.Ownership, "is the owner of", "is owned by"),
        (RelationKind.Succession, "is the predecessor of", "is the successor of"),
        (RelationKind.Parenthood, "is the parent of", "is the child of"),
        (RelationKind.Descent, "is the grandparent of", "is the grandchild of"),
        (RelationKind.Provision, "is the provider of", "is the client of"),
        (RelationKind.Marriage, "is the spouse of", "is the spouse of"),
        (RelationKind.Sibling, "is the sibling of", "is the sibling of"),
        (RelationKind.Cousin, "is the cousin of", "is the cousin of"),
        (RelationKind.Friendship, "is the friend of", "is the friend of"),
        (RelationKind.Partnership, "is the business partner of", "is the business partner of"),
    ];

    /// <summary>AtoM's nearest type that keeps the category and, where AtoM can say it, the direction.</summary>
    public static string For(Relation relation)
    {
        var phrase = new[] { relation.Kind, relation.Category.DirectedKind() }
            .SelectMany(kind =>
                Phrases.Where(phrase => phrase.Kind == kind && phrase.Kind.UsualCategory() == relation.Category)
            )
            .FirstOrDefault(phrase => phrase.Kind.IsSymmetric() || relation.Direction != Direction.Unstated);
        return (relation.Direction == Direction.Incoming ? phrase.Backward : phrase.Forward)
            ?? relation.Category.Spelled();
    }
}
