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

    public string PartId(int part) => Invariant($"{Id}/{part}");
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
    // Stored JSON escapes what lies beyond the basic plane, so no character takes more in a request or a reply.
    private const int BytesPerCharacter = 3;
    private const int CharactersAroundRow = 64;

    private readonly int room = (int)Math.Min(int.MaxValue, Request.Room(limits) / BytesPerCharacter);

    private int LongestText => room - CharactersAroundRow;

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
            var parts = Request.Batched("put-version-parts", rows.SelectMany(each => each.Parts), limits);
            foreach (var request in heads.Concat(parts))
            {
                yield return request;
            }
        }
    }

    /// <summary>Leaves only the places of these versions, so that their entries can still be counted through.</summary>
    public IEnumerable<Request> Blank(IReadOnlyList<VersionListing> versions)
    {
        var parts = versions.SelectMany(version => Enumerable.Range(0, version.Parts).Select(version.Place.PartId));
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
                yield return found.GetValueOrDefault(place) ?? throw Incomplete(place);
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
        var runs = Request.Chunk(kept, limits.Neo4jBatchRows, room, listing =>
            listing.Characters + CharactersAroundRow
        );
        foreach (var some in runs)
        {
            var whole = some.Where(IsShort).Select(listing => listing.Place.Id).ToList();
            var rows = whole.Count == 0 ? [] : run(Request.Of("read-versions", new { Rows = whole }));
            var texts = rows.ToDictionary(row => row[0].GetString()!, row => (row[1].GetString(), row[2].GetString()));
            foreach (var listing in some)
            {
                var (body, source) = IsShort(listing)
                    ? texts.GetValueOrDefault(listing.Place.Id)
                    : ReadLong(run, listing);
                if (body is null)
                {
                    throw Incomplete(listing.Place);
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

    // An erasure between two requests does this too, and the next try succeeds.
    private static Neo4jException Incomplete(VersionPlace place) =>
        new(new Message("neo4j-entry-incomplete", place.Position), true);

    private bool IsShort(VersionListing listing) => listing.Parts == 0 && listing.Characters <= LongestText;

    private (Parameters Version, object[] Parts) RowsOf(SharedVersion version)
    {
        var row = PlaceRow(version.Place);
        row["key"] = version.Id.Key;
        row["number"] = version.Id.Number;
        var source = version.Source is null ? null : RecordJson.Write(version.Source);
        if (version.Body.Length + (source?.Length ?? 0) <= LongestText)
        {
            row["body"] = version.Body;
            row["source"] = source;
            return (row, []);
        }

        var text = $"{version.Body}\n{source}";
        object[] parts =
        [
            .. Starts(text.Length)
                .Select(
                    (start, i) =>
                        new
                        {
                            Id = version.Place.PartId(i),
                            Text = text.Substring(start, Math.Min(LongestText, text.Length - start)),
                        }
                ),
        ];
        row["parts"] = parts.Length;
        return (row, parts);
    }

    private IEnumerable<int> Starts(long length) =>
        Enumerable.Range(0, (int)((length + LongestText - 1) / LongestText)).Select(i => i * LongestText);

    // Format 1 kept a version in one node however long it was, so that is read in slices.
    private (string? Body, string? Source) ReadLong(Runner run, VersionListing listing)
    {
        var place = listing.Place;
        var requests =
            listing.Parts > 0
                ? Enumerable
                    .Range(0, listing.Parts)
                    .Select(i => Request.Of("read-version-part", new { Id = place.PartId(i) }))
                : Starts(listing.Characters + 1).Select(start => Slice(place, start));
        var pieces = requests.Select(request => run(request) is [var row] ? row[0].GetString() : null).ToList();
        var text = string.Concat(pieces);
        var isWhole = !pieces.Contains(null) && (listing.Parts > 0 || text.Length == listing.Characters + 1);
        return isWhole && text.Split('\n', 2) is [var body, var source] ? (body, source) : default;
    }

    private Request Slice(VersionPlace place, int start) =>
        Request.Of(
            "read-version-slice",
            new Parameters
            {
                ["id"] = place.Id,
                ["start"] = start,
                ["length"] = LongestText,
            }
        );

    private sealed record AnySource(string FileName, string MediaType, byte[]? Brotli = null, byte[]? Bytes = null);
}
