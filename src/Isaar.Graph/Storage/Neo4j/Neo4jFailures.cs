using System.Net;
using System.Text.Json;
using Isaar.Graph.Common;

namespace Isaar.Graph.Storage.Neo4j;

/// <summary>Neo4j did not do what was asked. Nothing was stored, unless the message says that it cannot be told.</summary>
internal sealed class Neo4jException(Message message, bool transient, Exception? cause = null)
    : IsaarException(message, cause)
{
    public bool Transient { get; } = transient;

    /// <summary>The last part of Neo4j's status code, if it sent one.</summary>
    public string? Status { get; init; }
}

/// <summary>Says what a failed reply means to the user, and whether to try again.</summary>
internal static class Neo4jFailures
{
    public const string SchemaExists = "EquivalentSchemaRuleAlreadyExists";
    public const string BookmarkTimeout = "BookmarkTimeout";
    public const string LockedOut = "AuthenticationRateLimit";

    /// <summary>Null for success. The HTTP status says little, since one error can come as 400 or inside a 202.</summary>
    public static Neo4jException? Of(HttpStatusCode status, JsonElement reply, bool inTransaction)
    {
        if (FirstError(reply) is not { } error)
        {
            var isSuccess = (int)status is >= 200 and < 300;
            return isSuccess ? null : new(new Message("neo4j-status-unexpected", (int)status), (int)status >= 500);
        }

        var code = error.GetProperty("code").GetString()!;
        var text = Message.Quoted(error.GetProperty("message").ToString());
        var name = code.Split('.')[^1];
        var (message, transient) = name switch
        {
            "LockClientStopped" or "TransactionTimedOutClientConfiguration" => (new Message("neo4j-timed-out"), true),
            "LockAcquisitionTimeout" => (new Message("neo4j-lock-busy"), true),
            "MemoryPoolOutOfMemoryError" or "N/A" => (new Message("neo4j-out-of-memory", text), false),
            "DatabaseNotFound" => (new Message("neo4j-database-unknown", text), false),
            LockedOut => (new Message("neo4j-locked-out"), true),
            "Invalid" when status == HttpStatusCode.NotFound && inTransaction => (new Message("neo4j-timed-out"), true),
            "Invalid" when status == HttpStatusCode.NotFound => (
                new Message("neo4j-status-unexpected", (int)status),
                false
            ),
            _ => (new Message("neo4j-error", code, text), MayPass(code, name)),
        };
        return new(message, transient) { Status = name };
    }

    private static bool MayPass(string code, string name) =>
        name is "NotALeader" or "ForbiddenOnReadOnlyDatabase" or "AuthorizationExpired"
        || (code.StartsWith("Neo.TransientError.", StringComparison.Ordinal) && name != "Terminated");

    // Early servers name the list "error".
    private static JsonElement? FirstError(JsonElement reply)
    {
        var hasErrors = reply.TryGetProperty("errors", out var errors) || reply.TryGetProperty("error", out errors);
        return hasErrors && errors.ValueKind == JsonValueKind.Array && errors.GetArrayLength() > 0 ? errors[0] : null;
    }
}
