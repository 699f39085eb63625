using System.IO.Compression;
using System.Net;
using System.Text;
using Isaar.Api.Tests.Neo4j;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Release;

public sealed class ErasureTests : IDisposable
{
    // Each of these words is only in the erased record, or in what others say of it.
    private static readonly string[] Secrets =
    [
        "quillfeather",
        "zebediah",
        "maidenname",
        "xylophonist",
        "wardofcourt",
        "duplicatefile",
    ];

    private static readonly AuthorityRecord Person = Record("X", To("A")) with
    {
        EntityType = EntityType.Person,
        AuthorizedNames = [new() { Text = "Quillfeather, Zebediah (1950-)" }],
        Occupations = [new() { Terms = [new() { Text = "Xylophonist" }] }],
    };

    private static readonly Relation ByIdentifier = new()
    {
        Target = new() { Identifiers = ["X"], Names = ["Zebediah Quillfeather"] },
        Description = Prose.FromText("Wardofcourt"),
    };

    private static readonly Relation ByFormerName = new() { Target = new() { Names = ["Maidenname, Zebediah"] } };

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Nothing_of_an_erased_record_is_left_in_any_byte_of_the_data_folder()
    {
        await using var server = await TestServer.StartAsync(Fill);
        var data = server.Store.Folder;
        Assert.Contains("Quillfeather", await server.Client.GetStringAsync("/sparql?query=SELECT * { ?s ?p ?o }"));
        (await server.Client.GetAsync("/dumps/all.nt.gz")).EnsureSuccessStatusCode();
        Backups.Write(server.Store, folder["copy"]);
        File.Move(folder["copy"], Migrations.CopyOf(data, 1));
        await File.WriteAllTextAsync(
            Path.Combine(Directory.CreateDirectory(Path.Combine(data, StoreFiles.Uploads)).FullName, "x.xml"),
            "Zebediah"
        );
        Assert.Equal(Secrets, await SecretsInAsync(server.Store));

        var result = await server.RunAsync("erase", Key("X"), "--yes");

        Assert.Equal((0, ""), (result.ExitCode, result.Error));
        Assert.Empty(await SecretsInAsync(server.Store));
        Assert.Empty(SecretsIn(await server.Client.GetStringAsync("/sparql?query=SELECT * { ?s ?p ?o }")));
        Assert.Equal(0, (await server.RunAsync("verify")).ExitCode);
        Assert.Empty(await SecretsInAsync(server.Store));
        Assert.Equal(HttpStatusCode.Gone, (await server.Client.GetAsync($"/agent/{Key("X")}")).StatusCode);
        using var reader = server.Store.Read(includePrivate: true);
        Assert.Equal([To("B")], reader.Record(Key("A")).Relations.ToList());
        Assert.NotNull(reader.Source(Key("U"), 1));
    }

    [Fact]
    public async Task Without_yes_it_lists_what_would_go_and_whose_prose_has_the_name()
    {
        await using var server = await TestServer.StartAsync(Fill);
        server.Store.Put(Record("M") with { History = [Prose.FromText("Founded by Zébédiah QUILLFEATHER.")] });
        server.Store.Put(Record("N") with { History = [Prose.FromText("Founded by Zebediah Quillfeathers.")] });

        var output = (await server.RunAsync("erase", Key("X"))).Output;

        var report = Eraser.Preview(server.Store, Key("X"), default);
        Assert.Equal((2, 1, 4), (report.Versions - 2, report.Sources, report.OtherSources));
        Assert.Equal(["Body A", "Body B", "Papers"], report.CitedBy.Select(record => record.Name).Order());
        Assert.Equal([Key("M")], report.MentionedBy.Select(record => record.Key));
        Assert.Equal([Key("X2")], report.Merged);
        Assert.Contains($"Body M ({Key("M")})", output);
        Assert.Contains("Nothing was changed", output);
        Assert.Equal(Secrets, await SecretsInAsync(server.Store));
    }

    [Fact]
    public void A_private_record_is_erased_without_its_key_becoming_public()
    {
        using var store = Store.Open(folder.Path);
        store.Put(Person with { Visibility = Visibility.Private }, Record("A", ByIdentifier));

        Eraser.Erase(store, Key("X"), null, default);

        using var reader = store.Read(includePrivate: true);
        Assert.Empty(reader.TombstonesAfter(0));
        Assert.Equal(1, reader.CountNodes());
        Assert.Empty(StoreCheck.Tables(store, new Limits(), default));
    }

    [Fact]
    public async Task A_placeholder_and_a_deleted_record_can_be_erased_too()
    {
        using var store = Store.Open(folder.Path);
        var stranger = new Relation
        {
            Target = new() { Identifiers = ["P9"], Names = ["Maidenname"] },
        };
        store.Put(Person, Record("A", ByIdentifier, stranger));
        store.Restate(Key("X"), VersionState.Deleted);
        string placeholder;
        using (var reader = store.Read())
        {
            placeholder = reader.NodesByRecordId("P9").Single().Key;
        }

        Eraser.Erase(store, placeholder, null, default);
        Eraser.Erase(store, Key("X"), null, default);

        Assert.Empty(await SecretsInAsync(store));
        Assert.Empty(StoreCheck.Tables(store, new Limits(), default));
    }

    [Fact]
    public void An_unknown_or_merged_key_is_refused_by_name()
    {
        using var store = Store.Open(folder.Path);
        Fill(store);

        Assert.Equal(
            "erasure-key-unknown",
            Assert.Throws<RefusalException>(() => Eraser.Erase(store, "nobody", null, default)).Code
        );
        Assert.Contains(
            Key("X"),
            Assert.Throws<RefusalException>(() => Eraser.Erase(store, Key("X2"), null, default)).Message
        );
    }

    [Fact]
    public void What_comes_again_is_known_but_another_institution_s_identifier_is_not()
    {
        using var store = Store.Open(folder.Path);
        Fill(store);
        Eraser.Erase(store, Key("X"), null, default);
        var citing = new RecordVersion
        {
            Key = Key("A"),
            Number = 9,
            Record = Record("A", ByIdentifier, To("B")),
        };
        var foreign = citing with
        {
            Record = Record("A", To("X")) with { Institutions = [new Institution("Elsewhere")] },
        };

        using var reader = store.Read(includePrivate: true);
        var erased = reader.Erasures();

        Assert.Equal((true, false), (erased.Includes(Key("X"), Person), erased.Includes(Key("Y"), Record("Y"))));
        Assert.Equal(Record("A", To("B")), erased.Without(citing).Record);
        Assert.Same(foreign, erased.Without(foreign));
    }

    [Fact]
    public async Task A_cleanup_that_was_cut_short_is_finished_at_the_next_start()
    {
        using (var killed = Store.Open(folder.Path))
        {
            killed.Put(Person);
            killed.Transact(transaction => transaction.Erase(new([Key("X")], [], []), [], [], [], default));
            Assert.NotEmpty(await SecretsInAsync(killed));
        }

        using var store = Store.Open(folder.Path);

        Assert.Empty(await SecretsInAsync(store));
    }

    [Fact]
    public async Task Neo4j_and_every_node_hold_nothing_of_it_whenever_they_last_looked()
    {
        using var neo4j = new StandIn();
        Store Node(string name) =>
            Neo4jReplica.Open(folder[name], neo4j.Address, new Limits { Neo4jRequestKibibytes = 4 });
        using var eraser = Node("eraser");
        eraser.Put(Record("B", ByFormerName));
        Node("early").Dispose();
        Fill(eraser);
        eraser.Transact(transaction =>
            transaction.Database.Execute("INSERT INTO not_same VALUES (?, 'other', 'Zebediah')", Key("X"))
        );
        Node("away").Dispose();

        Eraser.Erase(eraser, Key("X"), null, default);

        Assert.Empty(SecretsIn(neo4j.Graph.Text()));
        Assert.Empty(((Neo4jReplica)eraser.Committer).CompareGraph(default));
        Assert.DoesNotContain(neo4j.Graph["versions"].Values, version => (string)version["key"] == Key("X"));
        foreach (var name in new[] { "eraser", "early", "away", "new" })
        {
            using var node = Node(name);
            Assert.Empty(await SecretsInAsync(node));
            Assert.Empty(StoreCheck.Tables(node, new Limits(), default));
            using var theirs = node.Read(includePrivate: true);
            using var mine = eraser.Read(includePrivate: true);
            Assert.Equal(mine.Versions(Key("A")), theirs.Versions(Key("A")));
            Assert.Equal(
                mine.TombstonesAfter(mine.Head - 1).ToHashSet(),
                theirs.TombstonesAfter(mine.Head - 1).ToHashSet()
            );
            Assert.True(theirs.Erasures().Includes(Key("X"), null));
        }
    }

    [Fact]
    public async Task An_admin_erases_by_the_route_and_harvesters_are_told()
    {
        await using var server = await TestServer.StartAsync(Fill);
        var tokens = new Graph.Access.Tokens(server.Store);
        var route = $"/api/records/{Key("X")}/erasure";
        Task<HttpResponseMessage> SendAsync(HttpMethod method, string token) =>
            server.Client.SendAsync(new(method, route) { Headers = { Authorization = new("Bearer", token) } });
        var admin = tokens.Create("admin");

        var byEditor = await SendAsync(HttpMethod.Post, tokens.Create("editor", Role.Editor));
        var preview = await (await SendAsync(HttpMethod.Get, admin)).Content.ReadAsStringAsync();
        var erased = await SendAsync(HttpMethod.Post, admin);

        Assert.Equal((HttpStatusCode.Forbidden, HttpStatusCode.OK), (byEditor.StatusCode, erased.StatusCode));
        Assert.Contains(Key("A"), preview);
        Assert.Empty(await SecretsInAsync(server.Store));
        Assert.Equal(HttpStatusCode.NotFound, (await SendAsync(HttpMethod.Post, admin)).StatusCode);
        var headers = await server.Client.GetStringAsync("/oai?verb=ListIdentifiers&metadataPrefix=oai_dc");
        Assert.Matches($"status=\"deleted\">\\s*<identifier>[^<]*{Key("X")}<", headers);
    }

    [Fact]
    public async Task Importing_the_same_file_brings_nothing_back_unless_asked()
    {
        await using var server = await TestServer.StartAsync();
        await File.WriteAllTextAsync(
            folder["records.json"],
            RecordJson.Write(new[] { Person, Record("A", ByIdentifier) })
        );
        await server.RunAsync("import", folder["records.json"]);
        await server.RunAsync("erase", Key("X"), "--yes");

        var again = await server.RunAsync("import", folder["records.json"]);

        Assert.Contains("0 created, 0 updated, 1 unchanged, 1 refused", again.Output);
        Assert.Empty(await SecretsInAsync(server.Store));
        await server.RunAsync("import", folder["records.json"], "--restore-erased");
        using var reader = server.Store.Read();
        Assert.Equal(2, reader.Edges().Single().Statements.Count);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void After_any_history_with_erasures_a_node_that_lagged_agrees_with_the_eraser(int seed)
    {
        var random = new Random(seed);
        using var neo4j = new StandIn();
        using var eraser = Neo4jReplica.Open(folder["eraser"], neo4j.Address, new Limits());
        using var lagging = Neo4jReplica.Open(folder["lagging"], neo4j.Address, new Limits());
        List<string> living = [.. Enumerable.Range(0, 8).Select(i => $"person{i}q")];
        string Any() => living[random.Next(living.Count)];
        List<string> erased = [];
        for (var step = 1; step <= 32; step++)
        {
            var id = Any();
            var visibility = random.Next(4) == 0 ? Visibility.Private : Visibility.Public;
            eraser.Put(Record(id, To(Any()), To(Any())) with { Visibility = visibility });
            if (random.Next(5) == 0)
            {
                eraser.Restate(Key(id), VersionState.Deleted);
            }

            if (step % 8 == 0)
            {
                Eraser.Erase(eraser, Key(id), null, default);
                living.Remove(id);
                erased.Add($"Body {id}");
            }

            if (step is 5 or 21 or 32)
            {
                ((Neo4jReplica)lagging.Committer).Maintain();
            }
        }

        Assert.All(erased, name => Assert.DoesNotContain(name, neo4j.Graph.Text()));
        Assert.All(erased, name => Assert.DoesNotContain(Versions(eraser), body => body.Contains(name)));
        Assert.Equal(Versions(eraser), Versions(lagging));
        Assert.Empty(StoreCheck.Tables(lagging, new Limits(), default));
        Assert.Empty(((Neo4jReplica)lagging.Committer).CompareGraph(default));
    }

    private static List<string> Versions(Store store)
    {
        using var reader = store.Read(includePrivate: true);
        return [.. reader.Database.Query("SELECT body FROM version ORDER BY key, number", row => row.Text(0))];
    }

    private static void Fill(Store store)
    {
        store.Put(Record("B", ByFormerName));
        Import(
            store,
            Person with
            {
                AuthorizedNames = [new() { Text = "Maidenname, Zebediah" }],
            },
            "<all>Xylophonist and C</all>"
        );
        Import(store, Record("C"), "<all>Xylophonist and C</all>");
        Import(store, Record("A", ByIdentifier, To("B")), "<a>Wardofcourt</a>");
        Import(store, Record("D"), "<d>An unread note on Zebediah Quillfeather</d>");
        Import(store, Record("U"), "<u>Unrelated</u>");
        store.Put(Person, Record("X2") with { History = [Prose.FromText("Duplicatefile")] });
        store.Put(Record("B"));
        store.Restate(Key("X2"), VersionState.Merged, Key("X"));
        var aid = new FindingAid { Title = "Papers", Agents = [new(ByIdentifier.Target, ResourceNature.Creator)] };
        store.Write([
            new()
            {
                Key = "papers",
                Number = 1,
                FindingAid = aid,
                Source = Source("<ead>Quillfeather</ead>"),
            },
        ]);
    }

    private static SourceDocument Source(string text) => new("file.xml", "text/xml", Encoding.UTF8.GetBytes(text));

    private static void Import(Store store, AuthorityRecord record, string source) =>
        store.Write([
            new()
            {
                Key = Key(record.RecordId),
                Number = 1,
                Record = record,
                Source = Source(source),
            },
        ]);

    private static List<string> SecretsIn(string text) =>
        [.. Secrets.Where(secret => text.Contains(secret, StringComparison.OrdinalIgnoreCase))];

    private static async Task<List<string>> SecretsInAsync(Store store)
    {
        // Another process copies the files, since opening the database here would drop this one's locks.
        using var copy = new TempFolder();
        using (var cp = System.Diagnostics.Process.Start("cp", ["-r", store.Folder, copy["data"]]))
        {
            await cp.WaitForExitAsync();
            Assert.Equal(0, cp.ExitCode);
        }

        var files = Directory.GetFiles(copy.Path, "*", SearchOption.AllDirectories).Select(Content);
        using var reader = store.Read(includePrivate: true);
        var sources = reader
            .Database.Query("SELECT key, number FROM version", row => reader.Source(row.Text(0), row.Int(1)))
            .Select(source => Encoding.UTF8.GetString(source?.Bytes ?? []));
        return SecretsIn(string.Concat(files.Concat(sources)));
    }

    private static string Content(string path)
    {
        Stream file = File.OpenRead(path);
        var isPacked = path.EndsWith(".gz", StringComparison.Ordinal);
        using var text = new StreamReader(
            isPacked ? new GZipStream(file, CompressionMode.Decompress) : file,
            Encoding.Latin1
        );
        return text.ReadToEnd();
    }
}
