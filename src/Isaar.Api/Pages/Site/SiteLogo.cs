using System.Security.Cryptography;
using Isaar.Graph;
using Isaar.Graph.Common;
using Isaar.Graph.Storage;

namespace Isaar.Api.Pages.Site;

/// <summary>The archive's logo. It is kept among the settings, so that backups and other nodes have it too.</summary>
internal static class SiteLogo
{
    public const string VersionSetting = "logo-version";
    private const string ImageSetting = "logo";
    private const int MostKilobytes = 256;

    /// <summary>Empty if there is none.</summary>
    public static byte[] Read(StoreReader reader) => Convert.FromBase64String(reader.Setting(ImageSetting) ?? "");

    /// <summary>An empty image takes the logo away.</summary>
    public static void Save(WriteTransaction transaction, byte[] image)
    {
        if (image.Length > MostKilobytes * 1024)
        {
            throw new IsaarException(new Message("site-logo-too-large", MostKilobytes));
        }

        if (image.Length > 0 && MediaTypeOf(image) is null)
        {
            throw new IsaarException(new Message("site-logo-not-image"));
        }

        var version = image.Length == 0 ? "" : Convert.ToHexStringLower(SHA256.HashData(image), 0, 6);
        transaction.SetSetting(ImageSetting, Convert.ToBase64String(image));
        transaction.SetSetting(VersionSetting, version);
    }

    public static string? MediaTypeOf(ReadOnlySpan<byte> image) =>
        image switch
        {
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => "image/png",
            [0xff, 0xd8, 0xff, ..] => "image/jpeg",
            { Length: > 12 } when image.StartsWith("RIFF"u8) && image[8..].StartsWith("WEBP"u8) => "image/webp",
            _ when image.IndexOf("<svg"u8) >= 0 && image.IndexOf("<html"u8) < 0 => "image/svg+xml",
            _ => null,
        };
}
