using System.Globalization;
using System.Text.Json;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using static System.FormattableString;
using Parameters = System.Collections.Generic.Dictionary<string, object?>;

namespace Isaar.Graph.Storage.Neo4j;

/// <summary>Where a version lies in Neo4j's journal: its entry, and its place in that.</summary>
internal sealed record VersionPlace(long Position, int Ordinal)
{
    public string Id => Invariant($"{Position}/{Ordinal}");

    public static IEnumerable<VersionPlace> AllOf(SharedEntry entry) =>
        Enumerable.Range(0, entry.Versions).Select(ordinal => new VersionPlace(entry.Position, ordinal));
}

/// <summary>A version as it travels: its JSON as stored, and its compressed source.</summary>
internal sealed record SharedVersion(VersionPlace Place, VersionId Id, string Body, StoredSource? Source)
{
    public RecordVersion Parse() => RecordJson.Read<RecordVersion>(Body);
}

/// <summary>What Neo4j says of a version before it is read. An erased one has no <paramref name="Id"/>.</summary>
internal sealed record VersionListing(VersionPlace Place, VersionId? Id, int Parts, long Characters);

/// <summary>
/// Moves versions to and from Neo4j within the limit on a request. A short one is one node with a body and a source.
/// A long one travels as the text "body, line feed, source", cut into parts.
/// </summary>
internal sealed class SharedVersions(Limits limits)
{
    private readonly TextParts texts = new(limits);

    /// <summary>The versions of one of the local journal's entries.</summary>
    public static IEnumerable<SharedVersion> Stored(Database database, long position) =>
        database
            .Query(
                "SELECT key, number, body, file_name, media_type, brotli FROM version LEFT JOIN source ON source.version = id WHERE position = ? ORDER BY id",
                row =>
                    (
                        Id: new VersionId(row.Text(0), row.Int(1)),
                        Body: row.Text(2),
                        Source: row.IsNull(3)
                            ? null
                            : new StoredSource(row.Text(3), row.Text(4), row.Bytes(5).ToArray())
                    ),
                position
            )
            .Select((each, ordinal) => new SharedVersion(new(position, ordinal), each.Id, each.Body, each.Source));

    public static void StoreSource(Database database, SharedVersion version)
    {
        if (version.Source is { } source)
        {
            database.Execute(
                "INSERT INTO source SELECT id, ?, ?, ? FROM version WHERE key = ? AND number = ?",
                source.FileName,
                source.MediaType,
                source.Brotli,
                version.Id.Key,
                version.Id.Number
            );
        }
    }

    public IEnumerable<Request> Put(IEnumerable<SharedVersion> versions)
    {
        var runs = Request.Chunk(versions, limits.Neo4jBatchRows, Request.Room(limits), Weight);
        foreach (var rows in runs.Select(run => Array.ConvertAll(run, RowsOf)))
        {
            var heads = Request.Batched("put-versions", rows.Select(each => each.Version), limits);
            var parts = texts.Put(rows.SelectMany(each => each.Parts));
            foreach (var request in heads.Concat(parts))
            {
                yield return request;
            }
        }
    }

    /// <summary>Leaves only the places of these versions, so that their entries can still be counted through.</summary>
    public IEnumerable<Request> Blank(IReadOnlyList<VersionListing> versions)
    {
        var parts = versions.SelectMany(version => TextParts.Ids(version.Place.Id, version.Parts));
        var blanks = versions.Select(version => PlaceRow(version.Place));
        return Request
            .Batched("remove-version-parts", parts, limits)
            .Concat(Request.Batched("put-versions", blanks, limits));
    }

    public IEnumerable<VersionListing> List(Runner run, IEnumerable<VersionPlace> places)
    {
        foreach (var some in places.Chunk(limits.Neo4jBatchRows))
        {
            var rows = run(Request.Of("list-versions", new { Rows = some.Select(place => place.Id) }));
            var found = rows.Select(Listing).ToDictionary(version => version.Place);
            foreach (var place in some)
            {
                yield return found.GetValueOrDefault(place) ?? throw Neo4jJournal.Incomplete(place.Position);
            }
        }
    }

    /// <summary>Every version of these records.</summary>
    public IEnumerable<VersionListing> Find(Runner run, IEnumerable<string> keys) =>
        Request.Batched("find-versions", keys.Distinct(), limits).SelectMany(request => run(request)).Select(Listing);

    /// <summary>In the order of the listings, and without the erased ones.</summary>
    public IEnumerable<SharedVersion> Read(Runner run, IEnumerable<VersionListing> listings)
    {
        var kept = listings.Where(listing => listing.Id is not null);
        var runs = Request.Chunk(kept, limits.Neo4jBatchRows, texts.Room, listing =>
            listing.Characters + TextParts.CharactersAroundRow
        );
        foreach (var some in runs)
        {
            var whole = some.Where(IsShort).Select(listing => listing.Place.Id).ToList();
            var rows = whole.Count == 0 ? [] : run(Request.Of("read-versions", new { Rows = whole }));
            var found = rows.ToDictionary(row => row[0].GetString()!, row => (row[1].GetString(), row[2].GetString()));
            foreach (var listing in some)
            {
                var (body, source) = IsShort(listing)
                    ? found.GetValueOrDefault(listing.Place.Id)
                    : ReadLong(run, listing);
                if (body is null)
                {
                    throw Neo4jJournal.Incomplete(listing.Place.Position);
                }

                yield return new SharedVersion(listing.Place, listing.Id!, body, SourceOf(source));
            }
        }
    }

    private static long Weight(SharedVersion version) => version.Body.Length + (version.Source?.Brotli.Length ?? 0);

    private static Parameters PlaceRow(VersionPlace place) => new() { ["id"] = place.Id, ["ordinal"] = place.Ordinal };

    private static VersionListing Listing(JsonElement row)
    {
        var id = row[0].GetString()!.Split('/');
        var place = new VersionPlace(
            long.Parse(id[0], CultureInfo.InvariantCulture),
            int.Parse(id[1], CultureInfo.InvariantCulture)
        );
        var version = row[1].GetString() is { } key ? new VersionId(key, row[2].GetInt32()) : null;
        return new(place, version, row[3].GetInt32(), row[4].GetInt64());
    }

    private static StoredSource? SourceOf(string? json)
    {
        if (string.IsNullOrEmpty(json))
        {
            return null;
        }

        // Format 1 sent a source as it was read, and is upgraded here.
        var source = RecordJson.Read<AnySource>(json);
        return source.Brotli is null
            ? StoredSource.Of(new SourceDocument(source.FileName, source.MediaType, source.Bytes!))
            : new StoredSource(source.FileName, source.MediaType, source.Brotli);
    }

    private bool IsShort(VersionListing listing) => listing.Parts == 0 && listing.Characters <= texts.Longest;

    private (Parameters Version, object[] Parts) RowsOf(SharedVersion version)
    {
        var row = PlaceRow(version.Place);
        row["key"] = version.Id.Key;
        row["number"] = version.Id.Number;
        var source = version.Source is null ? null : RecordJson.Write(version.Source);
        if (version.Body.Length + (source?.Length ?? 0) <= texts.Longest)
        {
            row["body"] = version.Body;
            row["source"] = source;
            return (row, []);
        }

        var parts = texts.Cut(version.Place.Id, $"{version.Body}\n{source}");
        row["parts"] = parts.Length;
        return (row, parts);
    }

    private (string? Body, string? Source) ReadLong(Runner run, VersionListing listing)
    {
        var text = listing.Parts > 0 ? TextParts.Read(run, listing.Place.Id, listing.Parts) : ReadSlices(run, listing);
        return text?.Split('\n', 2) is [var body, var source] ? (body, source) : default;
    }

    // Format 1 kept a version in one node however long it was.
    private string? ReadSlices(Runner run, VersionListing listing)
    {
        var length = listing.Characters + 1;
        var text = TextParts.Join(run, texts.Starts(length).Select(start => Slice(listing.Place, start)));
        return text?.Length == length ? text : null;
    }

    private Request Slice(VersionPlace place, int start) =>
        Request.Of(
            "read-version-slice",
            new Parameters
            {
                ["id"] = place.Id,
                ["start"] = start,
                ["length"] = texts.Longest,
            }
        );

    private sealed record AnySource(string FileName, string MediaType, byte[]? Brotli = null, byte[]? Bytes = null);
}
