using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Sparql;

namespace Isaar.Graph.Rdf;

/// <summary>Elements 5.2.3 to 5.2.6 of one record, whose terms lead to shared concepts.</summary>
internal sealed class DescriptorMapping(Subject agent, Node node, AuthorityRecord record)
{
    private readonly string institution = Keys.Scope(record);

    /// <summary>The properties by which an agent leads to these elements.</summary>
    public static IReadOnlyList<Rico> Properties { get; } =
    [
        Rico.HasOrHadLocation,
        Rico.HasOrHadLegalStatus,
        Rico.HasOrHadCorporateBodyType,
        Rico.PerformsOrPerformed,
        Rico.HasOrHadOccupationOfType,
        Rico.AuthorizedBy,
        Rico.ThingIsTargetOfRelation,
    ];

    /// <summary>The triples of a shared concept itself.</summary>
    public static void Write(Subject subject, Concept concept)
    {
        subject
            .Is(ClassOf(concept.Kind))
            .Label(concept.Preferred.Text, concept.Preferred.Language)
            .Text(Rico.Name, concept.Preferred.Text, concept.Preferred.Language);
        if (concept.IsBodyType)
        {
            subject.Is(RicoClass.CorporateBodyType);
        }

        foreach (var term in concept.Wordings)
        {
            Particulars(subject, term, concept.Kind == ConceptKind.Place);
            if (term.Text != concept.Preferred.Text)
            {
                subject.Text(RdfTerms.AltLabel, term.Text, term.Language);
            }
        }
    }

    /// <param name="written">Is called after the triples of each dated kind of entry.</param>
    public void Write(Action<Descriptor>? written)
    {
        void Each(ValueList<Descriptor> entries, Action<Descriptor> write)
        {
            foreach (var entry in entries)
            {
                write(entry);
                written?.Invoke(entry);
            }
        }

        Each(record.Places, place => Attribute(place, ConceptKind.Place));
        Each(record.LegalStatuses, status => Attribute(status, ConceptKind.LegalStatus));
        Each(record.Functions, function => Activity(function, ConceptKind.Function));
        Each(record.Occupations, occupation => Activity(occupation, ConceptKind.Occupation));
        Each(record.Mandates, Mandate);
        foreach (var local in record.LocalDescriptions)
        {
            var description = agent.Part(Own.LocalDescription, "description").Is(OwnClass.LocalDescription);
            Remarks(Circumstances(Terms(description, local.Terms), local), local);
        }
    }

    private static RicoClass ClassOf(ConceptKind kind) =>
        kind switch
        {
            ConceptKind.Function => RicoClass.ActivityType,
            ConceptKind.Occupation => RicoClass.OccupationType,
            ConceptKind.LegalStatus => RicoClass.LegalStatus,
            _ => RicoClass.Place,
        };

    private static bool HasCircumstances(Descriptor entry) =>
        entry.Role is not null || entry.Dates.Count + entry.Places.Count > 0;

    private static void Remarks(Subject subject, Descriptor entry)
    {
        entry.Citations.Each(citation => subject.Part(Own.Cites, "citation").Is(OwnClass.Citation).Citation(citation));
        subject.Text(Rico.Note, entry.Note);
    }

    private static Subject Terms(Subject subject, ValueList<DescriptorTerm> terms)
    {
        terms.Each(term => Particulars(subject.Label(term.Text, term.Language), term, isPlace: false));
        return subject;
    }

    private static void Particulars(Subject subject, DescriptorTerm term, bool isPlace)
    {
        subject.Text(Rico.Type, term.Type).Text(Own.Vocabulary, term.Vocabulary).Link(RdfTerms.SeeAlso, term.Url);
        if (isPlace && (term.Latitude ?? term.Longitude) is not null)
        {
            subject.Text(Rico.GeographicalCoordinates, $"{term.Latitude}, {term.Longitude}");
        }
    }

    private List<Term> Concepts(ValueList<DescriptorTerm> terms, ConceptKind kind) =>
        [
            .. ConceptKeys
                .Worded(terms)
                .Select(term => Term.Iri(agent.Iris.Concept(ConceptKeys.Of(kind, term, institution)))),
        ];

    /// <summary>A place or a legal status. What the record says beside its terms stands on a relation, since the node is shared.</summary>
    private void Attribute(Descriptor entry, ConceptKind kind)
    {
        var (property, name, relation) =
            kind == ConceptKind.Place
                ? (Rico.HasOrHadLocation, "place", RicoClass.PlaceRelation)
                : (Rico.HasOrHadLegalStatus, "status", RicoClass.TypeRelation);
        var concepts = Concepts(entry.Terms, kind);
        if (concepts.Count == 0)
        {
            Unshared(agent.Part(property, name).Is(ClassOf(kind)), entry, relation);
        }

        foreach (var concept in concepts)
        {
            agent.Add(property, concept);
            if (kind == ConceptKind.LegalStatus && record.EntityType == EntityType.CorporateBody)
            {
                agent.Add(Rico.HasOrHadCorporateBodyType, concept);
            }

            if (HasCircumstances(entry) || entry.Note is not null || entry.Citations.Count > 0)
            {
                Remarks(Circumstances(Relation(relation, concept), entry), entry);
            }
        }
    }

    private void Activity(Descriptor entry, ConceptKind kind)
    {
        var activity = agent.Part(Rico.PerformsOrPerformed, "activity").Is(RicoClass.Activity);
        Remarks(Circumstances(activity, entry), entry);
        entry.Terms.Each(term => activity.Label(term.Text, term.Language));
        foreach (var concept in Concepts(entry.Terms, kind))
        {
            activity.Add(Rico.HasActivityType, concept);
            if (kind == ConceptKind.Occupation && node.EntityType == EntityType.Person)
            {
                agent.Add(Rico.HasOrHadOccupationOfType, concept);
            }
        }

        Relation(RicoClass.PerformanceRelation, activity.Term, "performance").Dates(entry.Dates);
    }

    private void Mandate(Descriptor mandate)
    {
        if (mandate == new Descriptor { Note = mandate.Note })
        {
            agent.Text(Rico.AuthorizingMandate, mandate.Note);
            return;
        }

        var subject = agent.Part(Rico.AuthorizedBy, "mandate").Is(RicoClass.Mandate);
        mandate.Citations.Each(citation => subject.Citation(citation with { Dates = [] }));

        // A dated citation also stands on its own, or its dates would pass for the mandate's.
        var dated = mandate.Citations.Where(citation => citation.Dates.Count > 0);
        Unshared(subject, mandate with { Citations = [.. dated] }, RicoClass.MandateRelation);
    }

    // Dates and a role belong to the relation, and not to the place, status or mandate.
    private void Unshared(Subject thing, Descriptor entry, RicoClass relation)
    {
        Remarks(Terms(thing, entry.Terms), entry);
        if (HasCircumstances(entry))
        {
            Circumstances(Relation(relation, thing.Term), entry);
        }
    }

    // The fragment's name is published.
    private Subject Relation(RicoClass type, Term source, string fragment = "tie") =>
        agent
            .Part(Rico.ThingIsTargetOfRelation, fragment)
            .Is(type)
            .Add(Rico.RelationHasSource, source)
            .Add(Rico.RelationHasTarget, agent.Term);

    private Subject Circumstances(Subject subject, Descriptor entry)
    {
        Concepts(entry.Places, ConceptKind.Place).ForEach(place => subject.Add(Rico.IsAssociatedWithPlace, place));
        return subject.Text(Own.Role, entry.Role).Dates(entry.Dates);
    }
}
