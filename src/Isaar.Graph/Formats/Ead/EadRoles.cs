using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Ead;

/// <summary>The relator codes of MARC 21 and UNIMARC that finding aids use, in words.</summary>
internal static class EadRoles
{
    private static readonly Dictionary<string, (string Words, ResourceNature? Nature)> Roles = new (
        string Codes,
        string Words,
        ResourceNature? Nature
    )[]
    {
        ("cre", "creator", ResourceNature.Creator),
        ("aut 070", "author", ResourceNature.Author),
        ("own", "owner", ResourceNature.Owner),
        ("fmo 390", "former owner", ResourceNature.Owner),
        ("cph", "copyright holder", ResourceNature.CopyrightHolder),
        ("dnr 320", "donor", ResourceNature.Other),
        ("dpt", "depositor", ResourceNature.Other),
        ("rps", "repository", ResourceNature.Other),
        ("sll", "seller", ResourceNature.Other),
        ("bsl 160", "bookseller", ResourceNature.Other),
        ("dpc", "depicted", ResourceNature.Subject),
        ("col", "collector", null),
        ("com 220", "compiler", null),
        ("crp", "correspondent", null),
        ("rcp 660", "addressee", null),
        ("ctb 205", "contributor", null),
        ("att", "attributed name", null),
        ("dub 330", "dubious author", null),
        ("ann 020", "annotator", null),
        ("arc", "architect", null),
        ("art 040", "artist", null),
        ("asn", "associated name", null),
        ("cmp 230", "composer", null),
        ("ctg 180", "cartographer", null),
        ("cur", "curator", null),
        ("drt 300", "director", null),
        ("dsr", "designer", null),
        ("dte 280", "dedicatee", null),
        ("edt 340", "editor", null),
        ("egr 350", "engraver", null),
        ("ill 440", "illustrator", null),
        ("ive 460", "interviewee", null),
        ("ivr 470", "interviewer", null),
        ("nrt 550", "narrator", null),
        ("oth 570", "other", null),
        ("pbl 650", "publisher", null),
        ("pht 600", "photographer", null),
        ("prf 590", "performer", null),
        ("pro 630", "producer", null),
        ("prt 610", "printer", null),
        ("scr 700", "scribe", null),
        ("sgn 720", "signer", null),
        ("spk", "speaker", null),
        ("srv", "surveyor", null),
        ("trl 730", "translator", null),
    }
        .SelectMany(role => role.Codes.Split(' '), (role, code) => (code, (role.Words, role.Nature)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>A role that is no known code is taken to be in words already.</summary>
    public static string? InWords(string? role) => Find(role)?.Words ?? role;

    /// <summary>Null where the role does not settle it: a collector or photographer may well be the creator.</summary>
    public static ResourceNature? NatureOf(string? role) => Find(role)?.Nature;

    // A code may be given as the last step of its address at the Library of Congress.
    private static (string Words, ResourceNature? Nature)? Find(string? role)
    {
        if (role is null)
        {
            return null;
        }

        if (Roles.TryGetValue(role[(role.LastIndexOf('/') + 1)..], out var known))
        {
            return known;
        }

        var worded = Roles.Values.FirstOrDefault(each => each.Words.Equals(role, StringComparison.OrdinalIgnoreCase));
        return worded.Words is null ? null : (role, worded.Nature);
    }
}
