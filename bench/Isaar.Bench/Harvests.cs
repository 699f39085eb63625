using System.Text.Json;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Isaar.Bench;

/// <summary>Follows each harvest to its end, and then times its first and last pages in turn.</summary>
internal static partial class Harvests
{
    private const int Rounds = 51;

    public static async Task TimeAsync(Server isaar)
    {
        (string Name, string First, Func<string, string?> Next)[] harvests =
        [
            ("OData `Agents`", "odata/Agents", NextLink),
            ("OAI-PMH `ListRecords`", "oai?verb=ListRecords&metadataPrefix=oai_dc", page =>
                Token().Match(page) is { Success: true } token
                    ? $"oai?verb=ListRecords&resumptionToken={token.Groups[1].Value}"
                    : null
            ),
        ];
        Console.WriteLine("\n| Harvest | Pages | First, ms | Second, ms | Last, ms |\n|---|--:|--:|--:|--:|");
        foreach (var (name, first, next) in harvests)
        {
            List<string> pages = [first];
            while (next(await isaar.Client.GetStringAsync(pages[^1])) is { } url)
            {
                pages.Add(url);
            }

            (string Url, List<double> Times)[] timed = [(first, []), (pages[1], []), (pages[^1], [])];
            foreach (var (url, times) in Enumerable.Repeat(timed, Rounds).SelectMany(round => round))
            {
                times.Add((await isaar.TimeAsync(url)).Milliseconds);
            }

            Console.WriteLine(
                Invariant(
                    $"| {name} | {pages.Count} | {string.Join(" | ", timed.Select(page => Invariant($"{page.Times.Median():0.0}")))} |"
                )
            );
        }
    }

    // The link's host may be that of the base URI.
    private static string? NextLink(string page)
    {
        using var json = JsonDocument.Parse(page);
        return json.RootElement.TryGetProperty("@odata.nextLink", out var link)
            ? new Uri(link.GetString()!).PathAndQuery
            : null;
    }

    [GeneratedRegex("<resumptionToken[^>]*>([^<\\s]+)<")]
    private static partial Regex Token();
}
