using Isaar.Api.Tests.Neo4j;
using Isaar.Graph.Access;
using Isaar.Graph.Editing;
using Isaar.Graph.Quality;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Keeping;

public sealed class TeamThroughNeo4jTests
{
    [Fact]
    public void Roles_drafts_and_accepted_findings_reach_another_node()
    {
        using var neo4j = new StandIn();
        using var folder = new TempFolder();
        using var first = Neo4jReplica.Open(folder["first"], neo4j.Address, new());
        var record = Record("A") with { DatesOfExistence = [Years(1950, 2099)] };
        var changed = record with { StatusText = "Checked" };
        first.Put(record);
        var token = new Tokens(first).Create("Volunteer", Role.Contributor);
        new People(first).Note("ada", "Ada", null, Role.Editor);
        new Drafts(first, new("Volunteer"), new()).Save(Key("A"), 1, changed);
        using (var own = first.Read())
        {
            AcceptedFindings.Accept(
                first,
                new("Ada", "A lease"),
                Key("A"),
                new Checker(own, first.Time).CheckAll()[0].Id
            );
        }

        using var second = Neo4jReplica.Open(folder["second"], neo4j.Address, new());
        using (var reader = second.Read(includePrivate: true))
        {
            Assert.Equal(
                (Role.Contributor, Role.Editor),
                (new Tokens(second).Find(token).Role, Account.Find(reader, "ada").Role)
            );
            Assert.Equal(changed, Drafts.Applied(reader.Record(Key("A")), reader.PendingRevision(Key("A"))));
            Assert.Single(reader.Acceptances());
        }

        new Drafts(second, new("Ada"), new()).Conclude(Key("A"), 1, changed, Visibility.Public);

        using var third = Neo4jReplica.Open(folder["third"], neo4j.Address, new());
        using var published = third.Read(includePrivate: true);
        Assert.Equal("Checked", published.Record(Key("A")).StatusText);
        Assert.Empty(published.PendingRevisions());
    }
}
