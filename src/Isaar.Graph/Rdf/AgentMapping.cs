using System.Text.RegularExpressions;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Rdf;

/// <summary>Areas 5.1 and 5.2: what a record says of its entity.</summary>
internal static partial class AgentMapping
{
    /// <param name="written">Is called with null before the places, and then after each place, status, function and mandate.</param>
    public static void Write(Subject agent, Node node, AuthorityRecord? record, Action<Descriptor?>? written = null)
    {
        agent
            .Is(ClassOf(node.EntityType))
            .Label(node.Name)
            .Text(Rico.Name, node.Name)
            .Flag(Own.Described, record is not null);
        if (record is null)
        {
            agent.Text(Rico.Identifier, node.RecordId).SameAs(node.RecordId);
            return;
        }

        Identity(agent, record);
        var life = node.EntityType == EntityType.Person && !record.IsDatedByActivity;
        agent
            .Dates(
                record.DatesOfExistence,
                life ? Rico.BirthDate : Rico.BeginningDate,
                life ? Rico.DeathDate : Rico.EndDate
            )
            .FlagIf(Own.DatesOfActivity, record.IsDatedByActivity)
            .Text(Own.DatesNote, record.DatesNote);
        record.History.Each(prose => agent.Text(Rico.History, prose));

        record.StructureOrGenealogy.Each(prose => agent.Text(Own.StructureOrGenealogy, prose));
        record.GeneralContext.Each(prose => agent.Text(Own.GeneralContext, prose));
        written?.Invoke(null);
        new DescriptorMapping(agent, node, record).Write(written);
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
            if (
                same != new Citation { Url = same.Url }
                || agent.Iris.Foreign(same.Url) is not { } iri
                || CommonMapping.IsPage(iri)
            )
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
            .Label(name.Text, name.Language)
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

    // The two addresses are those by which ISNI and Wikidata name the entity in their own RDF.
    private static string AddressOf(Identifier identifier)
    {
        var written = $"{identifier.Scheme} {identifier.Value}";
        if (Isni().Match(written) is { Success: true } isni)
        {
            return "https://isni.org/isni/"
                + isni.Groups[1].Value.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant();
        }

        return Wikidata().Match(written) is { Success: true } item
            ? "http://www.wikidata.org/entity/" + item.Groups[1].Value.ToUpperInvariant()
            : identifier.Value;
    }

    [GeneratedRegex(
        @"\A\s*(?:ISNI[\s:]*)+((?:[0-9] ?){15}[0-9X])\s*\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Isni();

    [GeneratedRegex(@"\A\s*(?:Wikidata[\s:]*)+(Q[0-9]+)\s*\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Wikidata();
}
