using Isaar.Graph.Formats.Atom;
using Isaar.Graph.Records;
using Isaar.Graph.Tests.Importing;
using static Isaar.Graph.Tests.Formats.Interchange.Samples;

namespace Isaar.Graph.Tests.Formats.Interchange;

public class AtomTests
{
    private const string Header =
        "subjectAuthorizedFormOfName,relationType,objectAuthorizedFormOfName,description,date,startDate,endDate,culture\n";

    private const string Authorities = """
        culture,typeOfEntity,authorizedFormOfName,otherFormsOfName,datesOfExistence,history,descriptionIdentifier,status,actorOccupations,actorOccupationNotes
        en,Corporate body,Water Board,WB|A\|B,1950-1999,'=Supplied water.,T2,Final,,
        fr,,Office des eaux,,,Fournissait l'eau.,T2,,,
        en,Person,'-Zoë,,1880-1960,,T3,Draft,Engineer|Author,NULL|Late in life
        """;

    [Fact]
    public void Cultures_and_aliases_join_one_record()
    {
        var records = Imported(
            "parentAuthorizedFormOfName,alternateForm,formType,culture\nWater Board,Wasseramt,parallel,de\n",
            Authorities
        );

        Assert.Equal(2, records.Count);
        Assert.Equal(
            ["Water Board en", "Office des eaux fr", "Wasseramt de", "WB en", "A|B en"],
            records[0].AllNames.Select(name => $"{name.Text} {name.Language}")
        );
        Assert.Equal(
            ["=Supplied water. en", "Fournissait l'eau. fr"],
            records[0].History.Select(prose => $"{prose.Text} {prose.Language}")
        );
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
    public void A_row_reads_from_left_to_right(string type, string direction)
    {
        var relations = Imported(
            Authorities,
            $"{Header}Water Board,{type},-Zoë,,,1950-00-00,1955-06-00,en\nOutsider,{type},Water Board,,,,,en\n"
        )[0].Relations;

        Assert.Equal(
            (direction, "T3", "1950/1955-06"),
            (relations[0].Direction.ToString(), relations[0].Target.Identifiers[0], relations[0].Dates[0].Edtf)
        );
        Assert.Equal(
            ("Outsider", relations[0].Direction.Reversed()),
            (relations[1].Target.Names[0], relations[1].Direction)
        );
        Assert.Equal(type, RelationWords.For(relations[0]));
    }

    [Fact]
    public void A_legacy_id_joins_rows_that_share_nothing_else() =>
        Assert.Equal(
            2,
            Assert
                .Single(
                    Imported(
                        "legacyId,culture,typeOfEntity,authorizedFormOfName\n1,en,Corporate body,Mint\n1,fr,Collectivité,Monnaie\n"
                    )
                )
                .AuthorizedNames.Count
        );

    [Fact]
    public void Day_numbers_at_the_ends_of_a_relationship_stay_text() =>
        Assert.Equal(
            [("3726 - 7633", null), ("1910-1920", "1910/1920")],
            Imported(
                Authorities,
                Header + "Water Board,controls,A,,,3726,7633,en\nWater Board,controls,B,,1910-1920,3726,7633,en\n"
            )[0]
                .Relations.Select(relation => (relation.Dates[0].Text, relation.Dates[0].Edtf))
        );

    [Fact]
    public void An_export_reads_back_equal()
    {
        var records = Imported(
            Authorities,
            Header + "Water Board,is controlled by,-Zoë,+ a note,c. 1950-1955,1950-01-01,1955-12-31,en\n"
        );
        records[1] = records[1] with
        {
            Visibility = Visibility.Private,
            OtherNames =
            [
                new() { Text = "Zoe\u0308\u00a0M.", Language = "en" },
                new() { Text = "#N/A", Language = "en" },
            ],
        };
        using StringWriter authorities = new(),
            relationships = new();
        records.ForEach(new AtomWriter(authorities, relationships, withVisibility: true).Write);

        Assert.Equal(records, Imported(authorities.ToString(), relationships.ToString()));
        Assert.DoesNotMatch("(?m)(^|,)\"?[-=+@]", authorities.ToString() + relationships);
    }

    [SkippableTheory]
    [InlineData("v1.3")]
    [InlineData("v2.4.0")]
    [InlineData("v2.5.0")]
    [InlineData("v2.6.0")]
    [InlineData("v2.8.2")]
    public void Every_generation_of_the_templates_is_read(string version)
    {
        using Desk together = new(),
            apart = new();
        var folder = TestData.Shared("corpus/atom-csv/atom-official/" + version);
        var files = Directory
            .GetFiles(folder)
            .OrderByDescending(path => path.EndsWith("records.csv", StringComparison.Ordinal))
            .ToList();

        Assert.Equal((2, 0, 0, 0), Desk.Counts(together.Import(folder)));
        Assert.All(files, file => Assert.Equal(0, apart.Import(file).Refused));
        Assert.All(files.Append(folder), path =>
            Assert.True(apart.Import(path) is { Created: 0, Updated: 0, Unchanged: > 0, Refused: 0 })
        );
        Assert.Equal(together.Records(), apart.Records());
        Assert.Equal(
            RelationCategory.Hierarchical,
            Assert.Single(apart.Records().SelectMany(record => record.Relations)).Category
        );
        Assert.Contains(apart.Records(), record => record.ParallelNames.Count > 0);
    }

    private static List<AuthorityRecord> Imported(params string[] files)
    {
        using var desk = new Desk();
        Assert.Equal(0, desk.Import(files).Refused);
        return desk.Records();
    }
}
