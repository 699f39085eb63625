using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Neo4j;

/// <summary>A small finding aid: a series with two boxes of their own creators, and an internal file between them.</summary>
internal static class Ledgers
{
    public const string AidKey = "ledgers";

    public static FindingAid Aid { get; } =
        new()
        {
            Title = "Ledgers",
            Identifiers = ["F1"],
            Institution = new Institution("Test Archive"),
            Access = "Open",
            Agents = [Creator("P", "one", "internal"), Creator("Q", "two")],
            Components =
            [
                Part("series", 1),
                Part("one", 2) with
                {
                    ReferenceCode = "F1/1",
                    Dates = [Years(1750, 1759)],
                },
                Part("internal", 2) with
                {
                    Visibility = Visibility.Private,
                },
                Part("two", 2) with
                {
                    Access = "Closed",
                    DigitalCopies = ["https://example.org/a;b", "https://example.org/c"],
                },
            ],
        };

    public static string PartKey(string id) => ComponentTree.KeyOf(AidKey, id);

    public static void Write(Store store, FindingAid aid) =>
        store.Write(reader =>
            [
                new()
                {
                    Key = AidKey,
                    Number = (reader.Latest(AidKey)?.Number ?? 0) + 1,
                    FindingAid = aid,
                },
            ]
        );

    private static AgentMention Creator(string id, params string[] parts) =>
        new(new() { Identifiers = [id] }, ResourceNature.Other, "creator of a part") { CreatorOf = [.. parts] };

    private static ComponentDescription Part(string id, int depth) =>
        new()
        {
            Id = id,
            Depth = depth,
            Title = id,
        };
}
