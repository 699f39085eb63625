namespace Isaar.Graph.Dates;

/// <summary>The vocabularies. Case, accents, full stops and apostrophes do not count; the first sense given for a word wins.</summary>
internal static class Words
{
    public const string English = """
        Month: january, jan | february, feb | march, mar | april, apr | may | june, jun | july, jul | august, aug | september, sep, sept | october, oct | november, nov | december, dec;
        Season: spring, summer, autumn, fall, winter; Century: century, centuries, cent, cents; Decade: s, ies;
        Early: early, beginning, begin, start; Mid: mid, mid-, middle; Late: late, end; Half: half; Third: third of; Quarter: quarter;
        Ordinal: first | second | third | fourth | fifth | sixth | seventh | eighth | ninth | tenth | eleventh | twelfth | thirteenth | fourteenth | fifteenth | sixteenth | seventeenth | eighteenth | nineteenth | twentieth | twenty-first;
        Last: last, latter, final; Circa: about, abt, around, approx, approximate, approximately, cir, circ, estimated; Floruit: flourished, active; Activity: activity, years active;
        Uncertain: probably, probable, prob, possibly, perhaps, uncertain, inferred, questionable, presumed;
        Before: before, bef, pre, pre-, prior to, earlier than; After: after, aft, post-, later than;
        NotBefore: not before, or later, or after, no earlier than, not earlier than, at the earliest, on or after, in or after;
        NotAfter: by, not after, or earlier, or before, no later than, not later than, at the latest, on or before, in or before;
        From: from, since, onwards, onward, and later, and after; Until: until, till, up to, up until, and earlier; To: to, through, thru;
        Between: between, bet, betw; And: and; Or: or;
        Born: b, born, birth, bap, bapt, baptised, baptized, baptism, christened, est, estd, established, establishment, founded, foundation, formed, incorporated, opened, began, start date;
        Died: d, died, death, deceased, bur, buried, dissolved, dissolution, abolished, closed, closure, ceased, disbanded, disestablished, terminated, ended, end date;
        Present: present, present day, now, today, to date, -date, current, ongoing, open, continuing;
        Undated: undated, n d, no date, unknown, not known, date unknown, not dated; Bce: bc, bce, b c, b c e; Ce: ad, ce, a d, c e;
        Filler: st, nd, rd, th, the, of, in, on, year, years, revised, created, updated, bulk, inclusive, predominant, predominantly, mostly, mainly, monday, tuesday, wednesday, thursday, friday, saturday, sunday;
        Remark: date, dates, period, existence, life, creation, revision, accumulation, production, publication, published, modified, last modified, last updated, last revised, covering, span, record, records, recordkeeping, system, file, files, fonds, collection, series, papers, documents, material, copy, copies, original, originals, with gaps, gaps, gregorian, julian, calendar, o s, n s, old style, new style
        """;

    public const string French = """
        Month: janvier, janv, jan | février, févr, fév | mars | avril, avr, d'avril | mai | juin | juillet, juil, juill | août, d'août | septembre, sept, 7bre, viibre | octobre, oct, d'octobre, 8bre, viiibre | novembre, nov, 9bre, ixbre | décembre, déc, 10bre, xbre;
        RepublicanMonth: vendémiaire | brumaire | frimaire | nivôse | pluviôse | ventôse | germinal | floréal | prairial | messidor | thermidor | fructidor | jour complémentaire, jours complémentaires;
        YearMark: an; Season: printemps, été, automne, hiver; Century: siècle, siècles, s; Decade: années, décennie;
        Early: début; Mid: milieu, mi-; Late: fin; Half: moitié; Third: tiers; Quarter: quart;
        Ordinal: premier, première | deuxième, second, seconde | troisième | quatrième; Last: dernier, dernière;
        Circa: vers, v, environ, d'environ, env, autour de, approximatif, approximative; Floruit: actif, active; Activity: activité, d'activité, d'exercice; Uncertain: probablement, probable, peut-être, incertain, incertaine;
        Before: avant, av, antérieur à, antérieure à; After: après, ap, apr, postérieur à, postérieure à; NotBefore: au plus tôt, ou après, ou plus tard, pas avant; NotAfter: au plus tard, ou avant, ou plus tôt, pas après;
        From: depuis, dès, à partir, à compter; Until: jusqu'à, jusqu'au, jusqu'en, jusque, jusqu; To: à; Between: entre; And: et; Or: ou;
        Born: né, née, naissance, baptisé, baptisée, baptême, fondé, fondée, fondation; Died: mort, morte, décédé, décédée, décès, inhumé, inhumée, dissous, dissoute, dissolution, supprimé, supprimée, suppression;
        Present: nos jours, aujourd'hui, ce jour, en cours, présent, actuel; Undated: sans date, non daté, inconnu, inconnue, date inconnue;
        Bce: av j-c, avant j-c, av jc, avant jc, avant jésus-christ, avant notre ère; Ce: ap j-c, apr j-c, après j-c, après jésus-christ, de notre ère; To: au;
        Filler: e, er, re, ère, ème, de, du, des, le, la, les, l, en, année, lundi, mardi, mercredi, jeudi, vendredi, samedi, dimanche;
        Remark: date, dates, période, extrêmes, d'existence, création, révision, mise à jour, production, fonds, dossier, documents, copie, copies, original, lacunes, avec, surtout, principalement, v st, n st, ancien style, nouveau style
        """;

    public const string Spanish = """
        Month: enero, ene | febrero, feb | marzo, mar | abril, abr | mayo, may | junio, jun | julio, jul | agosto, ago | septiembre, setiembre, sep, sept | octubre, oct | noviembre, nov | diciembre, dic;
        Season: primavera, verano, otoño, invierno; Century: siglo, siglos, s, ss; Decade: década, décadas, años;
        Early: principios, principio, comienzos, inicios, a principios, a comienzos; Mid: mediados, a mediados; Late: finales, fines, final, fin, a finales, a fines;
        Half: mitad; Third: tercio; Quarter: cuarto; Ordinal: primer, primera, primero | segunda, segundo | tercer, tercera; Last: último, última;
        Circa: hacia, h, aprox, aproximadamente, aproximada, alrededor, en torno a, cerca; Floruit: activo, activa; Activity: actividad; Uncertain: probable, probablemente, posiblemente, quizá, ¿;
        Before: antes, anterior a, anterior, ant; After: después, posterior a, posterior, tras; NotBefore: no antes, o después, o posterior; NotAfter: no después, o antes, o anterior, a más tardar; From: desde, a partir, en adelante; Until: hasta; To: a, al;
        Between: entre; And: y; Or: o; 
        Born: n, nacido, nacida, nacimiento, bautizado, bautizada, fundado, fundada, fundación; Died: m, f, muerto, muerta, muerte, fallecido, fallecida, fallecimiento, defunción, disuelto, disuelta, disolución, supresión;
        Present: actualidad, presente, hoy; Undated: s f, s/f, sin fecha, desconocida, fecha desconocida;
        Bce: a c, ac, a de c, a j c, antes de cristo; Ce: d c, dc, d de c, después de cristo; Filler: de, del, el, la, los, en, año, er;
        Remark: fecha, fechas, período, extremas, existencia, creación, revisión, actualización, producción, acumulación, formación, fondo, documentos, documentación, copia, original, predominante, predomina, conocida
        """;

    public const string Portuguese = """
        Month: janeiro, jan | fevereiro, fev | março, mar | abril, abr | maio, mai | junho, jun | julho, jul | agosto, ago | setembro, set | outubro, out | novembro, nov | dezembro, dez;
        Season: primavera, verão, outono, inverno; Century: século, séculos, séc, sécs; Decade: década, anos;
        Early: início, inícios, princípio, princípios, começo; Mid: meados; Late: fim, fins, final, finais; Half: metade; Third: terço; Quarter: quartel, quarto;
        Ordinal: primeiro, primeira | segundo, segunda | terceiro, terceira; Last: último, última;
        Circa: cerca, por volta, aprox, aproximadamente; Floruit: ativo, ativa; Activity: atividade, actividade; Uncertain: provável, provavelmente, talvez;
        Before: antes, anterior a, anterior, ant; After: após, depois, posterior a, posterior; NotBefore: não antes, ou depois; NotAfter: não depois, ou antes; From: desde, a partir, em diante; Until: até; To: a, ao;
        Between: entre; And: e; Or: ou; 
        Born: n, nascido, nascida, nascimento, batizado, batizada, fundado, fundada, fundação; Died: m, f, morto, morta, morte, falecido, falecida, falecimento, extinto, extinta, extinção;
        Present: atualidade, actualidade, presente, hoje, atual; Undated: sem data, s/d, desconhecida, data desconhecida;
        Bce: a c, ac, antes de cristo; Ce: d c, dc, depois de cristo; Filler: de, do, da, dos, em, no, na, nos, o, ano;
        Remark: data, datas, datas-limite, período, existência, criação, revisão, atualização, produção, acumulação, acervo, fundo, documentos, instituição, cópia, original, predominante
        """;

    public const string Italian = """
        Month: gennaio, gen, genn | febbraio, feb, febbr | marzo, mar | aprile, apr | maggio, mag, magg | giugno, giu | luglio, lug | agosto, ago, ag | settembre, set, sett | ottobre, ott | novembre, nov | dicembre, dic;
        Season: primavera, estate, autunno, inverno; Century: secolo, secoli, sec, secc; Hundreds: duecento | trecento | quattrocento | cinquecento | seicento | settecento | ottocento | novecento; Decade: anni, decennio;
        Early: inizio, inizi, primi, primi anni, in; Late: fine, ultimi anni, ex; Half: metà; Third: terzo del; Quarter: quarto;
        Ordinal: primo, prima | secondo, seconda | terzo, terza; Last: ultimo, ultima;
        Circa: verso, intorno al, attorno al; Floruit: attivo, attiva; Activity: attività; Uncertain: probabile, probabilmente, forse;
        Before: prima del, prima dell, avanti; After: dopo; NotBefore: non prima, o dopo; NotAfter: entro, non dopo, non oltre, o prima; From: dal, dalla, dall, dagli, da, a partire, in poi; Until: fino al, fino a, fino all, fino alla, sino al; To: a, al, all, alla, agli, ad;
        Between: tra, fra; And: e; Or: o; Born: n, nato, nata, nascita, battezzato, battezzata, fondato, fondata, fondazione; Died: m, morto, morta, morte, soppresso, soppressa, soppressione, sciolto, sciolta, cessato, cessata;
        Present: oggi, presente, in corso; Undated: senza data, sconosciuta, data ignota;
        Bce: a c, ac, avanti cristo; Ce: d c, dc, dopo cristo; Filler: di, del, della, dell, degli, il, la, l, gli, nel, nella, nell, negli, anno;
        Remark: data, date, periodo, estremi cronologici, esistenza, creazione, redazione, prima redazione, revisione, ultima revisione, formazione, documentazione, fondo, raccolta, copia, originale, con lacune
        """;

    public const string German = """
        Month: januar, jan, jänner | februar, feb, febr | märz, maerz, mrz, mär | april, apr | mai | juni, jun | juli, jul | august, aug | september, sep, sept | oktober, okt | november, nov | dezember, dez;
        Season: frühling, frühjahr, sommer, herbst, winter; Century: jahrhundert, jahrhunderts, jahrhunderte, jh, jhs, jhd, jhdt, jahrh; Decade: er, er jahre, er-jahre, er jahren;
        Early: anfang, anf, beginn, frühes, frühe; Mid: mitte; Late: ende, spätes, späte; Half: hälfte, h; Third: drittel; Quarter: viertel;
        Ordinal: erste, erstes, ersten | zweite, zweites, zweiten | dritte, drittes | viertes; Last: letztes, letzte;
        Circa: um, etwa, gegen, ungefähr, zirka; Floruit: tätig; Activity: wirkungsdaten, wirkungszeit, wirkungsjahre, erwähnt, erw, belegt, nachgewiesen; Uncertain: vermutlich, wohl, wahrscheinlich, unsicher;
        Before: vor; After: nach; NotBefore: frühestens, nicht vor, oder später; NotAfter: spätestens, nicht nach, oder früher; From: seit, ab, von, vom, ff; Until: bis; Between: zwischen; And: und, u; Or: oder, od;
        Born: geb, geboren, geburt, geburtsdatum, geburtsjahr, get, getauft, gegr, gegründet, gründung; Died: gest, gestorben, verstorben, tod, sterbedatum, sterbejahr, todesjahr, begr, begraben, aufgelöst, auflösung, aufgehoben;
        Present: heute, gegenwart, laufend; Undated: o j, o d, ohne jahr, ohne datum, undatiert, unbekannt;
        Bce: v chr, vor christus, v u z; Ce: n chr, nach christus; Filler: am, im, in, des, der, dem, den, zum, zur, jahr, jahre;
        Remark: datum, daten, zeitraum, laufzeit, lebensdaten, entstehung, entstehungszeit, erstellt, geändert, bestand, akten, abschrift, kopie, original, mit lücken, überwiegend
        """;

    public const string Japanese = """
        Era: 明治, 明, m | 大正, 大, t | 昭和, 昭, s | 平成, 平, h | 令和, 令, r; YearMark: 年, 年度; MonthMark: 月; DayMark: 日;
        Season: 春, 夏, 秋, 冬; Century: 世紀; Decade: 年代; Early: 初頭, 初期, 初め, 初, 前期; Mid: 中頃, 中期, 半ば, 中葉; Late: 末, 末期, 後期; NamedHalf: 前半 | 後半;
        Circa: 頃, ころ, ごろ, 約, 前後; Uncertain: 推定, か, カ; From: 以降, 以後, 以来, から, より; Until: 以前, まで; To: ~, 〜, ー;
        And: 、, ・, 及び; Or: または, 又は; Born: 生, 生まれ, 生年, 生年月日, 誕生, 設立, 創立, 創設, 設置; Died: 没, 歿, 没年, 没年月日, 死去, 死亡, 解散, 廃止; Present: 現在; Undated: 年代不詳, 年代不明, 年月日不詳, 年未詳, 不詳, 不明, 未詳;
        Bce: 紀元前, 前; Ce: 西暦, 紀元; Filler: の, 。; Activity: 活動, 活動期間; Remark: 作成, 更新, 改訂, 年月日, 生没年, 存在
        """;
}
