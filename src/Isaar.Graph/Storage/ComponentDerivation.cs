using System.Globalization;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>Keeps the units of finding aids in their tables. A new version rewrites only the rows that differ.</summary>
internal sealed class ComponentDerivation : IDerivation
{
    public void Update(Database database, ChangeSet changes, CancellationToken cancellation)
    {
        foreach (var version in changes.Versions.Where(version => version.FindingAid is not null))
        {
            cancellation.ThrowIfCancellationRequested();
            Write(database, version, changes.Position);
        }
    }

    public void Rebuild(Database database, long position, CancellationToken cancellation)
    {
        foreach (var version in database.CurrentVersions(NodeKind.Resource))
        {
            cancellation.ThrowIfCancellationRequested();
            Write(database, version, position);
        }
    }

    private static void Write(Database database, RecordVersion version, long position)
    {
        var stored = database
            .Query("SELECT key, id, digest, private, depth FROM unit WHERE resource = ?", StoredUnit.Read, version.Key)
            .ToDictionary(unit => unit.Key);
        var creators = OwnCreators(version).ToLookup(creator => creator.Unit);
        foreach (var unit in ComponentTree.Of(version))
        {
            stored.Remove(unit.Key, out var before);
            var values = ComponentRows.Values(unit);
            var digest = Digest([.. values, unit.Access, .. creators[unit.Key].Select(creator => creator.Name)]);
            if (before?.Digest == digest)
            {
                continue;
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
        foreach (var (unit, mention, _) in creators.SelectMany(group => group))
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

    private sealed record StoredUnit(string Key, long Id, long Digest, bool Private, int Depth)
    {
        public static StoredUnit Read(Row row) => new(row.Text(0), row.Long(1), row.Long(2), row.Bool(3), row.Int(4));
    }
}
