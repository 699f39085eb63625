namespace Isaar.Sparql;

/// <summary>What one query may cost.</summary>
internal sealed record QueryLimits(TimeSpan Deadline, long MemoryBytes, int Length, int Nesting, TimeSpan RegexTimeout);

internal enum QueryFailure
{
    Syntax,

    /// <summary>Valid, but an update, a SERVICE or a graph that is not here.</summary>
    Refused,
    TooLarge,
    Deadline,
    Memory,
}

internal sealed class QueryException(QueryFailure failure, string message) : Exception(message)
{
    public QueryFailure Failure { get; } = failure;
}
