using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Rdf;

/// <summary>How RiC-O says a relation: its class, and its shortcuts from source to target and back.</summary>
/// <param name="Reversed">The RiC-O source is the edge's target, or the link's resource.</param>
internal readonly record struct RelationForm(RicoClass Class, Shortcut Forward, Shortcut Back, bool Reversed = false)
{
    private static readonly RelationForm Associated = Mutual(
        RicoClass.AgentToAgentRelation,
        Shortcut.IsAgentAssociatedWithAgent
    );
    private static readonly RelationForm Membership = new(
        RicoClass.MembershipRelation,
        Shortcut.HasOrHadMember,
        Shortcut.IsOrWasMemberOf
    );
    private static readonly RelationForm Ownership = new(
        RicoClass.OwnershipRelation,
        Shortcut.IsOrWasOwnerOf,
        Shortcut.HasOrHadOwner
    );
    private static readonly RelationForm Kinship = Mutual(RicoClass.FamilyRelation, Shortcut.HasFamilyAssociationWith);

    public bool IsMutual => Forward == Back;

    /// <summary>What every directed hierarchical or temporal edge is, whatever else it is.</summary>
    public static RelationForm? Generic(Edge edge) =>
        (edge.Directed, edge.Category) switch
        {
            (true, RelationCategory.Hierarchical) => new(
                RicoClass.AgentHierarchicalRelation,
                Shortcut.HasOrHadSubordinate,
                Shortcut.IsOrWasSubordinateTo
            ),
            (true, RelationCategory.Temporal) => new(
                RicoClass.AgentTemporalRelation,
                Shortcut.HasSuccessor,
                Shortcut.IsSuccessorOf
            ),
            _ => null,
        };

    /// <summary>The most specific form whose domain and range fit both ends.</summary>
    public static RelationForm Of(Edge edge, EntityType? source, EntityType? target)
    {
        var generic = Generic(edge);
        var form = (edge.Directed ? Directed(edge.Kind, source, target, generic?.Class) : null)
            ?? generic
            ?? Undirected(edge.Kind, source, target);
        return form
            ?? (edge.Category, source, target) switch
            {
                (RelationCategory.Family, EntityType.Person, EntityType.Person) => Kinship,
                (RelationCategory.Family, EntityType.Family, EntityType.Person) => Membership,
                (RelationCategory.Family, EntityType.Person, EntityType.Family) => Membership with { Reversed = true },
                _ => Associated,
            };
    }

    /// <summary>The form of a link from an agent of this type to a resource.</summary>
    public static RelationForm Of(ResourceNature nature, EntityType? agent) =>
        nature switch
        {
            ResourceNature.Creator => new(
                RicoClass.OrganicProvenanceRelation,
                Shortcut.HasOrganicProvenance,
                Shortcut.IsOrganicProvenanceOf,
                Reversed: true
            ),
            ResourceNature.Author => new(
                RicoClass.CreationRelation,
                Shortcut.HasCreator,
                Shortcut.IsCreatorOf,
                Reversed: true
            ),
            ResourceNature.Subject => new(
                RicoClass.Relation,
                Shortcut.HasOrHadSubject,
                Shortcut.IsOrWasSubjectOf,
                Reversed: true
            ),
            ResourceNature.Custodian => new(
                RicoClass.RecordResourceHoldingRelation,
                Shortcut.IsOrWasHolderOf,
                Shortcut.HasOrHadHolder
            ),
            ResourceNature.Controller => new(
                RicoClass.ManagementRelation,
                Shortcut.IsOrWasManagerOf,
                Shortcut.HasOrHadManager
            ),
            ResourceNature.Owner when IsTyped(agent) => Ownership,
            ResourceNature.CopyrightHolder when IsTyped(agent) => new(
                RicoClass.IntellectualPropertyRightsRelation,
                Shortcut.IsOrWasHolderOfIntellectualPropertyRightsOf,
                Shortcut.HasOrHadIntellectualPropertyRightsHolder
            ),
            _ => Mutual(RicoClass.Relation, Shortcut.IsRelatedTo),
        };

    private static RelationForm? Directed(
        RelationKind? kind,
        EntityType? source,
        EntityType? target,
        RicoClass? generic
    ) =>
        (kind, source, target) switch
        {
            (RelationKind.Subordination, _, _) => new(
                RicoClass.AgentHierarchicalRelation,
                Shortcut.HasOrHadSubordinate,
                Shortcut.IsOrWasSubordinateTo
            ),
            (RelationKind.Subdivision, _, _) when IsGroup(source) && IsGroup(target) => new(
                RicoClass.GroupSubdivisionRelation,
                Shortcut.HasOrHadSubdivision,
                Shortcut.IsOrWasSubdivisionOf
            ),
            (RelationKind.Control, _, _) => new(
                RicoClass.AgentControlRelation,
                Shortcut.IsOrWasControllerOf,
                Shortcut.HasOrHadController
            ),
            (RelationKind.Leadership, EntityType.Person, _) when IsGroup(target) => new(
                RicoClass.LeadershipRelation,
                Shortcut.IsOrWasLeaderOf,
                Shortcut.HasOrHadLeader
            ),
            (RelationKind.Ownership, _, _) when IsTyped(source) => Ownership,
            (RelationKind.Merger, EntityType.CorporateBody, EntityType.CorporateBody) => new(
                RicoClass.AgentTemporalRelation,
                Shortcut.WasMergedInto,
                Shortcut.ResultedFromTheMergerOf
            ),
            (RelationKind.Split, EntityType.CorporateBody, EntityType.CorporateBody) => new(
                RicoClass.AgentTemporalRelation,
                Shortcut.WasSplitInto,
                Shortcut.ResultedFromTheSplitOf
            ),
            (RelationKind.Succession or RelationKind.Merger or RelationKind.Split, _, _) => new(
                RicoClass.AgentTemporalRelation,
                Shortcut.HasSuccessor,
                Shortcut.IsSuccessorOf
            ),
            (RelationKind.Parenthood, EntityType.Person, EntityType.Person) => new(
                RicoClass.ChildRelation,
                Shortcut.HasChild,
                Shortcut.IsChildOf
            ),
            (RelationKind.Descent, EntityType.Person, EntityType.Person) => new(
                RicoClass.DescendanceRelation,
                Shortcut.HasDescendant,
                Shortcut.HasAncestor
            ),
            (RelationKind.Membership, _, EntityType.Person) when IsGroup(source) => Membership,
            (RelationKind.Employment, EntityType.CorporateBody or EntityType.Person, EntityType.Person) => new(
                generic ?? RicoClass.WorkRelation,
                Shortcut.IsOrWasEmployerOf,
                Shortcut.HasOrHadEmployer
            ),
            (RelationKind.Study, _, EntityType.Person) when IsGroup(source) => new(
                RicoClass.StudyAtRelation,
                Shortcut.IsOrWasAttendedByStudent,
                Shortcut.StudiesOrStudiedAt
            ),
            (RelationKind.Teaching, EntityType.Person, EntityType.Person) => new(
                RicoClass.TeachingRelation,
                Shortcut.HasOrHadStudent,
                Shortcut.HasOrHadTeacher
            ),
            _ => null,
        };

    private static RelationForm? Undirected(RelationKind? kind, EntityType? source, EntityType? target) =>
        kind switch
        {
            RelationKind.Work or RelationKind.Partnership or RelationKind.Provision or RelationKind.Employment =>
                Mutual(RicoClass.WorkRelation, Shortcut.HasOrHadWorkRelationWith),
            _ when source != EntityType.Person || target != EntityType.Person => null,
            RelationKind.Marriage => Mutual(RicoClass.SpouseRelation, Shortcut.HasOrHadSpouse),
            RelationKind.Sibling => Mutual(RicoClass.SiblingRelation, Shortcut.HasSibling),
            RelationKind.Cousin => Kinship,
            RelationKind.Acquaintance or RelationKind.Friendship => Mutual(RicoClass.KnowingRelation, Shortcut.Knows),
            RelationKind.Correspondence => Mutual(RicoClass.CorrespondenceRelation, Shortcut.HasOrHadCorrespondent),
            _ => null,
        };

    private static RelationForm Mutual(RicoClass type, Shortcut shortcut) => new(type, shortcut, shortcut);

    private static bool IsGroup(EntityType? type) => type is EntityType.CorporateBody or EntityType.Family;

    private static bool IsTyped(EntityType? type) => type == EntityType.Person || IsGroup(type);
}
