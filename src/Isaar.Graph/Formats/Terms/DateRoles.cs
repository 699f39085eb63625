using Isaar.Graph.Text;

namespace Isaar.Graph.Formats.Terms;

/// <summary>What the type of a date says about its bounds.</summary>
internal enum DateRole
{
    Unstated,

    /// <summary>A birth or a foundation.</summary>
    Start,

    /// <summary>A death or a dissolution.</summary>
    End,

    Activity,

    /// <summary>The range goes on.</summary>
    Open,

    /// <summary>The end of the range is said to be unknown.</summary>
    UnknownEnd,
}

/// <summary>Reads the types that producers give to dates, as words or as the addresses of terms.</summary>
internal static class DateRoles
{
    private static readonly Dictionary<string, string> RdaElements = new()
    {
        ["P50121"] = "birth",
        ["P50120"] = "death",
        ["P50037"] = "establishment",
        ["P50038"] = "termination",
        ["P50098"] = "activity",
    };

    private static readonly Dictionary<string, DateRole> Roles = new (DateRole Role, string Words)[]
    {
        (
            DateRole.Start,
            """
            birth born birthdate dateofbirth establishment established dateofestablishment foundation founded founding
            begin beginning start startdate naissance datedenaissance fondation nacimiento fechadenacimiento fundacion
            nascimento datadenascimento fundacao nascita datadinascita fondazione geburt geburtsdatum grundung
            """
        ),
        (
            DateRole.End,
            """
            death died deathdate dateofdeath termination terminated dateoftermination dissolution dissolved
            disestablishment end enddate deces datededeces mort suppression muerte defuncion fallecimiento
            fechadefallecimiento morte falecimento datadimorte extincao soppressione tod sterbedatum todesdatum auflosung
            """
        ),
        (
            DateRole.Activity,
            """
            activity active floruit flourished fl periodofactivity datesofactivity activite exercice actividad atividade
            attivita wirkungsdaten wirkungszeit
            """
        ),
        (DateRole.Open, "open ongoing"),
        (DateRole.UnknownEnd, "unknown unknownend"),
    }
        .SelectMany(group =>
            group
                .Words.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Select(word => (word, group.Role))
        )
        .ToDictionary();

    public static DateRole Of(string? type) =>
        InWords(type) is { } words
            ? Roles.GetValueOrDefault(string.Concat(Folding.Fold(words).Where(char.IsLetter)))
            : DateRole.Unstated;

    /// <summary>The type as a reader should see it; null if it only describes the bounds, or is an address without words.</summary>
    public static string? Label(string? type) =>
        Of(type) is DateRole.Open or DateRole.UnknownEnd || type == "unknownStart" ? null : InWords(type);

    private static string? InWords(string? type)
    {
        if (type is null || !type.Contains("://", StringComparison.Ordinal))
        {
            return type;
        }

        var name = type[(type.AsSpan().LastIndexOfAny('#', '/') + 1)..];
        return name.Length > 0 && name.All(char.IsLetter) ? name : RdaElements.GetValueOrDefault(name);
    }
}
