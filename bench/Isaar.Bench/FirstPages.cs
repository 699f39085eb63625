using System.Text.Json;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Isaar.Bench;

/// <summary>Times the first page of each list against its second. A first page must not count or scan the store.</summary>
internal static partial class FirstPages
{
    private const int Rounds = 11;

    public static async Task TimeAsync(Server isaar)
    {
        (string Name, string First, Func<string, string> Second)[] lists =
        [
            ("OData `Agents`", "odata/Agents", page => Link(page, "@odata.nextLink")),
            ("`/changes`", "changes?since=0", page => Link(page, "next")),
            ("OAI-PMH `ListRecords`", "oai?verb=ListRecords&metadataPrefix=oai_dc", page =>
                $"oai?verb=ListRecords&resumptionToken={Token().Match(page).Groups[1].Value}"
            ),
            ("OAI-PMH `ListSets`, against a page of records", "oai?verb=ListSets", _ => "odata/Agents"),
        ];
        Console.WriteLine("\n| List | First page, ms | Second, ms | Times |\n|---|--:|--:|--:|");
        foreach (var (name, first, second) in lists)
        {
            var times = await isaar.MediansAsync(Rounds, first, second(await isaar.Client.GetStringAsync(first)));
            Console.WriteLine(Invariant($"| {name} | {times[0]:0.0} | {times[1]:0.0} | {times[0] / times[1]:0.0} |"));
        }
    }

    // The link's host may be that of the base URI.
    private static string Link(string page, string property) =>
        new Uri(JsonElement.Parse(page).GetProperty(property).GetString()!).PathAndQuery;

    [GeneratedRegex("<resumptionToken[^>]*>([^<\\s]+)<")]
    private static partial Regex Token();
}
