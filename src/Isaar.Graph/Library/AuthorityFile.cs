using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Importing;
using Isaar.Graph.Rdf;
using Isaar.Graph.Search;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;
using Isaar.Graph.Traversal;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;
using Isaar.Sparql.Index;

namespace Isaar.Graph.Library;

/// <summary>
/// The records of one data folder, which the <c>isaar</c> command may use at the same time. Safe for many threads.
/// Every answer is one snapshot of the public records. A failure is an <see cref="IsaarException"/> that names its cause.
/// </summary>
public sealed class AuthorityFile : IDisposable
{
    private readonly Store store;
    private readonly Limits limits;
    private readonly TripleStore triples;
    private int disposed;

    private AuthorityFile(Store store, Limits limits)
    {
        this.store = store;
        this.limits = limits;
        triples = new(store);
    }

    /// <summary>Opens the store in this folder, making it if there is none. The <c>ISAAR_*</c> variables set its limits.</summary>
    public static AuthorityFile Open(string folder)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(folder);
        var limits = Limits.From(Environment.GetEnvironmentVariable);
        return Neo4jReplica.IsCache(folder)
            ? throw new IsaarException(new Message("folder-is-neo4j-cache", folder))
            : new(Store.Open(folder), limits);
    }

    /// <summary>Imports records of any format that Isaar reads. A bad record is reported and does not stop the others.</summary>
    /// <param name="paths">Files, folders and zip archives.</param>
    /// <param name="publish">Makes public what the source marks as unfinished.</param>
    /// <param name="cancellation">Stops the import. The first import into a folder is then undone; of a later one, the batches that are written stay.</param>
    public ImportResult Import(
        IEnumerable<string> paths,
        bool publish = false,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(paths);
        return Use(() =>
            new ImportResult(new Importer(store, limits, new() { Publish = publish }).Import(paths, cancellation))
        );
    }

    /// <summary>Finds agents by any name, identifier or prose, best first.</summary>
    /// <param name="words">All must occur, in any order, case and accents. With none, every agent matches.</param>
    /// <param name="limit">The most results to give.</param>
    public IReadOnlyList<Entity> Search(string words, int limit = 20)
    {
        ArgumentNullException.ThrowIfNull(words);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limit);
        return Read<IReadOnlyList<Entity>>(
            (reader, iris) =>
                [
                    .. new Searcher(reader, limits)
                        .Search(new SearchQuery(words) { Limit = limit })
                        .Hits.Select(hit => new Entity(hit.Node, iris)),
                ]
        );
    }

    /// <summary>The relations around an agent.</summary>
    /// <param name="key">An <see cref="Entity.Key"/>. That of a merged record still works.</param>
    /// <param name="asOf">A year, a day or a range, such as <c>1850</c> or <c>1850/1870</c>; null for any time.</param>
    /// <param name="depth">The most steps to take.</param>
    /// <param name="cancellation">Stops the walk.</param>
    public Network Network(string key, string? asOf = null, int depth = 1, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentOutOfRangeException.ThrowIfNegative(depth);
        var question = new TraversalOptions
        {
            AsOf = asOf is null ? null : DayRange.Read(asOf),
            Depth = depth,
            Limit = limits.MostEdges,
        };
        return Read(
            (reader, iris) =>
            {
                var traverser = new Traverser(reader, limits, cancellation: cancellation);
                return new Network(traverser.Network(AgentOf(traverser, key), question), iris);
            }
        );
    }

    /// <summary>Where the records of an agent are, best first: its own, and those of its predecessors, successors and subordinates.</summary>
    /// <param name="key">An <see cref="Entity.Key"/>. That of a merged record still works.</param>
    /// <param name="asOf">A year, a day or a range, such as <c>1850</c> or <c>1850/1870</c>; null for any time.</param>
    /// <param name="across">Also follows the records that other institutions keep of the same entities.</param>
    /// <param name="cancellation">Stops the search.</param>
    public IReadOnlyList<Holding> Holdings(
        string key,
        string? asOf = null,
        bool across = false,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(key);
        var question = new TraversalOptions { AsOf = asOf is null ? null : DayRange.Read(asOf), Across = across };
        return Read<IReadOnlyList<Holding>>(
            (reader, iris) =>
            {
                var whole = limits with
                {
                    Edges = int.MaxValue,
                    MostEdges = int.MaxValue,
                    PartsOfHolding = int.MaxValue,
                };
                var traverser = new Traverser(reader, whole, cancellation: cancellation);
                var found = traverser.Holdings(AgentOf(traverser, key), question);
                return [.. found.Items.Select(holding => new Holding(holding, iris))];
            }
        );
    }

    /// <summary>Answers a SPARQL 1.1 query over the RiC-O graph, all in memory. Common prefixes, such as <c>rico</c>, need no declaration.</summary>
    public QueryResult Query(string sparql, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(sparql);
        var runner = new QueryRunner(triples, limits, store.Time);
        return Use(() => runner.Run(sparql, new QueryOptions(), execution => new QueryResult(execution), cancellation));
    }

    /// <summary>Closes the folder. Every completed write is already on disk.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref disposed, 1) == 0)
        {
            triples.Dispose();
            store.Dispose();
        }
    }

    private static Linking.Node AgentOf(Traverser traverser, string key) =>
        traverser.Find(key) ?? throw new IsaarException(new Message("agent-not-found", key, nameof(Search)));

    private T Read<T>(Func<StoreReader, Iris, T> read) =>
        Use(() =>
        {
            using var reader = store.Read();
            return read(reader, new RdfView(reader).Iris);
        });

    // A caller cannot catch an internal exception by its type.
    private T Use<T>(Func<T> work)
    {
        ObjectDisposedException.ThrowIf(disposed == 1, this);
        try
        {
            return work();
        }
        catch (Exception e) when (e is QueryException or IndexDamagedException)
        {
            throw new IsaarException(e is QueryException ? Message.Of(e) : new("query-failed", e.Message), e);
        }
        catch (Exception e) when (StorageFailures.Includes(e))
        {
            throw StorageFailures.Explain(store.Folder, e);
        }
    }
}
