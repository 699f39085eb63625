using System.ComponentModel;

namespace Isaar.Graph.Common;

internal sealed partial record Limits
{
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
}
