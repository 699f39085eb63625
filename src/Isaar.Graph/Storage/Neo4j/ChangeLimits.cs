using System.Text;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage.Neo4j;

/// <summary>What Neo4j cannot take, found before anything is sent.</summary>
internal static class ChangeLimits
{
    // A description travels as a version, and again as nodes and relationships.
    private const int BytesSentPerByteOfJson = 3;
    private const int BytesPerOwnCreator = 256;
    private const int ShownCharacters = 40;

    /// <summary>About how many bytes a record or finding aid makes its entry send.</summary>
    public static long Weight(object? content, SourceDocument? source)
    {
        var json = content is null ? 0L : RecordJson.Bytes(content).Length;
        var compressed = source is null ? 0L : StoredSource.Of(source).Brotli.Length;
        var creators = content is FindingAid aid ? aid.Agents.Sum(mention => (long)mention.CreatorOf.Count) : 0;
        return (json * BytesSentPerByteOfJson) + (creators * BytesPerOwnCreator) + (compressed * 4 / 3);
    }

    public static Message? Objection(object content, SourceDocument? source, Limits limits)
    {
        var record = content as AuthorityRecord;
        var aid = content as FindingAid;
        var cited = record?.Relations.Select(relation => relation.Target)
            ?? aid!.Agents.Select(mention => mention.Agent);
        var identifiers = cited.SelectMany(agent => agent.Identifiers.Take(1)).Append(record?.RecordId);
        var name = record?.DisplayName?.Text ?? aid?.Title;
        return TooLong(identifiers, limits) ?? TooLarge(name, Weight(content, source), limits);
    }

    /// <summary>Refuses agents whose identifiers Neo4j cannot index.</summary>
    public static void CheckIdentifiers(IEnumerable<Node> nodes, Limits limits) =>
        Refuse(TooLong(nodes.Where(node => node.Kind == NodeKind.Agent).Select(node => node.RecordId), limits));

    /// <summary>Refuses what does not fit in one transaction, or has a row that does not fit in one request.</summary>
    /// <param name="name">Names the change to the user.</param>
    public static void CheckSize(IReadOnlyList<Request> requests, string? name, Limits limits)
    {
        Refuse(TooLarge(name, requests.Sum(request => request.Bytes), limits));
        var largest = requests.Max(request => request.Bytes);

        // A full batch is a little over the room for its rows.
        if (largest > Request.Room(limits) + """{"rows":[]}""".Length)
        {
            var variable = Limits.VariableOf(nameof(Limits.Neo4jRequestKibibytes));
            Refuse(
                new Message(
                    "neo4j-row-too-large",
                    Subject(name),
                    largest / 1024,
                    limits.Neo4jRequestKibibytes,
                    variable
                )
            );
        }
    }

    private static void Refuse(Message? objection)
    {
        if (objection is not null)
        {
            throw new RefusalException(RefusalKind.Invalid, objection);
        }
    }

    private static Message Subject(string? name) =>
        name is null ? new Message("part-shared-tables") : Message.Quoted(name);

    private static Message? TooLarge(string? name, long bytes, Limits limits)
    {
        var most = limits.Neo4jTransactionKibibytes;
        var variable = Limits.VariableOf(nameof(Limits.Neo4jTransactionKibibytes));
        return bytes > most * 1024L
            ? new Message("neo4j-change-too-large", Subject(name), bytes / 1024, most, variable)
            : null;
    }

    private static Message? TooLong(IEnumerable<string?> identifiers, Limits limits)
    {
        var most = limits.Neo4jIdentifierBytes;
        if (
            identifiers.OfType<string>().FirstOrDefault(each => Encoding.UTF8.GetByteCount(each) > most)
            is not { } identifier
        )
        {
            return null;
        }

        var start = identifier[..Math.Min(identifier.Length, ShownCharacters)];
        return new Message(
            "neo4j-identifier-too-long",
            start,
            most,
            Limits.VariableOf(nameof(Limits.Neo4jIdentifierBytes))
        );
    }
}
