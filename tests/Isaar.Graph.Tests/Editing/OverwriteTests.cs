using Isaar.Graph.Editing;
using Isaar.Graph.Importing;
using Isaar.Graph.Records;
using Isaar.Graph.Tests.Importing;
using static Isaar.Graph.Tests.Importing.Desk;
using static Isaar.Tests.Build;

namespace Isaar.Graph.Tests.Editing;

public sealed class OverwriteTests : IDisposable
{
    private static readonly ImportOptions Overwrite = new() { Overwrite = true };
    private readonly Desk desk = new();

    [Fact]
    public void A_withdrawn_record_stays_private_through_every_later_import_until_it_is_published()
    {
        desk.Import([EacFile("A")]);
        desk.Store.Write([
            new RecordVersion
            {
                Key = Key("A"),
                Number = 2,
                Origin = VersionOrigin.Edit,
                Record = desk.Record("A") with { Visibility = Visibility.Private },
            },
        ]);

        Assert.Contains(desk.Import([EacFile("A", "Mint")], Overwrite).Findings, finding =>
            finding.Message.Contains("stays so")
        );
        Assert.Equal((0, 0, 1, 0), Counts(desk.Import([EacFile("A", "Mint")])));
        desk.Import([EacFile("A", "Royal Mint")], new() { Publish = true });
        Assert.Equal(
            ("Royal Mint", Visibility.Private),
            (desk.Record("A").DisplayName.Text, desk.Record("A").Visibility)
        );

        desk.Import([EacFile("A", "Royal Mint")], Overwrite with { Publish = true });
        Assert.Equal(Visibility.Public, desk.Record("A").Visibility);
    }

    [Fact]
    public void A_survivor_keeps_its_gains_through_changed_sources_and_gives_them_back_on_undo()
    {
        desk.Import([EacFile("A"), EacFile("B", relations: Link("associative", "C")), EacFile("C")]);
        var merger = new Merger(desk.Store, new("editor", null));
        merger.Merge(Key("A"), Key("B"));
        (string, string) Ties() =>
            desk.Ask(reader =>
                (
                    string.Join(", ", reader.Record(Key("A")).AllNames.Select(name => name.Text)),
                    Assert.Single(reader.Edges()).Source
                )
            );

        Assert.Equal((0, 1, 0, 0), Counts(desk.Import([EacFile("A", "Mint")], Overwrite)));
        Assert.Equal(("Mint, Body B", Key("A")), Ties());
        Assert.Equal((0, 0, 1, 0), Counts(desk.Import([EacFile("A", "Mint")])));
        desk.Import([EacFile("A", "Royal Mint")]);
        Assert.Equal(("Royal Mint, Body B", Key("A")), Ties());

        merger.Undo(Key("B"));
        Assert.Equal(("Royal Mint", Key("B")), Ties());
    }

    public void Dispose() => desk.Dispose();
}
