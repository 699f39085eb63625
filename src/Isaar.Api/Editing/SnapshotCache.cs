using Isaar.Graph.Storage;

namespace Isaar.Api.Editing;

/// <summary>A list that takes the whole store to make, so it is made once for each state and view, by one request at a time.</summary>
internal sealed class SnapshotCache<T> : IDisposable
{
    private readonly SemaphoreSlim turn = new(1);
    private readonly Dictionary<bool, (long Head, List<T> Items)> made = [];

    public async Task<List<T>> OfAsync(StoreReader reader, Func<List<T>> make, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            if (!made.TryGetValue(reader.IncludesPrivate, out var last) || last.Head != reader.Head)
            {
                last = (reader.Head, make());
                made[reader.IncludesPrivate] = last;
            }

            return last.Items;
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => turn.Dispose();
}
