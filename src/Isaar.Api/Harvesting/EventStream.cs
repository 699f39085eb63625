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
/// The pages form a tree over the journal. An entry never gains a change, so only the root has to be read again.
/// </summary>
internal sealed class EventStream(RdfView graph, string endpoint)
{
    public const string Route = "ldes";

    private const int Fanout = 100;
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

    /// <param name="cursor">A journal entry, or a place in one. None for the root.</param>
    /// <param name="entries">For a page that only links to others, how many entries it covers, up to that of the cursor.</param>
    public static IResult Serve(HttpContext context, Store store, Limits limits, string? cursor, string? entries)
    {
        var form = Representation.Choose(context.Request, [TriG, NQuads]);
        using var reader = store.Read();
        var graph = new RdfView(reader);
        var page = new EventStream(graph, Publication.Endpoint(context.Request, reader, Route));
        var last = cursor is null ? null : ChangeCursor.Parse(cursor, graph);
        if (last is null)
        {
            page.AddRoot();
        }
        else if (QueryValues.Number(nameof(entries), entries, 2) is { } count)
        {
            page.AddIndex(last, count);
        }
        else
        {
            page.AddPage(last, new ChangeFeed(graph, limits, context.RequestAborted).Within(last));
        }

        // No cache may keep a page, or a withdrawal would not reach it.
        context.Response.Headers.CacheControl = last is null ? "no-store" : "no-store, immutable";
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
        LinkEntries(root, 0, graph.Reader.Head, long.MaxValue);
    }

    private void AddIndex(ChangeCursor last, int entries) =>
        LinkEntries(AddNode(last, entries), Math.Max(0, last.Position - entries), last.Position, entries - 1);

    private void AddPage(ChangeCursor start, ChangePage changes)
    {
        var node = AddNode(start, 1);
        if (changes.More)
        {
            Link(node, Address(changes.Next, 1), start.Position);
        }

        // The cursor's check makes a member new when the same position comes to mean other triples.
        var version = start with { Row = null };
        var time = TimeOf(start.Position);
        foreach (var change in changes.Changes)
        {
            var document = change.Iri[graph.Iris.Base.Length..];
            AddMember(Term.Iri(graph.Iris.Route($"{Route}#{version}/{document}")), change, time);
        }
    }

    private Term AddNode(ChangeCursor cursor, long entries)
    {
        var node = Address(cursor, entries);
        Say(node, Type, Term.Iri(Tree + "Node"));
        Say(node, Ldes + "immutable", Term.Boolean(true));
        return node;
    }

    /// <summary>Links to the entries after one position and up to another, in the largest whole blocks that have changes left.</summary>
    private void LinkEntries(Term node, long after, long last, long largestBlock)
    {
        while (after < last)
        {
            var block = 1L;
            while (block * Fanout <= Math.Min(last - after, largestBlock))
            {
                block *= Fanout;
            }

            var end = after + block;
            if (graph.Reader.RowsChangedAfter(after, null, 1) is [var first] && first.Position <= end)
            {
                Link(node, Address(ChangeCursor.After(graph, end), block), first.Position);
            }

            after = end;
        }
    }

    private Term Address(ChangeCursor cursor, long entries) =>
        Term.Iri(
            entries == 1
                ? $"{endpoint}?cursor={cursor}"
                : FormattableString.Invariant($"{endpoint}?cursor={cursor}&entries={entries}")
        );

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

    private void Link(Term node, Term target, long firstPosition)
    {
        var relation = Term.Iri(target.Value + "#relation");
        Say(node, Tree + "relation", relation);
        Say(relation, Type, Term.Iri(Tree + "GreaterThanOrEqualToRelation"));
        Say(relation, Tree + "path", Term.Iri(Published));
        Say(relation, Tree + "value", TimeOf(firstPosition));
        Say(relation, Tree + "node", target);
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
