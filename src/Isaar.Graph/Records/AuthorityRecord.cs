using Isaar.Graph.Dates;

namespace Isaar.Graph.Records;

/// <summary>An ISAAR(CPF) authority record: one field for each element. Languages are BCP 47 tags.</summary>
internal sealed record AuthorityRecord
{
    /// <summary>5.1.1.</summary>
    public EntityType? EntityType { get; init; }

    /// <summary>The wording of a type outside the three, and finer types that the source gives.</summary>
    public ValueList<string> OtherEntityTypes { get; init; }

    /// <summary>5.1.2.</summary>
    public ValueList<Name> AuthorizedNames { get; init; }

    /// <summary>5.1.3.</summary>
    public ValueList<Name> ParallelNames { get; init; }

    /// <summary>5.1.4: names under other rules.</summary>
    public ValueList<Name> StandardizedNames { get; init; }

    /// <summary>5.1.5.</summary>
    public ValueList<Name> OtherNames { get; init; }

    /// <summary>5.1.6.</summary>
    public ValueList<Identifier> Identifiers { get; init; }

    /// <summary>Links to the same entity elsewhere.</summary>
    public ValueList<Citation> SameAs { get; init; }

    /// <summary>5.2.1.</summary>
    public ValueList<ArchivalDate> DatesOfExistence { get; init; }

    /// <summary>The dates of existence are those of activity, not of life.</summary>
    public bool DatesOfActivity { get; init; }

    public Prose? DatesNote { get; init; }

    /// <summary>5.2.2.</summary>
    public ValueList<Prose> History { get; init; }

    /// <summary>5.2.3.</summary>
    public ValueList<Descriptor> Places { get; init; }

    /// <summary>5.2.4.</summary>
    public ValueList<Descriptor> LegalStatuses { get; init; }

    /// <summary>5.2.5: functions and activities.</summary>
    public ValueList<Descriptor> Functions { get; init; }

    /// <summary>5.2.5.</summary>
    public ValueList<Descriptor> Occupations { get; init; }

    /// <summary>5.2.6.</summary>
    public ValueList<Descriptor> Mandates { get; init; }

    /// <summary>5.2.7.</summary>
    public ValueList<Prose> StructureOrGenealogy { get; init; }

    /// <summary>5.2.8.</summary>
    public ValueList<Prose> GeneralContext { get; init; }

    /// <summary>What a source describes beyond ISAAR (gender, languages used); the role says which.</summary>
    public ValueList<Descriptor> LocalDescriptions { get; init; }

    /// <summary>5.3.</summary>
    public ValueList<Relation> Relations { get; init; }

    /// <summary>5.4.1.</summary>
    public string? RecordId { get; init; }

    /// <summary>5.4.1: former and other identifiers of the record.</summary>
    public ValueList<Identifier> OtherRecordIds { get; init; }

    /// <summary>5.4.2. The first one keeps the record, and is part of its identity.</summary>
    public ValueList<Institution> Institutions { get; init; }

    /// <summary>5.4.3.</summary>
    public ValueList<Citation> Rules { get; init; }

    /// <summary>5.4.4.</summary>
    public RecordStatus? Status { get; init; }

    public string? StatusText { get; init; }

    /// <summary>5.4.5: declared, never computed.</summary>
    public LevelOfDetail? LevelOfDetail { get; init; }

    public string? LevelOfDetailText { get; init; }

    /// <summary>5.4.6.</summary>
    public ValueList<MaintenanceEvent> MaintenanceEvents { get; init; }

    /// <summary>5.4.7.</summary>
    public ValueList<LanguageUse> Languages { get; init; }

    /// <summary>5.4.8.</summary>
    public ValueList<Citation> Sources { get; init; }

    /// <summary>5.4.9.</summary>
    public ValueList<Prose> MaintenanceNotes { get; init; }

    /// <summary>Chapter 6.</summary>
    public ValueList<ResourceRelation> Resources { get; init; }

    public Visibility Visibility { get; init; }

    /// <summary>What the source says the entity is, more finely than 5.1.1 can, such as "Archival Series".</summary>
    public string? FinerType =>
        OtherEntityTypes.Count > 1 && EntityType == Records.EntityType.Other
            ? OtherEntityTypes[1]
            : OtherEntityTypes.ElementAtOrDefault(0);

    /// <summary>The dates of existence give no birth and no death: the record says so, or their wording does ("fl. 1850").</summary>
    public bool IsDatedByActivity => DatesOfActivity || DatesOfExistence.Any(date => Wording.IsOfActivity(date.Text));

    public IEnumerable<Name> AllNames =>
        AuthorizedNames.Concat(ParallelNames).Concat(StandardizedNames).Concat(OtherNames);

    /// <summary>The name to show: the preferred or first authorized one, failing that any. Null only in a record that is refused.</summary>
    public Name? DisplayName => AuthorizedNames.FirstOrDefault(name => name.Preferred) ?? AllNames.FirstOrDefault();
}

internal enum EntityType
{
    CorporateBody,
    Person,
    Family,
    Other,
}

internal enum Visibility
{
    Public,
    Private,
}
