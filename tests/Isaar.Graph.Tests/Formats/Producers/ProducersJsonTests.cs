using System.Text.Json;
using Isaar.Graph.Records;
using Isaar.Graph.Tests.Formats.Interchange;

namespace Isaar.Graph.Tests.Formats.Producers;

public sealed class ProducersJsonTests
{
    [Fact]
    public void An_earlier_form_in_ArchivesSpace_has_a_successor()
    {
        var record = Cases.First("archivesspace-agent.json");

        Assert.Equal((EntityType.CorporateBody, "Harrowgate Fund"), (record.EntityType, record.DisplayName.Text));
        Assert.Equal(["hasSuccessor /agents/corporate_entities/9"], Cases.Relations(record));
    }

    [Fact]
    public void ArchivesSpace_gives_names_dates_notes_and_dated_relations()
    {
        var records = Cases.Read("archivesspace-3.json").Records();

        Assert.Equal(["Ashby, Eleanor, 1890-1961", "Ashe, Nell"], records[0].AllNames.Select(name => name.Text));
        Assert.Equal(
            ["1890-04-02 to 1961", "1919 to open"],
            records.Select(record => Cases.Days(record.DatesOfExistence))
        );
        Assert.Equal("Wrote Fen Roads.\nRetired in 1950.\n1920: Joined the fund", records[0].History[0].Text);
        Assert.Equal("Surveyors", records[0].Occupations[0].Terms[0].Text);
        Assert.Equal(
            [
                "isChildOf /agents/people/8",
                "associative /agents/corporate_entities/4 1920/1938",
                "isOrWasSubordinateTo Harrowgate Trust 1919/1930",
            ],
            records.SelectMany(Cases.Relations)
        );
    }

    [Fact]
    public void What_ArchivesSpace_does_not_publish_is_private_or_left_out_and_reported()
    {
        var read = Cases.Read("archivesspace-3.json");

        Assert.Equal([Visibility.Public, Visibility.Private], read.Records().Select(record => record.Visibility));
        Assert.DoesNotMatch("discretion|Estate", RecordJson.Write(read[0].Record));
        Assert.Equal(
            ["archivesspace-unpublished", "not-mapped", "archivesspace-records-skipped"],
            read.SelectMany(each => each.Findings).Select(finding => finding.Code)
        );
    }

    [Fact]
    public void SNAC_gives_a_life_relations_and_resources_with_their_holders()
    {
        var read = Assert.Single(Cases.Read("snac.json"));
        var record = read.Record;
        var resource = Assert.Single(record.Resources);

        Assert.Equal(["Tolland, Hester, 1741-1822", "Tolland, Hetty"], record.AllNames.Select(name => name.Text));
        Assert.Equal("1741 to 1822-05-09", Cases.Days(record.DatesOfExistence));
        Assert.Equal("Kept a school & a shop.\nTravelled widely.", record.History[0].Text);
        Assert.Equal(
            ["isChildOf Tolland, Amos", "family Roe, Ann", "isOrWasMemberOf Fen Meeting 1770/1790"],
            Cases.Relations(record)
        );
        Assert.Equal(
            ("Hester Tolland diaries", "Marrowfen Record Office", ResourceNature.Creator, "1770 to 1820"),
            (resource.Title, resource.Holder, resource.Natures.Single(), Cases.Days(resource.ResourceDates))
        );
        Assert.Contains("images", Assert.Single(read.Findings).Message);
    }

    [Fact]
    public void SNAC_keeps_activity_apart_from_a_life_and_takes_an_identifier_from_a_note()
    {
        var record = Samples
            .Read(
                """
                {"dataType": "Constellation", "nameEntries": [{"original": "Roe, Ann"}],
                 "dates": [{"fromDate": "1741", "fromType": {"term": "Birth"}},
                   {"fromDate": "1770", "fromType": {"term": "Active"}, "toDate": "1790", "isRange": true}],
                 "places": [{"original": "Marrowfen", "geoplace": {"uri": "d3-local"}}],
                 "relations": [{"content": "Fen Meeting",
                   "note": "<p>Clerk.</p><p><span localType='https://terms.example/#ExtractedRecordId'>NP_7</span></p>"}]}
                """
            )[0]
            .Record;

        Assert.Equal(("1741 to unknown", false), (Cases.Days(record.DatesOfExistence), record.DatesOfActivity));
        Assert.Equal("1770 to 1790", Cases.Days(record.LocalDescriptions[0].Dates));
        Assert.Equal(
            ("NP_7", "Clerk."),
            (record.Relations[0].Target.Identifiers[0], record.Relations[0].Description.Text)
        );
        Assert.Null(record.Places[0].Terms[0].Url);
    }

    [Fact]
    public void The_data_type_of_a_constellation_may_be_typed_loosely() =>
        Assert.Equal(
            "Roe, Ann",
            Samples
                .Read("""{"dataType": " CONSTELLATION ", "nameEntries": [{"original": "Roe, Ann"}]}""")[0]
                .Record.DisplayName.Text
        );

    [Fact]
    public void A_single_date_of_ArchivesSpace_that_has_an_end_keeps_it()
    {
        var read = Samples.Read(
            """
            {"jsonmodel_type": "agent_person", "names": [{"sort_name": "Roe, Ann"}],
             "dates_of_existence": [{"date_type": "single", "begin": "1918", "end": "1990"}]}
            """
        );

        Assert.Equal("1918 to 1990", Cases.Days(read[0].Record.DatesOfExistence));
    }

    [Theory]
    [InlineData("archivesspace-3.json")]
    [InlineData("snac.json")]
    public void Records_read_the_same_one_to_a_line_and_from_their_kept_source(string file)
    {
        var read = Cases.Read(file).Where(each => each.Record is not null).ToList();
        var lines = read.Select(each => JsonSerializer.Serialize(JsonElement.Parse(each.Source.Bytes)));

        Assert.Equal(read.Records(), Samples.Read(string.Join('\n', lines)).Records());
        Assert.Equal(read.Records(), read.Select(each => Samples.Read(each.Source.Bytes)[0].Record));
    }

    [Theory]
    [InlineData("archivesspace-3.json")]
    [InlineData("snac.json")]
    [InlineData("unimarc.xml")]
    [InlineData("gnd-relations-and-exact-dates.xml")]
    public void Damage_is_read_or_refused_with_a_reason(string file)
    {
        var seed = File.ReadAllBytes(Cases.PathOf(file));
        var mutator = new Mutator(3);

        var failures = Enumerable
            .Range(0, Mutator.Rounds(300))
            .Select(_ => Record.Exception(() => Samples.Read(mutator.Bytes(seed))))
            .ToList();

        Assert.All(failures, failure => Assert.True(failure is null or IsaarException, failure?.ToString()));
        Assert.Contains(null, failures);
    }
}
