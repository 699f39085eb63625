using System.Globalization;
using Isaar.Api.OData.Model;
using Isaar.Graph.Common;

namespace Isaar.Api.OData.Querying;

/// <summary>What is written of related entities.</summary>
internal enum ExpansionForm
{
    Entities,
    References,
    Count,
}

/// <summary>One item of <c>$expand</c>.</summary>
internal sealed record Expansion(Navigation Navigation, Query Query, ExpansionForm Form)
{
    private const string Levels = "$levels";

    public static List<Expansion> Of(Session session, EntitySet set, Options options)
    {
        if (options["$expand"] is not { } text)
        {
            return [];
        }

        if (options.Depth >= session.Limits.ExpandDepth)
        {
            throw Refusal.Bad(new Message("odata-expand-too-deep", session.Limits.ExpandDepth));
        }

        var items = Syntax.Split(text, ',').Select(item => Item.Parse(item, set)).OfType<Item>().ToList();
        if (items.GroupBy(item => item.Name).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw Refusal.Bad(new Message("odata-expand-twice", twice.Key));
        }

        var expansions = items
            .Where(item => item.Name != "*")
            .Select(item => Compile(session, set, options, item))
            .ToList();
        if (items.Find(item => item.Name == "*") is { } star)
        {
            var others = set.Navigations.Where(navigation => !items.Exists(item => item.Name == navigation.Name));
            expansions.AddRange(others.Select(navigation => Compile(session, set, options, star, navigation)));
        }

        return expansions;
    }

    private static Expansion Compile(
        Session session,
        EntitySet set,
        Options outer,
        Item item,
        Navigation? starred = null
    )
    {
        var navigation = starred
            ?? set.Navigations.FirstOrDefault(each => each.Name == item.Name)
            ?? throw Unknown(set, item);
        var pairs = item.Options.FindAll(pair => pair.Name != Levels);
        var levels = item.LevelsWithin(session.Limits.ExpandDepth - outer.Depth);
        if (levels > 1)
        {
            if (
                starred is null
                && !navigation.Target.Navigations.Any(next =>
                    next.Name == item.Name && next.TargetName == navigation.TargetName
                )
            )
            {
                throw Refusal.Bad(
                    new Message("odata-levels-not-recursive", navigation.Name, set.TypeName, navigation.Target.TypeName)
                );
            }

            pairs = WithNextLevel(item.Name, pairs, levels - 1);
        }

        var options = new Options(pairs, outer);
        var form = ExpansionForm.Entities;
        List<string> filters = [];
        foreach (var segment in item.Suffix)
        {
            if (segment == "$ref" || (segment == "$count" && navigation.Many))
            {
                form = segment == "$ref" ? ExpansionForm.References : ExpansionForm.Count;
                options.AllowOnly(segment, form == ExpansionForm.Count ? ["$filter", "$search"] : Options.OfLists);
            }
            else if (Metadata.SetOfType(segment)?.Name == navigation.TargetName)
            {
                filters.Add(navigation.Target.IsOf(segment) ? "true" : "false");
            }
            else
            {
                throw Unknown(set, item);
            }
        }

        if (!navigation.Many)
        {
            options.AllowOnly(navigation.Name, "$select", "$expand", "$filter", "$compute");
        }

        return new(navigation, new Query(session, navigation.Target, options, navigation.Scope, filters), form);
    }

    // parts($top=1;$levels=3) is parts($top=1;$expand=parts($top=1;$levels=2)).
    private static List<(string Name, string Value)> WithNextLevel(
        string name,
        List<(string Name, string Value)> pairs,
        int levels
    )
    {
        var repeated = pairs
            .Select(pair => $"{pair.Name}={pair.Value}")
            .Append(FormattableString.Invariant($"{Levels}={levels}"));
        var expanded = pairs.Where(pair => pair.Name == "$expand").Select(pair => pair.Value);
        var expand = string.Join(',', expanded.Append($"{name}({string.Join(';', repeated)})"));
        return [.. pairs.Where(pair => pair.Name != "$expand"), ("$expand", expand)];
    }

    private static Http.ProblemException Unknown(EntitySet set, Item item)
    {
        var path = string.Join('/', item.Suffix.Prepend(item.Name));
        var known = string.Join(", ", set.Navigations.Select(navigation => navigation.Name));
        return Refusal.Bad(new Message("odata-expand-unknown", set.TypeName, path, known));
    }

    /// <param name="Suffix">The segments after the navigation: a type, <c>$ref</c> or <c>$count</c>.</param>
    private sealed record Item(string Name, string[] Suffix, List<(string Name, string Value)> Options)
    {
        /// <summary>Null if the item is for a derived type that these entities do not have.</summary>
        public static Item? Parse(string text, EntitySet set)
        {
            var (path, inner) = Syntax.Call(text);
            if (set.WithoutTypeSegment(path.Split('/')) is not [var name, .. var suffix])
            {
                return null;
            }

            return new(
                name,
                suffix,
                Syntax.Pairs(inner, ';').ConvertAll(pair => (Querying.Options.Canonical(pair.Name), pair.Value))
            );
        }

        /// <param name="most">What <c>max</c> stands for.</param>
        public int LevelsWithin(int most)
        {
            var text = Options.Find(pair => pair.Name == Levels).Value ?? "1";
            if (text.Equals("max", StringComparison.OrdinalIgnoreCase))
            {
                return most;
            }

            if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var levels) || levels == 0)
            {
                throw Refusal.Bad(new Message("parameter-not-number", Levels, 1, text));
            }

            return levels;
        }
    }
}
