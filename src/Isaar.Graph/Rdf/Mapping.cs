using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Sparql;

namespace Isaar.Graph.Rdf;

/// <summary>
/// The graph as RiC-O. Every triple belongs to one unit: a node, a component, a concept, a relation, or the shortcuts of a pair of nodes.
/// A unit may repeat a triple; whoever needs a set makes one.
/// </summary>
internal sealed class Mapping(Iris iris)
{
    /// <summary>Raised whenever the same graph would give other triples, so that stored indexes and dumps are made again.</summary>
    public const int Version = 4;

    public Iris Iris => Terms.Iris;

    public RdfTerms Terms { get; } = new(iris);

    public void Write(Node node, RecordVersion? version, List<Triple> triples)
    {
        if (node.Kind == NodeKind.Agent)
        {
            Agent(node, version?.Record, triples);
        }
        else
        {
            Resource(node, version?.FindingAid, triples);
        }
    }

    public void Write(Edge edge, EntityType? source, EntityType? target, List<Triple> triples)
    {
        Relation(edge, source, target, triples);
        Shortcuts(edge, source, target, triples);
    }

    public void Write(ResourceLink link, EntityType? agent, List<Triple> triples)
    {
        Relation(link, agent, triples);
        Shortcuts(link, agent, triples);
    }

    public void Agent(Node node, AuthorityRecord? record, List<Triple> triples)
    {
        var agent = new Subject(Terms, triples, Iris.Agent(node.Key));
        AgentMapping.Write(agent, node, record);
        if (record is not null)
        {
            ControlMapping.Write(new Subject(Terms, triples, Iris.Record(node.Key)), agent, node.Key, record);
        }
    }

    /// <summary>The triples that each place, status, function, occupation and mandate adds to its agent's.</summary>
    public List<(Descriptor Descriptor, List<Triple> Triples)> Descriptors(Node node, AuthorityRecord? record)
    {
        List<(Descriptor, List<Triple>)> entries = [];
        List<Triple> triples = [];
        AgentMapping.Write(new Subject(Terms, triples, Iris.Agent(node.Key)), node, record, descriptor =>
        {
            if (descriptor is not null)
            {
                entries.Add((descriptor, [.. triples]));
            }

            triples.Clear();
        });
        return entries;
    }

    /// <summary>Joins an agent to the other descriptions of the same entity. These triples belong to the agent's unit.</summary>
    public void SameEntity(string key, IEnumerable<string> others, List<Triple> triples) =>
        triples.AddRange(
            others.Select(other => new Triple(Term.Iri(Iris.Agent(key)), RdfTerms.SameAs, Term.Iri(Iris.Agent(other))))
        );

    public void Resource(Node node, FindingAid? aid, List<Triple> triples) =>
        ResourceMapping.Write(new Subject(Terms, triples, Iris.Resource(node.Key)), node, aid);

    public void Component(Component component, IEnumerable<string> creators, List<Triple> triples) =>
        ResourceMapping.Write(new Subject(Terms, triples, Iris.Resource(component.Key)), component, creators);

    public void Concept(Concept concept, List<Triple> triples) =>
        DescriptorMapping.Write(new Subject(Terms, triples, Iris.Concept(concept.Key)), concept);

    /// <summary>The class, label and parent of a component, for documents that mention it.</summary>
    public void Name(Component component, List<Triple> triples) =>
        ResourceMapping.Mention(new Subject(Terms, triples, Iris.Resource(component.Key)), component);

    /// <summary>The class and label of a node, for documents that mention it.</summary>
    public void Name(Node node, List<Triple> triples) =>
        new Subject(Terms, triples, Iris.Of(node))
            .Is(node.Kind == NodeKind.Agent ? AgentMapping.ClassOf(node.EntityType) : RicoClass.RecordResource)
            .Label(node.Name);

    public void Relation(Edge edge, EntityType? source, EntityType? target, List<Triple> triples)
    {
        var form = RelationForm.Of(edge, source, target);
        var relation = Relation(
                edge.Key,
                form,
                edge.Directed,
                Iris.Agent(edge.Source),
                Iris.Agent(edge.Target),
                triples
            )
            .Text(Own.Category, edge.Category.Spelled())
            .Text(Own.Kind, edge.Kind?.Spelled())
            .FlagIf(Own.Contradicted, edge.Contradicted)
            .Dates(edge.Date is null ? [] : [edge.Date]);
        foreach (var statement in edge.Statements)
        {
            relation
                .Add(Own.StatedBy, Term.Iri(Iris.Record(statement.Record)))
                .Text(Own.Role, statement.Role)
                .Text(Rico.Note, statement.Description);
            if (statement is { Role: not null, RoleOf: RoleHolder.Self or RoleHolder.Target })
            {
                var holder =
                    (statement.RoleOf == RoleHolder.Self) == (statement.Record == edge.Source)
                        ? edge.Source
                        : edge.Target;
                relation
                    .Part(Own.HasRole, "role")
                    .Is(OwnClass.Role)
                    .Label(statement.Role)
                    .Add(Own.HeldBy, Term.Iri(Iris.Agent(holder)));
            }
        }
    }

    public void Relation(ResourceLink link, EntityType? agent, List<Triple> triples)
    {
        var form = RelationForm.Of(NaturesOf(link).Min(), agent);
        var relation = Relation(
                link.Key,
                form,
                directed: false,
                Iris.Agent(link.Agent),
                Iris.Resource(link.Resource),
                triples
            )
            .Dates(link.Date is null ? [] : [link.Date]);
        link.Natures.Each(nature => relation.Text(Own.Nature, nature.Spelled()));
        link.Statements.Each(statement =>
            relation
                .Text(Own.CitedAs, statement.Title)
                .Text(Own.Role, statement.NatureText)
                .Text(Rico.Note, statement.Description)
        );
    }

    public void Shortcuts(Edge edge, EntityType? source, EntityType? target, List<Triple> triples)
    {
        var from = Term.Iri(Iris.Agent(edge.Source));
        var to = Term.Iri(Iris.Agent(edge.Target));
        var form = RelationForm.Of(edge, source, target);
        Shortcuts(form, from, to, triples);
        if (RelationForm.Generic(edge) is { } generic && generic != form)
        {
            Shortcuts(generic, from, to, triples);
        }
    }

    public void Shortcuts(ResourceLink link, EntityType? agent, List<Triple> triples)
    {
        var from = Term.Iri(Iris.Agent(link.Agent));
        var to = Term.Iri(Iris.Resource(link.Resource));
        NaturesOf(link).Each(nature => Shortcuts(RelationForm.Of(nature, agent), from, to, triples));
    }

    /// <summary>The shortcuts of a relation or link as the traversals read it.</summary>
    public void Shortcuts(TraversalEdge edge, Node source, Node target, List<Triple> triples)
    {
        if (edge.Category is not { } category)
        {
            var link = new ResourceLink
            {
                Key = edge.Key,
                Agent = edge.Source,
                Resource = edge.Target,
                Natures = edge.Natures,
            };
            Shortcuts(link, source.EntityType, triples);
            return;
        }

        var relation = new Edge
        {
            Key = edge.Key,
            Source = edge.Source,
            Target = edge.Target,
            Category = category,
            Kind = edge.Kind,
            Directed = edge.Directed,
        };
        Shortcuts(relation, source.EntityType, target.EntityType, triples);
    }

    private static ValueList<ResourceNature> NaturesOf(ResourceLink link) =>
        link.Natures.Count == 0 ? [ResourceNature.Other] : link.Natures;

    private static void Shortcuts(RelationForm form, Term from, Term to, List<Triple> triples)
    {
        (from, to) = form.Reversed ? (to, from) : (from, to);
        triples.Add(new Triple(from, RdfTerms.Of(form.Forward), to));
        triples.Add(new Triple(to, RdfTerms.Of(form.Back), from));
    }

    private Subject Relation(string key, RelationForm form, bool directed, string from, string to, List<Triple> triples)
    {
        (from, to) = form.Reversed ? (to, from) : (from, to);
        var mutual = form.IsMutual && !directed;
        return new Subject(Terms, triples, Iris.Relation(key))
            .Is(form.Class)
            .Add(mutual ? Rico.RelationConnects : Rico.RelationHasSource, Term.Iri(from))
            .Add(mutual ? Rico.RelationConnects : Rico.RelationHasTarget, Term.Iri(to));
    }
}
