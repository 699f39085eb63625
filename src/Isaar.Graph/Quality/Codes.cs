using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Graph.Quality;

/// <summary>Checks language, script and institution codes against the lists in <c>codes.txt</c>.</summary>
internal static partial class Codes
{
    private static readonly Dictionary<string, HashSet<string>> Lists = Load();

    public static IEnumerable<(string Element, Message Message)> Faults(AuthorityRecord record)
    {
        var uses = record
            .Languages.Select(use => (use.Language, use.Script))
            .Concat(record.AllNames.Select(name => (name.Language, name.Script)))
            .ToList();
        return uses.Select(use => use.Language)
            .OfType<string>()
            .Where(code => !IsLanguage(code))
            .Select(code => ("5.4.7", new Message("language-code-invalid", code)))
            .Concat(
                uses.Select(use => use.Script)
                    .OfType<string>()
                    .Where(code => !Lists["script"].Contains(code))
                    .Select(code => ("5.4.7", new Message("script-code-invalid", code)))
            )
            .Concat(
                record
                    .Institutions.Select(institution => institution.Code)
                    .OfType<string>()
                    .Where(code => !IsIsil(code))
                    .Select(code => ("5.4.2", new Message("institution-code-invalid", code)))
            );
    }

    // In a tag, case means nothing.
    private static bool IsLanguage(string code) =>
        Tag().Match(code.ToLowerInvariant()) is { Success: true, Groups: var parts }
        && Lists["language"].Contains(parts["language"].Value)
        && (
            parts["script"].Value is not [var initial, .. var rest]
            || Lists["script"].Contains(char.ToUpperInvariant(initial) + rest)
        )
        && (!parts["country"].Success || Lists["country"].Contains(parts["country"].Value.ToUpperInvariant()));

    // No one publishes the whole register of institutions, so only the prefix is looked up.
    private static bool IsIsil(string code) =>
        Isil().Match(code.ToUpperInvariant()) is { Success: true, Groups: [_, { Value: var prefix }] }
        && (Lists["country"].Contains(prefix) || Lists["agency"].Contains(prefix));

    private static Dictionary<string, HashSet<string>> Load()
    {
        using var file = new StreamReader(typeof(Codes).Assembly.GetManifestResourceStream("codes.txt")!);
        var lists = new Dictionary<string, HashSet<string>>();
        var list = new HashSet<string>();
        foreach (
            var word in file.ReadToEnd()
                .Split('\n')
                .Where(line => !line.StartsWith('#'))
                .SelectMany(line => line.Split([' ', '\r'], StringSplitOptions.RemoveEmptyEntries))
        )
        {
            if (word is ['[', .. var name, ']'])
            {
                list = [];
                lists[name] = list;
            }
            else
            {
                list.UnionWith(
                    word.Split(':') is [var stem, var endings] ? endings.Select(letter => stem + letter) : [word]
                );
            }
        }

        return lists;
    }

    [GeneratedRegex(
        @"^(?<language>[a-z]{2,3})(-[a-z]{3})?(-(?<script>[a-z]{4}))?(-((?<country>[a-z]{2})|[0-9]{3}))?(-([a-z0-9]{5,8}|[0-9][a-z0-9]{3}))*(-[a-z0-9](-[a-z0-9]{1,8})+)?\z"
    )]
    private static partial Regex Tag();

    [GeneratedRegex(@"^([A-Z]{1,4})-[A-Z0-9/:-]{1,11}\z")]
    private static partial Regex Isil();
}
