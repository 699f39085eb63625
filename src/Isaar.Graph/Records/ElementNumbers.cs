namespace Isaar.Graph.Records;

internal static class ElementNumbers
{
    /// <summary>The ISAAR element of each field of a record, by its name in JSON.</summary>
    public static readonly IReadOnlyDictionary<string, string> OfField = """
        entityType 5.1.1, otherEntityTypes 5.1.1, authorizedNames 5.1.2, parallelNames 5.1.3, standardizedNames 5.1.4, otherNames 5.1.5, identifiers 5.1.6, sameAs 5.1.6,
        datesOfExistence 5.2.1, datesOfActivity 5.2.1, datesNote 5.2.1, history 5.2.2, places 5.2.3, legalStatuses 5.2.4, functions 5.2.5, occupations 5.2.5, mandates 5.2.6,
        structureOrGenealogy 5.2.7, generalContext 5.2.8, localDescriptions 5.2, relations 5.3, recordId 5.4.1, otherRecordIds 5.4.1, institutions 5.4.2, rules 5.4.3,
        status 5.4.4, statusText 5.4.4, levelOfDetail 5.4.5, levelOfDetailText 5.4.5, maintenanceEvents 5.4.6, languages 5.4.7, sources 5.4.8, maintenanceNotes 5.4.9, resources 6
        """.Split(',', StringSplitOptions.TrimEntries).Select(pair => pair.Split(' ')).ToDictionary(
        pair => pair[0],
        pair => pair[1]
    );
}
