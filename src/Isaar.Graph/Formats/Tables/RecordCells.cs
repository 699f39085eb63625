using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Formats.Atom;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Records;
using Vocabulary = Isaar.Graph.Formats.Terms.Vocabulary;

namespace Isaar.Graph.Formats.Tables;

/// <summary>Puts the cells of a record's rows into its elements.</summary>
internal sealed class RecordCells(
    Table table,
    TableRecord target,
    Heading?[] headings,
    string? defaultLanguage,
    string? headerLanguage
)
{
    private const int LongestTerm = 120;

    private TableRow row = target.Rows[0];
    private string? language;

    public void Read()
    {
        var stated = Cells("5.4.7").SelectMany(LanguageUses).Select(use => use.Language).OfType<string>().ToList();
        foreach (var next in target.Rows)
        {
            row = next;
            var culture = Cells(Heading.Culture).FirstOrDefault("");
            var tag = culture.Length > 0 ? LanguageCodes.ToTag(culture) : null;
            if (culture.Length > 0 && tag is null)
            {
                target.Report(Severity.Warning, new Message("culture-unknown", culture), "5.4.7", row);
            }

            language = tag ?? language ?? (stated is [var only] ? only : defaultLanguage);
            foreach (var (column, heading) in headings.Index().Where(column => row[column.Index].Length > 0))
            {
                target.StatesVisibility |= heading?.Element == Heading.Visibility;
                target.Record = With(target.Record, heading?.Element, Cell(column));
            }

            target.Record = target.Record with
            {
                Occupations = Add(
                    target.Record.Occupations,
                    Sets(Heading.Occupations, Heading.OccupationNotes).Select(Occupation).OfType<Descriptor>()
                ),
                Relations = Add(
                    target.Record.Relations,
                    Sets("5.3.1", "5.3.2", "5.3.3", "5.3.4").Select(RelationOf).OfType<Relation>()
                ),
                Resources = Add(
                    target.Record.Resources,
                    Sets("6.1", "6.2", "6.3", "6.4").Select(ResourceOf).OfType<ResourceRelation>()
                ),
            };
        }
    }

    private AuthorityRecord With(AuthorityRecord record, string? element, string cell) =>
        element switch
        {
            "5.1.1" => WithType(record, cell),
            "5.1.2" => record with
            {
                AuthorizedNames = Add(
                    record.AuthorizedNames,
                    Names(CellValues.Split(cell.Replace('\n', ' ')))
                        .Where(name => record.AuthorizedNames.All(old => old.Text != name.Text))
                ),
            },
            "5.1.3" => record with { ParallelNames = Add(record.ParallelNames, Names(CellValues.Lines(cell))) },
            "5.1.4" => record with { StandardizedNames = Add(record.StandardizedNames, Names(CellValues.Lines(cell))) },
            "5.1.5" => record with { OtherNames = Add(record.OtherNames, Names(CellValues.Lines(cell))) },
            "5.1.6" => record with
            {
                Identifiers = Add(record.Identifiers, CellValues.Lines(cell).Select(value => new Identifier(value))),
            },
            "5.2.1" => record with { DatesOfExistence = Add(record.DatesOfExistence, DatesOf(cell)) },
            "5.2.2" => record with { History = Add(record.History, ProseOf(cell)) },
            "5.2.3" => record with { Places = Add(record.Places, Descriptors(cell)) },
            "5.2.4" => record with { LegalStatuses = Add(record.LegalStatuses, Descriptors(cell)) },
            "5.2.5" => record with { Functions = Add(record.Functions, Descriptors(cell)) },
            "5.2.6" => record with { Mandates = Add(record.Mandates, Descriptors(cell)) },
            "5.2.7" => record with { StructureOrGenealogy = Add(record.StructureOrGenealogy, ProseOf(cell)) },
            "5.2.8" => record with { GeneralContext = Add(record.GeneralContext, ProseOf(cell)) },
            "5.4.1" when record.RecordId is null || record.RecordId == cell => record with { RecordId = cell },
            "5.4.1" => record with { OtherRecordIds = Add(record.OtherRecordIds, [new Identifier(cell)]) },
            "5.4.2" => record with
            {
                Institutions = Add(record.Institutions, CellValues.Lines(cell).Select(name => new Institution(name))),
            },
            "5.4.3" => record with { Rules = Add(record.Rules, Citations(cell)) },
            "5.4.4" when record.Status is null && record.StatusText is null => Vocabulary.Status(cell) is { } status
                ? record with
                {
                    Status = status,
                }
                : Unknown(record with { StatusText = cell }, element, cell, new Message("part-statuses")),
            "5.4.5" when record.LevelOfDetail is null && record.LevelOfDetailText is null => Vocabulary.Level(cell)
                is { } level
                ? record with
                {
                    LevelOfDetail = level,
                }
                : Unknown(
                    record with
                    {
                        LevelOfDetailText = cell,
                    },
                    element,
                    cell,
                    new Message("part-levels-of-detail")
                ),
            "5.4.6" => record with
            {
                MaintenanceEvents = Add(record.MaintenanceEvents, CellValues.Lines(cell).Select(EventOf)),
            },
            "5.4.7" => record with { Languages = Add(record.Languages, LanguageUses(cell)) },
            "5.4.8" => record with { Sources = Add(record.Sources, Citations(cell)) },
            "5.4.9" => record with { MaintenanceNotes = Add(record.MaintenanceNotes, ProseOf(cell)) },
            Heading.Script => record with
            {
                Languages = Add(
                    record.Languages,
                    CellValues
                        .Lines(cell)
                        .Select(script =>
                            script.Length == 4
                                ? new LanguageUse { Script = script }
                                : new LanguageUse { ScriptText = script }
                        )
                ),
            },
            Heading.Subjects => record with
            {
                LocalDescriptions = Add(
                    record.LocalDescriptions,
                    Descriptors(cell).Select(subject => subject with { Role = AtomColumns.SubjectRole })
                ),
            },
            Heading.Visibility => Spelling.Parse<Visibility>(cell) is { } visibility
                ? record with
                {
                    Visibility = visibility,
                }
                : Unknown(
                    record with
                    {
                        Visibility = Visibility.Private,
                    },
                    null,
                    cell,
                    new Message("part-visibilities")
                ),
            _ => record,
        };

    private AuthorityRecord WithType(AuthorityRecord record, string cell) =>
        Vocabulary.EntityType(cell) switch
        {
            { } type when type != EntityType.Other && (record.EntityType ?? type) == type => record with
            {
                EntityType = type,
            },
            _ => Unknown(
                record with
                {
                    EntityType = record.EntityType ?? EntityType.Other,
                    OtherEntityTypes = Add(record.OtherEntityTypes, [cell]),
                },
                "5.1.1",
                cell,
                new Message("part-entity-types")
            ),
        };

    private T Unknown<T>(T kept, string? element, string text, Message expected)
    {
        var message = element is null
            ? new Message("word-unknown", text, expected)
            : new Message("word-unknown-kept", text, expected);

        // The standard lets an institution word its own statuses and levels.
        target.Report(element is "5.4.4" or "5.4.5" ? Severity.Info : Severity.Warning, message, element, row);
        return kept;
    }

    // Columns that belong together give one set for each time that they repeat, and for each value of the first.
    private IEnumerable<string[]> Sets(params string[] elements)
    {
        List<string[]> groups = [];
        foreach (var (column, heading) in headings.Index())
        {
            if (Array.IndexOf(elements, heading?.Element) is >= 0 and var part)
            {
                var group = groups.Find(cells => cells[part] is null);
                groups.AddRange(group is null ? [group = new string[elements.Length]] : []);
                group[part] = Cell(column);
            }
        }

        foreach (
            var cells in groups
                .Select(group => Array.ConvertAll(group, cell => cell ?? ""))
                .Where(cells => cells.Any(cell => cell.Length > 0))
        )
        {
            var values = Array.ConvertAll(cells, CellValues.Positions);
            if (values[0].Length <= 1 && elements[0] != Heading.Occupations)
            {
                yield return [values[0].FirstOrDefault(""), .. cells[1..]];
                continue;
            }

            // One category, type or nature holds for all; a note or a date belongs to its position.
            for (var position = 0; position < values.Max(list => list.Length); position++)
            {
                yield return
                [
                    .. values.Select(
                        (list, part) =>
                            list is [var one] && elements[part] is "5.3.2" or "6.2" or "6.3"
                                ? list[0]
                                : list.ElementAtOrDefault(position) ?? ""
                    ),
                ];
            }
        }
    }

    private Descriptor? Occupation(string[] cells)
    {
        var note = cells[1] == "NULL" ? null : Prose.FromText(cells[1], language);
        return cells[0].Length == 0 && note is null
            ? null
            : new()
            {
                Terms = cells[0].Length > 0 ? [new() { Text = cells[0], Language = language }] : [],
                Note = note,
            };
    }

    private Relation? RelationOf(string[] cells)
    {
        if (cells[0].Length == 0)
        {
            return Orphan<Relation>("5.3.1", cells);
        }

        var category = MeaningOf(cells[1]);
        var role = MeaningOf(cells[2]) is { } worded && IsFiner(worded) ? worded : null;
        var meaning = category is not null && IsFiner(category) ? category : role;
        var chosen = (category ?? role)?.Category ?? RelationCategory.Associative;
        if (category is null && cells[1].Length > 0)
        {
            Unknown(0, "5.3.2", cells[1], new Message("part-categories"));
        }

        return new Relation
        {
            Target = TableLinks.Cited(cells[0]),
            Category = chosen,
            CategoryText = category is null && cells[1].Length > 0 ? cells[1] : null,
            Kind =
                meaning is null || meaning.Category == chosen
                    ? meaning?.Kind
                    : meaning.Kind ?? meaning.Category.DirectedKind(),
            Direction = meaning?.Direction ?? Direction.Unstated,
            Role = role is not null && meaning == role ? cells[2] : null,
            RoleOf = role is not null && meaning == role ? role.RoleOf : null,
            Description = role is not null && meaning == role ? null : Prose.FromText(cells[2], language),
            Dates = [.. DatesOf(cells[3])],
        };
    }

    // In the standard's examples "Predecessor" and "Parent" always describe the other end, but "Subordinate agency" or "President" either.
    private static RelationMeaning? MeaningOf(string text) =>
        text.Length is 0 or > LongestTerm ? null
        : Vocabulary.Relation(text) is { Category: RelationCategory.Temporal or RelationCategory.Family } meaning
            ? meaning
        : Vocabulary.Relation(
            text,
            text.StartsWith("hierarchical", StringComparison.OrdinalIgnoreCase) ? RoleHolder.Target : null
        );

    private static bool IsFiner(RelationMeaning meaning) =>
        meaning.Kind is not null || meaning.Direction != Direction.Unstated;

    private ResourceRelation? ResourceOf(string[] cells)
    {
        if (cells[0].Length == 0)
        {
            return Orphan<ResourceRelation>("6.1", cells);
        }

        var cited = TableLinks.Cited(cells[0]);
        ValueList<ResourceNature> natures =
        [
            .. CellValues.Lines(cells[2]).SelectMany(nature => Vocabulary.Natures(nature)).Distinct(),
        ];
        return new ResourceRelation
        {
            Title = cited.Names.ElementAtOrDefault(0),
            Identifiers = cited.Identifiers,
            Type = cells[1].Length > 0 ? cells[1] : null,
            Natures =
                natures.Count > 0 || cells[2].Length == 0
                    ? natures
                    : Unknown<ValueList<ResourceNature>>(
                        [ResourceNature.Other],
                        "6.3",
                        cells[2],
                        new Message("part-natures")
                    ),
            NatureText = cells[2].Length > 0 ? cells[2] : null,
            Dates = [.. DatesOf(cells[3])],
        };
    }

    private T? Orphan<T>(string element, string[] cells)
        where T : class
    {
        if (string.Join(' ', cells).Trim() is { Length: > 0 } text)
        {
            target.Report(Severity.Warning, new Message("cell-without-target", element, text), element, row);
        }

        return null;
    }

    private string Cell(int column) =>
        table.Tidy(
            row[column],
            prose: headings[column]?.Element
                is "5.2.2"
                    or "5.2.7"
                    or "5.2.8"
                    or "5.3.3"
                    or "5.4.9"
                    or Heading.OccupationNotes
        );

    private IEnumerable<string> Cells(string element) =>
        headings.Index().Where(column => column.Item?.Element == element).Select(column => Cell(column.Index));

    private IEnumerable<Name> Names(IEnumerable<string> texts) =>
        texts.Select(text => new Name { Text = text, Language = language });

    private IEnumerable<ArchivalDate> DatesOf(string cell) =>
        CellValues
            .Lines(cell)
            .Select(text => CellValues.DayNumber(text) ?? DateReader.Read(text, language ?? headerLanguage));

    private Prose[] ProseOf(string cell) => [Prose.FromText(cell, language)!];

    private IEnumerable<Descriptor> Descriptors(string cell) =>
        CellValues
            .Lines(cell)
            .Select(text =>
                text.Length > LongestTerm
                    ? new Descriptor { Note = Prose.FromText(text, language) }
                    : new Descriptor { Terms = [new() { Text = text, Language = language }] }
            );

    private MaintenanceEvent EventOf(string text) =>
        DateReader.Read(text, language ?? headerLanguage) is { Period: not null } date
            ? new() { Date = date }
            : new() { Description = text };

    private static IEnumerable<Citation> Citations(string cell) =>
        CellValues
            .Lines(cell)
            .Select(text => TableLinks.IsAddress(text) ? new Citation { Url = text } : new Citation { Text = text });

    private static IEnumerable<LanguageUse> LanguageUses(string cell) =>
        CellValues
            .Lines(cell)
            .Select(text =>
                LanguageCodes.ToTag(text) is var tag && tag == text
                    ? new LanguageUse { Language = tag }
                    : new LanguageUse { Language = tag, LanguageText = text }
            );

    private static ValueList<T> Add<T>(ValueList<T> list, IEnumerable<T> more) =>
        [.. list, .. more.Distinct().Where(item => !list.Contains(item))];
}
