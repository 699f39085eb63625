namespace Isaar.Graph.Traversal.Paths;

/// <summary>Numbers keys as they are met. It goes on from an earlier numbering, which must not grow any more and which many may share.</summary>
internal sealed class Numbering(Numbering? earlier = null)
{
    private readonly int first = earlier?.Count ?? 0;
    private OrderedDictionary<string, bool> own = [];

    public int Count => first + own.Count;

    public int Number(string key)
    {
        if (earlier?.Find(key) is { } known)
        {
            return known;
        }

        own.TryAdd(key, true, out var index);
        return first + index;
    }

    public string Key(int number) => number < first ? earlier!.Key(number) : own.GetAt(number - first).Key;

    public Numbering Copy() => new(earlier) { own = new(own) };

    private int? Find(string key) =>
        earlier?.Find(key) ?? (own.IndexOf(key) is >= 0 and var index ? first + index : null);
}
