namespace Isaar.Graph.Importing;

internal static class Sequences
{
    /// <summary>The items up to an expected failure, and then one that stands for the failure.</summary>
    public static IEnumerable<T> Until<T>(
        this IEnumerable<T> items,
        Func<Exception, bool> expected,
        Func<Exception, T> instead
    )
    {
        using var enumerator = items.GetEnumerator();
        for (var failed = false; !failed; )
        {
            T item;
            try
            {
                if (!enumerator.MoveNext())
                {
                    yield break;
                }

                item = enumerator.Current;
            }
            catch (Exception e) when (expected(e))
            {
                item = instead(e);
                failed = true;
            }

            yield return item;
        }
    }
}
