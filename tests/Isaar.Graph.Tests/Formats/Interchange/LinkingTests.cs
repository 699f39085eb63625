using Isaar.Graph.Common;
using Isaar.Graph.Exporting;
using Isaar.Graph.Importing;
using Isaar.Graph.Linking;
using Isaar.Graph.Storage;
using static Isaar.Graph.Tests.Formats.Interchange.Samples;

namespace Isaar.Graph.Tests.Formats.Interchange;

/// <summary>The readers together with the importer and the linker.</summary>
public sealed class LinkingTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_second_import_changes_nothing()
    {
        string[] files =
        [
            folder.Write("a.csv", Samples.Table),
            folder.Write("b.xlsx", Xlsx(["5.1.2", "5.4.1"], ["A", 7])),
            folder.Write("c.xml", Ead2002),
            folder.Write("d.mrc", Marc(MarcFields)),
            folder.Write("e.rdf", RdfXml),
            folder.Write("f.ttl", Turtle.Replace("T2", "R2", StringComparison.Ordinal)),
        ];
        using var store = Store.Open(folder["data"]);

        Assert.Equal(9, Import(store, files).Created);
        Assert.Equal(9, Import(store, files).Unchanged);
    }

    [Fact]
    public void A_finding_aid_joins_the_resource_that_a_record_cites()
    {
        using var store = Store.Open(folder["data"]);
        Import(
            store,
            folder.Write("a.csv", "5.1.2,5.4.1,5.4.2,6.1,6.3\nWater Board,T2,Test Archive,Papers [WB/1],Creator\n"),
            folder.Write("b.xml", Ead2002)
        );
        using var reader = store.Read();

        var resource = Assert.Single(reader.Nodes(NodeKind.Resource));
        Assert.Equal(
            ["Maré, Zoë False", "Test Archive False", "Water Board True"],
            reader
                .LinksOf(resource.Key)
                .Select(link => reader.Node(link.Agent))
                .Select(agent => $"{agent.Name} {agent.Described}")
                .Order()
        );
    }

    [SkippableTheory]
    [InlineData("anf-notaries", 22)]
    [InlineData("strathclyde-atom", 4)]
    public void Real_finding_aids_meet_their_records(string name, int cited)
    {
        using var store = Store.Open(folder["data"]);
        var aids = Directory.GetFiles(TestData.Shared("corpus/ead/" + name), "*.xml");
        var records = Directory.GetFiles(TestData.Shared("corpus/eac2010/" + name), "*.xml");

        // Of a large set, only the records that cite one of the finding aids, to save time.
        Import(
            store,
            [
                .. aids,
                .. records.Where(path =>
                    records.Length < 100
                    || aids.Select(Path.GetFileNameWithoutExtension).Any(File.ReadAllText(path).Contains)
                ),
            ]
        );
        using var reader = store.Read();

        Assert.Equal(
            cited,
            reader
                .Nodes(NodeKind.Resource)
                .Where(node => node.Described)
                .ToList()
                .Count(aid => reader.LinksOf(aid.Key).Any(link => link.Statements.Count > 1))
        );
    }

    [Fact]
    public void An_atom_export_gives_the_same_graph_even_across_institutions_and_namesakes()
    {
        const string Authorities =
            "authorizedFormOfName,descriptionIdentifier,institutionIdentifier\nMint,1,North\nMint,2,North\nTreasury,1,South\n";
        const string Relationships = """
            subjectAuthorizedFormOfName,relationType,objectAuthorizedFormOfName,date,subjectDescriptionIdentifier,objectDescriptionIdentifier
            Mint,is the predecessor of,Mint,1900,1,2
            Mint,is controlled by,Treasury,1850-1900,1,
            Treasury,is the client of,Outsider,,,
            """;
        using Store first = Store.Open(folder["first"]),
            second = Store.Open(folder["second"]);
        Import(first, folder.Write("a.csv", Authorities), folder.Write("r.csv", Relationships));
        using var before = first.Read();
        AtomExport.Write(before, folder["out"], CancellationToken.None);
        Import(second, folder["out"]);
        using var after = second.Read();

        Assert.Equal(
            [
                "North Mint > North Mint Temporal 1900",
                "South Outsider > South Treasury Associative ",
                "South Treasury > North Mint Hierarchical 1850/1900",
            ],
            Edges(before)
        );
        Assert.Equal(Edges(before), Edges(after));
        Assert.Equal(
            before.Nodes(NodeKind.Agent).Select(node => node.Key).ToList(),
            after.Nodes(NodeKind.Agent).Select(node => node.Key)
        );
    }

    private static List<string> Edges(StoreReader reader) =>
        [
            .. reader
                .Edges()
                .ToList()
                .Select(edge => (Edge: edge, From: reader.Node(edge.Source), To: reader.Node(edge.Target)))
                .Select(each =>
                    $"{each.From.Institution} {each.From.Name} > {each.To.Institution} {each.To.Name} {each.Edge.Category} {each.Edge.Date?.Edtf}"
                )
                .Order(),
        ];

    private static ImportReport Import(Store store, params string[] paths) =>
        new Importer(store, new Limits()).Import(paths);
}
