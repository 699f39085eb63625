using Isaar.Graph.Formats.Atom;
using Isaar.Graph.Records;
using static Isaar.Graph.Tests.Formats.Interchange.Samples;

namespace Isaar.Graph.Tests.Formats.Interchange;

public class AtomTests
{
    private const string Header = "subjectAuthorizedFormOfName,relationType,objectAuthorizedFormOfName,description,date,startDate,endDate,culture\n";

    private const string Authorities = """
        culture,typeOfEntity,authorizedFormOfName,otherFormsOfName,datesOfExistence,history,descriptionIdentifier,status,actorOccupations,actorOccupationNotes
        en,Corporate body,Water Board,WB|A\|B,1950-1999,'=Supplied water.,T2,Final,,
        fr,,Office des eaux,,,Fournissait l'eau.,T2,,,
        en,Person,'-Zoë,,1880-1960,,T3,Draft,Engineer|Author,NULL|Late in life
        """;

    [Fact]
    public void CulturesAndAliasesJoinOneRecord()
    {
        var records = Read("parentAuthorizedFormOfName,alternateForm,formType,culture\nWater Board,Wasseramt,parallel,de\n", Authorities).Records();

        Assert.Equal(2, records.Count);
        Assert.Equal(["Water Board en", "Office des eaux fr", "Wasseramt de", "WB en", "A|B en"], records[0].AllNames.Select(name => $"{name.Text} {name.Language}"));
        Assert.Equal(["=Supplied water. en", "Fournissait l'eau. fr"], records[0].History.Select(prose => $"{prose.Text} {prose.Language}"));
        Assert.Equal([null, "Late in life"], records[1].Occupations.Select(occupation => occupation.Note?.Text));
    }

    [Theory]
    [InlineData("is the superior of", "Outgoing")]
    [InlineData("is the subordinate of", "Incoming")]
    [InlineData("controls", "Outgoing")]
    [InlineData("is controlled by", "Incoming")]
    [InlineData("is the owner of", "Outgoing")]
    [InlineData("is owned by", "Incoming")]
    [InlineData("is the predecessor of", "Outgoing")]
    [InlineData("is the successor of", "Incoming")]
    [InlineData("is the parent of", "Outgoing")]
    [InlineData("is the grandchild of", "Incoming")]
    [InlineData("is the client of", "Incoming")]
    [InlineData("is the business partner of", "Unstated")]
    [InlineData("hierarchical", "Unstated")]
    public void ARowReadsFromLeftToRight(string type, string direction)
    {
        var relations = Read(Authorities, $"{Header}Water Board,{type},-Zoë,,,1950-00-00,1955-06-00,en\nOutsider,{type},Water Board,,,,,en\n").Records()[0].Relations;

        Assert.Equal((direction, "T3", "1950/1955-06"), (relations[0].Direction.ToString(), relations[0].Target.Identifiers[0], relations[0].Dates[0].Edtf));
        Assert.Equal(("Outsider", relations[0].Direction.Reversed()), (relations[1].Target.Names[0], relations[1].Direction));
        Assert.Equal(type, RelationWords.For(relations[0]));
    }

    [Fact]
    public void RelationshipsWithoutTheirRecordsAreRefusedWithTheWayOut() =>
        Assert.Contains("together with the authority records", Assert.Single(Read(Header + "A,controls,B,,,,,en\n").Messages(Severity.Error)));

    [Fact]
    public void NamesakesAreNotGuessedBetween() =>
        Assert.Contains("several records", Assert.Single(Read(Authorities + "\nen,Person,Water Board,,,,T4,,,", Header + "Water Board,controls,B,,,,,en\n").Messages(Severity.Error)));

    [Fact]
    public void AnExportReadsBackEqual()
    {
        var records = Read(Authorities, Header + "Water Board,is controlled by,-Zoë,+ a note,c. 1950-1955,1950-01-01,1955-12-31,en\n").Records();
        records[1] = records[1] with { Visibility = Visibility.Private };
        using StringWriter authorities = new(), relationships = new();
        records.ForEach(new AtomWriter(authorities, relationships, withVisibility: true).Write);

        Assert.Equal(records, Read(authorities.ToString(), relationships.ToString()).Records());
        Assert.DoesNotMatch("(?m)(^|,)\"?[-=+@]", authorities.ToString() + relationships);
    }

    [SkippableTheory]
    [InlineData("v1.3")]
    [InlineData("v2.4.0")]
    [InlineData("v2.5.0")]
    [InlineData("v2.6.0")]
    [InlineData("v2.8.2")]
    public void EveryGenerationOfTheTemplatesIsRead(string version)
    {
        var read = ReadCorpus("atom-csv/atom-official/" + version);

        Assert.Empty(read.Messages(Severity.Error));
        Assert.Equal(2, read.Records().Count);
        Assert.Equal(RelationCategory.Hierarchical, Assert.Single(read.Records().SelectMany(record => record.Relations)).Category);
        Assert.NotEmpty(read.Records()[0].ParallelNames);
    }
}
