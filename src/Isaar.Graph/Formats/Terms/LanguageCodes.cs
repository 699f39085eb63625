using System.Text.RegularExpressions;
using Isaar.Graph.Text;

namespace Isaar.Graph.Formats.Terms;

/// <summary>Between the ISO 639-2 codes of archival formats and the BCP 47 tags of records.</summary>
internal static partial class LanguageCodes
{
    // Each entry is the two-letter code, the bibliographic code, and the terminological one where it differs.
    private static readonly string[][] Codes =
    [
        .. """
            aa:aar ab:abk ae:ave af:afr ak:aka am:amh an:arg ar:ara as:asm av:ava ay:aym az:aze ba:bak be:bel bg:bul bi:bis bm:bam bn:ben bo:tib:bod br:bre bs:bos
            ca:cat ce:che ch:cha co:cos cr:cre cs:cze:ces cu:chu cv:chv cy:wel:cym da:dan de:ger:deu dv:div dz:dzo ee:ewe el:gre:ell en:eng eo:epo es:spa et:est eu:baq:eus
            fa:per:fas ff:ful fi:fin fj:fij fo:fao fr:fre:fra fy:fry ga:gle gd:gla gl:glg gn:grn gu:guj gv:glv ha:hau he:heb hi:hin ho:hmo hr:hrv ht:hat hu:hun hy:arm:hye hz:her
            ia:ina id:ind ie:ile ig:ibo ii:iii ik:ipk io:ido is:ice:isl it:ita iu:iku ja:jpn jv:jav ka:geo:kat kg:kon ki:kik kj:kua kk:kaz kl:kal km:khm kn:kan ko:kor kr:kau
            ks:kas ku:kur kv:kom kw:cor ky:kir la:lat lb:ltz lg:lug li:lim ln:lin lo:lao lt:lit lu:lub lv:lav mg:mlg mh:mah mi:mao:mri mk:mac:mkd ml:mal mn:mon mr:mar
            ms:may:msa mt:mlt my:bur:mya na:nau nb:nob nd:nde ne:nep ng:ndo nl:dut:nld nn:nno no:nor nr:nbl nv:nav ny:nya oc:oci oj:oji om:orm or:ori os:oss pa:pan pi:pli
            pl:pol ps:pus pt:por qu:que rm:roh rn:run ro:rum:ron ru:rus rw:kin sa:san sc:srd sd:snd se:sme sg:sag si:sin sk:slo:slk sl:slv sm:smo sn:sna so:som sq:alb:sqi
            sr:srp ss:ssw st:sot su:sun sv:swe sw:swa ta:tam te:tel tg:tgk th:tha ti:tir tk:tuk tl:tgl tn:tsn to:ton tr:tur ts:tso tt:tat tw:twi ty:tah ug:uig uk:ukr ur:urd
            uz:uzb ve:ven vi:vie vo:vol wa:wln wo:wol xh:xho yi:yid yo:yor za:zha zh:chi:zho zu:zul
            """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(entry => entry.Split(':')),
    ];

    private static readonly string[] Names =
    [
        "en:english:anglais:ingles:inglese:englisch:英語",
        "fr:french:francais:frances:francese:franzosisch:フランス語",
        "es:spanish:espanol:castellano:espagnol:espanhol:spagnolo:spanisch:スペイン語",
        "pt:portuguese:portugues:portugais:portoghese:portugiesisch:ポルトガル語",
        "it:italian:italiano:italien:italienisch:イタリア語",
        "de:german:deutsch:allemand:aleman:alemao:tedesco:ドイツ語",
        "ja:japanese:japonais:japones:giapponese:日本語",
        "sv:swedish:svenska",
        "nl:dutch:nederlands",
        "la:latin",
        "ca:catalan:catala",
    ];

    private static readonly Dictionary<string, string> Short = Codes
        .Concat(Names.Select(entry => entry.Split(':')))
        .SelectMany(entry => entry.Select(word => (Word: Folding.Fold(word), Tag: entry[0])))
        .Distinct()
        .ToDictionary(pair => pair.Word, pair => pair.Tag);

    private static readonly Dictionary<string, string> Long = Codes.ToDictionary(entry => entry[0], entry => entry[1]);

    /// <summary>The tag for an ISO 639 code, a tag, a locale or a common language's name; null for anything else.</summary>
    public static string? ToTag(string? code)
    {
        if (code is null)
        {
            return null;
        }

        code = Folding.Fold(code).TrimEnd('.');
        if (Short.TryGetValue(code, out var tag))
        {
            return tag;
        }

        return !Shape().IsMatch(code)
            ? null
            : string.Join(
                '-',
                code.Split('-', '_')
                    .Select(
                        (part, i) =>
                            (i, part.Length) switch
                            {
                                (0, _) => Short.GetValueOrDefault(part, part),
                                (_, 2) => part.ToUpperInvariant(),
                                (_, 4) => char.ToUpperInvariant(part[0]) + part[1..],
                                _ => part,
                            }
                    )
            );
    }

    /// <summary>The ISO 639-2/B code of a tag's language.</summary>
    public static string ToIso6392(string tag) =>
        tag.Split('-')[0] is var language && Long.TryGetValue(language, out var code) ? code : language;

    [GeneratedRegex("^[a-z]{2,3}([-_][a-z0-9]{2,8})*$")]
    private static partial Regex Shape();
}
