namespace Isaar.Graph.Text;

internal static class WebAddress
{
    /// <summary>Whether a browser can be sent there, which rules out URNs, file names and scripts.</summary>
    public static bool Is(string? text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https";
}
