using System.ComponentModel;
using System.Globalization;
using System.Reflection;
using System.Text.Json;

namespace Isaar.Graph.Common;

/// <summary>Every limit of the product. Each is set by its variable: <c>PageSize</c> by <c>ISAAR_PAGE_SIZE</c>.</summary>
internal sealed record Limits
{
    // Import
    [Description("Megabytes in one imported file, also once unpacked")]
    public int FileMegabytes { get; init; } = 512;

    [Description("Times its own size that a zip archive may unpack to")]
    public int ZipExpansion { get; init; } = 200;

    [Description("Nesting of XML elements")]
    public int XmlDepth { get; init; } = 200;

    [Description("Records that an import writes as one journal entry")]
    public int ImportBatch { get; init; } = 1000;

    [Description(
        "Relations that a first import or a reindex holds in memory, at some 500 bytes each; the rest are read twice"
    )]
    public int HeldRelations { get; init; } = 1_000_000;

    [Description(
        "Places that the terminal and the pages list for one warning of an import before they only count them"
    )]
    public int RepeatedWarnings { get; init; } = 20;

    [Description("Megabytes of records and their sources at which an import ends a journal entry")]
    public int ImportBatchMegabytes { get; init; } = 16;

    [Description("Rows of a table that its preview shows")]
    public int PreviewRows { get; init; } = 5;

    // Writing
    [Description("Megabytes in one upload or other request that writes")]
    public int UploadMegabytes { get; init; } = 100;

    [Description("Uploads that may run or wait at once")]
    public int UploadsAtOnce { get; init; } = 4;

    [Description("Writes by one token in a minute")]
    public int WritesPerMinute { get; init; } = 6000;

    [Description("Failed sign-ins from one address in a minute")]
    public int FailedSignInsPerMinute { get; init; } = 20;

    [Description("Findings or suggested duplicates in one answer")]
    public int ReportPageSize { get; init; } = 1000;

    [Description("Neighbours in sorted order that each name or identifier is compared with for duplicates")]
    public int DuplicateWindow { get; init; } = 6;

    [Description("Hours that a sign-in to the pages lasts")]
    public int SessionHours { get; init; } = 24;

    [Description("Kilobytes of changes to published records that may wait for an editor")]
    public int PendingRevisionKilobytes { get; init; } = 1500;

    // Requests
    [Description("Seconds that a traversal, check, reconciliation request or page may take")]
    public int RequestSeconds { get; init; } = 30;

    [Description("Megabytes in the answer to a traversal, check, reconciliation request or page")]
    public int ResponseMegabytes { get; init; } = 64;

    [Description("Requests of one kind (API, OData, reconciliation, feeds, pages) that run at once")]
    public int ConcurrentRequests { get; init; } = 8;

    [Description("Seconds that such a request waits for its turn")]
    public int RequestWaitSeconds { get; init; } = 10;

    // OData
    [Description("Entities in one OData page")]
    public int PageSize { get; init; } = 50;

    [Description("Entities in one OData page when a client prefers more")]
    public int LargestPageSize { get; init; } = 5000;

    [Description("Entities in one expanded OData collection before its next link")]
    public int ExpandedPageSize { get; init; } = 2000;

    [Description("Levels of `$expand`")]
    public int ExpandDepth { get; init; } = 6;

    [Description("Megabytes after which an OData answer closes its collections with next links")]
    public int AnswerMegabytes { get; init; } = 16;

    [Description("Seconds that one OData request may take")]
    public int OdataTimeoutSeconds { get; init; } = 30;

    [Description("Requests in one OData `$batch`")]
    public int OdataBatchRequests { get; init; } = 100;

    [Description("Kilobytes in the body of an OData `$batch` or `$query`")]
    public int OdataBodyKilobytes { get; init; } = 1024;

    // SPARQL
    [Description("Seconds that a SPARQL query may run")]
    public int QuerySeconds { get; init; } = 30;

    [Description("Megabytes that a SPARQL query may use to sort, group and join")]
    public int QueryMegabytes { get; init; } = 256;

    [Description("SPARQL queries that run at once")]
    public int ConcurrentQueries { get; init; } = 8;

    [Description("Characters in a SPARQL query")]
    public int QueryLength { get; init; } = 500_000;

    [Description("Nesting of brackets in a SPARQL query (200 at most)")]
    public int QueryNesting { get; init; } = 64;

    [Description("Milliseconds that a regular expression may take on one value")]
    public int RegexMilliseconds { get; init; } = 1000;

    // Traversal and search
    [Description("Edges or resources in one answer to a traversal, unless more are asked for")]
    public int Edges { get; init; } = 2000;

    [Description("Paths in one answer, unless more are asked for")]
    public int Paths { get; init; } = 10;

    [Description("Edges, resources or paths that one traversal may ask for")]
    public int MostEdges { get; init; } = 50000;

    [Description("Words in one search")]
    public int SearchWords { get; init; } = 100;

    [Description("Results in one answer to a search")]
    public int SearchResults { get; init; } = 1000;

    [Description("Matches of a search that its facets count")]
    public int FacetMatches { get; init; } = 2000;

    [Description("Values listed for one facet")]
    public int FacetValues { get; init; } = 20;

    [Description("Parts listed with each holding in an answer on provenance, before its link to the rest")]
    public int PartsOfHolding { get; init; } = 100;

    [Description("Steps of chains, or holdings and their parts, that an answer may hold for each edge of its limit")]
    public int StepsPerEdge { get; init; } = 10;

    // Harvesting
    [Description("Changed nodes and relations in one page of /changes")]
    public int ChangesPageSize { get; init; } = 500;

    [Description("Records in one OAI-PMH page")]
    public int OaiRecordsPageSize { get; init; } = 100;

    [Description("Headers in one OAI-PMH page")]
    public int OaiHeadersPageSize { get; init; } = 1000;

    [Description("Pages in one sitemap")]
    public int SitemapSize { get; init; } = 20_000;

    [Description("Items that the first page of an OAI-PMH list counts for `completeListSize`")]
    public int OaiCountedItems { get; init; } = 10_000;

    // Sources
    [Description("Seconds that one request to a source may take")]
    public int HarvestRequestSeconds { get; init; } = 300;

    [Description("Minutes that one harvest of a source may take; the next goes on from there")]
    public int HarvestMinutes { get; init; } = 240;

    [Description("Megabytes in one OAI-PMH answer from a source, once unpacked")]
    public int HarvestPageMegabytes { get; init; } = 128;

    [Description("Further tries after a passing fault of a source")]
    public int HarvestRetries { get; init; } = 4;

    [Description("Milliseconds before the first further try; each next wait is twice as long")]
    public int HarvestRetryMilliseconds { get; init; } = 1000;

    [Description("Seconds that a source's `Retry-After` may make a harvest wait")]
    public int HarvestWaitSeconds { get; init; } = 600;

    [Description("Findings that are kept of a source's last harvest")]
    public int HarvestFindings { get; init; } = 50;

    [Description("Seconds between a server's looks for a source that is due")]
    public int HarvestPollSeconds { get; init; } = 5;

    // Reconciliation
    [Description("Queries in one reconciliation request")]
    public int ReconcileBatch { get; init; } = 100;

    [Description("Agents whose properties one reconciliation request fetches")]
    public int ReconcileExtendBatch { get; init; } = 1000;

    [Description("Search results weighed for one reconciliation query")]
    public int ReconcileCandidates { get; init; } = 100;

    // Pages
    [Description("Results, relations or resources on one web page")]
    public int RowsOnPage { get; init; } = 40;

    [Description("Rows that the SPARQL page shows; its downloads have them all")]
    public int QueryRowsOnPage { get; init; } = 1000;

    [Description("Relations in one drawing")]
    public int DrawnEdges { get; init; } = 400;

    [Description("Search results that are put in the order of the reader's language; more are put in the common order")]
    public int CollatedNames { get; init; } = 20_000;

    [Description("Rows in a page's CSV file of search results")]
    public int CsvRows { get; init; } = 20_000;

    // Neo4j
    [Description("Seconds to wait for one answer from Neo4j")]
    public int Neo4jTimeoutSeconds { get; init; } = 60;

    [Description("Further tries after a passing fault of Neo4j")]
    public int Neo4jRetries { get; init; } = 4;

    [Description("Rows in one statement to Neo4j")]
    public int Neo4jBatchRows { get; init; } = 500;

    [Description("Milliseconds between looks for other nodes' writes")]
    public int Neo4jPollMilliseconds { get; init; } = 500;

    [Description(
        "Seconds after which Neo4j ends a transaction and frees its lock; at most three quarters of the wait for an answer"
    )]
    public int Neo4jTransactionSeconds { get; init; } = 45;

    [Description("Milliseconds to wait when Neo4j has locked the user out after failed sign-ins")]
    public int Neo4jLockoutMilliseconds { get; init; } = 5000;

    [Description("Kibibytes in one request to Neo4j, or in one reply")]
    public int Neo4jRequestKibibytes { get; init; } = 8 * 1024;

    [Description("Kibibytes for Neo4j at which an import ends a journal entry")]
    public int Neo4jEntryKibibytes { get; init; } = 32 * 1024;

    [Description("Kibibytes that one change may send to Neo4j")]
    public int Neo4jTransactionKibibytes { get; init; } = 96 * 1024;

    [Description("Bytes in an agent's identifier, which Neo4j must index")]
    public int Neo4jIdentifierBytes { get; init; } = 8000;

    public static string VariableOf(string property) =>
        "ISAAR_" + JsonNamingPolicy.SnakeCaseUpper.ConvertName(property);

    public static Limits From(Func<string, string?> variables)
    {
        var limits = new Limits();
        foreach (var property in typeof(Limits).GetProperties(BindingFlags.Public | BindingFlags.Instance))
        {
            if (variables(VariableOf(property.Name)) is not { } text)
            {
                continue;
            }

            if (!int.TryParse(text, CultureInfo.InvariantCulture, out var value) || value <= 0)
            {
                throw new IsaarException(new Message("limit-invalid", VariableOf(property.Name), text));
            }

            property.SetValue(limits, value);
        }

        return limits;
    }

    public Sparql.QueryLimits ForQueries() =>
        new(
            TimeSpan.FromSeconds(Math.Min(QuerySeconds, 1_000_000)),
            (long)QueryMegabytes << 20,
            QueryLength,
            QueryNesting,
            TimeSpan.FromMilliseconds(Math.Min(RegexMilliseconds, 1_000_000))
        );
}
