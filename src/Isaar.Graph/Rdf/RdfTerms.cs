using Isaar.Graph.Records;
using Isaar.Sparql;

namespace Isaar.Graph.Rdf;

/// <summary>Every term that the mapping can write. The lists below are closed, so tests can hold all of them against the ontologies.</summary>
internal sealed class RdfTerms
{
    public static readonly Term Type = Term.Iri(Namespaces.Rdf + "type");
    public static readonly Term Label = Term.Iri(Namespaces.Rdfs + "label");
    public static readonly Term SeeAlso = Term.Iri(Namespaces.Rdfs + "seeAlso");
    public static readonly Term SameAs = Term.Iri(Namespaces.Owl + "sameAs");
    public static readonly Term AltLabel = Term.Iri(Namespaces.Skos + "altLabel");

    private static readonly Term[] RicoClasses =
    [
        .. Enum.GetNames<RicoClass>().Select(name => Term.Iri(Namespaces.Rico + name)),
    ];
    private static readonly Term[] RicoProperties = Properties<Rico>(Namespaces.Rico);
    private static readonly Term[] ShortcutProperties = Properties<Shortcut>(Namespaces.Rico);
    private readonly Term[] ownClasses;
    private readonly Term[] ownProperties;

    public RdfTerms(Iris iris)
    {
        Iris = iris;
        ownClasses = [.. Enum.GetNames<OwnClass>().Select(name => Term.Iri(iris.Ontology + name))];
        ownProperties = Properties<Own>(iris.Ontology);
        Descriptive = [Type, Label, AltLabel, SeeAlso, SameAs, .. RicoProperties, .. ownProperties];
        OwnTerms = [.. ownClasses, .. ownProperties];
    }

    /// <summary>The properties that join two nodes directly. They belong to the pair, and to neither node.</summary>
    public static IReadOnlyList<Term> Shortcuts => ShortcutProperties;

    public Iris Iris { get; }

    /// <summary>Every property but the shortcuts.</summary>
    public IReadOnlyList<Term> Descriptive { get; }

    /// <summary>The classes and properties of the project's own namespace.</summary>
    public IReadOnlyList<Term> OwnTerms { get; }

    public Term this[Own property] => ownProperties[(int)property];

    public Term this[OwnClass type] => ownClasses[(int)type];

    public static Term Of(Rico property) => RicoProperties[(int)property];

    public static Term Of(Shortcut property) => ShortcutProperties[(int)property];

    public static Term Of(RicoClass type) => RicoClasses[(int)type];

    private static Term[] Properties<T>(string space)
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(value => Term.Iri(space + value.Spelled()))];
}

internal enum RicoClass
{
    Agent,
    Person,
    CorporateBody,
    Family,
    Record,
    RecordResource,
    RecordSet,
    AgentName,
    Identifier,
    Date,
    Place,
    LegalStatus,
    CorporateBodyType,
    Activity,
    ActivityType,
    OccupationType,
    Mandate,
    Rule,
    Language,
    RecordState,
    Relation,
    PlaceRelation,
    TypeRelation,
    MandateRelation,
    PerformanceRelation,
    AgentToAgentRelation,
    AgentHierarchicalRelation,
    GroupSubdivisionRelation,
    AgentControlRelation,
    LeadershipRelation,
    OwnershipRelation,
    AgentTemporalRelation,
    MembershipRelation,
    StudyAtRelation,
    TeachingRelation,
    ChildRelation,
    DescendanceRelation,
    FamilyRelation,
    SiblingRelation,
    SpouseRelation,
    KnowingRelation,
    CorrespondenceRelation,
    WorkRelation,
    OrganicProvenanceRelation,
    CreationRelation,
    RecordResourceHoldingRelation,
    ManagementRelation,
    IntellectualPropertyRightsRelation,
}

/// <summary>RiC-O properties that describe one thing.</summary>
internal enum Rico
{
    Type,
    Note,
    Name,
    Title,
    Identifier,
    TextualValue,
    GeneralDescription,
    History,
    HasOrHadAgentName,
    UsedFromDate,
    UsedToDate,
    HasOrHadIdentifier,
    RuleFollowed,
    Date,
    BeginningDate,
    EndDate,
    BirthDate,
    DeathDate,
    IsAssociatedWithDate,
    ExpressedDate,
    NormalizedDateValue,
    HasOrHadLocation,
    IsAssociatedWithPlace,
    GeographicalCoordinates,
    HasOrHadLegalStatus,
    HasOrHadCorporateBodyType,
    PerformsOrPerformed,
    HasActivityType,
    HasOrHadOccupationOfType,
    AuthorizedBy,
    AuthorizingMandate,
    DescribesOrDescribed,
    IsOrWasDescribedBy,
    HasDocumentaryFormType,
    IsOrWasRegulatedBy,
    HasRecordState,
    CreationDate,
    LastModificationDate,
    IsOrWasAffectedBy,
    HasOrHadLanguage,
    RecordResourceSourceOfInformation,
    RecordResourceHasSourceOfInformation,
    RelationHasSource,
    RelationHasTarget,
    RelationConnects,
    ThingIsTargetOfRelation,
    IsDirectlyIncludedIn,
    RecordResourceExtent,
    ScopeAndContent,
    ConditionsOfAccess,
}

/// <summary>RiC-O properties that join two nodes.</summary>
internal enum Shortcut
{
    IsAgentAssociatedWithAgent,
    HasOrHadSubordinate,
    IsOrWasSubordinateTo,
    HasSuccessor,
    IsSuccessorOf,
    HasOrHadSubdivision,
    IsOrWasSubdivisionOf,
    IsOrWasControllerOf,
    HasOrHadController,
    IsOrWasLeaderOf,
    HasOrHadLeader,
    IsOrWasOwnerOf,
    HasOrHadOwner,
    WasMergedInto,
    ResultedFromTheMergerOf,
    WasSplitInto,
    ResultedFromTheSplitOf,
    HasOrHadMember,
    IsOrWasMemberOf,
    IsOrWasEmployerOf,
    HasOrHadEmployer,
    IsOrWasAttendedByStudent,
    StudiesOrStudiedAt,
    HasOrHadStudent,
    HasOrHadTeacher,
    HasChild,
    IsChildOf,
    HasDescendant,
    HasAncestor,
    HasFamilyAssociationWith,
    HasSibling,
    HasOrHadSpouse,
    Knows,
    HasOrHadCorrespondent,
    HasOrHadWorkRelationWith,
    HasOrganicProvenance,
    IsOrganicProvenanceOf,
    HasCreator,
    IsCreatorOf,
    HasOrHadSubject,
    IsOrWasSubjectOf,
    IsOrWasHolderOf,
    HasOrHadHolder,
    IsOrWasManagerOf,
    HasOrHadManager,
    IsOrWasHolderOfIntellectualPropertyRightsOf,
    HasOrHadIntellectualPropertyRightsHolder,
    IsRelatedTo,
}

internal enum OwnClass
{
    Institution,
    Citation,
    NamePart,
    LocalDescription,
    Role,
}

/// <summary>The project's own properties, defined in <c>ontology/isaar.ttl</c>.</summary>
internal enum Own
{
    Described,
    NameForm,
    Preferred,
    HasPart,
    Script,
    Url,
    Vocabulary,
    Cites,
    DateText,
    EarliestStart,
    LatestStart,
    EarliestEnd,
    LatestEnd,
    Ongoing,
    DatesOfActivity,
    DatesNote,
    StructureOrGenealogy,
    GeneralContext,
    LocalDescription,
    Category,
    Kind,
    Contradicted,
    StatedBy,
    Role,
    HasRole,
    HeldBy,
    Nature,
    CitedAs,
    OtherRecordIdentifier,
    Status,
    LevelOfDetail,
    LevelOfDetailText,
    MaintainedBy,
    Maintainer,
    MaintainerType,
    Holder,
    Rank,
    DigitalCopy,
}
