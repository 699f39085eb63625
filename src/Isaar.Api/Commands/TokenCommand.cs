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
        var role = new Option<string>("--role") { Description = "What it may do; without this, everything" };
        role.AcceptOnlyFromAmong("reader", "contributor", "editor", "admin");
        var create = new Command("create", "Make a token, and print it this once") { name, role };
        create.SetAction(parsed =>
        {
            using var store = Cli.OpenStore(parsed);
            var chosen = Spelling.Parse<Role>(parsed.GetValue(role)) ?? Role.Admin;
            var token = new Tokens(store).Create(parsed.GetRequiredValue(name), chosen);
            parsed.InvocationConfiguration.Output.WriteLine(token);
        });

        var revoke = new Command("revoke", "End a token at once, also in a running service") { name };
        revoke.SetAction(parsed =>
        {
            using var store = Cli.OpenExistingStore(parsed);
            new Tokens(store).Revoke(parsed.GetRequiredValue(name));
            parsed.InvocationConfiguration.Output.WriteLine("Revoked.");
        });

        var list = new Command("list", "List the names and roles of tokens") { Cli.Json };
        list.SetAction(parsed =>
        {
            using var store = Cli.OpenExistingStore(parsed);
            var tokens = new Tokens(store).List();
            var report = parsed.GetValue(Cli.Json) ? RecordJson.Write(tokens) : Lines(tokens);
            parsed.InvocationConfiguration.Output.WriteLine(report);
        });
        return new Command("token", "Manage the tokens that allow writing") { create, list, revoke };
    }

    private static string Lines(List<TokenEntry> tokens) =>
        tokens.Count == 0
            ? "There are no tokens, so the service is read-only."
            : string.Join(Environment.NewLine, tokens.Select(Line));

    private static string Line(TokenEntry token)
    {
        var revoked = token.Revoked is null ? "" : FormattableString.Invariant($"\trevoked {token.Revoked:yyyy-MM-dd}");
        return FormattableString.Invariant(
            $"{token.Name}\tcreated {token.Created:yyyy-MM-dd}{revoked}\t{token.Role.Spelled()}"
        );
    }
}
