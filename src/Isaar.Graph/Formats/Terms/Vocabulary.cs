using System.Text;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Formats.Terms;

/// <summary>Maps wordings in several languages, and the local names of IRIs, to the standard's values. Case, accents and punctuation never matter.</summary>
internal static class Vocabulary
{
    private static readonly Dictionary<(string Field, string Text), string> Terms = Load();

    // A role's kind, and the direction of the relation when the entity described holds that role.
    private static readonly Dictionary<string, (RelationKind Kind, Direction Direction)> Roles = Pairs(
        (RelationKind.Subordination, "superior", "subordinate"),
        (RelationKind.Subdivision, "whole", "part"),
        (RelationKind.Control, "controller", "controlled"),
        (RelationKind.Leadership, "head", "led"),
        (RelationKind.Ownership, "owner", "owned"),
        (RelationKind.Succession, "predecessor", "successor"),
        (RelationKind.Merger, "merged", "mergerResult"),
        (RelationKind.Split, "split", "splitResult"),
        (RelationKind.Parenthood, "parent", "child"),
        (RelationKind.Descent, "ancestor", "descendant"),
        (RelationKind.Membership, "group", "member"),
        (RelationKind.Employment, "employer", "employee"),
        (RelationKind.Study, "school", "attendee"),
        (RelationKind.Teaching, "teacher", "student"),
        (RelationKind.Foundation, "founder", "founded"),
        (RelationKind.Provision, "provider", "client"),
        (RelationKind.Marriage, "spouse", null),
        (RelationKind.Sibling, "sibling", null),
        (RelationKind.Cousin, "cousin", null),
        (RelationKind.Acquaintance, "acquaintance", null),
        (RelationKind.Friendship, "friend", null),
        (RelationKind.Correspondence, "correspondent", null),
        (RelationKind.Work, "colleague", null),
        (RelationKind.Partnership, "partner", null)
    );

    // "Is the parent of" describes the entity; "has parent" and plain "parent" describe the other end.
    private static readonly string[] OwnPrefixes =
    [
        "isorwas",
        "isthe",
        "isa",
        "is",
        "was",
        "estle",
        "estla",
        "estl",
        "est",
        "esel",
        "esla",
        "es",
        "ist",
        "e",
        "",
    ];
    private static readonly string[] OwnSuffixes = ["of", "to", "with", "de", "du", "di", "da", "do", "von"];
    private static readonly string[] TargetPrefixes = ["hasorhad", "hasdirect", "has", "had", ""];

    // A source uses the same few wordings throughout.
    private static readonly MemoCache<(string Wording, RoleHolder? BareRoleOf), RelationMeaning?> Meanings = new(
        256,
        key => ReadRelation(key.Wording, key.BareRoleOf)
    );

    public static EntityType? EntityType(string? wording) => Spelling.Parse<EntityType>(Find("entityType", wording));

    /// <summary>The type of entity under which a finer one falls, such as "Archival Series"; null for any other wording.</summary>
    public static EntityType? EntityTypeOfFiner(string? wording) =>
        Spelling.Parse<EntityType>(Find("finerEntityType", wording));

    public static RelationCategory? Category(string? wording) =>
        Spelling.Parse<RelationCategory>(Find("relationCategory", wording));

    public static RecordStatus? Status(string? wording) => Spelling.Parse<RecordStatus>(Find("status", wording));

    public static LevelOfDetail? Level(string? wording) =>
        Spelling.Parse<LevelOfDetail>(Find("levelOfDetail", wording));

    /// <summary>Empty for an unknown wording.</summary>
    public static ValueList<ResourceNature> Natures(string? wording) =>
        [
            .. (Find("resourceNature", wording) ?? "")
                .Split(',')
                .Select(Spelling.Parse<ResourceNature>)
                .OfType<ResourceNature>(),
        ];

    /// <summary>Reads a category, role, arcrole, RiC-O property or AtoM term; null if unknown.</summary>
    /// <param name="wording">Such as "is the superior of", "hasSuccessor", "hierarchical-parent" or "Vorgänger".</param>
    /// <param name="bareRoleOf">The end that a bare noun describes. With null, such a noun gives a kind without a direction.</param>
    public static RelationMeaning? Relation(string? wording, RoleHolder? bareRoleOf = RoleHolder.Target) =>
        wording is null ? null : Meanings[(wording, bareRoleOf)];

    /// <summary>The phrase, RiC-O's where it has one, that says this of the entity described; null if a directed kind lacks its direction.</summary>
    public static string? Wording(RelationKind kind, Direction direction)
    {
        var (outgoing, incoming) = kind switch
        {
            RelationKind.Subordination => ("hasOrHadSubordinate", "isOrWasSubordinateTo"),
            RelationKind.Subdivision => ("hasOrHadSubdivision", "isOrWasSubdivisionOf"),
            RelationKind.Control => ("isOrWasControllerOf", "hasOrHadController"),
            RelationKind.Leadership => ("isOrWasLeaderOf", "hasOrHadLeader"),
            RelationKind.Ownership => ("isOrWasOwnerOf", "hasOrHadOwner"),
            RelationKind.Succession => ("hasSuccessor", "isSuccessorOf"),
            RelationKind.Merger => ("wasMergedInto", "resultedFromTheMergerOf"),
            RelationKind.Split => ("wasSplitInto", "resultedFromTheSplitOf"),
            RelationKind.Parenthood => ("hasChild", "isChildOf"),
            RelationKind.Descent => ("hasDescendant", "hasAncestor"),
            RelationKind.Membership => ("hasOrHadMember", "isOrWasMemberOf"),
            RelationKind.Employment => ("isOrWasEmployerOf", "hasOrHadEmployer"),
            RelationKind.Study => ("isOrWasAttendedByStudent", "studiesOrStudiedAt"),
            RelationKind.Teaching => ("hasOrHadStudent", "hasOrHadTeacher"),
            RelationKind.Foundation => ("isFounderOf", "hasFounder"),
            RelationKind.Provision => ("isProviderOf", "isClientOf"),
            RelationKind.Marriage => ("hasOrHadSpouse", null),
            RelationKind.Sibling => ("hasSibling", null),
            RelationKind.Cousin => ("hasCousin", null),
            RelationKind.Acquaintance => ("knows", null),
            RelationKind.Friendship => ("hasFriend", null),
            RelationKind.Correspondence => ("hasOrHadCorrespondent", null),
            RelationKind.Work => ("hasOrHadWorkRelationWith", null),
            _ => ("hasBusinessPartner", (string?)null),
        };
        return direction switch
        {
            _ when kind.IsSymmetric() => outgoing,
            Direction.Outgoing => outgoing,
            Direction.Incoming => incoming,
            _ => null,
        };
    }

    private static RelationMeaning? ReadRelation(string wording, RoleHolder? bareRoleOf)
    {
        var key = Key(wording);
        if (Terms.TryGetValue(("relationCategory", key), out var category))
        {
            return new(Spelling.Parse<RelationCategory>(category).GetValueOrDefault(), null, Direction.Unstated, null);
        }

        if (Terms.TryGetValue(("ownRole", key), out var role))
        {
            return Meaning(role, RoleHolder.Self);
        }

        foreach (var suffix in OwnSuffixes.Where(suffix => key.EndsWith(suffix, StringComparison.Ordinal)))
        {
            foreach (var prefix in OwnPrefixes)
            {
                if (Role(key[..^suffix.Length], prefix) is { } own)
                {
                    return Meaning(own, RoleHolder.Self);
                }
            }
        }

        foreach (var prefix in TargetPrefixes)
        {
            if (Role(key, prefix) is { } other)
            {
                var phrase = OwnSuffixes
                    .Append("à")
                    .Append("ao")
                    .Any(suffix => wording.EndsWith(" " + suffix, StringComparison.OrdinalIgnoreCase));
                var holder = phrase ? RoleHolder.Self : bareRoleOf;
                return Meaning(other, prefix.Length > 0 ? RoleHolder.Target : holder);
            }
        }

        return null;
    }

    private static string? Role(string key, string prefix) =>
        key.StartsWith(prefix, StringComparison.Ordinal)
            ? Terms.GetValueOrDefault(("relationRole", key[prefix.Length..]))
            : null;

    private static RelationMeaning Meaning(string role, RoleHolder? holder)
    {
        if (!Roles.TryGetValue(role.Split(',')[0], out var found))
        {
            return role == "relative"
                ? new(RelationCategory.Family, null, Direction.Unstated, RoleHolder.Both)
                : new(RelationCategory.Associative, null, Direction.Unstated, null);
        }

        var direction = holder switch
        {
            RoleHolder.Self => found.Direction,
            RoleHolder.Target => found.Direction.Reversed(),
            _ => Direction.Unstated,
        };
        var category = found.Kind.UsualCategory();
        return new(
            category,
            found.Kind == category.DirectedKind() ? null : found.Kind,
            direction,
            found.Kind.IsSymmetric() ? RoleHolder.Both : holder
        );
    }

    private static string? Find(string field, string? wording) =>
        wording is null ? null : Terms.GetValueOrDefault((field, Key(wording)));

    private static string Key(string wording)
    {
        var text = wording.Trim();
        if (text.All(char.IsAsciiLetter))
        {
            return text.ToLowerInvariant();
        }

        var local = text.Contains(' ') ? text : text[(text.AsSpan().LastIndexOfAny("#/:") + 1)..];
        return string.Concat(Folding.Fold(local).Where(char.IsLetterOrDigit));
    }

    private static Dictionary<string, (RelationKind, Direction)> Pairs(
        params (RelationKind Kind, string Source, string? Target)[] kinds
    ) =>
        kinds
            .SelectMany(each =>
                each.Target is null
                    ? new[] { (Role: each.Source, each.Kind, Direction: Direction.Unstated) }
                    : [(each.Source, each.Kind, Direction.Outgoing), (each.Target, each.Kind, Direction.Incoming)]
            )
            .ToDictionary(each => each.Role, each => (each.Kind, each.Direction));

    private static Dictionary<(string, string), string> Load()
    {
        var terms = new Dictionary<(string, string), string>();
        foreach (var name in new[] { "Terms.attested", "Terms.added" })
        {
            var stream = typeof(Vocabulary).Assembly.GetManifestResourceStream(name)
                ?? throw new InvalidOperationException($"{name} is not embedded.");
            using var reader = new StreamReader(stream, Encoding.UTF8);
            while (reader.ReadLine()?.Split('\t') is [var field, _, var text, var value])
            {
                terms.TryAdd((field, Key(text)), value);
            }
        }

        return terms;
    }
}
