using System.Text.RegularExpressions;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Marc;

/// <summary>Reads a 5XX field of MARC 21 as a relation. Its <c>$w</c>, <c>$i</c> and <c>$4</c> all say what the other entity is.</summary>
internal static partial class MarcRelations
{
    public static Relation Read(MarcField field, string name, EntityType type, EntityType own)
    {
        var designator = field.First("i")?.TrimEnd(':', ' ');
        var code = GndCodes.Of(field);

        // The GND's words on an affiliation or a membership say what the person was there. Any others say what the other entity is.
        var remark = GndCodes.Local(field, "v:").FirstOrDefault();
        var isOwnRole = (code == "affi" && remark is not null) || (code == "mitg" && own == EntityType.Person);
        var holder = isOwnRole ? RoleHolder.Self : RoleHolder.Target;
        var role = remark ?? designator;
        var target = new RelatedEntity
        {
            Names = [name],
            Identifiers = [.. field.All("01").SelectMany(Spellings)],
            EntityType = type,
        };
        return Finer(Stated(field, code), remark, holder).Between(own, type).To(target) with
        {
            CategoryText = remark is null ? null : designator,
            Role = role,
            RoleOf = role is null ? null : holder,
        };
    }

    private static RelationMeaning? Stated(MarcField field, string? code) =>
        field.First("w")?[0] switch
        {
            'a' => Vocabulary.Relation("temporal-earlier"),
            'b' => Vocabulary.Relation("temporal-later"),
            't' => Vocabulary.Relation("hierarchical-parent"),
            _ => field
                .All("i4")
                .Prepend(code)
                .OfType<string>()
                .Select(word => Designator(word.TrimEnd(':', ' ')))
                .FirstOrDefault(found => found is not null),
        };

    // A remark may refine the code, as "Vater" does a relative, but neither turn it round nor take it out of the family.
    private static RelationMeaning? Finer(RelationMeaning? stated, string? remark, RoleHolder holder)
    {
        var finer = Vocabulary.Relation(remark is null ? null : Ordinal().Replace(remark, ""), holder);
        var isSettled = stated is { Direction: not Direction.Unstated };
        var leavesFamily = stated?.Category == RelationCategory.Family && finer?.Category != RelationCategory.Family;
        return finer is null || isSettled || leavesFamily ? stated : finer;
    }

    private static RelationMeaning? Designator(string word) =>
        word.ToLowerInvariant() switch
        {
            // RDA's designators that do not read as their words suggest: "Founded corporate body" is not the founder.
            "product of merger" or "absorbing corporate body" => RelationKind.Merger.Going(Direction.Outgoing),
            "component of merger" or "component of a merger" or "absorbed corporate body" => RelationKind.Merger.Going(
                Direction.Incoming
            ),
            "product of split" => RelationKind.Split.Going(Direction.Outgoing),
            "predecessor of split" => RelationKind.Split.Going(Direction.Incoming),
            "founded corporate body"
            or "founded corporate body of person"
            or "founded corporate body of corporate body" => RelationKind.Foundation.Going(Direction.Outgoing),
            "founding corporate body" or "founding family" => RelationKind.Foundation.Going(Direction.Incoming),
            "corporate body" or "membership corporate body" => RelationKind.Membership.Going(Direction.Incoming),
            "corporate member" or "family member" => RelationKind.Membership.Going(Direction.Outgoing),
            "chief executive" => RelationKind.Leadership.Going(Direction.Incoming),
            "chief executive of" => RelationKind.Leadership.Going(Direction.Outgoing),
            "graduate of" => RelationKind.Study.Going(Direction.Incoming),
            "graduate" => RelationKind.Study.Going(Direction.Outgoing),

            // The codes of the Gemeinsame Normdatei.
            "vorg" => RelationKind.Succession.Going(Direction.Incoming),
            "nach" => RelationKind.Succession.Going(Direction.Outgoing),
            "adue" => RelationKind.Subordination.Going(Direction.Incoming),
            "obpa" => RelationKind.Subdivision.Going(Direction.Incoming),
            "grue" or "stif" => RelationKind.Foundation.Going(Direction.Incoming),
            "mitg" => RelationKind.Membership.Going(Direction.Outgoing),
            "besi" => RelationKind.Ownership.Going(Direction.Incoming),
            "beza" => RelationKind.Acquaintance.Going(Direction.Unstated),
            "bezb" => RelationKind.Work.Going(Direction.Unstated),
            "korr" => RelationKind.Correspondence.Going(Direction.Unstated),
            "bezf" => Vocabulary.Relation("family"),
            "nazw" => Vocabulary.Relation("temporal"),
            _ => Vocabulary.Relation(word),
        };

    private static string[] Spellings(string identifier)
    {
        var compact = identifier.Replace(" ", "", StringComparison.Ordinal);
        return LcName().Match(compact) is { Success: true } lc ? [compact, $"(DLC){lc.Groups[1].Value}"] : [compact];
    }

    // "1. Ehefrau" and "Sohn aus 2. Ehe".
    [GeneratedRegex(@"^[0-9]+\. *| aus .* Ehe$")]
    private static partial Regex Ordinal();

    [GeneratedRegex(@"^https?://id\.loc\.gov/(?:authorities/names|rwo/agents)/(\w+)")]
    private static partial Regex LcName();
}
