using Isaar.Graph.Common;

namespace Isaar.Graph.Records;

/// <summary>A request to sign in or to change records was refused, and nothing was changed.</summary>
internal sealed class RefusalException(RefusalKind refusal, Message message, IReadOnlyList<Finding>? findings = null)
    : IsaarException(message)
{
    public RefusalKind Refusal { get; } = refusal;

    /// <summary>What is wrong with a record, by ISAAR element.</summary>
    public IReadOnlyList<Finding> Findings { get; } = findings ?? [];

    public static RefusalException Invalid(params IReadOnlyList<Finding> findings) =>
        new(
            RefusalKind.Invalid,
            new("record-invalid", Common.Message.Sentences(findings.Select(finding => finding.Detail))),
            findings
        );
}

internal enum RefusalKind
{
    Malformed,
    NotSignedIn,
    NotFound,
    Conflict,
    Gone,
    Stale,
    Invalid,
    TooMany,
    Forbidden,
}
