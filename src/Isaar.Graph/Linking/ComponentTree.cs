using Isaar.Graph.Dates;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Linking;

/// <summary>Derives the units of one finding aid. They depend on that version alone.</summary>
internal static class ComponentTree
{
    private const string Untitled = "(untitled)";

    // Trees are searched by recursion. Anything deeper than this joins the level above it.
    private const int Deepest = 200;

    /// <summary>The resource itself and then its components, in document order; nothing unless it is a current finding aid.</summary>
    public static List<Component> Of(RecordVersion version)
    {
        if (version is not { State: VersionState.Current, FindingAid: { } aid })
        {
            return [];
        }

        var withCreators = aid.Agents.SelectMany(mention => mention.CreatorOf).ToHashSet();
        List<Component> units = [Top(version.Key, aid)];
        List<int> parents = [-1];
        List<(int Index, string? Code)> open = [(0, null)];
        HashSet<string> ids = [];
        foreach (var part in aid.Components)
        {
            // Hand-written JSON may skip a level, repeat an id or give none.
            var depth = Math.Clamp(part.Depth, 1, Math.Min(open.Count, Deepest));
            var id = part.Id ?? "part";
            while (!ids.Add(id))
            {
                id = FormattableString.Invariant($"{id}-{units.Count}");
            }

            open.RemoveRange(depth, open.Count - depth);
            var (parentIndex, codeAbove) = open[^1];
            var key = KeyOf(version.Key, id);
            var unit = Below(units[parentIndex], key, part, withCreators.Contains(id));
            open.Add((units.Count, part.ReferenceCode ?? codeAbove));
            units.Add(unit with { HasOwnCode = part.ReferenceCode is not null && part.ReferenceCode != codeAbove });
            parents.Add(parentIndex);
        }

        SumUp(units, parents);
        RankSiblings(units, parents);
        return units;
    }

    /// <summary>Keys are published, so this result must never change.</summary>
    public static string KeyOf(string resource, string id) => Keys.Mint(id, $"component\n{resource}\n{id}");

    private static Component Top(string key, FindingAid aid) =>
        Stated(key, key, aid.Title, aid) with
        {
            Holder = aid.Holder ?? aid.Institution?.Name,
            Url = aid.Url ?? aid.Identifiers.FirstOrDefault(WebAddress.Is),
            HasOwnCode = aid.ReferenceCode is not null,
        };

    private static Component Below(Component parent, string key, ComponentDescription part, bool namesCreators)
    {
        var unit = Stated(key, parent.Resource, part.Title, part);
        return unit with
        {
            Parent = parent.Key,
            Depth = parent.Depth + 1,
            Private = unit.Private || parent.Private,
            Holder = unit.Holder ?? parent.Holder,
            Access = unit.Access ?? parent.Access,
            AccessFrom = unit.AccessFrom ?? parent.AccessFrom,
            CreatorsFrom = namesCreators ? key : parent.CreatorsFrom,
        };
    }

    private static Component Stated(string key, string resource, string? title, UnitDescription unit)
    {
        var wording = unit.Dates.Count == 0 ? null : string.Join("; ", unit.Dates.Select(date => date.Text));
        var periods = unit.Dates.SelectMany(PeriodsOf).ToValueList();
        var stated = Period.Hull(unit.Dates);
        var bounds = stated ?? Period.Hull(TitleDates.Of(title));
        return new Component
        {
            Key = key,
            Resource = resource,
            CreatorsFrom = key,
            Private = unit.Visibility == Visibility.Private,
            Title = title ?? wording ?? unit.ReferenceCode ?? Untitled,
            ReferenceCode = unit.ReferenceCode,
            Level = unit.Level,
            Extent = unit.Extent,
            Holder = unit.Holder,
            Access = unit.Access,
            AccessFrom = unit.Access is null ? null : key,
            Scope = unit.Scope,
            Url = unit.Url,
            DigitalCopies = unit.DigitalCopies,
            Dates = wording,
            Period = stated,
            Periods = periods.Count > 1 || unit.Dates.Any(date => date.Flags.HasFlag(DateFlags.List)) ? periods : [],
            Span = bounds is null ? DayRange.Never : DayRange.Of(bounds),
        };
    }

    // A box of "1680, 1826" holds nothing of 1750. A list is taken apart only if its items give the same first and last day.
    private static IEnumerable<Period> PeriodsOf(ArchivalDate date)
    {
        if (date.Period is not { } whole)
        {
            return [];
        }

        if (!date.Flags.HasFlag(DateFlags.List))
        {
            return [whole];
        }

        var items = date.Text.Split(',', ';').Select(item => DateReader.Read(item)).ToList();
        var agree =
            items.TrueForAll(item => item.Period is not null && !item.Flags.HasFlag(DateFlags.List))
            && DayRange.Of(Period.Hull(items)) == DayRange.Of(whole);
        return agree ? items.Select(item => item.Period!) : [whole];
    }

    // Parts follow their parent, so going backwards completes each unit before it is added to its own parent.
    private static void SumUp(List<Component> units, List<int> parents)
    {
        for (var i = units.Count - 1; i > 0; i--)
        {
            var part = units[i];
            var parent = units[parents[i]];
            if (part.Private != parent.Private)
            {
                continue;
            }

            units[parents[i]] = parent with
            {
                PartCount = parent.PartCount + 1,
                HasCodesBelow = parent.HasCodesBelow || part.HasOwnCode || part.HasCodesBelow,
                Span = new(Math.Min(parent.Span.From, part.Span.From), Math.Max(parent.Span.To, part.Span.To)),
            };
        }
    }

    private static void RankSiblings(List<Component> units, List<int> parents)
    {
        var counts = new int[units.Count];
        foreach (var i in Enumerable.Range(1, units.Count - 1).OrderBy(i => units[i].Private).ToList())
        {
            counts[parents[i]]++;
            units[i] = units[i] with { Rank = counts[parents[i]] };
        }
    }
}
