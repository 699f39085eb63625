using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>A row that is ready to be written. Any thread may make one; only the writer runs it.</summary>
internal readonly record struct Insert(string Sql, object?[] Arguments)
{
    public void Run(Database database) => database.Execute(Sql, Arguments);
}

/// <summary>
/// The rows that values are stored as. None is an <c>INSERT OR REPLACE</c>, for which SQLite first copies every page that
/// it touches to a temporary file.
/// </summary>
internal static class Inserts
{
    public const string Claim = "INSERT INTO claim VALUES (?, ?, ?)";
    public const string Citation = "INSERT OR IGNORE INTO citation VALUES (?, ?, ?)";
    private const string Dated = $"{Rows.PeriodColumns}, start_year, end_year, position";

    public static List<Insert> Of(RecordVersion version, SourceDocument? source)
    {
        List<Insert> rows =
        [
            new(
                "INSERT INTO version (key, number, position, body) VALUES (?, ?, ?, ?)",
                [version.Key, version.Number, version.Position, new Utf8Text(RecordJson.Bytes(version))]
            ),
        ];
        if (source is not null)
        {
            rows.Add(
                new(
                    "INSERT INTO source VALUES (last_insert_rowid(), ?, ?, ?)",
                    [source.FileName, source.MediaType, StoredSource.Of(source).Brotli]
                )
            );
        }

        return rows;
    }

    public static Insert Of(StatementRow row) =>
        new(
            "INSERT INTO statement VALUES (?, ?, ?, ?, ?)",
            [row.Owner, row.Position, row.Target, row.Statement.Rank, new Utf8Text(RecordJson.Bytes(row.Statement))]
        );

    public static Insert Of(Node node, long? id, long position) =>
        new(
            $"INSERT INTO node (id, {Rows.NodeColumns}, start_year, end_year, position, touched) VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?)",
            [
                id,
                node.Key,
                node.Kind.Spelled(),
                node.Name,
                node.Described,
                node.Private,
                node.RecordId,
                node.Institution,
                node.EntityType?.Spelled(),
                node.ResourceType,
                node.Dates,
                node.Version,
                .. Rows.Values(node.Period),
                position,
                position,
            ]
        );

    public static Insert Of(Edge edge, long position) =>
        new(
            $"INSERT INTO edge (key, source, target, category, kind, directed, private, dates, body, {Dated}) VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?)",
            [
                edge.Key,
                edge.Source,
                edge.Target,
                edge.Category.Spelled(),
                edge.Kind?.Spelled(),
                edge.Directed,
                edge.Private,
                edge.Date?.Text,
                new Utf8Text(RecordJson.Bytes(edge)),
                .. Rows.Values(edge.Date?.Period),
                position,
            ]
        );

    public static Insert Of(ResourceLink link, long position) =>
        new(
            $"INSERT INTO link (key, agent, resource, natures, private, dates, body, {Dated}) VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?,?)",
            [
                link.Key,
                link.Agent,
                link.Resource,
                RecordJson.Write(link.Natures),
                link.Private,
                link.Date?.Text,
                new Utf8Text(RecordJson.Bytes(link)),
                .. Rows.Values(link.Date?.Period),
                position,
            ]
        );
}
