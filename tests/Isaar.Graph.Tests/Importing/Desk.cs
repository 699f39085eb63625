using System.Text;
using Isaar.Graph.Common;
using Isaar.Graph.Formats;
using Isaar.Graph.Formats.Eac;
using Isaar.Graph.Importing;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Tests.Importing;

/// <summary>A scratch store with a folder of invented files beside it.</summary>
internal sealed class Desk : IDisposable
{
    public Desk() => Store = Store.Open(Folder["data"]);

    public TempFolder Folder { get; } = new();

    public Store Store { get; }

    public Limits Limits { get; init; } = new();

    public static string EacFile(
        string id,
        string name = null,
        string relations = "",
        string description = "",
        string control = "",
        string dates = "1700-2000"
    ) =>
        $"""
            <eac-cpf xmlns="urn:isbn:1-931666-33-4">
              <control><recordId>{id}</recordId>{control}<maintenanceAgency><agencyName>Test Archive</agencyName></maintenanceAgency></control>
              <cpfDescription>
                <identity><entityType>corporateBody</entityType><nameEntry><part>{name
                ?? $"Body {id}"}</part></nameEntry></identity>
                <description><existDates><date>{dates}</date></existDates>{description}</description>
                <relations>{relations}</relations>
              </cpfDescription>
            </eac-cpf>
            """;

    public static string Link(string type, string id, string more = "") =>
        $"""<cpfRelation cpfRelationType="{type}" xlink:href="{id}" {more}><relationEntry>Body {id}</relationEntry></cpfRelation>""";

    public static ReadRecord Read(string xml, ReadOptions options = null) =>
        Read(Encoding.UTF8.GetBytes(xml), options).Single();

    public static List<ReadRecord> Read(byte[] bytes, ReadOptions options = null) =>
        [.. new EacReader().Read(new InputFile("test.xml", bytes), options ?? new())];

    public static (int Created, int Updated, int Unchanged, int Refused) Counts(ImportReport report) =>
        (report.Created, report.Updated, report.Unchanged, report.Refused);

    public ImportReport Import(string path, ImportOptions options = null) =>
        new Importer(Store, Limits, options).Import([path]);

    /// <summary>Imports these texts as the files of a fresh folder, in this order.</summary>
    public ImportReport Import(string[] files, ImportOptions options = null)
    {
        var folder = Guid.NewGuid().ToString("N");
        for (var i = 0; i < files.Length; i++)
        {
            Folder.Write($"{folder}/{i:000}.xml", files[i]);
        }

        return Import(Folder[folder], options);
    }

    public T Ask<T>(Func<StoreReader, T> question)
    {
        using var reader = Store.Read(includePrivate: true);
        return question(reader);
    }

    public AuthorityRecord Record(string id) => Ask(reader => reader.Record(Build.Key(id)));

    /// <summary>Every node, edge and link, without version numbers.</summary>
    public List<string> Graph() =>
        Ask(reader =>
            Enum.GetValues<NodeKind>()
                .SelectMany(reader.Nodes)
                .Select(node => RecordJson.Write(node with { Version = 0 }))
                .Concat(reader.Edges().Select(RecordJson.Write))
                .Concat(reader.Links().Select(RecordJson.Write))
                .Order(StringComparer.Ordinal)
                .ToList()
        );

    public void Dispose()
    {
        Store.Dispose();
        Folder.Dispose();
    }
}
