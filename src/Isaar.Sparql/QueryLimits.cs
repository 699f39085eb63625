namespace Isaar.Sparql;

/// <summary>What one query may cost.</summary>
internal sealed record QueryLimits(TimeSpan Deadline, long MemoryBytes, int Length, int Nesting, TimeSpan RegexTimeout);
