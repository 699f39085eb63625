using Isaar.Graph.Common;
using Isaar.Graph.Formats.Atom;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Exporting;

/// <summary>Writes a snapshot as a folder of AtoM's CSV files.</summary>
internal static class AtomExport
{
    public static void Write(StoreReader reader, string folder, CancellationToken cancellation)
    {
        if (File.Exists(folder))
        {
            throw new IsaarException(new Message("export-needs-folder", folder));
        }

        Directory.CreateDirectory(folder);
        using var records = new StreamWriter(StoreFiles.CreateOther(Path.Combine(folder, AtomWriter.RecordsFile)));
        using var relationships = new StreamWriter(
            StoreFiles.CreateOther(Path.Combine(folder, AtomWriter.RelationshipsFile))
        );
        var writer = new AtomWriter(records, relationships, reader.IncludesPrivate);
        foreach (var node in reader.Nodes(NodeKind.Agent).Where(node => node.Described))
        {
            cancellation.ThrowIfCancellationRequested();
            writer.Write(
                reader.Record(node.Key)! with
                {
                    Relations = [.. reader.EdgesOf(node.Key).Select(edge => SeenFrom(node.Key, edge, reader))],
                }
            );
        }
    }

    // AtoM matches the ends by name, so the name is the target's own and not the one it was cited by.
    private static Relation SeenFrom(string key, Edge edge, StoreReader reader)
    {
        var other = reader.Node(edge.Source == key ? edge.Target : edge.Source)!;

        // Agents that are cited without any name would otherwise all become one.
        var id = other.RecordId ?? (other.Name == "(unnamed)" ? other.Key : null);
        var own = edge.Statements.Where(statement => statement.Record == key).ToList();
        return new Relation
        {
            Target = new() { Names = [other.Name], Identifiers = id is null ? [] : [id] },
            Category = edge.Category,
            Kind = edge.Kind,
            Direction = edge.DirectionFrom(key),
            Description = Prose.FromText(
                string.Join(
                    '\n',
                    own.SelectMany(statement => new[] { statement.Role, statement.Description?.Text }).Distinct()
                ),
                own.Select(statement => statement.Description?.Language).FirstOrDefault()
            ),
            Dates = edge.Date is null ? [] : [edge.Date],
        };
    }
}
