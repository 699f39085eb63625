using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Graph.Linking;

/// <summary>The node that a record describes, or that a statement cites.</summary>
internal static class Nodes
{
    /// <summary>A private record that was deleted gives way to no placeholder, which would show what others say of it.</summary>
    public static bool LeavesNone(RecordVersion? version) =>
        version is { State: VersionState.Deleted, IsPrivate: true };

    public static Node Described(RecordVersion version)
    {
        var record = version.Record;
        var aid = version.FindingAid;
        return Dated(
            record?.DatesOfExistence ?? aid!.Dates,
            new Node
            {
                Key = version.Key,
                Kind = record is null ? NodeKind.Resource : NodeKind.Agent,
                Name = record?.DisplayName?.Text ?? aid?.Title ?? version.Key,
                Described = true,
                Private = version.IsPrivate,
                RecordId = record is null ? aid!.Identifiers.ElementAtOrDefault(0) : record.RecordId,
                Institution = record is null ? Keys.Label(aid!.Institution) : Keys.Label(record),
                EntityType = record?.EntityType,
                ResourceType = aid?.Level,
                Version = version.Number,
            }
        );
    }

    public static Node Cited(string key, Statement statement)
    {
        var identifier = statement.Identifiers is [var first, ..] ? first : null;
        return Dated(
            statement.Resource?.ResourceDates ?? [],
            new Node
            {
                Key = key,
                Kind = statement.TargetKind,
                Name = statement.Name ?? identifier ?? "(unnamed)",
                Private = statement.Private || Keys.IsWithheld(key),
                RecordId = identifier,
                Institution = statement.Institution,
                EntityType = statement.Agent?.EntityType,
                ResourceType = statement.Resource?.Type,
            }
        );
    }

    private static Node Dated(ValueList<ArchivalDate> dates, Node node) =>
        dates.Count == 0
            ? node
            : node with
            {
                Dates = string.Join("; ", dates.Select(date => date.Text)),
                Period = Period.Hull(dates),
            };
}
