using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Formats;

/// <summary>Makes one form of name from its parts.</summary>
internal static class NameParts
{
    // In the order in which they stand in a name.
    private enum Kind
    {
        Surname,
        Forename,
        Patronymic,
        Other,
    }

    /// <summary>The surname comes first, then forenames and patronymic, then the rest as given. A repeated part counts once.</summary>
    public static string Compose(IReadOnlyList<NamePart> parts)
    {
        if (parts is [var only])
        {
            return only.Text;
        }

        var byKind = parts.ToLookup(part => KindOf(part.Type), part => part.Text);
        var given = byKind[Kind.Forename].Concat(byKind[Kind.Patronymic]).ToList();
        if (!byKind.Contains(Kind.Surname) || given.Count == 0)
        {
            var isTyped = parts.All(part => part.Type is not null);
            var texts = parts.Select(part => part.Text);
            return Join(isTyped ? texts.Distinct() : texts);
        }

        var rest = byKind[Kind.Other].Except(given.Concat(byKind[Kind.Surname]));
        return Join([string.Join(' ', byKind[Kind.Surname]), string.Join(' ', given), .. rest]);
    }

    /// <summary>Parts are set off by commas, unless they bring their own punctuation.</summary>
    public static string Join(IEnumerable<string> parts) =>
        parts.DefaultIfEmpty("").Aggregate((text, part) => text + Separator(text, part) + part);

    private static string Separator(string text, string next) =>
        (text[^1], next[0]) switch
        {
            (',' or ';' or ':', _) or (_, '(' or '[') => " ",
            (_, ',') => "",
            _ => ", ",
        };

    private static Kind KindOf(string? type)
    {
        var name = type?[(type.AsSpan().LastIndexOfAny('#', '/') + 1)..] ?? "";
        return string.Concat(Folding.Fold(name).Where(char.IsLetterOrDigit)) switch
        {
            "surname" or "sirname" or "lastname" or "familyname" or "nom" or "nomdefamille" => Kind.Surname,
            "apellido" or "apellidos" or "cognome" or "nachname" or "familienname" or "p50291" => Kind.Surname,
            "forename" or "forname" or "firstname" or "givenname" or "middlename" => Kind.Forename,
            "prenom" or "prenoms" or "vorname" or "p50292" => Kind.Forename,
            "patronymic" => Kind.Patronymic,
            _ => Kind.Other,
        };
    }
}
