using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Access;

/// <summary>Signs editors in, and limits failed sign-ins and writes by the minute. One for each host.</summary>
internal sealed class TokenAuthenticator(Store store, Limits limits)
{
    private readonly Dictionary<string, int> counts = [];
    private readonly Lock counting = new();
    private DateTimeOffset since;

    /// <summary>A right token always passes: behind a proxy, one client's guesses must not lock out the rest.</summary>
    public Account SignIn(string token, string? address)
    {
        if (new Tokens(store).Find(token) is { } account)
        {
            return account;
        }

        if (Count($"address {address}") > limits.FailedSignInsPerMinute)
        {
            throw new RefusalException(RefusalKind.TooMany, new Message("too-many-sign-ins"));
        }

        throw new RefusalException(RefusalKind.NotSignedIn, new Message("token-unknown"));
    }

    public void CountWrite(string name)
    {
        if (Count($"token {name}") > limits.WritesPerMinute)
        {
            throw new RefusalException(
                RefusalKind.TooMany,
                new Message("too-many-writes", Limits.VariableOf(nameof(Limits.WritesPerMinute)))
            );
        }
    }

    private int Count(string who)
    {
        lock (counting)
        {
            var now = store.Time.GetUtcNow();
            if (now - since >= TimeSpan.FromMinutes(1))
            {
                since = now;
                counts.Clear();
            }

            counts[who] = counts.GetValueOrDefault(who) + 1;
            return counts[who];
        }
    }
}
