using Isaar.Graph.Records;

namespace Isaar.Graph;

/// <summary>A request to sign in or to change records was refused, and nothing was changed.</summary>
internal sealed class RefusalException(Refusal refusal, string message, IReadOnlyList<Finding>? findings = null) : IsaarException(message)
{
    public Refusal Refusal { get; } = refusal;

    /// <summary>What is wrong with a record, by ISAAR element.</summary>
    public IReadOnlyList<Finding> Findings { get; } = findings ?? [];

    public static RefusalException Invalid(params IReadOnlyList<Finding> findings) =>
        new(Refusal.Invalid, string.Join(' ', findings.Select(finding => finding.Message)), findings);
}

/// <summary>Each has the number of its HTTP status.</summary>
internal enum Refusal { Malformed = 400, NotSignedIn = 401, NotFound = 404, Conflict = 409, Gone = 410, Stale = 412, Invalid = 422, TooMany = 429 }
