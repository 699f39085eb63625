using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Harvesting;

/// <summary>Takes what has changed at an OAI-PMH endpoint, a page at a time.</summary>
internal sealed class OaiHarvest(OaiClient client, HarvestState state, HarvestWriter writer, TimeProvider time)
{
    private const int MostRestarts = 2;
    private const string Extension = ".xml";
    private readonly HashSet<string> unreadable = [];

    // A record may move from one item to another, so an item has only the keys that it was the last to give.
    private Dictionary<string, string> ItemByKey =>
        field ??= writer.Held.ToDictionary(record => record.Key, record => record.Item);

    private Dictionary<string, List<string>> KeysByItem =>
        field ??= writer
            .Held.GroupBy(record => record.Item, record => record.Key)
            .ToDictionary(keys => keys.Key, keys => keys.ToList());

    /// <param name="full">Lists every item again, and not only those that changed.</param>
    /// <returns>The keys of the records that the source no longer lists. Only a full harvest can tell.</returns>
    public async Task<List<string>> RunAsync(bool full, CancellationToken cancellation)
    {
        foreach (var prefix in await PrefixesAsync(cancellation))
        {
            var known = full ? null : state.Source.Lists.FirstOrDefault(list => list.Prefix == prefix);
            if (known?.Token is not null)
            {
                // A list that was broken off may be old, so what has changed since it began is listed after it.
                known = await ListAsync(known, cancellation);
            }

            await ListAsync(known ?? new(prefix), cancellation);
        }

        if (!full)
        {
            return [];
        }

        var unlisted = writer.Held.Where(record =>
            !writer.Seen.Contains(record.Key) && !unreadable.Contains(record.Item)
        );
        return [.. unlisted.Select(record => record.Key).Except(state.Source.PendingDeletions)];
    }

    private async Task<List<string>> PrefixesAsync(CancellationToken cancellation)
    {
        if (state.Source.Format is { } chosen)
        {
            return [chosen];
        }

        var offered = await client.ListFormatsAsync(cancellation);
        if (MetadataFormat.Richest(offered) is not { Count: > 0 } prefixes)
        {
            throw new SourceException(
                new("source-no-format", string.Join(", ", offered.Select(format => format.Prefix)))
            );
        }

        return prefixes;
    }

    private async Task<ListProgress> ListAsync(ListProgress list, CancellationToken cancellation)
    {
        var restarts = 0;
        HashSet<string> tokens = [];
        while (true)
        {
            var page = list.Token is null
                ? await client.ListAsync(list.Prefix, state.Source.Set, list.From, cancellation)
                : await client.ResumeAsync(list.Token, cancellation);
            if (page.TokenExpired)
            {
                restarts++;
                tokens.Clear();
                list =
                    restarts <= MostRestarts
                        ? new(list.Prefix, list.From)
                        : throw new SourceException(new Message("source-tokens-expire"));
                continue;
            }

            // What changes while the list is read may be missed by it, so the next one starts from this one's beginning.
            var began = list.Token is null ? page.ResponseDate : list.Began;
            var pending = Take(page.Items, cancellation);
            list = page.Token is null
                ? new(list.Prefix, began ?? list.From)
                : list with
                {
                    Token = page.Token,
                    Began = began,
                };
            var looping = page.Token is not null && !tokens.Add(page.Token);
            Save(looping ? new(list.Prefix, list.From) : list, pending);
            if (looping)
            {
                throw new SourceException(new("source-token-repeats", page.Token));
            }

            if (page.Token is null)
            {
                return list;
            }
        }
    }

    private void Save(ListProgress list, HashSet<string> pending) =>
        state.Save(
            state.Source with
            {
                Lists = [.. state.Source.Lists.Where(other => other.Prefix != list.Prefix), list],
                PendingDeletions = [.. pending],
            }
        );

    /// <returns>The keys that await deletion after this page.</returns>
    private HashSet<string> Take(IReadOnlyList<OaiItem> items, CancellationToken cancellation)
    {
        // An item that changed during the listing may come twice, and its last state stands.
        var latest = items
            .GroupBy(item => item.Identifier + Extension)
            .ToDictionary(group => group.Key, group => group.Last());

        // What an item gave before goes, unless it gives it again. That covers a deletion, and a record with a new identifier.
        var pending = state.Source.PendingDeletions.ToHashSet();
        pending.UnionWith(latest.Values.SelectMany(item => KeysOf(item.Identifier)));
        foreach (var item in latest.Values.Where(item => item.Metadata is []))
        {
            writer.Refuse(item.Identifier, new("harvest-item-without-metadata"));
            unreadable.Add(item.Identifier);
            pending.ExceptWith(KeysOf(item.Identifier));
        }

        var files = latest
            .Where(pair => pair.Value.Metadata is { Length: > 0 })
            .Select(pair => (pair.Key, pair.Value.Metadata!))
            .ToList();
        if (files.Count == 0)
        {
            return pending;
        }

        var report = writer.Import(
            name => Stamp(latest.GetValueOrDefault(name ?? "")),
            importer => importer.Import(files, cancellation)
        );
        var given = report.Records.ToLookup(record => record.File, record => record.Key);
        foreach (var (name, _) in files)
        {
            var item = latest[name].Identifier;
            if (given.Contains(name))
            {
                KeysByItem[item] = [.. given[name]];
                KeysByItem[item].ForEach(key => ItemByKey[key] = item);
            }
            else
            {
                // An item that cannot be read now is no reason to drop what it gave before.
                unreadable.Add(item);
            }

            pending.ExceptWith(KeysOf(item));
        }

        return pending;
    }

    private IEnumerable<string> KeysOf(string item) =>
        KeysByItem.GetValueOrDefault(item, []).Where(key => ItemByKey[key] == item);

    private HarvestStamp Stamp(OaiItem? item) =>
        new(state.Source.Name, item?.Identifier ?? "", time.GetUtcNow(), item?.Relayed == true)
        {
            Address = state.Source.PublicAddress,
            Datestamp = item?.Datestamp,
            Namespace = item?.Namespace,
        };
}
