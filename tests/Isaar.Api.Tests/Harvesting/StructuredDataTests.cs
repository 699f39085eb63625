using System.Text.Json;
using Isaar.Api.Pages.Parts;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Harvesting;

public sealed class StructuredDataTests
{
    [Theory]
    [InlineData(false, "1800")]
    [InlineData(true, null)]
    public async Task A_person_has_a_birth_date_unless_the_dates_are_of_activity(bool ofActivity, string? birth)
    {
        var person = Record("P") with
        {
            EntityType = EntityType.Person,
            AuthorizedNames = [new Name { Text = "</script> Smith" }],
            DatesOfExistence = [Years(1800, 1850)],
            DatesOfActivity = ofActivity,
        };
        await using var server = await TestServer.StartAsync(store => store.Put(person));
        using var reader = server.Store.Read();

        var json = new StructuredData(reader).Of(Key("P"));

        var data = JsonSerializer.Deserialize<Dictionary<string, string>>(json);
        Assert.DoesNotContain("<", json);
        Assert.Equal("Person </script> Smith", $"{data["@type"]} {data["name"]}");
        Assert.Equal(birth, data.GetValueOrDefault("birthDate"));
    }

    [Fact]
    public async Task A_finding_aid_names_its_holder_and_reference_code()
    {
        await using var server = await OData.ComponentTests.StartAsync();
        using var reader = server.Store.Read();

        var data = JsonElement.Parse(new StructuredData(reader).Of(reader.Nodes(NodeKind.Resource).Single().Key));

        Assert.Equal("ArchiveComponent M", $"{data.GetProperty("@type")} {data.GetProperty("identifier")}");
        Assert.Equal("Town Archives", data.GetProperty("holdingArchive").GetProperty("name").GetString());
    }
}
