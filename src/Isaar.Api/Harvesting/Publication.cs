using System.CommandLine;
using System.Text.RegularExpressions;
using Isaar.Graph;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;

namespace Isaar.Api.Harvesting;

/// <summary>What the operator says of the data set. It is given to <c>serve</c> once, and stored.</summary>
internal sealed partial record Publication(string Title, string? Publisher, string? License, string? AdminEmail)
{
    public static IReadOnlyList<Option<string>> Options { get; } =
    [
        new("--title") { Description = "The title of the data set, for harvesters; it is stored", HelpName = "TEXT" },
        new("--publisher") { Description = "Who publishes the data set; it is stored", HelpName = "NAME" },
        new("--license") { Description = "The address of the data set's licence; it is stored", HelpName = "IRI" },
        new("--admin-email") { Description = "Whom harvesters may write to; it is stored", HelpName = "ADDRESS" },
    ];

    public static Publication Of(StoreReader reader)
    {
        string? Setting(string name) => reader.Setting(name) is { Length: > 0 } value ? value : null;
        return new(Setting("title") ?? "Archival authority records", Setting("publisher"), Setting("license"), Setting("admin-email"));
    }

    /// <summary>Stores the options that were given. An empty one takes its setting away.</summary>
    public static void Store(ParseResult parsed, Store store)
    {
        var given = Options.Where(option => parsed.GetValue(option) is not null).ToDictionary(option => option.Name[2..], option => parsed.GetValue(option)!.Trim());
        if (given.GetValueOrDefault("license") is { Length: > 0 } license && !Address().IsMatch(license))
        {
            throw new IsaarException($"--license must be a web address, such as https://creativecommons.org/publicdomain/zero/1.0/, not '{license}'.");
        }

        if (given.GetValueOrDefault("admin-email") is { Length: > 0 } email && !Email().IsMatch(email))
        {
            throw new IsaarException($"--admin-email must be an address such as archives@example.org, not '{email}'.");
        }

        foreach (var (name, value) in given)
        {
            store.SetSetting(name, string.Concat(value.Select(c => char.IsControl(c) ? ' ' : c)));
        }
    }

    /// <summary>Where a client calls a route next: under the base URI if one was given, and else where it called this one.</summary>
    public static string Endpoint(HttpRequest request, StoreGraph graph, string route) =>
        graph.Reader.Setting("baseUri") is null ? $"{request.Scheme}://{request.Host}/{route}" : graph.Iris.Route(route);

    [GeneratedRegex("""\Ahttps?://[^\s<>"{}|\\^`]+\z""")]
    private static partial Regex Address();

    [GeneratedRegex(@"\A[^\s@]+@[^\s@.]+(\.[^\s@.]+)+\z")]
    private static partial Regex Email();
}
