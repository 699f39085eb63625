using System.Globalization;
using System.Text;
using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;

namespace Isaar.Api.Harvesting;

/// <summary>
/// The change feed as a Linked Data Event Stream. A member is an activity that updates or deletes one document, whose triples
/// are in the graph of the member's name. Only the last member for each document is kept.
/// </summary>
internal sealed class EventStream(RdfView graph, string endpoint)
{
    public const string Route = "ldes";

    private const string Ldes = "https://w3id.org/ldes#";
    private const string Tree = "https://w3id.org/tree#";
    private const string Activities = "https://www.w3.org/ns/activitystreams#";
    private const string Published = Activities + "published";
    private const string Subject = Activities + "object";
    private const string Sequence = "https://schema.org/position";
    private const string Type = Namespaces.Rdf + "type";

    private static readonly Representation TriG = new(".trig", ["application/trig"]);
    private static readonly Representation NQuads = new(".nq", ["application/n-quads"]);

    private readonly Term stream = Term.Iri(graph.Iris.Route(Route + "#stream"));
    private readonly List<Triple> statements = [];
    private readonly List<(Term Name, IReadOnlyList<Triple> Triples)> documents = [];

    public static IResult Serve(HttpContext context, Store store, Limits limits, string? cursor)
    {
        var form = Representation.Choose(context.Request, [TriG, NQuads]);
        using var reader = store.Read();
        var graph = new RdfView(reader);
        var page = new EventStream(graph, Publication.Endpoint(context.Request, reader, Route));
        var finished = false;
        if (cursor is null)
        {
            page.AddRoot();
        }
        else
        {
            var start = ChangeCursor.Parse(cursor, graph);
            var changes = new ChangeFeed(graph, context.RequestAborted).After(
                start,
                limits.ChangesPageSize,
                limits.ChangesPageSize
            );
            page.AddPage(cursor, changes);
            finished = changes.More;
        }

        // A full page need not be read again, since whatever changes comes again later. No cache may keep it, or a withdrawal would not reach it.
        context.Response.Headers.CacheControl = finished ? "no-store, immutable" : "no-store";
        context.Response.Headers.Append("Vary", "Accept");
        return Results.Text(page.Write(form), form.MediaTypes[0], Encoding.UTF8);
    }

    private void AddRoot()
    {
        var root = Term.Iri(endpoint);
        var retention = Term.Iri(endpoint + "#retention");
        Say(stream, Type, Term.Iri(Ldes + "EventStream"));
        Say(stream, "http://purl.org/dc/terms/title", Term.Literal(Publication.Of(graph.Reader).Title));
        Say(stream, Tree + "view", root);
        Say(stream, Ldes + "timestampPath", Term.Iri(Published));
        Say(stream, Ldes + "sequencePath", Term.Iri(Sequence));
        Say(stream, Ldes + "versionOfPath", Term.Iri(Subject));
        Say(stream, Ldes + "versionUpdateObject", Term.Iri(Activities + "Update"));
        Say(stream, Ldes + "versionDeleteObject", Term.Iri(Activities + "Delete"));
        Say(root, Type, Term.Iri(Tree + "Node"));
        Say(root, Ldes + "retentionPolicy", retention);
        Say(retention, Type, Term.Iri(Ldes + "LatestVersionSubset"));
        Say(retention, Ldes + "amount", Term.Integer(1));
        Link(root, ChangeCursor.After(graph, 0));
    }

    private void AddPage(string cursor, ChangePage changes)
    {
        var node = Term.Iri($"{endpoint}?cursor={Uri.EscapeDataString(cursor)}");
        Say(node, Type, Term.Iri(Tree + "Node"));
        if (changes.More)
        {
            Say(node, Ldes + "immutable", Term.Boolean(true));
            Link(node, changes.Next);
        }

        foreach (var entry in changes.Changes.GroupBy(change => change.Position))
        {
            // The cursor's check makes a member new when the same position comes to mean other triples.
            var version = ChangeCursor.After(graph, entry.Key);
            var time = TimeOf(entry.Key);
            foreach (var change in entry)
            {
                AddMember(
                    Term.Iri(graph.Iris.Route($"{Route}#{version}/{change.Iri[graph.Iris.Base.Length..]}")),
                    change,
                    time
                );
            }
        }
    }

    private void AddMember(Term member, Change change, Term time)
    {
        Say(stream, Tree + "member", member);
        Say(member, Type, Term.Iri(Activities + (change.IsDeletion ? "Delete" : "Update")));
        Say(member, Subject, Term.Iri(change.Iri));
        Say(member, Published, time);
        Say(member, Sequence, Term.Integer(change.Position));
        if (change.Redirect is { } survivor)
        {
            Say(member, Activities + "target", Term.Iri(survivor));
        }

        if (!change.IsDeletion)
        {
            documents.Add((member, change.Triples));
        }
    }

    private void Link(Term node, ChangeCursor next)
    {
        var relation = Term.Iri(node.Value + "#next");
        Say(node, Tree + "relation", relation);
        Say(relation, Type, Term.Iri(Tree + "GreaterThanOrEqualToRelation"));
        Say(relation, Tree + "path", Term.Iri(Published));
        Say(relation, Tree + "value", TimeOf(next.Position));
        Say(relation, Tree + "node", Term.Iri($"{endpoint}?cursor={next}"));
    }

    private Term TimeOf(long position)
    {
        var time = graph.Reader.TimeOf(position).ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);
        return Term.Typed(time, Namespaces.Xsd + "dateTime");
    }

    private void Say(Term subject, string property, Term value) =>
        statements.Add(new(subject, Term.Iri(property), value));

    // A line of N-Triples is also one of TriG and of N-Quads.
    private string Write(Representation form)
    {
        var lines = statements.Select(triple => $"{triple}\n");
        var graphs = documents.SelectMany(document =>
            form == TriG
                ? [$"{document.Name} {{\n", .. document.Triples.Select(triple => $"  {triple}\n"), "}\n"]
                : document.Triples.Select(triple =>
                    $"{triple.Subject} {triple.Predicate} {triple.Object} {document.Name} .\n"
                )
        );
        return string.Concat(lines.Concat(graphs));
    }
}
