// The benchmark compiles this file too, and checks nulls.
#nullable disable

namespace Isaar.Api.Tests.Neo4j;

/// <summary>How the stand-in fails a request. Those with a name in <see cref="Recorded"/> have the status and code that live servers gave.</summary>
internal sealed record Fault(int Status, string Code)
{
    /// <summary>The request is carried out, and its reply ends early.</summary>
    public static readonly Fault CutBody = new(0, "cut");

    /// <summary>The request is carried out, and the connection is closed.</summary>
    public static readonly Fault LostReply = new(0, "lost");

    /// <summary>No answer comes for as long as the stand-in lives.</summary>
    public static readonly Fault Hang = new(0, "hang");

    public static readonly Fault Away = new(503, "Neo.TransientError.General.DatabaseUnavailable");

    private const string Invalid = "Neo.ClientError.Request.Invalid";
    private const string TimedOut = "Neo.ClientError.Transaction.TransactionTimedOutClientConfiguration";

    public static IReadOnlyDictionary<string, Fault> Recorded { get; } =
        new Dictionary<string, Fault>
        {
            ["commit again"] = new(404, Invalid),
            ["unknown database"] = new(404, "Neo.ClientError.Database.DatabaseNotFound"),
            ["wrong path"] = new(404, Invalid),
            ["syntax error"] = new(400, "Neo.ClientError.Statement.SyntaxError"),
            ["error after the first rows"] = new(202, "Neo.ClientError.Statement.ArithmeticError"),
            ["duplicate key"] = new(400, "Neo.ClientError.Schema.ConstraintValidationFailed"),
            ["rollback after a failed statement"] = new(404, Invalid),
            ["indexed value of 9,000 characters"] = new(500, "Neo.DatabaseError.Statement.ExecutionFailed"),
            ["string of 21 million characters"] = new(400, Invalid),
            ["rollback while a statement waits"] = new(500, "Neo.DatabaseError.General.UnknownError"),
            ["lock not granted in time"] = new(202, "Neo.TransientError.Transaction.LockAcquisitionTimeout"),
            ["statement after the idle limit"] = new(404, Invalid),
            ["statement after the transaction limit"] = new(400, TimedOut),
            ["deadlock"] = new(400, "Neo.TransientError.Transaction.DeadlockDetected"),
            ["several nodes create the schema at once"] = new(
                400,
                "Neo.ClientError.Schema.EquivalentSchemaRuleAlreadyExists"
            ),
            ["maxExecutionTime passes while waiting for the lock"] = new(
                202,
                "Neo.ClientError.Transaction.LockClientStopped"
            ),
            ["commit after maxExecutionTime"] = new(400, TimedOut),
            ["request of 270 MB"] = new(400, "N/A"),
            ["transaction out of memory"] = new(400, "Neo.TransientError.General.MemoryPoolOutOfMemoryError"),
            ["bookmark from a later state"] = new(400, "Neo.TransientError.Transaction.BookmarkTimeout"),
            ["wrong password"] = new(401, "Neo.ClientError.Security.Unauthorized"),
            ["right password while the user is locked out"] = new(
                429,
                "Neo.ClientError.Security.AuthenticationRateLimit"
            ),
        };

    public static Fault Named(string name) =>
        name switch
        {
            nameof(CutBody) => CutBody,
            nameof(LostReply) => LostReply,
            _ => Recorded[name],
        };
}
