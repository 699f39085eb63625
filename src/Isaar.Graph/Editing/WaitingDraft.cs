using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>A new record, or changes to one, that an editor has yet to publish.</summary>
internal sealed record WaitingDraft(
    string Key,
    string Name,
    bool IsNew,
    string? Author,
    string? Reason,
    DateTimeOffset At
)
{
    /// <summary>Changes come before new records, and of each the newest first. The reader must include private records.</summary>
    public static (List<WaitingDraft> Page, int Total) All(StoreReader reader, int offset, int count)
    {
        var revised = reader
            .PendingRevisions()
            .Select(revision => revision.Key)
            .Where(key => reader.Node(key) is { Described: true });
        var keys = revised.Union(reader.DraftKeys()).ToList();
        return ([.. keys.Skip(offset).Take(count).Select(key => Of(reader, key))], keys.Count);
    }

    private static WaitingDraft Of(StoreReader reader, string key)
    {
        var name = reader.Node(key)!.Name;
        if (reader.PendingRevision(key) is { } revision)
        {
            return new(key, name, IsNew: false, revision.Author, revision.Reason, revision.At);
        }

        var latest = reader.Latest(key)!;
        return new(key, name, IsNew: true, latest.Author, latest.Reason, latest.At);
    }
}
