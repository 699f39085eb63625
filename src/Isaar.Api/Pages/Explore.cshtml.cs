namespace Isaar.Api.Pages;

internal static class ExploreModel
{
    public static IReadOnlyDictionary<string, string> Views { get; } = new Dictionary<string, string>();
}
