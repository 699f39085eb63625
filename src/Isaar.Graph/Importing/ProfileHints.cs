using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Importing;

/// <summary>Tells from the edges of an import that its producer may need a profile.</summary>
internal sealed class ProfileHints(Limits limits)
{
    private readonly List<Edge> successions = [];
    private bool contradicted;

    public bool HasEvidence => contradicted || successions.Count > 0;

    public void Observe(IReadOnlyList<Edge> edges)
    {
        contradicted |= edges.Any(edge => edge.Contradicted);
        successions.AddRange(
            edges
                .Where(edge => edge is { Directed: true, Category: RelationCategory.Temporal })
                .Take(limits.ImportBatch - successions.Count)
        );
    }

    public List<Finding> Findings(StoreReader reader)
    {
        List<Finding> findings = [];
        if (contradicted)
        {
            findings.Add(new(Severity.Info, new Message("directions-look-like-atom")));
        }

        var gaps = successions.ConvertAll(edge => StartYear(edge.Target) - StartYear(edge.Source));
        if (gaps.Count(gap => gap < 0) > gaps.Count(gap => gap > 0))
        {
            findings.Add(new(Severity.Warning, new Message("directions-look-reversed"), "5.3.2"));
        }

        return findings;

        int? StartYear(string key) => reader.Node(key)?.Period?.StartYear;
    }
}
