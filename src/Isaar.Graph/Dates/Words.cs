namespace Isaar.Graph.Dates;

/// <summary>The vocabularies. Case, accents, full stops and apostrophes do not count; the first sense given for a word wins.</summary>
internal static class Words
{
    public const string English = """
        Month: january, jan | february, feb | march, mar | april, apr | may | june, jun | july, jul | august, aug | september, sep, sept | october, oct | november, nov | december, dec;
        Season: spring, summer, autumn, fall, winter; Century: century, centuries, cent, cents; Decade: s, ies;
        Early: early, beginning, start; Mid: mid, mid-, middle; Late: late, end; Half: half; Third: third of; Quarter: quarter;
        Ordinal: first | second | third | fourth | fifth | sixth | seventh | eighth | ninth | tenth | eleventh | twelfth | thirteenth | fourteenth | fifteenth | sixteenth | seventeenth | eighteenth | nineteenth | twentieth | twenty-first;
        Last: last, latter; Circa: about, around, approx, approximate, approximately, cir, estimated; Floruit: flourished, active;
        Uncertain: probably, probable, possibly, perhaps, uncertain, inferred, questionable; Before: before, bef, pre, pre-, prior to; After: after, aft, post-;
        From: from, since, onwards, onward, not before, or later, established, founded; Until: until, till, up to, by, not after, or earlier; To: to, through;
        Between: between; And: and; Or: or; Born: b, born; Died: d, died; Present: present, present day, now, today, date, current, ongoing, open, continuing;
        Undated: undated, n d, no date, unknown, not known, date unknown, not dated; Bce: bc, bce, b c, b c e; Ce: ad, ce, a d, c e;
        Filler: st, nd, rd, th, the, of, in, on, year, years, revised, created, updated, bulk, inclusive, monday, tuesday, wednesday, thursday, friday, saturday, sunday
        """;

    public const string French = """
        Month: janvier, janv, jan | février, févr, fév | mars | avril, avr | mai | juin | juillet, juil, juill | août | septembre, sept | octobre, oct | novembre, nov | décembre, déc;
        RepublicanMonth: vendémiaire | brumaire | frimaire | nivôse | pluviôse | ventôse | germinal | floréal | prairial | messidor | thermidor | fructidor | jour complémentaire;
        YearMark: an; Season: printemps, été, automne, hiver; Century: siècle, siècles, s; Decade: années, décennie;
        Early: début; Mid: milieu, mi-; Late: fin; Half: moitié; Third: tiers; Quarter: quart;
        Ordinal: premier, première | deuxième, second, seconde | troisième | quatrième; Last: dernier, dernière;
        Circa: vers, v, environ, env, autour de, approximatif, approximative; Floruit: actif, active; Uncertain: probablement, probable, peut-être, incertain, incertaine;
        Before: avant, av; After: après, ap, apr; From: depuis, dès, à partir, à compter; Until: jusqu'à, jusqu'au, jusqu'en, jusque; To: à;
        Between: entre; And: et; Or: ou; Born: né, née, naissance; Died: mort, morte, décédé, décédée, décès;
        Present: nos jours, aujourd'hui, ce jour, en cours, présent, actuel; Undated: sans date, non daté, inconnu, inconnue, date inconnue;
        Bce: av j-c, avant j-c, av jc, avant jc, avant jésus-christ, avant notre ère; Ce: ap j-c, apr j-c, après j-c, après jésus-christ, de notre ère; To: au;
        Filler: e, er, re, ère, ème, de, du, des, d, le, la, les, l, en, année, lundi, mardi, mercredi, jeudi, vendredi, samedi, dimanche
        """;

    public const string Spanish = """
        Month: enero, ene | febrero, feb | marzo, mar | abril, abr | mayo, may | junio, jun | julio, jul | agosto, ago | septiembre, setiembre, sep, sept | octubre, oct | noviembre, nov | diciembre, dic;
        Season: primavera, verano, otoño, invierno; Century: siglo, siglos, s, ss; Decade: década, años;
        Early: principios, principio, comienzos, inicios, a principios, a comienzos; Mid: mediados, a mediados; Late: finales, fines, final, fin, a finales, a fines;
        Half: mitad; Third: tercio; Quarter: cuarto; Ordinal: primer, primera, primero | segunda, segundo | tercer, tercera; Last: último, última;
        Circa: hacia, h, aprox, aproximadamente, aproximada, alrededor, en torno a, cerca; Floruit: activo, activa; Uncertain: probable, probablemente, posiblemente, quizá, ¿;
        Before: antes, anterior a, ant; After: después, posterior a, tras; From: desde, a partir, en adelante; Until: hasta; To: a, al;
        Between: entre; And: y; Or: o; Born: n, nacido, nacida; Died: m, muerto, muerta, fallecido, fallecida;
        Present: actualidad, presente, hoy; Undated: s f, s/f, sin fecha, desconocida, fecha desconocida;
        Bce: a c, ac, a de c, a j c, antes de cristo; Ce: d c, dc, d de c, después de cristo; Filler: de, del, el, la, los, en, año, er
        """;

    public const string Portuguese = """
        Month: janeiro, jan | fevereiro, fev | março, mar | abril, abr | maio, mai | junho, jun | julho, jul | agosto, ago | setembro, set | outubro, out | novembro, nov | dezembro, dez;
        Season: primavera, verão, outono, inverno; Century: século, séculos, séc, sécs; Decade: década, anos;
        Early: início, inícios, princípio, princípios, começo; Mid: meados; Late: fim, fins, final, finais; Half: metade; Third: terço; Quarter: quartel, quarto;
        Ordinal: primeiro, primeira | segundo, segunda | terceiro, terceira; Last: último, última;
        Circa: cerca, por volta, aprox, aproximadamente; Floruit: ativo, ativa; Uncertain: provável, provavelmente, talvez;
        Before: antes, anterior a, ant; After: após, depois, posterior a; From: desde, a partir, em diante; Until: até; To: a, ao;
        Between: entre; And: e; Or: ou; Born: n, nascido, nascida; Died: m, f, morto, morta, falecido, falecida;
        Present: atualidade, actualidade, presente, hoje, atual; Undated: sem data, s/d, desconhecida, data desconhecida;
        Bce: a c, ac, antes de cristo; Ce: d c, dc, depois de cristo; Filler: de, do, da, dos, em, no, na, nos, o, ano
        """;

    public const string Italian = """
        Month: gennaio, gen, genn | febbraio, feb, febbr | marzo, mar | aprile, apr | maggio, mag, magg | giugno, giu | luglio, lug | agosto, ago, ag | settembre, set, sett | ottobre, ott | novembre, nov | dicembre, dic;
        Season: primavera, estate, autunno, inverno; Century: secolo, secoli, sec, secc; Decade: anni, decennio;
        Early: inizio, inizi, primi, in; Late: fine, ex; Half: metà; Third: terzo del; Quarter: quarto;
        Ordinal: primo, prima | secondo, seconda | terzo, terza; Last: ultimo, ultima;
        Circa: verso, intorno al, attorno al; Floruit: attivo, attiva; Uncertain: probabile, probabilmente, forse;
        Before: prima del, prima dell, avanti; After: dopo; From: dal, dalla, dall, dagli, da, a partire, in poi; Until: fino al, fino a, fino all, fino alla, sino al, entro; To: a, al, all, alla, agli, ad;
        Between: tra, fra; And: e; Or: o; Born: n, nato, nata; Died: m, morto, morta; Present: oggi, presente, in corso; Undated: senza data, sconosciuta, data ignota;
        Bce: a c, ac, avanti cristo; Ce: d c, dc, dopo cristo; Filler: di, del, della, dell, degli, il, la, l, gli, nel, nella, nell, negli, anno
        """;

    public const string German = """
        Month: januar, jan, jänner | februar, feb, febr | märz, maerz, mrz, mär | april, apr | mai | juni, jun | juli, jul | august, aug | september, sep, sept | oktober, okt | november, nov | dezember, dez;
        Season: frühling, frühjahr, sommer, herbst, winter; Century: jahrhundert, jahrhunderts, jahrhunderte, jh, jhs, jhd, jhdt, jahrh; Decade: er, er jahre, er-jahre, er jahren;
        Early: anfang, anf, beginn, frühes, frühe; Mid: mitte; Late: ende, spätes, späte; Half: hälfte, h; Third: drittel; Quarter: viertel;
        Ordinal: erste, erstes, ersten | zweite, zweites, zweiten | dritte, drittes | viertes; Last: letztes, letzte;
        Circa: um, etwa, gegen, ungefähr, zirka; Floruit: tätig; Uncertain: vermutlich, wohl, wahrscheinlich, unsicher;
        Before: vor; After: nach; From: seit, ab, von, vom, ff; Until: bis; Between: zwischen; And: und, u; Or: oder; Born: geb, geboren; Died: gest, gestorben;
        Present: heute, gegenwart, laufend; Undated: o j, o d, ohne jahr, ohne datum, undatiert, unbekannt;
        Bce: v chr, vor christus, v u z; Ce: n chr, nach christus; Filler: am, im, in, des, der, dem, den, zum, zur, jahr, jahre
        """;

    public const string Japanese = """
        Era: 明治, 明, m | 大正, 大, t | 昭和, 昭, s | 平成, 平, h | 令和, 令, r; YearMark: 年, 年度; MonthMark: 月; DayMark: 日;
        Season: 春, 夏, 秋, 冬; Century: 世紀; Decade: 年代; Early: 初頭, 初期, 初め, 初, 前期; Mid: 中頃, 中期, 半ば, 中葉; Late: 末, 末期, 後期; Half: 前半 | 後半;
        Circa: 頃, ころ, ごろ, 約, 前後; Uncertain: 推定, か, カ; From: 以降, 以後, 以来, から, より; Until: 以前, まで; To: ~, 〜, ー;
        And: 、, ・, 及び; Born: 生, 生まれ; Died: 没, 歿; Present: 現在; Undated: 年代不詳, 年代不明, 年月日不詳, 年未詳, 不詳, 不明, 未詳;
        Bce: 紀元前, 前; Ce: 西暦, 紀元; Filler: の, 。
        """;
}
