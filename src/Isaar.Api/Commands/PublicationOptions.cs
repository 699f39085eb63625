using System.CommandLine;
using System.Globalization;
using Isaar.Api.Http;
using Isaar.Api.Pages.Site;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.Commands;

/// <summary>The options of <c>serve</c> that are given once, and stored.</summary>
internal static class PublicationOptions
{
    public static Option<string> BaseUri { get; } =
        new("--base-uri") { Description = "What every published IRI starts with; it is stored", HelpName = "IRI" };

    public static IReadOnlyList<Option<string>> Texts { get; } =
    [
        new("--title") { Description = "The title of the site and its data set; it is stored", HelpName = "TEXT" },
        new("--introduction") { Description = "What the home page says of the site; it is stored", HelpName = "TEXT" },
        new("--logo")
        {
            Description = "A PNG, JPEG, WebP or SVG image for every page; it is stored",
            HelpName = "FILE",
        },
        new("--contact") { Description = "How readers reach the archive; it is stored", HelpName = "TEXT" },
        new("--publisher") { Description = "Who publishes the data set; it is stored", HelpName = "NAME" },
        new("--license") { Description = "The address of the data set's licence; it is stored", HelpName = "IRI" },
        new("--admin-email") { Description = "Whom harvesters may write to; it is stored", HelpName = "ADDRESS" },
    ];

    /// <summary>Stores the options that were given, all or none. An empty text takes its setting away.</summary>
    public static void Store(ParseResult parsed, Store store)
    {
        var given = Texts
            .Where(option => parsed.GetValue(option) is not null)
            .ToDictionary(option => option.Name[2..], option => parsed.GetValue(option)!.Trim());
        if (given.GetValueOrDefault("license") is { Length: > 0 } license && !SiteIdentity.IsWebAddress(license))
        {
            throw Cli.Failure(
                $"--license must be a web address, such as https://creativecommons.org/publicdomain/zero/1.0/, not '{license}'."
            );
        }

        if (given.GetValueOrDefault("admin-email") is { Length: > 0 } email && !SiteIdentity.IsEmail(email))
        {
            throw Cli.Failure($"--admin-email must be an address such as archives@example.org, not '{email}'.");
        }

        var logo = given.Remove("logo", out var file) ? ReadLogo(file) : null;

        // With nothing to store, a start must not wait for another writer.
        var baseUri = parsed.GetValue(BaseUri);
        if (given.Count == 0 && logo is null && baseUri is null)
        {
            return;
        }

        store.Transact(transaction =>
        {
            SiteIdentity.Save(transaction, given);
            if (logo is not null)
            {
                SiteLogo.Save(transaction, logo);
            }

            if (baseUri is not null)
            {
                Rebase(transaction, baseUri);
            }
        });
    }

    private static byte[] ReadLogo(string file)
    {
        if (file.Length == 0)
        {
            return [];
        }

        if (!File.Exists(file))
        {
            throw Cli.Failure($"--logo must name an image file, and '{file}' is not there.");
        }

        return File.ReadAllBytes(file);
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
}
