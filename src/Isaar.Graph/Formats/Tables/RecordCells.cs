using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Formats.Atom;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Records;
using Vocabulary = Isaar.Graph.Formats.Terms.Vocabulary;

namespace Isaar.Graph.Formats.Tables;

/// <summary>Puts the cells of a record's rows into its elements.</summary>
internal sealed class RecordCells(Table table, TableRecord target, string? defaultLanguage, string? headerLanguage)
{
    private RowCells cells = new(table, target, target.Rows[0], null, headerLanguage);

    private string? Language => cells.Language;

    public void Read()
    {
        var stated = cells
            .Values("5.4.7")
            .SelectMany(LanguageUses)
            .Select(use => use.Language)
            .OfType<string>()
            .ToList();
        var fallback = stated is [var only] ? only : defaultLanguage;
        foreach (var row in target.Rows)
        {
            cells = cells with { Row = row };
            cells = cells with { Language = Culture() ?? Language ?? fallback };
            ReadRow();
        }

        // In a column that marks what to publish, a blank means "not this one".
        if (table.Has(Heading.Public) && !target.StatesVisibility)
        {
            target.Record = target.Record with { Visibility = Visibility.Private };
        }

        if (!table.Has("5.1.1") && target.Record.DisplayName is { } name && CellWords.IsQualifiedAsFamily(name.Text))
        {
            target.Record = target.Record with { EntityType = EntityType.Family };
            target.Report(Severity.Info, new Message("type-read-from-name", name.Text), "5.1.1", target.Rows[0]);
        }
    }

    private string? Culture()
    {
        var culture = table.Value(cells.Row, Heading.Culture);
        var tag = culture.Length > 0 ? LanguageCodes.ToTag(culture) : null;
        if (culture.Length > 0 && tag is null)
        {
            cells.Report(new Message("culture-unknown", culture), "5.4.7");
        }

        return tag;
    }

    private void ReadRow()
    {
        var record = target.Record;
        foreach (var (column, heading) in table.Columns.Index().Where(column => cells.Row[column.Index].Length > 0))
        {
            record = With(record, heading?.Element, cells[column]);
        }

        var occupations = cells.Sets(Heading.Occupations, Heading.OccupationNotes).Select(Occupation);
        var relations = new RelationCells(cells);
        target.Record = record with
        {
            AuthorizedNames = Add(record.AuthorizedNames, AuthorizedNames(record)),
            OtherNames = Add(record.OtherNames, Names(RowNames.Other(table, cells.Row))),
            DatesOfExistence = Add(record.DatesOfExistence, cells.DatesOfExistence()),
            Occupations = Add(record.Occupations, occupations.OfType<Descriptor>()),
            Relations = Add(record.Relations, relations.Relations(record.EntityType)),
            Resources = Add(record.Resources, relations.Resources()),
        };
    }

    private IEnumerable<Name> AuthorizedNames(AuthorityRecord record)
    {
        var texts = cells.Values("5.1.2").Skip(1).Prepend(RowNames.Authorized(table, cells.Row));
        return Names(texts.SelectMany(text => CellValues.Split(text.Replace('\n', ' '))))
            .Where(name => record.AuthorizedNames.All(old => old.Text != name.Text));
    }

    private AuthorityRecord With(AuthorityRecord record, string? element, string cell) =>
        element switch
        {
            "5.1.1" => WithType(record, cell),
            "5.1.3" => record with { ParallelNames = Add(record.ParallelNames, Names(CellValues.Lines(cell))) },
            "5.1.4" => record with { StandardizedNames = Add(record.StandardizedNames, Names(CellValues.Lines(cell))) },
            "5.1.5" => record with { OtherNames = Add(record.OtherNames, Names(CellValues.Lines(cell))) },
            "5.1.6" => record with
            {
                Identifiers = Add(record.Identifiers, CellValues.Lines(cell).Select(value => new Identifier(value))),
            },
            "isni" or "viaf" or "wikidata" or "gnd" or "orcid" => record with
            {
                Identifiers = Add(
                    record.Identifiers,
                    CellValues.Items(cell).Select(value => new Identifier(value, ColumnFields.Label(element, "en")))
                ),
            },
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
            "5.4.4" when record.Status is null && record.StatusText is null => WithStatus(record, cell),
            "5.4.5" when record.LevelOfDetail is null && record.LevelOfDetailText is null => WithLevel(record, cell),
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
            Heading.Visibility or Heading.Private or Heading.Public => WithVisibility(record, element, cell),
            _ => record,
        };

    private AuthorityRecord WithType(AuthorityRecord record, string cell)
    {
        var type = Vocabulary.EntityType(cell);
        if (type is not (null or EntityType.Other) && (record.EntityType ?? type) == type)
        {
            return record with { EntityType = type };
        }

        record = record with { OtherEntityTypes = Add(record.OtherEntityTypes, [cell]) };
        if (record.EntityType is null or EntityType.CorporateBody && CellWords.IsKindOfBody(cell))
        {
            return record with { EntityType = EntityType.CorporateBody };
        }

        cells.ReportKept("5.1.1", cell, new Message("part-entity-types"));
        return record with { EntityType = record.EntityType ?? EntityType.Other };
    }

    private AuthorityRecord WithStatus(AuthorityRecord record, string cell)
    {
        if (Vocabulary.Status(cell) is { } status)
        {
            return record with { Status = status };
        }

        cells.ReportKept("5.4.4", cell, new Message("part-statuses"));
        return record with { StatusText = cell };
    }

    private AuthorityRecord WithLevel(AuthorityRecord record, string cell)
    {
        if (Vocabulary.Level(cell) is { } level)
        {
            return record with { LevelOfDetail = level };
        }

        cells.ReportKept("5.4.5", cell, new Message("part-levels-of-detail"));
        return record with { LevelOfDetailText = cell };
    }

    // A word that is not known, or any one cell that says so, makes the record private.
    private AuthorityRecord WithVisibility(AuthorityRecord record, string field, string cell)
    {
        target.StatesVisibility = true;
        var visibility = CellWords.VisibilityOf(field, cell);
        if (visibility is null)
        {
            cells.Report(new Message("word-unknown", cell, new Message("part-visibilities")), null);
        }

        return visibility == Visibility.Public ? record : record with { Visibility = Visibility.Private };
    }

    private Descriptor? Occupation(string[] set)
    {
        var note = set[1] == "NULL" ? null : Prose.FromText(set[1], Language);
        return set[0].Length == 0 && note is null
            ? null
            : new() { Terms = set[0].Length > 0 ? [new() { Text = set[0], Language = Language }] : [], Note = note };
    }

    private IEnumerable<Name> Names(IEnumerable<string> texts) =>
        texts.Select(text => new Name { Text = text, Language = Language });

    private Prose[] ProseOf(string cell) => [Prose.FromText(cell, Language)!];

    private IEnumerable<Descriptor> Descriptors(string cell) =>
        CellValues
            .Lines(cell)
            .Select(text =>
                text.Length > CellValues.LongestTerm
                    ? new Descriptor { Note = Prose.FromText(text, Language) }
                    : new Descriptor { Terms = [new() { Text = text, Language = Language }] }
            );

    private MaintenanceEvent EventOf(string text) =>
        DateReader.Read(text, Language ?? headerLanguage) is { Period: not null } date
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
