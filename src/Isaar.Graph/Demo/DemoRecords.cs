using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Graph.Demo;

/// <summary>The demo network: bodies around the standard's worked examples, and an invented port town. See <c>demo.txt</c>.</summary>
internal static class DemoRecords
{
    private const string Institution = "Isaar demo";

    private static readonly Dictionary<
        string,
        (RelationCategory Category, RelationKind? Kind, Direction Direction)
    > RelationWords = new()
    {
        ["under"] = (RelationCategory.Hierarchical, RelationKind.Subordination, Direction.Incoming),
        ["part"] = (RelationCategory.Hierarchical, RelationKind.Subdivision, Direction.Incoming),
        ["leads"] = (RelationCategory.Associative, RelationKind.Leadership, Direction.Outgoing),
        ["after"] = (RelationCategory.Temporal, RelationKind.Succession, Direction.Incoming),
        ["before"] = (RelationCategory.Temporal, RelationKind.Succession, Direction.Outgoing),
        ["into"] = (RelationCategory.Temporal, RelationKind.Merger, Direction.Outgoing),
        ["split"] = (RelationCategory.Temporal, RelationKind.Split, Direction.Incoming),
        ["child"] = (RelationCategory.Family, RelationKind.Parenthood, Direction.Incoming),
        ["kin"] = (RelationCategory.Family, RelationKind.Membership, Direction.Incoming),
        ["married"] = (RelationCategory.Family, RelationKind.Marriage, Direction.Unstated),
        ["sibling"] = (RelationCategory.Family, RelationKind.Sibling, Direction.Unstated),
        ["member"] = (RelationCategory.Associative, RelationKind.Membership, Direction.Incoming),
        ["employee"] = (RelationCategory.Associative, RelationKind.Employment, Direction.Incoming),
        ["founder"] = (RelationCategory.Associative, RelationKind.Foundation, Direction.Incoming),
        ["with"] = (RelationCategory.Associative, null, Direction.Unstated),
    };

    public static IReadOnlyList<AuthorityRecord> All { get; } = Load();

    private static List<AuthorityRecord> Load()
    {
        using var reader = new StreamReader(typeof(DemoRecords).Assembly.GetManifestResourceStream("demo.txt")!);
        var lines = reader
            .ReadToEnd()
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(' ', 2))
            .Select(line => (Word: line[0], Cells: Cells(line[^1])))
            .ToList();
        var heads = lines.Where(line => line.Word == "#").ToDictionary(line => line.Cells[0]!, line => line.Cells);
        List<AuthorityRecord> records = [];
        var invented = false;
        foreach (var (word, cells) in lines.Where(line => line.Word != "//"))
        {
            if (word == "invented")
            {
                invented = true;
            }
            else if (word == "#")
            {
                records.Add(Start(cells, invented));
            }
            else
            {
                records[^1] = Add(records[^1], word, cells, heads.GetValueOrDefault(cells[0]!));
            }
        }

        return records;
    }

    private static AuthorityRecord Start(string?[] cells, bool invented) =>
        new()
        {
            RecordId = cells[0],
            EntityType = Spelling.Parse<EntityType>(cells[1]),
            AuthorizedNames = [new() { Text = cells[2]!, Language = cells[4] ?? "en" }],
            DatesOfExistence = Dates(cells[3], cells[4]),
            DatesOfActivity = cells[3]!.StartsWith("fl.", StringComparison.Ordinal),
            DatesNote = invented ? Prose.FromText("Invented for the demo.", "en") : null,
            Institutions = [new(Institution)],
            Rules = [new() { Text = "ISAAR(CPF), second edition" }],
            Status = RecordStatus.Final,
            LevelOfDetail = LevelOfDetail.Minimal,
            Languages = [new() { Language = "en", Script = "Latn" }],
            Sources = invented
                ? []
                :
                [
                    new()
                    {
                        Text =
                            "The worked examples of ISAAR(CPF), second edition (International Council on Archives), and general knowledge",
                    },
                ],
            MaintenanceNotes =
            [
                Prose.FromText(
                    invented
                        ? "Invented for the demo: this entity, its relations and its resources never existed."
                        : "Model-written for the demo, and not checked against archives. Do not cite it.",
                    "en"
                )!,
            ],
        };

    private static AuthorityRecord Add(AuthorityRecord record, string word, string?[] cells, string?[]? target)
    {
        var text = cells[0]!;
        var prose = Prose.FromText(text, "en")!;
        var descriptor = new Descriptor
        {
            Terms = [new() { Text = text }],
            Dates = Dates(cells[1]),
            Role = cells[2],
        };
        return word switch
        {
            "history" => record with
            {
                History =
                [
                    prose with
                    {
                        Blocks = [.. record.History.SelectMany(earlier => earlier.Blocks), .. prose.Blocks],
                    },
                ],
            },
            "structure" => record with { StructureOrGenealogy = [prose] },
            "context" => record with { GeneralContext = [prose] },
            "name" => record with
            {
                OtherNames = [.. record.OtherNames, new() { Text = text, Dates = descriptor.Dates }],
            },
            "parallel" => record with { ParallelNames = [new() { Text = text, Language = cells[1] }] },
            "archive" => record with { Institutions = [new(text)] },
            "identifier" => record with { Identifiers = [new(text, cells[1])] },
            "place" => record with { Places = [.. record.Places, descriptor] },
            "status" => record with { LegalStatuses = [descriptor] },
            "mandate" => record with { Mandates = [descriptor] },
            "function" when record.EntityType == EntityType.Person => record with
            {
                Occupations = [.. record.Occupations, descriptor],
            },
            "function" => record with { Functions = [.. record.Functions, descriptor] },
            "resource" => record with
            {
                Resources =
                [
                    .. record.Resources,
                    new()
                    {
                        Title = text,
                        Identifiers = [cells[1]!],
                        Type = cells[2],
                        Holder = record.Institutions[0].Name == Institution ? null : record.Institutions[0].Name,
                        Natures = [Spelling.Parse<ResourceNature>(cells[3])!.Value],
                        Dates = Dates(cells[4]),
                    },
                ],
            },
            _ => record with
            {
                Relations =
                [
                    .. record.Relations,
                    new()
                    {
                        Target = target is null
                            ? new() { Names = [text], EntityType = EntityType.CorporateBody }
                            : new()
                            {
                                Names = [target[2]!],
                                Identifiers = [text],
                                EntityType = Spelling.Parse<EntityType>(target[1]),
                            },
                        Category = RelationWords[word].Category,
                        Kind = RelationWords[word].Kind,
                        Direction = RelationWords[word].Direction,
                        Dates = descriptor.Dates,
                        Role = cells[2],
                        RoleOf = cells[2] is null ? null : RoleHolder.Self,
                    },
                ],
            },
        };
    }

    private static string?[] Cells(string line) =>
        [.. (line + "||||").Split('|', StringSplitOptions.TrimEntries).Select(cell => cell == "" ? null : cell)];

    private static ValueList<ArchivalDate> Dates(string? text, string? language = null) =>
        text is null ? [] : [DateReader.Read(text, language)];
}
