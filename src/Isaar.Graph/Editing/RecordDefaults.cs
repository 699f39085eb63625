using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>Proposes the institution and identifier of a new record, from the records that were made last.</summary>
internal static partial class RecordDefaults
{
    private const int RecentRecords = 50;
    private const string FirstIdentifier = "A0001";

    /// <summary>The institution of the last record made here by hand, or else the commonest among the last imported.</summary>
    public static Institution? Institution(StoreReader reader)
    {
        var recent = reader.LastCreatedRecords(RecentRecords);
        if (recent.Find(version => version.Origin == VersionOrigin.Edit) is { } typed)
        {
            return Keeper(typed);
        }

        if (recent.Count == 0)
        {
            return reader.Setting("publisher") is { Length: > 0 } publisher ? new(publisher) : null;
        }

        return recent.GroupBy(Keeper).MaxBy(group => group.Count())!.Key;
    }

    /// <summary>One more than the highest number of the institution's usual series, whether a record has it or only cites it.</summary>
    public static string NextIdentifier(StoreReader reader, Institution? institution)
    {
        var blank = new AuthorityRecord { Institutions = institution is null ? [] : [institution] };
        var series = reader
            .LastCreatedRecords(RecentRecords)
            .Where(version => Keys.Scope(version.Record!) == Keys.Scope(blank))
            .Select(version => Numbered().Match(version.Record!.RecordId ?? ""))
            .Where(match => match.Success)
            .GroupBy(match => match.Groups["prefix"].Value)
            .MaxBy(group => group.Count());
        var prefix = series?.Key ?? Numbered().Match(FirstIdentifier).Groups["prefix"].Value;
        var highest = reader.HighestIdentifier(prefix, Keys.Label(blank));
        var identifier = highest is null ? series?.First().Value ?? FirstIdentifier : Following(highest);

        // A deleted or merged record keeps its identifier.
        while (reader.Latest(reader.KeyFor(blank with { RecordId = identifier })) is not null)
        {
            identifier = Following(identifier);
        }

        return identifier;
    }

    private static Institution? Keeper(RecordVersion version) =>
        version.Record!.Institutions is [var first, ..] ? first : null;

    private static string Following(string identifier)
    {
        var parts = Numbered().Match(identifier).Groups;
        var next = BigInteger.Parse(parts["number"].Value, CultureInfo.InvariantCulture) + 1;
        return parts["prefix"].Value + next.ToString(CultureInfo.InvariantCulture).PadLeft(parts["number"].Length, '0');
    }

    [GeneratedRegex(@"\A(?<prefix>.*?)(?<number>[0-9]+)\z")]
    private static partial Regex Numbered();
}
