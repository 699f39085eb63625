using System.Text.Json.Nodes;

namespace Isaar.Api.Tests.Neo4j;

/// <summary>What two nodes of the first release sent to an empty database. Live servers have answered these very requests.</summary>
internal static class Format1Journal
{
    public const string StoreId = "id-1";

    public static JsonArray Steps() =>
        JsonNode
            .Parse(File.ReadAllText(TestData.InRepository("tests/Isaar.Api.Tests/Neo4j/format-1-conversation.json")))
            .AsArray();

    /// <summary>Gives a stand-in what those requests left.</summary>
    public static void Seed(StandInGraph graph)
    {
        graph.Store = StoreId;
        graph.Format = 1;
        foreach (var step in Steps())
        {
            var name = (string)step["step"];
            if (name == "append" || name.Split('-')[0] is "put" or "remove")
            {
                graph.Write(name, step["body"]["parameters"]);
            }
        }
    }
}
