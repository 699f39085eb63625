using System.CommandLine;
using Isaar.Graph;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;

namespace Isaar.Api.Commands;

internal static class Neo4jCommand
{
    public static Option<string> Url { get; } =
        new("--neo4j")
        {
            Description = "Keep the records in the Neo4j at this HTTP address; else ISAAR_NEO4J_URL",
            HelpName = "URL",
            Recursive = true,
        };

    public static Neo4jAddress? Address(ParseResult parsed) =>
        (parsed.GetValue(Url) ?? Variable("URL")) is { } url ? Address(url) : null;

    public static Neo4jAddress Address(string url) =>
        Uri.TryCreate(url, UriKind.Absolute, out var uri) && uri is { Scheme: "http" or "https", UserInfo: "" }
            ? new(uri, Variable("USER") ?? "neo4j", Variable("PASSWORD"), Variable("DATABASE") ?? "neo4j")
            : throw Cli.Failure(
                "Give Neo4j's HTTP address, such as http://localhost:7474, not its Bolt one. The password goes in ISAAR_NEO4J_PASSWORD."
            );

    public static Command Create()
    {
        var push = new Command(
            "push",
            "Move the embedded store into an empty Neo4j database; the folder becomes its cache"
        );
        push.SetAction(
            async (parsed, cancellation) =>
            {
                var folder = Cli.DataFolder(parsed);
                using var store =
                    File.Exists(Path.Combine(folder, Store.FileName)) && !Neo4jReplica.IsCache(folder)
                        ? Store.Open(folder)
                        : throw Cli.Failure($"There is no embedded store in {folder}. Name its folder with --data.");
                Transfer.Push(store, Required(parsed), Cli.Limits, cancellation);
                await parsed.InvocationConfiguration.Output.WriteLineAsync(
                    "The store is in Neo4j. From now on, give --neo4j with every command."
                );
                return Cli.Done;
            }
        );
        var pull = new Command("pull", "Copy the store in Neo4j into the data folder, as an embedded store");
        pull.SetAction(
            async (parsed, cancellation) =>
            {
                Transfer.Pull(Cli.DataFolder(parsed), Required(parsed), Cli.Limits, cancellation);
                await parsed.InvocationConfiguration.Output.WriteLineAsync(
                    "The folder is an embedded store. Use it without --neo4j."
                );
                return Cli.Done;
            }
        );
        return new Command("neo4j", "Move a store into Neo4j, or back") { push, pull };
    }

    private static Neo4jAddress Required(ParseResult parsed) =>
        Address(parsed) ?? throw Cli.Failure("Name the server with --neo4j URL or ISAAR_NEO4J_URL.");

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable("ISAAR_NEO4J_" + name) is { Length: > 0 } value ? value : null;
}
