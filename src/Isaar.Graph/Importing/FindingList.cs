using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Graph.Importing;

/// <summary>Gathers findings, and counts repeats so that the report stays readable. Every error is listed.</summary>
internal sealed class FindingList(Limits limits)
{
    private readonly Dictionary<Finding, (int Count, int Last)> seen = [];
    private readonly List<Finding> listed = [];

    public void Add(Finding finding)
    {
        var kind = finding with { File = null, Line = null };
        var (count, last) = seen.GetValueOrDefault(kind);
        if (count < Shown(finding))
        {
            last = listed.Count;
            listed.Add(finding);
        }

        seen[kind] = (count + 1, last);
    }

    /// <summary>Errors first, then warnings, each in the order met.</summary>
    public List<Finding> ToList()
    {
        var findings = listed.ToList();
        foreach (var (kind, (count, last)) in seen.Where(pair => pair.Value.Count > Shown(pair.Key)))
        {
            findings[last] = findings[last] with { Unlisted = count - Shown(kind) };
        }

        return [.. findings.OrderByDescending(finding => finding.Severity)];
    }

    private int Shown(Finding finding) =>
        finding.Severity switch
        {
            Severity.Error => int.MaxValue,
            Severity.Warning => limits.RepeatedWarnings,
            _ => 1,
        };
}
