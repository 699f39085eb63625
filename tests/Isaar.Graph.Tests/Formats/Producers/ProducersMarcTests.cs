using System.Text;
using Isaar.Graph.Records;
using Isaar.Graph.Tests.Formats.Interchange;

namespace Isaar.Graph.Tests.Formats.Producers;

public sealed class ProducersMarcTests
{
    private const string Utf8 = "100  $a20010101afrey50      ba0";

    [Fact]
    public void The_GND_gives_kinship_roles_and_the_dates_of_relations()
    {
        var record = Cases.First("gnd-relations-and-exact-dates.xml");

        Assert.Equal(
            ["isChildOf Trautwein, Veit", "associative Hofbibliothek Eschenau 1772/1790"],
            Cases.Relations(record)
        );
        Assert.Equal(("Bibliothekar", RoleHolder.Self), (record.Relations[1].Role, record.Relations[1].RoleOf));
    }

    [Theory]
    [InlineData("$4bezf$9v:2. Ehefrau", "hasOrHadSpouse B")]
    [InlineData("$4bezf$9v:Tochter aus 1. Ehe", "hasChild B")]
    [InlineData("$4bezf$9v:Schwiegervater", "family B")]
    [InlineData("$4bezf$9v:Lehrer", "family B")]
    [InlineData("$4bezb$9v:Lehrer", "hasOrHadTeacher B")]
    [InlineData("$4affi$9v:Mitglied$9Z:1900-1910; 1920", "isOrWasMemberOf B 1900/1910 1920")]
    [InlineData("$4https://terms.example/gnd#x$4vorg$9v:Nachfolger", "isSuccessorOf B")]
    public void A_remark_refines_the_code_of_a_relation(string subfields, string relation) =>
        Assert.Equal([relation], Cases.Relations(Marc21("5001 $aB" + subfields)));

    [Theory]
    [InlineData("548  $a1741-1810$4datl", "548  $a03.02.1741-$4datx", "1741-02-03 to 1810", false)]
    [InlineData("548  $a1741-1810$4datl", "548  $a03.02.XXXX-17.11.1810$4datx", "1741 to 1810", false)]
    [InlineData("548  $a1741-1810$4datl", "548  $a1770-1780$4datw", "1741 to 1810", false)]
    [InlineData("667  $aNote", "548  $a1770-1780$4datw", "1770 to 1780", true)]
    public void The_most_exact_dates_of_life_come_before_those_of_activity(
        string one,
        string other,
        string days,
        bool ofActivity
    )
    {
        var record = Marc21(one, other);

        Assert.Equal((days, ofActivity), (Cases.Days(record.DatesOfExistence), record.DatesOfActivity));
    }

    [Fact]
    public void Words_marked_as_not_sorting_stay_in_the_name_and_leave_its_sort_form() =>
        Assert.Equal(
            [
                ("Bergheim, Otto von 1800-1870", "Bergheim, Otto 1800-1870"),
                ("Die Brückenbauer", "Brückenbauer"),
                ("Der Turnverein", "Turnverein"),
            ],
            Cases
                .Read("marc-nonsort.xml")
                .Records()
                .Select(record => (record.DisplayName.Text, record.DisplayName.SortText))
        );

    [Fact]
    public void Unimarc_gives_a_body_with_its_predecessor_and_a_person()
    {
        var records = Cases.Read("unimarc.xml").Records();

        Assert.Equal(
            [(EntityType.CorporateBody, "Académie de Valbrune"), (EntityType.Person, "Verrin, Isolde (1921-1997)")],
            records.Select(record => (record.EntityType.Value, record.DisplayName.Text))
        );
        Assert.Equal(["isSuccessorOf Société savante de Valbrune"], Cases.Relations(records[0]));
        Assert.Equal("1921 to 1997", Cases.Days(records[1].DatesOfExistence));
    }

    [Theory]
    [InlineData("103  $a19210314$b1997    ", "1921-03-14 to 1997")]
    [InlineData("103  $a 19210314  19970102 ", "1921-03-14 to 1997-01-02")]
    [InlineData("103  $a           1997    ?", "unknown to 1997?")]
    [InlineData("103  $a-0384     -0322     ", "-0383 to -0321")]
    [InlineData("103  $a19XX", "19XX to unknown")]
    [InlineData("103  $a 19210314  19970102", "1921-03-14 to 1997-01-02")]
    [InlineData("103  $a19210314 19970102", "1921-03-14 to 1997-01-02")]
    [InlineData("103  $a           1997", "unknown to 1997")]
    [InlineData("104  $ad19210314#$bd1997#####", "1921-03-14 to 1997")]
    public void Unimarc_codes_its_dates_by_position(string field, string days) =>
        Assert.Equal(days, Cases.Days(Unimarc(true, Utf8, field, "200 1$aVerrin$bIsolde").DatesOfExistence));

    [Fact]
    public void Unimarc_says_what_the_other_agent_is()
    {
        var record = Unimarc(
            true,
            Utf8,
            "21002$aLa @Régie$bDirection$cValbrune",
            "51002$5xxxq$3u2$aMinistère",
            "51002$5b$0Devient (1950)$aAgence",
            "500 1$5xxxm$aVerrin$bIsolde",
            "801 0$aFR$bXX-1"
        );

        Assert.Equal(
            ("La Régie. Direction (Valbrune)", "Régie. Direction (Valbrune)"),
            (record.DisplayName.Text, record.DisplayName.SortText)
        );
        Assert.Equal(
            ["isOrWasSubordinateTo Ministère", "hasSuccessor Agence 1950", "hasFounder Verrin, Isolde"],
            Cases.Relations(record)
        );
        Assert.Equal(("XX-1", "fr"), (record.Institutions[0].Code, record.Languages[0].Language));
    }

    [Theory]
    [InlineData("103  $b 1650  1680 ", "1650 to 1680")]
    [InlineData("103  $b 1650       ", "1650 to unknown")]
    [InlineData("103  $c1650$d1680", "1650 to 1680")]
    public void Years_of_activity_in_Unimarc_are_no_birth_or_death(string field, string days)
    {
        var record = Unimarc(true, field, "200 1$aVerrin");

        Assert.Equal((days, true), (Cases.Days(record.DatesOfExistence), record.DatesOfActivity));
    }

    [Fact]
    public void A_doubt_in_the_heading_is_not_lost_to_the_coded_dates() =>
        Assert.Equal(
            "1525? to 1601",
            Cases.Days(Unimarc(true, "103  $a1525$b1601", "200 1$aVerrin$f1525?-1601").DatesOfExistence)
        );

    [Theory]
    [InlineData("200 1$aA", "51002$5xxk$aB", "isOrWasMemberOf B")]
    [InlineData("21002$aA", "51002$5xxk$aB", "isOrWasMemberOf B")]
    [InlineData("21002$aA", "500 1$5xxl$aB", "hasOrHadMember B")]
    [InlineData("21002$aA", "51002$5xxn$aB", "hasFounder B")]
    [InlineData("200 1$aA", "51002$5xxs$aB", "isOrWasOwnerOf B")]
    [InlineData("200 1$aA", "500 1$5xxc$aB", "hasAncestor B")]
    [InlineData("200 1$aA", "500 1$5xxg$0Enfant de$aB", "isChildOf B")]
    [InlineData("200 1$aA", "500 1$5xxg$aB", "family B")]
    [InlineData("21002$aA", "51002$5xxp$aB", "hierarchical B")]
    [InlineData("21002$aA", "51002$5xxp$0Subordonné$aB", "hasOrHadSubordinate B")]
    [InlineData("200 1$aA", "51002$5xxxk$aB", "isOrWasMemberOf B")]
    public void A_French_code_says_what_the_agent_itself_is(string heading, string field, string relation) =>
        Assert.Equal([relation], Cases.Relations(Unimarc(true, heading, field)));

    [Fact]
    public void IdRef_is_one_institution_whose_records_cite_each_other_by_address()
    {
        var record = Unimarc(
            true,
            "003https://file.example/u1",
            "035  $a0000-0002-1825-0097$2ORCID",
            "21002$aValbrune$cFrance$bConseil",
            "41002$5d$aCV",
            "51002$5a$3u2$aJurade",
            "801 0$aFR$b7510"
        );

        Assert.Equal(["file.example", "7510"], record.Institutions.Select(keeper => keeper.Code));
        Assert.Equal(["https://file.example/u2"], record.Relations[0].Target.Identifiers);
        Assert.Equal("ORCID", Assert.Single(record.Identifiers).Scheme);
        Assert.Equal(("Valbrune (France). Conseil", "acronym"), (record.DisplayName.Text, record.OtherNames[0].Type));
    }

    [Fact]
    public void A_book_whose_leader_has_no_length_is_not_a_person()
    {
        var xml = Samples
            .MarcXml(["001b", "100  $a19990101d1999    k  y0frey50      ba", "2001 $aLes marais$fI. Verrin"])
            .Replace("00000nz  a2200000n  4500", "     cam0 22        450 ");

        Assert.Contains("not of the authority format", Assert.Single(Samples.Read(xml).Messages(Severity.Warning)));
    }

    [Fact]
    public void Unimarc_under_the_leader_of_MARC_21_is_read() =>
        Assert.Equal(
            "Verrin, Isolde",
            Samples.Read(Samples.MarcXml(["001u", Utf8, "200 1$aVerrin$bIsolde"]))[0].Record.DisplayName.Text
        );

    [Fact]
    public void The_GND_keeps_approximate_years_former_numbers_and_the_member_of_a_family()
    {
        string[] fields =
        [
            "001g",
            "003DE-101",
            "035  $z(DE-588)old",
            "1001 $aA$d1525-1601",
            "375  $a2$2iso5218",
            "5003 $aB$4mitg$iMitglied",
            "5101 $aEschenau$bHofkammer$gOberstadt$4affi",
            "548  $a1525-1601$4datl",
            "548  $aca. 1525-1601$4datl",
        ];

        var record = Samples.Read(Samples.MarcXml(fields))[0].Record;

        Assert.Equal("1525~/1601", Assert.Single(record.DatesOfExistence).Edtf);
        Assert.Equal(["isOrWasMemberOf B", "associative Eschenau. Hofkammer (Oberstadt)"], Cases.Relations(record));
        Assert.Contains(new("(DE-588)old", "MARC"), record.OtherRecordIds);
        Assert.Equal("female", record.LocalDescriptions[0].Terms[0].Text);
    }

    [Fact]
    public void Unimarc_in_ISO_5426_puts_accents_before_their_letter() =>
        Assert.Equal(
            "Lacœur, Françoise Zoé",
            Unimarc(
                false,
                "100  $a20010101afrey0103    ba0",
                "200 1$aLac\u00faur$bFran\u00d0coise Zo\u00c2e"
            ).DisplayName.Text
        );

    [Fact]
    public void Unimarc_in_an_encoding_that_it_does_not_declare_is_refused_until_that_is_named()
    {
        var bytes = Binary(false, Utf8, "200 1$aZoé");

        Assert.Contains("Name its encoding", Assert.Single(Samples.Read(bytes).Messages(Severity.Error)));
        Assert.Equal("Zoé", Samples.Read(new() { Encoding = "latin1" }, bytes)[0].Record.DisplayName.Text);
    }

    private static AuthorityRecord Marc21(params string[] fields) =>
        Samples.Read(Samples.MarcXml(["001g", "1001 $aA", .. fields]))[0].Record;

    private static AuthorityRecord Unimarc(bool unicode, params string[] fields) =>
        Samples.Read(Binary(unicode, fields))[0].Record;

    private static byte[] Binary(bool unicode, params string[] fields)
    {
        var bytes = Samples.Marc(["001u1", .. fields], unicode);
        Encoding.ASCII.GetBytes("x  a").CopyTo(bytes, 6);
        return bytes;
    }
}
