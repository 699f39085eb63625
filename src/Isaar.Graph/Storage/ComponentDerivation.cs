using System.Globalization;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>Keeps the units of finding aids in their tables. A new version rewrites only the rows that differ.</summary>
internal sealed class ComponentDerivation : IDerivation
{
    private const string CurrentFindingAids = """
        SELECT body FROM node n JOIN version v ON v.key = n.key AND v.number = n.version WHERE n.kind = 'resource' ORDER BY n.key
        """;

    public void Update(Database database, ChangeSet changes, CancellationToken cancellation)
    {
        var aids = changes.Versions.Where(version => version.FindingAid is not null);
        foreach (var rows in aids.SelectAhead(RowsOf, cancellation))
        {
            Write(database, rows, changes.Position);
        }
    }

    public void Rebuild(Database database, long position, CancellationToken cancellation)
    {
        var bodies = database.Query(CurrentFindingAids, row => row.Bytes(0).ToArray());
        foreach (var rows in bodies.SelectAhead(body => RowsOf(StoredJson.Read<RecordVersion>(body)), cancellation))
        {
            Write(database, rows, position);
        }
    }

    private static FindingAidRows RowsOf(RecordVersion version)
    {
        var creators = OwnCreators(version).ToLookup(creator => creator.Unit);
        List<(Component, object?[], long)> units = [];
        foreach (var unit in ComponentTree.Of(version))
        {
            var values = ComponentRows.Values(unit);
            var digest = Digest([.. values, unit.Access, .. creators[unit.Key].Select(creator => creator.Name)]);
            units.Add((unit, values, digest));
        }

        return new(
            version,
            units,
            [.. creators.SelectMany(group => group, (_, creator) => (creator.Unit, creator.Mention))]
        );
    }

    private static void Write(Database database, FindingAidRows rows, long position)
    {
        var version = rows.Version;
        var stored = database
            .Query("SELECT key, id, digest, private, depth FROM unit WHERE resource = ?", StoredUnit.Read, version.Key)
            .ToDictionary(unit => unit.Key);
        foreach (var (unit, values, digest) in rows.Units)
        {
            stored.Remove(unit.Key, out var before);
            if (before?.Digest == digest)
            {
                continue;
            }

            if (before is not null)
            {
                database.Execute("DELETE FROM unit WHERE id = ?", before.Id);
            }

            database.Execute(ComponentRows.Insert, [before?.Id, .. values, digest, position]);
            if (unit.Private)
            {
                NoteRemoval(database, before, version.Key, position);
            }
            else if (version.Number > 1)
            {
                database.Execute("DELETE FROM unit_removed WHERE key = ?", unit.Key);
            }
        }

        foreach (var gone in stored.Values)
        {
            database.Execute("DELETE FROM unit WHERE id = ?", gone.Id);
            NoteRemoval(database, gone, version.Key, position);
        }

        database.Execute("DELETE FROM unit_creator WHERE resource = ?", version.Key);
        foreach (var (unit, mention) in rows.Creators)
        {
            database.Execute("INSERT OR IGNORE INTO unit_creator VALUES (?, ?, ?)", version.Key, mention, unit);
        }
    }

    private static IEnumerable<(string Unit, int Mention, string Name)> OwnCreators(RecordVersion version) =>
        from mention in version.FindingAid!.Agents.Index()
        where version.State == VersionState.Current
        from id in mention.Item.CreatorOf
        select (ComponentTree.KeyOf(version.Key, id), mention.Index, RecordJson.Write(mention.Item.Agent));

    private static void NoteRemoval(Database database, StoredUnit? unit, string resource, long position)
    {
        if (unit is { Private: false, Depth: > 0 })
        {
            database.Execute(
                "INSERT OR REPLACE INTO unit_removed VALUES (?, ?, ?, ?)",
                unit.Key,
                resource,
                unit.Id,
                position
            );
        }
    }

    private static long Digest(object?[] values) =>
        Keys.Hash(string.Join('\0', values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture))));

    private sealed record FindingAidRows(
        RecordVersion Version,
        List<(Component Unit, object?[] Values, long Digest)> Units,
        List<(string Unit, int Mention)> Creators
    );

    private sealed record StoredUnit(string Key, long Id, long Digest, bool Private, int Depth)
    {
        public static StoredUnit Read(Row row) => new(row.Text(0), row.Long(1), row.Long(2), row.Bool(3), row.Int(4));
    }
}
