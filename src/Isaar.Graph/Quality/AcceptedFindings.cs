using Isaar.Graph.Common;
using Isaar.Graph.Editing;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Quality;

/// <summary>Findings that an editor has looked at, and found to be as the sources have it.</summary>
internal static class AcceptedFindings
{
    private const int LongestReason = 500;

    /// <summary>The findings, each with its acceptance if it has one.</summary>
    public static List<QualityFinding> Marked(StoreReader reader, List<QualityFinding> findings)
    {
        var acceptances = reader.Acceptances();
        var keys = acceptances.Keys.Select(accepted => accepted.Key).ToHashSet();
        return findings.ConvertAll(finding =>
            keys.Contains(finding.Key)
                ? finding with
                {
                    Accepted = acceptances.GetValueOrDefault((finding.Key, finding.Id)),
                }
                : finding
        );
    }

    public static List<QualityFinding> Open(StoreReader reader, List<QualityFinding> findings) =>
        Marked(reader, findings).FindAll(finding => !finding.IsAccepted);

    public static void Accept(Store store, ChangeAttribution attribution, string key, string id)
    {
        if (attribution.Reason?.Trim() is not { Length: > 0 and <= LongestReason } reason)
        {
            throw new RefusalException(RefusalKind.Invalid, new Message("acceptance-without-reason", LongestReason));
        }

        store.Transact(
            transaction =>
            {
                using var reader = transaction.Read();
                var findings = new Checker(reader, store.Time).CheckOne(key, attribution.Cancellation);
                if (!findings.Exists(finding => finding.Id == id))
                {
                    throw new RefusalException(RefusalKind.NotFound, new Message("finding-not-found", key, id));
                }

                transaction.PutAcceptance(key, id, new(reason, attribution.Author, store.Time.GetUtcNow()));
            },
            attribution.Cancellation
        );
    }

    public static void Reopen(Store store, ChangeAttribution attribution, string key, string id) =>
        store.Transact(transaction => transaction.RemoveAcceptance(key, id), attribution.Cancellation);
}
