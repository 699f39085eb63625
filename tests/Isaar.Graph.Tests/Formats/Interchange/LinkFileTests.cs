using Isaar.Graph.Importing;
using Isaar.Graph.Records;
using Isaar.Graph.Tests.Importing;
using static Isaar.Graph.Tests.Importing.Desk;

namespace Isaar.Graph.Tests.Formats.Interchange;

/// <summary>AtoM's alias and relationship files, imported apart from their records.</summary>
public sealed class LinkFileTests : IDisposable
{
    private const string Authorities =
        "authorizedFormOfName,descriptionIdentifier,institutionIdentifier,history\nMint,1,Test Archive,Coins\nBank,2,Test Archive,\nTreasury,1,South,\n";
    private const string Header = "subjectAuthorizedFormOfName,relationType,objectAuthorizedFormOfName,date\n";

    private readonly Desk desk = new();

    public LinkFileTests()
    {
        desk.Folder.Write("records.csv", Authorities);
        desk.Folder.Write("aliases.csv", "parentAuthorizedFormOfName,alternateForm,formType\nMint,Monnaie,parallel\n");
        desk.Folder.Write(
            "links.csv",
            Header + "Mint,is controlled by,Treasury,1850-1900\nMint,is the provider of,Bank,\n"
        );
    }

    public void Dispose() => desk.Dispose();

    [Fact]
    public void They_add_to_stored_records_and_no_later_import_of_any_part_changes_anything()
    {
        Import("records.csv");

        Assert.Equal((0, 2, 1, 0), Counts(Import("links.csv")));
        Assert.Equal((0, 1, 0, 0), Counts(Import("aliases.csv")));
        var head = desk.Ask(reader => reader.Head);
        Assert.All(["records.csv", "links.csv", "aliases.csv", "aliases.csv records.csv links.csv"], files =>
            Assert.True(Import(files.Split(' ')) is { Updated: 0, Refused: 0 })
        );
        Assert.Equal(head, desk.Ask(reader => reader.Head));
        Assert.Equal(["Bank > Mint ", "Mint > Treasury 1850-1900"], Pairs());
        Assert.NotNull(desk.Ask(reader => reader.Source(Build.Key("1"), 3)));
    }

    [Fact]
    public void A_changed_authority_file_keeps_what_they_added()
    {
        Import("records.csv", "links.csv", "aliases.csv");
        desk.Folder.Write(
            "records.csv",
            Authorities
                .Replace("Coins", "Medals", StringComparison.Ordinal)
                .Replace("South,", "South,Money", StringComparison.Ordinal)
        );

        Assert.Equal((0, 2, 1, 0), Counts(Import("records.csv")));
        Assert.Equal(("Medals", "Monnaie"), (desk.Record("1").History[0].Text, desk.Record("1").ParallelNames[0].Text));
        Assert.Equal(["Bank > Mint ", "Mint > Treasury 1850-1900"], Pairs());
    }

    [Fact]
    public void Alone_a_file_corrects_its_rows_and_with_its_records_it_withdraws_them()
    {
        Import("records.csv", "links.csv");
        desk.Folder.Write("links.csv", Header + "Mint,is controlled by,Treasury,1850-1910\n");

        Assert.Contains("'Treasury' (1850-1900)", Assert.Single(Import("links.csv").Findings).Message);
        Assert.Equal(["Bank > Mint ", "Mint > Treasury 1850-1910"], Pairs());
        Assert.Single(Import("records.csv", "links.csv").Findings, finding =>
            finding.Message.Contains("no longer has the relationship to 'Bank'", StringComparison.Ordinal)
        );
        Assert.Equal(["Mint > Treasury 1850-1910"], Pairs());
        Assert.Equal(0, Import("records.csv", "links.csv").Updated);
    }

    [Fact]
    public void They_add_to_an_edited_record_and_respect_a_later_edit()
    {
        Import("records.csv");
        Edit(record => record with { History = [] });

        Assert.Equal(0, Import("links.csv").Refused);
        Assert.Equal((0, 2), (desk.Record("1").History.Count, desk.Record("1").Relations.Count));
        Edit(record => record with { Relations = [record.Relations[0]] });
        Assert.Equal((0, 0, 3, 0), Counts(Import("records.csv", "links.csv")));
        Assert.Single(desk.Record("1").Relations);
    }

    [Fact]
    public void They_add_to_records_of_any_format()
    {
        desk.Folder.Write("mint.xml", EacFile("1", "Mint"));

        Assert.Equal((1, 0, 0, 0), Counts(Import("aliases.csv", "mint.xml")));
        Assert.Equal((0, 0, 1, 0), Counts(Import("mint.xml")));
        Assert.Single(desk.Record("1").ParallelNames);
    }

    [Fact]
    public void A_version_that_names_no_supplements_keeps_them_while_its_rows_are_the_same()
    {
        Import("records.csv", "aliases.csv");
        desk.Store.Write(reader =>
            [
                reader.Latest(Build.Key("1")) with
                {
                    Number = 3,
                    Supplements = [],
                    Source = reader.Source(Build.Key("1"), 2),
                },
            ]
        );

        Assert.Equal((0, 0, 3, 0), Counts(Import("records.csv")));
        Assert.Equal((0, 0, 3, 0), Counts(Import("records.csv", "aliases.csv")));
    }

    [Fact]
    public void Rows_without_a_record_or_with_several_are_refused_with_the_way_out()
    {
        Assert.Contains("authority records first", Assert.Single(Import("aliases.csv").Findings).Message);
        desk.Folder.Write("records.csv", Authorities + "Mint,3,Test Archive,\n");
        Import("records.csv");

        Assert.Equal(
            2,
            Import("links.csv")
                .Findings.Count(finding =>
                    finding.Severity == Severity.Error
                    && finding.Message.Contains("several records", StringComparison.Ordinal)
                )
        );
    }

    private ImportReport Import(params string[] names) =>
        new Importer(desk.Store, new()).Import(names.Select(name => desk.Folder[name]));

    private void Edit(Func<AuthorityRecord, AuthorityRecord> change) =>
        desk.Store.Write(reader =>
            reader.Latest(Build.Key("1")) is var old
                ?
                [
                    new RecordVersion
                    {
                        Key = old.Key,
                        Number = old.Number + 1,
                        Origin = VersionOrigin.Edit,
                        Record = change(old.Record),
                    },
                ]
                : []
        );

    // Only pairs of described records, each in alphabetical order.
    private List<string> Pairs() =>
        desk.Ask(reader =>
            reader
                .Edges()
                .ToList()
                .Select(edge => (Ends: new[] { reader.Node(edge.Source), reader.Node(edge.Target) }, edge.Date))
                .Where(edge => edge.Ends.All(end => end.Described))
                .Select(edge => $"{string.Join(" > ", edge.Ends.Select(end => end.Name).Order())} {edge.Date?.Text}")
                .Order()
                .ToList()
        );
}
