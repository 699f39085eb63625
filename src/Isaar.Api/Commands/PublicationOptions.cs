using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using Isaar.Api.Http;
using Isaar.Graph;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.Commands;

/// <summary>The options of <c>serve</c> that are given once, and stored.</summary>
internal static partial class PublicationOptions
{
    public static Option<string> BaseUri { get; } =
        new("--base-uri") { Description = "What every published IRI starts with; it is stored", HelpName = "IRI" };

    public static IReadOnlyList<Option<string>> Texts { get; } =
    [
        new("--title") { Description = "The title of the data set, for harvesters; it is stored", HelpName = "TEXT" },
        new("--publisher") { Description = "Who publishes the data set; it is stored", HelpName = "NAME" },
        new("--license") { Description = "The address of the data set's licence; it is stored", HelpName = "IRI" },
        new("--admin-email") { Description = "Whom harvesters may write to; it is stored", HelpName = "ADDRESS" },
    ];

    /// <summary>Stores the options that were given, all or none. An empty text takes its setting away.</summary>
    public static void Store(ParseResult parsed, Store store)
    {
        var given = Texts
            .Where(option => parsed.GetValue(option) is not null)
            .ToDictionary(
                option => option.Name[2..],
                option => Subject.Writable(parsed.GetValue(option)!).ReplaceLineEndings(" ").Trim()
            );
        if (given.GetValueOrDefault("license") is { Length: > 0 } license && !Address().IsMatch(license))
        {
            throw Cli.Failure(
                $"--license must be a web address, such as https://creativecommons.org/publicdomain/zero/1.0/, not '{license}'."
            );
        }

        if (given.GetValueOrDefault("admin-email") is { Length: > 0 } email && !Email().IsMatch(email))
        {
            throw Cli.Failure($"--admin-email must be an address such as archives@example.org, not '{email}'.");
        }

        // With nothing to store, a start must not wait for another writer.
        var baseUri = parsed.GetValue(BaseUri);
        if (given.Count == 0 && baseUri is null)
        {
            return;
        }

        store.Transact(transaction =>
        {
            foreach (var (name, value) in given)
            {
                transaction.SetSetting(name, value);
            }

            if (baseUri is not null)
            {
                Rebase(transaction, baseUri);
            }
        });
    }

    private static void Rebase(WriteTransaction transaction, string baseUri)
    {
        using var reader = transaction.Read();
        var before = new RdfView(reader).Iris.Base;
        transaction.SetBaseUri(baseUri);
        if (Publication.GivenBaseUri(reader) != before)
        {
            DateTimeOffset[] floors =
            [
                transaction.Time.GetUtcNow(),
                reader.TimeOf(reader.Head),
                Publication.Of(reader).Rebased,
            ];
            transaction.SetSetting(
                Publication.RebasedSetting,
                floors.Max().ToUnixTimeMilliseconds().ToString(CultureInfo.InvariantCulture)
            );
        }
    }

    [GeneratedRegex("""\Ahttps?://[^\s<>"{}|\\^`]+\z""")]
    private static partial Regex Address();

    [GeneratedRegex(@"\A[^\s@]+@[^\s@.]+(\.[^\s@.]+)+\z")]
    private static partial Regex Email();
}
