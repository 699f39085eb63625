using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Formats;
using Isaar.Graph.Formats.Atom;
using Isaar.Graph.Formats.Tables;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Vocabulary = Isaar.Graph.Formats.Terms.Vocabulary;

namespace Isaar.Graph.Importing;

/// <summary>Adds the rows of AtoM's alias and relationship files to the records that they name.</summary>
internal sealed class AtomLinks(Table table, NamedRecords records, string? defaultLanguage, List<Finding> findings)
{
    private static readonly Message First = new("part-import-records-first");

    private static readonly string[] DateColumns = ["date", "startDate", "endDate"];

    private readonly Dictionary<string, int> columns = [];
    private readonly string file = Path.GetFileName(table.File);

    public void Apply()
    {
        var aliases = table.ColumnOf(AtomColumns.Parent) >= 0;
        string[] known = aliases
            ? [AtomColumns.Parent, AtomColumns.AlternateForm, AtomColumns.FormType, "culture"]
            :
            [
                .. AtomColumns.Relationships,
                AtomColumns.OldSubject,
                AtomColumns.OldObject,
                AtomColumns.OldRelationType,
            ];
        foreach (var name in known)
        {
            columns[name] = table.ColumnOf(name);
        }

        foreach (
            var (column, heading) in table
                .Header.Cells.Index()
                .Where(column =>
                    !columns.ContainsValue(column.Index) && table.Rows.Any(row => row[column.Index].Length > 0)
                )
        )
        {
            Report(Severity.Warning, new Message("link-column-unknown", column + 1, heading), null, table.Header);
        }

        foreach (var row in table.Rows)
        {
            if ((row.Fault ?? (aliases ? AddAlias(row) : AddRelation(row))) is { } refusal)
            {
                Report(Severity.Error, refusal, aliases ? "5.1.5" : "5.3.1", row);
            }
        }
    }

    private Message? AddAlias(TableRow row)
    {
        var parent = Cell(row, AtomColumns.Parent);
        var text = Cell(row, AtomColumns.AlternateForm);
        var form = Cell(row, AtomColumns.FormType);
        var owners = records.Named(parent, "", table.File);
        if (text.Length == 0)
        {
            return new Message("link-row-incomplete", AtomColumns.AlternateForm, parent);
        }

        if (owners is not [var owner])
        {
            return owners.Count == 0
                ? new Message("alias-record-not-found", text, parent, First)
                : new Message("alias-record-ambiguous", text, parent);
        }

        var name = new Name { Text = text, Language = LanguageOf(row) };
        owner.Add(
            file,
            Table.KeyOf(form) switch
            {
                "parallel" => new() { ParallelNames = [name] },
                "standardized" or "standardised" => new() { StandardizedNames = [name] },
                var other => new() { OtherNames = [other is "other" or "" ? name : name with { Type = form }] },
            }
        );
        return null;
    }

    private Message? AddRelation(TableRow row)
    {
        (string Name, string Id) subject = (
            Cell(row, AtomColumns.Subject, AtomColumns.OldSubject),
            Cell(row, AtomColumns.SubjectId)
        );
        (string Name, string Id) other = (
            Cell(row, AtomColumns.Object, AtomColumns.OldObject),
            Cell(row, AtomColumns.ObjectId)
        );
        var type = Cell(row, AtomColumns.RelationType, AtomColumns.OldRelationType);
        var refused = new Message("part-relationship-not-imported", subject.Name, type, other.Name);
        var owners = records.Named(subject.Name, subject.Id, table.File);
        var targets = records.Named(other.Name, other.Id, table.File);
        if (subject.Name.Length == 0 || other.Name.Length == 0 || owners.Count + targets.Count == 0)
        {
            return subject.Name.Length == 0 || other.Name.Length == 0
                ? new Message("relationship-without-names", refused)
                : new Message("relationship-records-not-found", refused, First);
        }

        // A record is not its own relative: the other end is a namesake, such as a father.
        targets.RemoveAll(owners.Contains);

        // Nor is a record that another institution described in another system, and that only shares the name.
        var akin = owners.Concat(targets).Where(end => end.IsAkin).Select(end => Keys.Scope(end.Record)).ToList();
        Array.ForEach([owners, targets], ends =>
            ends.RemoveAll(end => akin.Count > 0 && !akin.Contains(Keys.Scope(end.Record)))
        );
        if (owners.Count > 1 || targets.Count > 1)
        {
            return new Message("relationship-record-ambiguous", refused, AtomColumns.SubjectId, AtomColumns.ObjectId);
        }

        var meaning = Vocabulary.Relation(type, RoleHolder.Self);
        if (meaning is null)
        {
            Report(Severity.Warning, new Message("atom-relation-type-unknown", type), "5.3.2", row);
        }

        var direction = meaning?.Direction ?? Direction.Unstated;
        var reversed = owners.Count == 0;
        var language = LanguageOf(row);
        var (owner, cited) = reversed ? (targets[0], subject) : (owners[0], other);
        var target = new RelatedEntity { Names = [cited.Name], Identifiers = cited.Id.Length > 0 ? [cited.Id] : [] };
        if (!reversed && targets is [var described])
        {
            (target, var gain) = TableLinks.Cite(owner.Record, described.Record);
            described.Add(file, gain);
        }

        var isWorded = meaning is null && type.Length > 0;
        var holder = reversed ? RoleHolder.Target : RoleHolder.Self;
        var relation = new Relation
        {
            Target = target,
            Category = meaning?.Category ?? RelationCategory.Associative,
            Kind = meaning?.Kind,
            Direction = reversed ? direction.Reversed() : direction,
            Role = isWorded ? type : null,
            RoleOf = isWorded ? holder : null,
            Description = Prose.FromText(table.Tidy(row[columns["description"]], prose: true), language),
            Dates = DatesOf(row, language),
        };
        foreach (
            var doubt in relation.Dates.Concat(DayNumbers(row)).Select(Findings.Doubt).OfType<Message>().Distinct()
        )
        {
            Report(Severity.Warning, doubt, "5.3.4", row);
        }

        owner.Add(file, new() { Relations = [relation] });
        return null;
    }

    private ValueList<ArchivalDate> DatesOf(TableRow row, string? language)
    {
        var text = Cell(row, "date");
        var start = Cell(row, "startDate");
        var end = Cell(row, "endDate");
        if (!DayNumbers(row).Any())
        {
            return [.. SourceDates.Span(text, start, end, language)];
        }

        return text.Length > 0
            ? [CellValues.DayNumber(text) ?? DateReader.Read(text, language)]
            : [new() { Text = $"{start} - {end}".Trim(' ', '-'), Flags = DateFlags.Invalid }];
    }

    private IEnumerable<ArchivalDate> DayNumbers(TableRow row) =>
        DateColumns.Select(name => CellValues.DayNumber(Cell(row, name))).OfType<ArchivalDate>();

    private string? LanguageOf(TableRow row) => LanguageCodes.ToTag(Cell(row, "culture")) ?? defaultLanguage;

    private string Cell(TableRow row, params string[] names) =>
        names
            .Select(name => row[columns[name]])
            .Select(cell => table.Tidy(cell.Replace('\n', ' ')))
            .FirstOrDefault(cell => cell.Length > 0, "");

    private void Report(Severity severity, Message message, string? element, TableRow row) =>
        findings.Add(new(severity, message, element, table.File, row.Line));
}
