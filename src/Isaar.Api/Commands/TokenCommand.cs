using System.CommandLine;
using Isaar.Graph.Access;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Commands;

internal static class TokenCommand
{
    public static Command Create()
    {
        var name = new Argument<string>("NAME") { Description = "Who uses it; changes are signed with this name" };
        var create = new Command("create", "Make a token, and print it this once") { name };
        create.SetAction(parsed =>
        {
            using var store = Cli.OpenStore(parsed);
            parsed.InvocationConfiguration.Output.WriteLine(new Tokens(store).Create(parsed.GetRequiredValue(name)));
        });

        var revoke = new Command("revoke", "End a token at once, also in a running service") { name };
        revoke.SetAction(parsed =>
        {
            using var store = Cli.OpenExistingStore(parsed);
            new Tokens(store).Revoke(parsed.GetRequiredValue(name));
            parsed.InvocationConfiguration.Output.WriteLine("Revoked.");
        });

        var list = new Command("list", "List the names of tokens") { Cli.Json };
        list.SetAction(parsed =>
        {
            using var store = Cli.OpenExistingStore(parsed);
            var tokens = new Tokens(store).List();
            parsed.InvocationConfiguration.Output.WriteLine(
                parsed.GetValue(Cli.Json) ? RecordJson.Write(tokens)
                : tokens.Count == 0 ? "There are no tokens, so the service is read-only."
                : string.Join(Environment.NewLine, tokens.Select(Line))
            );
        });
        return new Command("token", "Manage the tokens that allow writing") { create, list, revoke };
    }

    private static string Line(TokenEntry token) =>
        FormattableString.Invariant(
            $"{token.Name}\tcreated {token.Created:yyyy-MM-dd}{(token.Revoked is null ? "" : "\trevoked ")}{token.Revoked:yyyy-MM-dd}"
        );
}
