using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Reconciliation;

internal static class ActivityDates
{
    private static readonly string[] Words =
    [
        "fl",
        "flor",
        "floruit",
        "flourished",
        "active",
        "actif",
        "activo",
        "attivo",
        "tatig",
    ];

    /// <summary>Whether a record's dates are those of activity, by its own flag or by a wording such as "fl. 1750".</summary>
    public static bool IsDatedByActivity(this AuthorityRecord record) =>
        record.DatesOfActivity
        || record.DatesOfExistence.Any(date => SearchTokens.Words(date.Text).Any(Words.Contains));
}
