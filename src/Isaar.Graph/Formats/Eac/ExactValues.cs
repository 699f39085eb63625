using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Isaar.Graph.Common;
using Isaar.Graph.Formats.Json;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Eac;

/// <summary>
/// What EAC has no place for travels in a processing instruction, which other programs pass over. It lists where the record
/// differs from what its elements read as. Each entry holds a check of what it amends, so a later edit of the elements wins.
/// </summary>
internal static class ExactValues
{
    public const string Target = "isaar";

    public static string Between(AuthorityRecord asRead, AuthorityRecord record)
    {
        var amendments = new List<Amendment>();
        if (asRead != record)
        {
            Compare(Tree(asRead), Tree(record), [], amendments);
        }

        // That pair of characters would end the instruction.
        return RecordJson.Write(amendments).Replace("?>", "?\\u003e", StringComparison.Ordinal);
    }

    public static AuthorityRecord Apply(AuthorityRecord asRead, string instruction, List<Finding> findings)
    {
        try
        {
            var amendments = RecordJson.Read<ValueList<Amendment>>(instruction);
            if (amendments.Count == 0)
            {
                return asRead;
            }

            var tree = Tree(asRead);
            var fitting = amendments
                .Select(amendment => (Amendment: amendment, Path: amendment.Path.Split('/')))
                .Select(each =>
                    (each.Amendment, each.Path, Owner: each.Path[..^1].Aggregate((JsonNode?)tree, Step) as JsonObject)
                )
                .Where(each => each.Owner is not null && Check(each.Owner, each.Path) == each.Amendment.Check)
                .ToList();
            foreach (var (amendment, path, owner) in fitting)
            {
                owner!.Remove(path[^1]);
                if (amendment.Value is not null)
                {
                    owner[path[^1]] = amendment.Value;
                }
            }

            if (fitting.Count < amendments.Count)
            {
                findings.Add(new(Severity.Info, new Message("eac-edited-after-export")));
            }

            // Only the elements may say whether a record is public.
            return JsonForm.Read<AuthorityRecord>(JsonSerializer.SerializeToElement(tree), findings) with
            {
                Visibility = asRead.Visibility,
            };
        }
        catch (JsonException e)
        {
            findings.Add(new(Severity.Warning, new Message("eac-instruction-damaged", Target, Message.Of(e))));
            return asRead;
        }
    }

    private static JsonObject Tree(AuthorityRecord record) =>
        JsonSerializer.SerializeToNode(record, RecordJson.Options)!.AsObject();

    private static JsonNode? Step(JsonNode? node, string step) =>
        node switch
        {
            JsonObject owner => owner[step],
            JsonArray list
                when int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out var index)
                    && index < list.Count => list[index],
            _ => null,
        };

    // The whole object that is amended must be as it was; at the top, where that is the record, the one element.
    private static string Check(JsonObject owner, string[] path) =>
        ((uint)Keys.Hash((path.Length == 1 ? owner[path[0]] : owner)?.ToJsonString() ?? "")).ToString(
            "x8",
            CultureInfo.InvariantCulture
        );

    private static void Compare(JsonObject read, JsonObject wanted, string[] path, List<Amendment> amendments)
    {
        foreach (var name in read.Concat(wanted).Select(property => property.Key).Distinct())
        {
            switch (read[name], wanted[name])
            {
                case var (a, b) when JsonNode.DeepEquals(a, b):
                    break;
                case (JsonObject a, JsonObject b):
                    Compare(a, b, [.. path, name], amendments);
                    break;
                case (JsonArray a, JsonArray b) when a.Count == b.Count && a[0] is JsonObject:
                    for (var i = 0; i < a.Count; i++)
                    {
                        Compare(
                            a[i]!.AsObject(),
                            b[i]!.AsObject(),
                            [.. path, name, i.ToString(CultureInfo.InvariantCulture)],
                            amendments
                        );
                    }

                    break;
                case var (_, value):
                    amendments.Add(new(string.Join('/', path.Append(name)), Check(read, [.. path, name]), value));
                    break;
            }
        }
    }

    private sealed record Amendment(string Path = "", string Check = "", JsonNode? Value = null);
}
