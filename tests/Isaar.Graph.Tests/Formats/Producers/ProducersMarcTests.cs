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
    public void Unimarc_codes_its_dates_by_position(string field, string days) =>
        Assert.Equal(days, Cases.Days(Unimarc(true, Utf8, field, "200 1$aVerrin$bIsolde").DatesOfExistence));

    [Fact]
    public void Unimarc_says_what_the_other_agent_is()
    {
        var record = Unimarc(
            true,
            Utf8,
            "21002$aLa @Régie$bDirection$cValbrune",
            "51002$5xxq$3u2$aMinistère",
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
