using Isaar.Graph.Formats;
using Isaar.Graph.Records;
using static Isaar.Graph.Tests.Importing.Desk;

namespace Isaar.Graph.Tests.Formats.Eac;

public class ProfileTests
{
    private const string Event =
        "<maintenanceHistory><maintenanceEvent><eventType>created</eventType><agent>ArchivesSpace v4</agent></maintenanceEvent></maintenanceHistory>";

    [Theory]
    [InlineData(null, "Incoming Outgoing Unstated")]
    [InlineData(ProducerProfile.Archivesspace, "Outgoing Incoming Unstated")]
    [InlineData(ProducerProfile.Reversed, "Outgoing Incoming Unstated")]
    [InlineData(ProducerProfile.Atom, "Unstated Unstated Unstated")]
    internal void AProfileDecidesDirections(ProducerProfile? profile, string directions)
    {
        var file = EacFile(
            "A",
            relations: Link("hierarchical-parent", "B") + Link("temporal-later", "C") + Link("hierarchical", "D")
        );

        Assert.Equal(
            directions,
            string.Join(
                ' ',
                Read(file, new() { Profile = profile }).Record.Relations.Select(relation => relation.Direction)
            )
        );
    }

    [Theory]
    [InlineData(Event, "B", "archivesspace")]
    [InlineData("", "https://example.org/agents/corporate_entities/7", "archivesspace")]
    [InlineData(
        "<localTypeDeclaration><citation>http://ica-atom.org/doc/RS-2#5.4</citation></localTypeDeclaration>",
        "B",
        "atom"
    )]
    [InlineData("<maintenanceStatus>deleted</maintenanceStatus>", "B", "atom")]
    [InlineData("", "https://example.org/agents/7", "")]
    public void The_report_suggests_a_profile_until_it_is_given(string control, string target, string profile)
    {
        var file = EacFile("A", control: control, relations: Link("temporal-later", target));
        string Suggested(ReadOptions options) =>
            Read(file, options)
                .Findings.Select(finding => finding.Message.Split("the profile "))
                .SingleOrDefault(parts => parts.Length > 1)
                ?[1].TrimEnd('.');

        Assert.Equal(profile, Suggested(new()) ?? "");
        Assert.Null(Suggested(new() { Profile = Spelling.Parse<ProducerProfile>(profile) }));
    }
}
