using System.Globalization;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;

namespace Isaar.Api.Http;

/// <summary>What the operator says of the data set, as <see cref="PublicationOptions"/> stored it.</summary>
/// <param name="Rebased">When the base URI last changed, which changed every IRI without a write.</param>
internal sealed record Publication(
    string Title,
    string? Publisher,
    string? License,
    string? AdminEmail,
    DateTimeOffset Rebased
)
{
    public const string RebasedSetting = "rebased";

    public static Publication Of(StoreReader reader)
    {
        string? Setting(string name) => reader.Setting(name) is { Length: > 0 } value ? value : null;
        return new(
            Subject.Writable(Setting("title") ?? "Archival authority records"),
            Setting("publisher"),
            Setting("license"),
            Setting("admin-email"),
            DateTimeOffset.FromUnixTimeMilliseconds(
                long.Parse(Setting(RebasedSetting) ?? "0", CultureInfo.InvariantCulture)
            )
        );
    }

    /// <summary>Null until the operator gives one.</summary>
    public static string? GivenBaseUri(StoreReader reader) => reader.Setting("baseUri");

    /// <summary>Where a client calls a route next: under the base URI if one was given, and else where it called this one.</summary>
    public static string Endpoint(HttpRequest request, StoreReader reader, string route) =>
        (GivenBaseUri(reader) ?? $"{request.Scheme}://{request.Host}/") + route;
}
