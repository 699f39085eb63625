using Isaar.Graph.Records;

namespace Isaar.Graph.Formats;

/// <summary>What every reader says in the same words. The report counts equal messages instead of repeating them.</summary>
internal static class Findings
{
    public static Finding NotMapped(string what, int? line = null) => new(Severity.Info, $"Not mapped, kept only in the source: {what}.", Line: line);
}
