using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Sparql;

namespace Isaar.Graph.Rdf;

/// <summary>Resources, and the components of their finding aids.</summary>
internal static class ResourceMapping
{
    public static void Write(Subject resource, Node node, FindingAid? aid)
    {
        resource
            .Is(RicoClass.RecordResource)
            .Label(node.Name)
            .Text(Rico.Title, node.Name, aid?.Language)
            .Text(Rico.Type, node.ResourceType);
        if (aid is null)
        {
            resource
                .Text(Rico.Identifier, node.RecordId)
                .SeeAlso(node.RecordId)
                .Text(Own.DateText, node.Dates)
                .Bounds(node.Period);
            return;
        }

        resource.Flag(Own.Described, true).Dates(aid.Dates);
        aid.Identifiers.Each(identifier => resource.Text(Rico.Identifier, identifier).SeeAlso(identifier));
        resource
            .Text(Rico.Identifier, aid.ReferenceCode)
            .Text(Rico.RecordResourceExtent, aid.Extent)
            .Text(Rico.ScopeAndContent, aid.Scope)
            .Text(Rico.ConditionsOfAccess, aid.Access)
            .Text(Own.Holder, aid.Holder ?? aid.Institution?.Name)
            .Addresses(aid.Url, aid.DigitalCopies);
        if (aid.WithoutInternalParts().Components.Count > 0)
        {
            resource.Is(RicoClass.RecordSet);
        }

        if (aid.Institution is not null)
        {
            resource.MaintainedBy(aid.Institution);
        }
    }

    /// <param name="creators">The keys of the agents that it names itself. Inherited ones stand on the unit that names them.</param>
    public static void Write(Subject subject, Component component, IEnumerable<string> creators)
    {
        Mention(subject, component)
            .Text(Rico.Title, component.Title)
            .Number(Own.Rank, component.Rank)
            .Text(Rico.Type, component.Level)
            .Text(Rico.Identifier, component.ReferenceCode)
            .Text(Rico.RecordResourceExtent, component.Extent)
            .Text(Rico.ScopeAndContent, component.Scope)
            .Text(Rico.ConditionsOfAccess, component.Access)
            .Text(Own.Holder, component.Holder)
            .Addresses(component.Url, component.DigitalCopies)
            .Text(Own.DateText, component.Dates)
            .Ends(component.Period)
            .Bounds(component.Period);
        foreach (var creator in creators)
        {
            subject.Add(RdfTerms.Of(Shortcut.HasOrganicProvenance), Term.Iri(subject.Iris.Agent(creator)));
        }
    }

    /// <summary>The class, label and parent of a component.</summary>
    public static Subject Mention(Subject subject, Component component) =>
        subject
            .Is(component is { Level: "item", PartCount: 0 } ? RicoClass.Record : RicoClass.RecordSet)
            .Label(component.Title)
            .Add(Rico.IsDirectlyIncludedIn, Term.Iri(subject.Iris.Resource(component.Parent!)));

    private static Subject Addresses(this Subject subject, string? description, ValueList<string> copies)
    {
        foreach (var copy in copies)
        {
            _ = subject.Iris.Foreign(copy) is { } iri
                ? subject.Add(Own.DigitalCopy, Term.Iri(iri))
                : subject.Text(Own.Url, copy);
        }

        return subject.Link(RdfTerms.SeeAlso, description);
    }
}
