namespace Isaar.Graph.Formats.Tables;

/// <summary>
/// The headings that people give a spreadsheet when they have not read the standard. They are model-written. The first
/// of each language is the one to show. A word that could mean two elements, such as "Notes" or "Date", is left out.
/// </summary>
internal static class OrdinaryHeadings
{
    // A row is a field, and then its headings in each of the languages.
    private const string Rows = """
        5.4.1=Identifier,ID,Ref,Reference,Ref no,Reference number,Record ID,Record number,Authority ID,Code|Identificador,Referencia,Código|Identificador,Referência,Código|Identificativo,Identificatore,Codice,Riferimento|識別子,識別番号,管理番号,レコード識別子|Identifiant,Référence,Identifiant de la notice|Kennung,Identifikator,Datensatznummer,Kennnummer
        5.1.2=Name,Full name,Preferred name,Official name,Main name,Preferred form of name,Organisation name,Organization name,Entity name,Name of body|Nombre,Nombre completo,Nombre autorizado,Nombre oficial,Denominación|Nome,Nome completo,Nome autorizado,Designação,Denominação|Nome,Denominazione,Intestazione,Nome ufficiale|名称,名前,氏名,団体名,典拠形|Nom,Nom complet,Nom officiel,Dénomination,Intitulé,Forme privilégiée du nom,Forme retenue|Name,Bevorzugter Name,Ansetzungsform,Bezeichnung,Autorisierte Namensform
        surname=Surname,Last name,Family name|Apellidos,Apellido|Apelido,Sobrenome|Cognome|姓|Nom de famille,Patronyme|Nachname,Familienname
        forename=Forename,First name,Given name|Nombre de pila|Nome próprio,Prenome|Nome di battesimo|名|Prénom|Vorname
        5.1.1=Type,Kind,Agent type,Type of agent|Tipo|Tipo|Tipo,Tipologia,Tipo di entità|種別,種類,タイプ|Type,Type de producteur|Typ,Art,Entitätstyp,Art der Entität
        5.1.3=Parallel names|Nombres paralelos|Nomes paralelos|Nomi paralleli|平行名称|Noms parallèles|Parallele Namensformen
        5.1.4=Standardized names|Nombres normalizados|Nomes normalizados|Nomi normalizzati|標準名称|Noms normalisés|Normierte Namensformen
        5.1.5=Other names,Alternative name,Alternate name,Variant name,Former name,Previous name,Also known as,AKA,Alias,Acronym,Abbreviation|Otros nombres,Variantes del nombre,Siglas|Outros nomes,Variantes do nome|Altri nomi,Altre denominazioni,Sigla|別名,別称,旧称,略称|Autres noms,Variantes du nom,Sigle|Andere Namen,Andere Namensformen,Abweichende Namen,Namensvarianten,Abkürzung
        5.1.6=Other identifiers,Registration number,Company number|Otros identificadores|Outros identificadores|Altri identificativi|その他の識別子,法人番号|Autres identifiants|Weitere Kennungen,Registernummer
        isni=ISNI,ISNI ID||||||
        viaf=VIAF,VIAF ID||||||
        wikidata=Wikidata,Wikidata ID,QID||||||
        gnd=GND,GND ID||||||GND,GND-Nummer
        orcid=ORCID,ORCID ID||||||
        5.2.1=Dates,Years,Life dates,Date range,Lifespan,Period|Fechas,Fechas extremas|Datas,Datas extremas|Estremi cronologici|存続期間,生没年,年代|Dates,Dates extrêmes,Période|Zeitraum,Lebensdaten,Daten des Bestehens,Existenzdaten
        start=Start date,Start,Start year,Begin,Begin date,From,Date from,From date,Year from,Founded,Date founded,Year founded,Founding date,Established,Date established,Year established,Born,Birth,Birth date,Birth year,Date of birth,Year of birth|Fecha de inicio,Inicio,Fecha inicial,Año de inicio,Desde,Fundación,Fecha de fundación,Nacimiento,Fecha de nacimiento|Data de início,Data inicial,Ano de início,Fundação,Data de fundação,Nascimento,Data de nascimento|Data di inizio,Inizio,Data inizio,Data iniziale,Anno di inizio,Dal,Fondazione,Data di fondazione,Nascita,Data di nascita|開始日,開始,開始年,開始年月日,設立,設立年,設立日,設立年月日,生年,生年月日|Date de début,Début,Date début,Année de début,Date de début d'existence,Fondation,Date de fondation,Naissance,Date de naissance|Anfangsdatum,Beginn,Anfang,Startdatum,Von,Gründung,Gründungsdatum,Gründungsjahr,Gegründet,Geboren,Geburtsdatum,Geburtsjahr
        end=End date,End,End year,To,Until,Date to,To date,Year to,Dissolved,Date dissolved,Year dissolved,Abolished,Ceased,Died,Death,Death date,Death year,Date of death,Year of death|Fecha de fin,Fin,Fecha final,Año de fin,Fecha de finalización,Hasta,Disolución,Fecha de disolución,Fallecimiento,Fecha de fallecimiento,Fecha de muerte,Fecha de defunción|Data de fim,Fim,Data final,Ano de fim,Data de término,Até,Extinção,Data de extinção,Falecimento,Data de falecimento,Data de morte|Data di fine,Fine,Data fine,Data finale,Anno di fine,Al,Soppressione,Data di soppressione,Morte,Data di morte|終了日,終了,終了年,終了年月日,廃止,廃止年,廃止年月日,解散,解散年,没年,没年月日|Date de fin,Date fin,Année de fin,Date de fin d'existence,Dissolution,Date de dissolution,Date de suppression,Décès,Date de décès|Enddatum,Ende,Bis,Auflösung,Auflösungsdatum,Aufgelöst,Gestorben,Sterbedatum,Todesdatum,Sterbejahr
        5.2.2=History,Biography,Description,Administrative history,Biographical history,Biographical note,Historical note|Historia,Biografía,Descripción|História,Descrição|Storia,Descrizione|沿革,略歴,歴史,説明|Histoire,Historique,Biographie|Geschichte,Biografie,Beschreibung
        5.2.3=Places,Location,Town,City|Lugares,Lugar,Ciudad|Locais,Local,Cidade|Luoghi,Luogo,Sede,Città|場所,所在地|Lieux,Lieu,Ville,Localisation|Orte,Ort,Sitz,Wirkungsort
        5.2.4=Legal status,Legal form|Forma jurídica|Natureza jurídica|Condizione giuridica|法的地位|Statut juridique,Forme juridique|Rechtsform,Rechtsstatus
        5.2.5=Functions,Activities,Activity|Funciones,Actividades|Funções,Atividades|Funzioni,Attività|機能,活動,業務|Fonctions,Activités,Missions|Funktionen,Aufgaben,Tätigkeiten
        occupations=Occupations,Profession|Profesión,Ocupación|Profissão,Ocupação|Professione,Occupazione|職業|Métier|Beruf,Berufe
        5.2.6=Mandates,Legislation|Normativa,Legislación|Legislação|Fonti normative|根拠法令|Textes de référence|Rechtsgrundlagen
        5.2.7=Structure,Genealogy|Estructura|Estrutura|Struttura|内部構造|Organisation interne,Généalogie|Innere Struktur,Genealogie
        5.2.8=General context,Context|Contexto general|Contexto geral|Contesto generale|一般的な背景|Contexte général|Allgemeiner Kontext
        superior=Parent body,Superior,Superior body,Parent organisation,Parent organization,Parent agency,Parent company,Parent department,Parent unit,Controlling body,Part of,Reports to,Subordinate to|Entidad superior,Organismo superior,Depende de|Entidade superior,Órgão superior,Subordinado a|Ente superiore,Ente sovraordinato,Dipende da|上位組織,上位機関,親組織|Organisme de tutelle,Tutelle,Organisme parent,Entité supérieure,Rattachement,Dépend de|Übergeordnete Körperschaft,Übergeordnet,Übergeordnete Stelle,Übergeordnete Behörde,Teil von
        subordinate=Subordinate bodies,Subordinate,Subordinate body,Subsidiary,Subsidiaries,Child body|Entidades subordinadas,Entidad subordinada|Entidades subordinadas,Entidade subordinada|Enti subordinati,Ente subordinato|下位組織,下位機関|Organismes subordonnés,Entité subordonnée|Untergeordnete Körperschaften,Untergeordnete Körperschaft,Untergeordnet
        predecessor=Predecessor,Preceded by,Predecessor body,Previous body,Successor of,Successor to|Predecesor,Predecesores,Antecesor|Antecessor,Antecessores|Predecessore,Predecessori|前身,前身組織|Prédécesseur|Vorgänger
        successor=Successor,Succeeded by,Successor body,Predecessor of|Sucesor,Sucesores|Sucessor,Sucessores|Successore,Successori|後継,後身,後継組織|Successeur|Nachfolger
        parent=Parents,Father,Mother,Child of|Padres,Madre|Pais,Pai,Mãe|Genitori,Genitore|親,父,母|Père ou mère,Père,Mère|Eltern,Vater,Mutter
        child=Children,Child|Hijos|Filhos|Figli|子|Enfants|Kinder
        spouse=Spouse,Husband,Wife,Married to|Cónyuge|Cônjuge|Coniuge|配偶者|Conjoint,Époux,Épouse|Ehepartner
        sibling=Siblings|Hermanos|Irmãos|Fratelli|兄弟姉妹|Frères et sœurs|Geschwister
        memberOf=Member of|Miembro de|Membro de|Membro di|所属団体,所属|Membre de|Mitglied von
        member=Members|Miembros|Membros|Membri|構成員|Membres|Mitglieder
        employer=Employer,Employed by|Empleador|Empregador|Datore di lavoro|勤務先|Employeur|Arbeitgeber
        founder=Founder,Founded by|Fundador|Fundador|Fondatore|設立者,創立者|Fondateur|Gründer
        associate=Associated with,Related to,Related bodies,Related body,See also|Relacionado con,Véase también|Relacionado com|Collegato a|関連組織,関連|En relation avec,Voir aussi|Verbunden mit,Siehe auch
        fonds=Fonds,Records created,Creator of,Papers,Collection|Fondos,Fondo|Fundos,Fundo|Fondi,Fondo archivistico|作成資料,資料群|Fonds,Fonds d'archives|Bestand,Bestände,Nachlass
        5.4.2=Maintaining institution,Maintenance agency|Institución responsable|Instituição responsável|Istituzione responsabile|作成機関|Service responsable|Verantwortliche Institution
        5.4.3=Rules|Reglas|Regras|Norme|規則|Règles|Regelwerk
        5.4.4=Status|Estado|Estado|Stato|状態|Statut|Bearbeitungsstatus
        5.4.7=Language|Idioma,Lengua|Idioma,Língua|Lingua|言語|Langue|Sprache
        5.4.8=Sources,Bibliography|Fuentes|Fontes|Fonti|情報源,出典|Sources,Bibliographie|Quellen,Quelle
        visibility=Visibility|Visibilidad|Visibilidade|Visibilità|公開区分|Visibilité|Sichtbarkeit
        private=Private,Is private,Confidential,Restricted,Hidden,Do not publish|Privado,Confidencial|Privado|Privato,Riservato|非公開|Privé,Confidentiel|Vertraulich,Privat,Gesperrt
        public=Public,Is public,Publish|Público,Publicar|Público|Pubblico,Pubblicare|公開|Public,Publier|Öffentlich,Veröffentlichen
        """;

    private static readonly string[] Languages = ["en", "es", "pt", "it", "ja", "fr", "de"];

    public static IReadOnlyList<(string Field, string Language, string Label)> All { get; } =
    [
        .. from row in Rows.Split('\n', StringSplitOptions.TrimEntries).Select(line => line.Split('='))
        from column in row[1].Split('|').Index()
        from label in column.Item.Split(',', StringSplitOptions.RemoveEmptyEntries)
        select (row[0], Languages[column.Index], label),
    ];
}
