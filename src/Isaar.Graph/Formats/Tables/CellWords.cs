using System.Text.RegularExpressions;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Formats.Tables;

/// <summary>The everyday words that cells hold where the standard has a closed list.</summary>
internal static partial class CellWords
{
    private static readonly HashSet<string> Yes = Keys("yes,y,true,1,x,sí,sim,はい,oui,vrai,ja,wahr");
    private static readonly HashSet<string> No = Keys("no,n,false,0,não,いいえ,non,faux,nein,falsch");
    private static readonly HashSet<string> Public = Keys(
        "public,público,pública,pubblico,pubblica,公開,publique,öffentlich"
    );
    private static readonly HashSet<string> Private = Keys(
        "private,privado,privada,privato,privata,非公開,privé,privée,privat"
    );
    private static readonly HashSet<string> Bodies = Keys(
        "company,business,firm,department,ministry,agency,committee,commission,board,council,society,association,club,"
            + "school,university,church,parish,charity,government body,organización,organismo,empresa,persona jurídica,"
            + "organização,pessoa jurídica,organizzazione,persona giuridica,azienda,組織,法人,機関,会社,entreprise,société,"
            + "Behörde,Firma,Unternehmen,Verein"
    );

    /// <summary>The visibility that a cell gives in a column of this field. Null for an unknown word.</summary>
    public static Visibility? VisibilityOf(string field, string cell)
    {
        var word = Table.KeyOf(cell);
        var publicWords = field == Heading.Private ? No : Yes;
        var privateWords = field == Heading.Private ? Yes : No;
        var isFlag = field != Heading.Visibility;
        if (Public.Contains(word) || (isFlag && publicWords.Contains(word)))
        {
            return Visibility.Public;
        }

        return Private.Contains(word) || (isFlag && privateWords.Contains(word)) ? Visibility.Private : null;
    }

    /// <summary>Whether the word is for a kind of corporate body, such as "company".</summary>
    public static bool IsKindOfBody(string cell) => Bodies.Contains(Table.KeyOf(cell));

    /// <summary>Whether the name carries the qualifier that cataloguing rules give a family, as in "Valbrune (famille de)".</summary>
    public static bool IsQualifiedAsFamily(string name) => FamilyQualifier().IsMatch(Folding.Fold(name));

    private static HashSet<string> Keys(string words) => [.. words.Split(',').Select(Table.KeyOf)];

    [GeneratedRegex(@"\((?:family|famille|familia|famiglia|familie)(?: d[eu]s?| d'| von)?\s*[):;,]")]
    private static partial Regex FamilyQualifier();
}
