using System.Text.RegularExpressions;
using Isaar.Graph;
using Isaar.Graph.Common;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;

namespace Isaar.Api.Pages.Site;

/// <summary>Whose site this is, from the store's settings. What the operator has not given is null.</summary>
/// <param name="Introduction">Each line is a paragraph.</param>
/// <param name="Contact">Free text, or else the address that harvesters are given.</param>
internal sealed partial record SiteIdentity(
    string? Title,
    string? Introduction,
    string? Publisher,
    string? Contact,
    string? License,
    string? LogoVersion
)
{
    /// <summary>The settings that <see cref="Save"/> takes.</summary>
    public static IReadOnlyList<string> Settings { get; } =
    ["title", "introduction", "publisher", "contact", "license", "admin-email"];

    /// <summary>The usual short name of a Creative Commons licence, and the address of any other.</summary>
    public string? LicenseName =>
        CreativeCommons().Match(License ?? "") is { Success: true } known
            ? $"CC {known.Groups[1].Value.ToUpperInvariant()} {known.Groups[2].Value}".Replace(
                "CC ZERO",
                "CC0",
                StringComparison.Ordinal
            )
            : License;

    public Markup ContactMarkup =>
        Contact is not null && IsEmail(Contact)
            ? Markup.Of($"<a href=\"mailto:{Contact}\">{Contact}</a>")
            : RecordMarkup.Link(Contact, Contact);

    public static SiteIdentity Of(StoreReader reader)
    {
        string? Setting(string name) => reader.Setting(name) is { Length: > 0 } value ? value : null;
        return new(
            Setting("title"),
            Setting("introduction"),
            Setting("publisher"),
            Setting("contact") ?? Setting("admin-email"),
            Setting("license"),
            Setting(SiteLogo.VersionSetting)
        );
    }

    public static bool IsWebAddress(string text) => WebAddress().IsMatch(text);

    public static bool IsEmail(string text) => Email().IsMatch(text);

    /// <summary>Stores those of the <see cref="Settings"/> that are given. An empty text takes its setting away.</summary>
    public static void Save(WriteTransaction transaction, IReadOnlyDictionary<string, string> given)
    {
        foreach (var name in Settings.Where(given.ContainsKey))
        {
            var lineEnd = name == "introduction" ? "\n" : " ";
            var value = Subject.Writable(given[name]).ReplaceLineEndings(lineEnd).Trim();
            if (name == "license" && value.Length > 0 && !IsWebAddress(value))
            {
                throw new IsaarException(new Message("site-license-not-address", value));
            }

            if (name == "admin-email" && value.Length > 0 && !IsEmail(value))
            {
                throw new IsaarException(new Message("site-email-invalid", value));
            }

            transaction.SetSetting(name, value);
        }
    }

    [GeneratedRegex("""\Ahttps?://[^\s<>"{}|\\^`]+\z""")]
    private static partial Regex WebAddress();

    [GeneratedRegex(@"\A[^\s@]+@[^\s@.]+(\.[^\s@.]+)+\z")]
    private static partial Regex Email();

    [GeneratedRegex(@"\Ahttps?://creativecommons\.org/(?:licenses|publicdomain)/(zero|by[a-z-]*)/(\d\.\d)/?\z")]
    private static partial Regex CreativeCommons();
}
