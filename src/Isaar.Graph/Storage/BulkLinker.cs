using System.Runtime.InteropServices;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>
/// Fills empty derived tables from the last version of every record. It gives what <see cref="Linker"/> gives, but knows all
/// claims before it resolves a statement, so nothing is written twice. Other threads make the rows while the caller's writes them.
/// </summary>
internal sealed class BulkLinker(
    Database database,
    long position,
    Limits limits,
    IGraphObserver? observer,
    CancellationToken cancellation
)
{
    /// <summary>So few that a record is forgotten before the collector has to move it.</summary>
    public const int PerTask = 32;

    private readonly InMemoryRecordDirectory directory = new(database, limits);
    private readonly SearchIndex search = new(database);
    private readonly List<(long Hash, string Owner, int Position)> citations = [];

    /// <param name="open">Gives an item's version, and the rows that must be written for it to be in the journal.</param>
    public void Run<T>(IEnumerable<T[]> batches, Func<T, (RecordVersion Version, List<Insert> Rows)> open)
    {
        search.BeginRebuild();
        foreach (var batch in batches.SelectAhead(batch => Describe([.. batch.Select(open)]), cancellation))
        {
            foreach (var (listing, rows, node) in batch)
            {
                rows.ForEach(row => row.Run(database));
                directory.Add(listing);
                Write(node);
            }
        }

        directory.Close();

        // Relations reach their indexes in no order, so those should stay in memory.
        database.WithCache(directory.Count / 2000, Link);
    }

    private void Link()
    {
        var pairer = new StatementPairer(directory);
        var pairs = directory
            .Owners.Chunk(PerTask)
            .SelectAhead(Resolve, cancellation)
            .SelectMany(resolved => Write(resolved, pairer))
            .Concat(pairer.Rest());
        foreach (var (rows, findings, edges) in pairs.Chunk(4 * PerTask).SelectAhead(Join, cancellation))
        {
            Write(rows);
            observer?.Written(findings, edges);
        }

        foreach (var batch in pairer.Cited.Chunk(4 * PerTask).SelectAhead(Cite, cancellation))
        {
            batch.ForEach(Write);
        }

        // In the order of the index, each row goes to a page that is at hand.
        CollectionsMarshal.AsSpan(citations).Sort(static (a, b) => a.Hash.CompareTo(b.Hash));
        citations.ForEach(citation =>
            database.Execute(Inserts.Citation, citation.Hash, citation.Owner, citation.Position)
        );
        search.EndRebuild();
    }

    private List<(InMemoryRecordDirectory.Listing, List<Insert>, NodeRows?)> Describe(
        List<(RecordVersion Version, List<Insert> Rows)> versions
    )
    {
        var listings = versions.ConvertAll(each => InMemoryRecordDirectory.Listing.Of(each.Version));
        observer?.Derived([
            .. listings
                .Zip(versions)
                .Where(each => each.First.Node is not null)
                .Select(each => (each.First.Node!, (RecordVersion?)each.Second.Version)),
        ]);
        return
        [
            .. listings.Zip(versions, (listing, each) =>
                (listing, each.Rows, listing.Node is null ? null : RowsOf(listing.Node, each.Version))
            ),
        ];
    }

    private List<NodeRows?> Cite(Node[] nodes)
    {
        observer?.Derived([.. nodes.Select(node => (node, (RecordVersion?)null))]);
        return [.. nodes.Select(node => RowsOf(node, null))];
    }

    private NodeRows RowsOf(Node node, RecordVersion? version) =>
        new(Inserts.Of(node, null, position), SearchIndex.EntryOf(node, version));

    private Resolved Resolve(Node[] owners)
    {
        var resolver = new Resolver(directory);
        var resolved = new Resolved([], [], [], []);
        foreach (var owner in owners)
        {
            var said = directory
                .TakeStatements(owner.Key)
                .Select(
                    (statement, i) =>
                        new StatementRow(
                            owner.Key,
                            i,
                            resolver.Link(owner.Key, statement, resolved.Findings),
                            statement
                        )
                )
                .ToList();
            resolved.Said.Add((owner, said));
            foreach (var row in said)
            {
                resolved.Rows.Add(Inserts.Of(row));
                foreach (var hash in row.Statement.Watches())
                {
                    resolved.Citations.Add((hash, row.Owner, row.Position));
                }
            }
        }

        return resolved;
    }

    private (List<Insert> Rows, List<LinkFinding> Findings, List<Edge> Edges) Join(StatementPairer.Pair[] pairs)
    {
        var facts = Array.ConvertAll(pairs, pair =>
        {
            var (low, high, said) = pair;
            var (agent, resource) = low.Kind == NodeKind.Resource ? (high, low) : (low, high);
            return resource.Kind == NodeKind.Agent
                ? new PairFacts(low, high, Facts.Edges(low.Key, high.Key, said, low.Private || high.Private), [])
                : new PairFacts(low, high, [], Facts.Links(agent.Key, resource.Key, said, low.Private || high.Private));
        });
        observer?.Derived(facts);
        var edges = facts.SelectMany(pair => pair.Edges).ToList();
        return (
            [
                .. edges.Select(edge => Inserts.Of(edge, position)),
                .. facts.SelectMany(pair => pair.Links).Select(link => Inserts.Of(link, position)),
            ],
            [
                .. facts.SelectMany(
                    pair => pair.Edges.Where(edge => edge.Contradicted),
                    (pair, edge) => LinkFinding.Contradiction(pair.Low, pair.High, edge)
                ),
            ],
            edges
        );
    }

    private IEnumerable<StatementPairer.Pair> Write(Resolved resolved, StatementPairer pairer)
    {
        Write(resolved.Rows);
        citations.AddRange(resolved.Citations);
        observer?.Written(resolved.Findings, []);
        return resolved.Said.SelectMany(each => pairer.Take(each.Owner, each.Rows));
    }

    // Resolving may read a version meanwhile.
    private void Write(List<Insert> rows)
    {
        lock (database)
        {
            rows.ForEach(row => row.Run(database));
        }
    }

    private void Write(NodeRows? node)
    {
        node?.Row.Run(database);
        if (node?.Entry is { } entry)
        {
            search.Add(database.LastRowId, entry);
        }
    }

    private sealed record NodeRows(Insert Row, SearchIndex.Entry? Entry);

    private sealed record Resolved(
        List<(Node Owner, List<StatementRow> Rows)> Said,
        List<Insert> Rows,
        List<(long, string, int)> Citations,
        List<LinkFinding> Findings
    );
}
