using Isaar.Graph.Formats.Tables;

namespace Isaar.Graph.Formats.Atom;

/// <summary>The column names of AtoM's CSV files, from version 1.3 on.</summary>
internal static class AtomColumns
{
    /// <summary>The role of a local description that holds a subject access point.</summary>
    public const string SubjectRole = "subject";

    public const string Subject = "subjectAuthorizedFormOfName";
    public const string Object = "objectAuthorizedFormOfName";
    public const string RelationType = "relationType";
    public const string OldSubject = "sourceAuthorizedFormOfName";
    public const string OldObject = "targetAuthorizedFormOfName";
    public const string OldRelationType = "category";
    public const string Parent = "parentAuthorizedFormOfName";
    public const string AlternateForm = "alternateForm";
    public const string FormType = "formType";

    // Ours: they tell namesakes apart.
    public const string SubjectId = "subjectDescriptionIdentifier";
    public const string ObjectId = "objectDescriptionIdentifier";

    public static IReadOnlyList<(string Name, string Element)> Read { get; } =
    [
        ("culture", Heading.Culture),
        ("typeOfEntity", "5.1.1"),
        ("authorizedFormOfName", "5.1.2"),
        ("parallelFormsOfName", "5.1.3"),
        ("standardizedFormsOfName", "5.1.4"),
        ("otherFormsOfName", "5.1.5"),
        ("corporateBodyIdentifiers", "5.1.6"),
        ("datesOfExistence", "5.2.1"),
        ("history", "5.2.2"),
        ("places", "5.2.3"),
        ("legalStatus", "5.2.4"),
        ("functions", "5.2.5"),
        ("mandates", "5.2.6"),
        ("internalStructures", "5.2.7"),
        ("generalContext", "5.2.8"),
        ("descriptionIdentifier", "5.4.1"),
        ("institutionIdentifier", "5.4.2"),
        ("rules", "5.4.3"),
        ("status", "5.4.4"),
        ("levelOfDetail", "5.4.5"),
        ("revisionHistory", "5.4.6"),
        ("sources", "5.4.8"),
        ("maintenanceNotes", "5.4.9"),
        ("actorOccupations", Heading.Occupations),
        ("actorOccupationNotes", Heading.OccupationNotes),
        ("subjectAccessPoints", Heading.Subjects),
        ("placeAccessPoints", "5.2.3"),
        ("language", "5.4.7"),
        ("script", Heading.Script),
        ("visibility", Heading.Visibility),
    ];

    public static IReadOnlyList<string> Relationships { get; } =
    [Subject, RelationType, Object, "description", "date", "startDate", "endDate", "culture", SubjectId, ObjectId];

    private static readonly HashSet<string> Linking =
    [
        .. new[] { Subject, Object, OldSubject, OldObject, Parent, AlternateForm }.Select(Table.KeyOf),
    ];

    /// <summary>Whether these are the headings that the export writes.</summary>
    public static bool AreOurs(IReadOnlyList<string> headings) =>
        headings.SequenceEqual(Relationships)
        || (
            headings.Count >= Read.Count - 1
            && headings.SequenceEqual(Read.Take(headings.Count).Select(column => column.Name))
        );

    /// <summary>Whether a heading marks a file of relationships or aliases.</summary>
    public static bool IsLinking(string heading) => heading.Length < 60 && Linking.Contains(Table.KeyOf(heading));
}
