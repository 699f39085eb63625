using Isaar.Graph.Storage;

namespace Isaar.Graph.Access;

/// <summary>Signs editors in, and limits failed sign-ins and writes by the minute. One for each host.</summary>
internal sealed class Gate(Store store, Limits limits)
{
    private readonly Dictionary<string, int> counts = [];
    private readonly Lock counting = new();
    private DateTimeOffset since;

    /// <summary>A right token always passes: behind a proxy, one client's guesses must not lock out the rest.</summary>
    /// <returns>The token's name.</returns>
    public string SignIn(string token, string? address) => new Tokens(store).NameOf(token) ?? throw (Count($"address {address}") > limits.FailedSignInsPerMinute
        ? new RefusalException(Refusal.TooMany, "Too many sign-ins from this address have failed. Try again in a minute.")
        : new RefusalException(Refusal.NotSignedIn, "The token is unknown or revoked. `isaar token create NAME` makes one."));

    public void CountWrite(string name)
    {
        if (Count($"token {name}") > limits.WritesPerMinute)
        {
            throw new RefusalException(Refusal.TooMany, $"This token has made too many writes. Try again in a minute, or raise {Limits.VariableOf(nameof(Limits.WritesPerMinute))}.");
        }
    }

    private int Count(string who)
    {
        lock (counting)
        {
            if (store.Time.GetUtcNow() is var now && now - since >= TimeSpan.FromMinutes(1))
            {
                since = now;
                counts.Clear();
            }

            return counts[who] = counts.GetValueOrDefault(who) + 1;
        }
    }
}
