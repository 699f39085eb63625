using System.Text.RegularExpressions;
using Isaar.Graph.Dates;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Records;
using Vocabulary = Isaar.Graph.Formats.Terms.Vocabulary;

namespace Isaar.Graph.Formats.Marc;

/// <summary>Reads what the code in <c>$5</c> and the phrase in <c>$0</c> of UNIMARC say of another name or agent.</summary>
internal static partial class UnimarcRelations
{
    public static Relation Read(MarcField field, EntityType own, RelatedEntity target, string? language)
    {
        var phrase = Phrase(field);
        var period = Period().Match(phrase ?? "");
        var dates = period.Success ? DateReader.Read(period.Groups[1].Value, language) : null;
        var coded = Meaning(field.First("5") ?? "");
        var worded = Vocabulary.Relation(phrase is null ? null : Period().Replace(phrase, "").Trim());

        // Catalogues differ on the direction of some codes, so a phrase such as "Enfant de" settles it.
        var isSameKind = worded is { RoleOf: RoleHolder.Self, Kind: not null } && worded.Kind == coded?.Kind;
        var isSettled =
            isSameKind
            || (coded is { Kind: null, Direction: Direction.Unstated } && worded?.Category == coded.Category);
        var meaning = isSettled ? worded : coded ?? worded;
        return meaning.Between(own, target.EntityType ?? own).To(target) with
        {
            Role = phrase,
            Dates = dates?.Period is null ? [] : [dates],
        };
    }

    /// <summary>The phrase, or else the code in words where no kind of relation holds it.</summary>
    public static string? Phrase(MarcField field) =>
        field.First("0")?.TrimEnd(':', ' ')
        ?? field.First("5")?[0] switch
        {
            'd' => "acronym",
            'e' => "pseudonym",
            'f' => "real name",
            'i' => "name in religion",
            'j' => "married name",
            'k' => "name before marriage",
            'l' => "shared pseudonym",
            'r' => "regroupe",
            's' => "regroupé par",
            _ => null,
        };

    // The first position relates two names, and says what the other one is.
    private static RelationMeaning? Meaning(string codes) =>
        BetweenAgents(codes)
        ?? codes.FirstOrDefault() switch
        {
            'a' => Vocabulary.Relation("temporal-earlier"),
            'b' => Vocabulary.Relation("temporal-later"),
            'g' => Vocabulary.Relation("hierarchical-parent"),
            'h' => Vocabulary.Relation("hierarchical-child"),
            _ => null,
        };

    // The standard's fourth position says what the other agent is. French catalogues use the third, and there the same
    // letters say what the record's own agent is: "xxk" is "membre de".
    private static RelationMeaning? BetweenAgents(string codes)
    {
        var isFrench = codes is [_, _, >= 'a' and < 'x', ..];
        var other = isFrench ? Direction.Incoming : Direction.Outgoing;
        return codes.ElementAtOrDefault(isFrench ? 2 : 3) switch
        {
            // Which way French catalogues mean these four is not known, and a guess could make a child the parent.
            'g' or 'h' when isFrench => RelationKind.Parenthood.Going(Direction.Unstated),
            'p' or 'q' when isFrench => Vocabulary.Relation("hierarchical"),
            'c' => RelationKind.Descent.Going(other),
            'd' => RelationKind.Descent.Going(other.Reversed()),
            'e' => RelationKind.Marriage.Going(Direction.Unstated),
            'g' => RelationKind.Parenthood.Going(other.Reversed()),
            'h' => RelationKind.Parenthood.Going(other),
            'j' => RelationKind.Sibling.Going(Direction.Unstated),
            'k' => RelationKind.Membership.Going(other),
            'l' => RelationKind.Membership.Going(other.Reversed()),
            'm' => RelationKind.Foundation.Going(other.Reversed()),
            'n' => RelationKind.Foundation.Going(other),
            's' => RelationKind.Ownership.Going(other.Reversed()),
            't' => RelationKind.Ownership.Going(other),
            'p' => Vocabulary.Relation("hierarchical-child"),
            'q' => Vocabulary.Relation("hierarchical-parent"),
            _ => null,
        };
    }

    [GeneratedRegex(@"\(([^()]*[0-9]{4}[^()]*)\)")]
    private static partial Regex Period();
}
