using System.Globalization;
using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Harvesting;

/// <summary>The list of sources. It is the only thing that makes Isaar fetch a record.</summary>
internal sealed partial class Sources(Store store)
{
    /// <summary>Reads an interval such as <c>30m</c>, <c>6h</c>, <c>1d</c> or <c>daily</c>.</summary>
    public static TimeSpan ReadInterval(string text)
    {
        var spelled = text.Trim().ToLowerInvariant() switch
        {
            "hourly" => "1h",
            "daily" => "1d",
            "weekly" => "1w",
            var other => other,
        };
        if (Interval().Match(spelled) is not { Success: true } match)
        {
            throw Invalid(new("source-interval-invalid", text));
        }

        var unit = match.Groups[2].Value[0] switch
        {
            's' => TimeSpan.FromSeconds(1),
            'm' => TimeSpan.FromMinutes(1),
            'h' => TimeSpan.FromHours(1),
            'd' => TimeSpan.FromDays(1),
            _ => TimeSpan.FromDays(7),
        };
        return unit * int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
    }

    /// <summary>The shortest spelling that <see cref="ReadInterval"/> reads as this.</summary>
    public static string WriteInterval(TimeSpan every)
    {
        (long Seconds, char Letter)[] units = [(86_400, 'd'), (3600, 'h'), (60, 'm'), (1, 's')];
        var seconds = (long)every.TotalSeconds;
        var unit = units.First(unit => seconds % unit.Seconds == 0);
        return FormattableString.Invariant($"{seconds / unit.Seconds}{unit.Letter}");
    }

    public static HarvestSource Require(StoreReader reader, string name) =>
        reader.HarvestSource(name) ?? throw new RefusalException(RefusalKind.NotFound, new("source-unknown", name));

    public List<HarvestSource> List()
    {
        using var reader = store.Read();
        return reader.HarvestSources();
    }

    /// <summary>Stores a source without contacting it.</summary>
    public HarvestSource Add(HarvestSource given)
    {
        if (!Name().IsMatch(given.Name))
        {
            throw Invalid(new("source-name-invalid", given.Name));
        }

        var source = given with { Address = CheckedAddress(given.Address.Trim()) };
        if (!source.IsWeb && (source.Set ?? source.Format) is not null)
        {
            throw Invalid(new("source-not-oai", source.Address));
        }

        store.Transact(transaction =>
        {
            if (transaction.Read().HarvestSource(source.Name) is not null)
            {
                throw new RefusalException(RefusalKind.Conflict, new("source-name-taken", source.Name));
            }

            transaction.PutHarvestSource(source);
        });
        return source;
    }

    /// <summary>Its records stay.</summary>
    public void Remove(string name) =>
        store.Transact(transaction => transaction.RemoveHarvestSource(Require(transaction.Read(), name).Name));

    private static string CheckedAddress(string address)
    {
        if (!address.Contains("://", StringComparison.Ordinal))
        {
            return Path.Exists(address)
                ? Path.GetFullPath(address)
                : throw Invalid(new("source-address-invalid", address));
        }

        if (
            !Uri.TryCreate(address, UriKind.Absolute, out var uri)
            || uri is not { Scheme: "http" or "https", UserInfo: "" }
        )
        {
            throw Invalid(new("source-address-invalid", address));
        }

        return uri.GetLeftPart(UriPartial.Query);
    }

    private static RefusalException Invalid(Message cause) => new(RefusalKind.Invalid, cause);

    [GeneratedRegex(@"\A[\p{L}\p{Nd}][\p{L}\p{Nd}._-]{0,63}\z")]
    private static partial Regex Name();

    [GeneratedRegex(@"\A([1-9][0-9]{0,4}) ?(s|m|h|d|w|min|(?:second|minute|hour|day|week)s?)\z")]
    private static partial Regex Interval();
}
