using System.Text.RegularExpressions;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Rdf;

/// <summary>Areas 5.1 and 5.2: what a record says of its entity.</summary>
internal static partial class AgentMapping
{
    public static void Write(Subject agent, Node node, AuthorityRecord? record)
    {
        agent.Is(ClassOf(node.EntityType)).Label(node.Name).Flag(Own.Described, record is not null);
        if (record is null)
        {
            agent.Text(Rico.Identifier, node.RecordId).SameAs(node.RecordId);
            return;
        }

        Identity(agent, record);
        var person = node.EntityType == EntityType.Person;
        var life = person && !record.DatesOfActivity;
        agent
            .Dates(
                record.DatesOfExistence,
                life ? Rico.BirthDate : Rico.BeginningDate,
                life ? Rico.DeathDate : Rico.EndDate
            )
            .FlagIf(Own.DatesOfActivity, record.DatesOfActivity)
            .Text(Own.DatesNote, record.DatesNote);
        record.History.Each(prose => agent.Text(Rico.History, prose));
        record.Places.Each(place => Place(agent, place));
        record.LegalStatuses.Each(status =>
            Tie(
                agent,
                agent.Part(Rico.HasOrHadLegalStatus, "status").Is(RicoClass.LegalStatus),
                status,
                RicoClass.TypeRelation
            )
        );
        record.Functions.Each(function => Activity(agent, function, RicoClass.ActivityType, person));
        record.Occupations.Each(occupation => Activity(agent, occupation, RicoClass.OccupationType, person));
        record.Mandates.Each(mandate => Mandate(agent, mandate));
        record.StructureOrGenealogy.Each(prose => agent.Text(Own.StructureOrGenealogy, prose));
        record.GeneralContext.Each(prose => agent.Text(Own.GeneralContext, prose));
        record.LocalDescriptions.Each(local =>
            agent
                .Part(Own.LocalDescription, "description")
                .Is(OwnClass.LocalDescription)
                .Terms(local.Terms)
                .Circumstances(local)
                .Remarks(local)
        );
    }

    public static RicoClass ClassOf(EntityType? type) =>
        type switch
        {
            EntityType.Person => RicoClass.Person,
            EntityType.CorporateBody => RicoClass.CorporateBody,
            EntityType.Family => RicoClass.Family,
            _ => RicoClass.Agent,
        };

    private static void Identity(Subject agent, AuthorityRecord record)
    {
        record.OtherEntityTypes.Each(type => agent.Text(Rico.Type, type));
        record.AuthorizedNames.Each(name => Name(agent, name, "authorized"));
        record.ParallelNames.Each(name => Name(agent, name, "parallel"));
        record.StandardizedNames.Each(name => Name(agent, name, "standardized"));
        record.OtherNames.Each(name => Name(agent, name, "other"));
        foreach (var identifier in record.Identifiers)
        {
            agent.Text(Rico.Identifier, identifier.Value).SameAs(AddressOf(identifier));
            if (identifier.Scheme is not null)
            {
                agent.Part(Rico.HasOrHadIdentifier, "identifier").Identifier(identifier);
            }
        }

        foreach (var same in record.SameAs)
        {
            agent.SameAs(same.Url);
            if (same != new Citation { Url = same.Url } || agent.Iris.Foreign(same.Url) is null)
            {
                agent.Part(Own.Cites, "citation").Is(OwnClass.Citation).Citation(same);
            }
        }
    }

    private static void Name(Subject agent, Name name, string form)
    {
        var subject = agent
            .Part(Rico.HasOrHadAgentName, "name")
            .Is(RicoClass.AgentName)
            .Text(Rico.TextualValue, name.Text, name.Language)
            .Text(Own.NameForm, form)
            .Text(Rico.Type, name.Type)
            .Text(Own.Script, name.Script)
            .FlagIf(Own.Preferred, name.Preferred)
            .Dates(name.Dates, Rico.UsedFromDate, Rico.UsedToDate);
        name.Rules.Each(rule => subject.Text(Rico.RuleFollowed, rule));
        name.Parts.Each(part =>
            subject
                .Part(Own.HasPart, "part")
                .Is(OwnClass.NamePart)
                .Text(Rico.TextualValue, part.Text, name.Language)
                .Text(Rico.Type, part.Type)
        );
    }

    private static string AddressOf(Identifier identifier) =>
        Isni().Match($"{identifier.Scheme} {identifier.Value}") is { Success: true } isni
            ? "https://isni.org/isni/"
                + isni.Groups[1].Value.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant()
        : Wikidata().Match($"{identifier.Scheme} {identifier.Value}") is { Success: true } item
            ? "http://www.wikidata.org/entity/" + item.Groups[1].Value.ToUpperInvariant()
        : identifier.Value;

    private static void Place(Subject agent, Descriptor place) =>
        Tie(agent, agent.Part(Rico.HasOrHadLocation, "place").Is(RicoClass.Place), place, RicoClass.PlaceRelation);

    private static void Activity(Subject agent, Descriptor descriptor, RicoClass type, bool person)
    {
        var activity = agent
            .Part(Rico.PerformsOrPerformed, "activity")
            .Is(RicoClass.Activity)
            .Circumstances(descriptor)
            .Remarks(descriptor);
        foreach (var term in descriptor.Terms)
        {
            var kind = activity
                .Label(term.Text, term.Language)
                .Part(Rico.HasActivityType, "type")
                .Is(type)
                .Terms([term]);
            if (person && type == RicoClass.OccupationType)
            {
                agent.Add(Rico.HasOrHadOccupationOfType, kind.Term);
            }
        }
    }

    private static void Mandate(Subject agent, Descriptor mandate)
    {
        if (mandate == new Descriptor { Note = mandate.Note })
        {
            agent.Text(Rico.AuthorizingMandate, mandate.Note);
            return;
        }

        var subject = agent.Part(Rico.AuthorizedBy, "mandate").Is(RicoClass.Mandate);
        mandate.Citations.Each(citation => subject.Citation(citation with { Dates = [] }));

        // A dated citation also stands on its own, or its dates would pass for the mandate's.
        Tie(
            agent,
            subject,
            mandate with
            {
                Citations = [.. mandate.Citations.Where(citation => citation.Dates.Count > 0)],
            },
            RicoClass.MandateRelation
        );
    }

    // Dates and a role are those of the tie, not of the place, status or mandate, so they need a relation.
    private static void Tie(Subject agent, Subject thing, Descriptor descriptor, RicoClass relation)
    {
        thing.Terms(descriptor.Terms, place: relation == RicoClass.PlaceRelation).Remarks(descriptor);
        if (descriptor.Role is not null || descriptor.Dates.Count + descriptor.Places.Count > 0)
        {
            agent
                .Part(Rico.ThingIsTargetOfRelation, "tie")
                .Is(relation)
                .Add(Rico.RelationHasSource, thing.Term)
                .Add(Rico.RelationHasTarget, agent.Term)
                .Circumstances(descriptor);
        }
    }

    private static Subject Circumstances(this Subject subject, Descriptor descriptor)
    {
        descriptor.Places.Each(place =>
            subject.Part(Rico.IsAssociatedWithPlace, "place").Is(RicoClass.Place).Terms([place], place: true)
        );
        return subject.Text(Own.Role, descriptor.Role).Dates(descriptor.Dates);
    }

    private static Subject Remarks(this Subject subject, Descriptor descriptor)
    {
        descriptor.Citations.Each(citation =>
            subject.Part(Own.Cites, "citation").Is(OwnClass.Citation).Citation(citation)
        );
        return subject.Text(Rico.Note, descriptor.Note);
    }

    private static Subject Terms(this Subject subject, ValueList<DescriptorTerm> terms, bool place = false)
    {
        foreach (var term in terms)
        {
            subject
                .Label(term.Text, term.Language)
                .Text(Rico.Type, term.Type)
                .Text(Own.Vocabulary, term.Vocabulary)
                .Link(RdfTerms.SeeAlso, term.Url);
            if (place && (term.Latitude ?? term.Longitude) is not null)
            {
                subject.Text(Rico.GeographicalCoordinates, $"{term.Latitude}, {term.Longitude}");
            }
        }

        return subject;
    }

    [GeneratedRegex(
        @"\A\s*(?:ISNI[\s:]*)+((?:[0-9] ?){15}[0-9X])\s*\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Isni();

    [GeneratedRegex(@"\A\s*(?:Wikidata[\s:]*)+(Q[0-9]+)\s*\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Wikidata();
}
