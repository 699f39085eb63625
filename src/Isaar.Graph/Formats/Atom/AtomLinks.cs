using Isaar.Graph.Formats.Tables;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Atom;

/// <summary>Adds the rows of AtoM's alias and relationship files to the records of the same import.</summary>
internal sealed class AtomLinks(Table table, TableLinks links, string? defaultLanguage, List<Finding> findings)
{
    private const string Together = "Import this file together with the authority records file, in one command.";

    private readonly Dictionary<string, int> columns = [];

    public static bool IsLinking(Table table) => table.Header.Cells.Any(AtomColumns.IsLinking);

    public void Apply()
    {
        var aliases = table.ColumnOf(AtomColumns.Parent) >= 0;
        string[] known = aliases
            ? [AtomColumns.Parent, AtomColumns.AlternateForm, AtomColumns.FormType, "culture"]
            : [.. AtomColumns.Relationships, AtomColumns.OldSubject, AtomColumns.OldObject, AtomColumns.OldRelationType];
        foreach (var name in known)
        {
            columns[name] = table.ColumnOf(name);
        }

        foreach (var (column, heading) in table.Header.Cells.Index().Where(column => !columns.ContainsValue(column.Index) && table.Rows.Any(row => row[column.Index].Length > 0)))
        {
            Report(Severity.Warning, $"Unknown column {column + 1}, '{heading}': its values were not imported.", null, table.Header);
        }

        foreach (var row in table.Rows)
        {
            if ((row.Fault ?? (aliases ? AddAlias(row) : AddRelation(row))) is { } refusal)
            {
                Report(Severity.Error, refusal, aliases ? "5.1.5" : "5.3.1", row);
            }
        }
    }

    private string? AddAlias(TableRow row)
    {
        var (parent, text, form) = (Cell(row, AtomColumns.Parent), Cell(row, AtomColumns.AlternateForm), Cell(row, AtomColumns.FormType));
        var owners = Named(parent, "");
        if (text.Length == 0 || owners.Count == 0 || AreNamesakes(owners))
        {
            return text.Length == 0 ? $"The row gives no {AtomColumns.AlternateForm} for '{parent}'."
                : owners.Count == 0 ? $"The name '{text}' was not imported: no record of this import is named '{parent}'. {Together}"
                : $"The name '{text}' was not imported: several records are named '{parent}'. Put it in the right record's own row.";
        }

        var name = new Name { Text = text, Language = LanguageOf(row) };
        foreach (var owner in owners)
        {
            owner.Record = Table.KeyOf(form) switch
            {
                "parallel" => owner.Record with { ParallelNames = [.. owner.Record.ParallelNames.Union([name])] },
                "standardized" or "standardised" => owner.Record with { StandardizedNames = [.. owner.Record.StandardizedNames.Union([name])] },
                var other => owner.Record with { OtherNames = [.. owner.Record.OtherNames.Union([other is "other" or "" ? name : name with { Type = form }])] },
            };
        }

        return null;
    }

    private string? AddRelation(TableRow row)
    {
        (string Name, string Id) subject = (Cell(row, AtomColumns.Subject, AtomColumns.OldSubject), Cell(row, AtomColumns.SubjectId));
        (string Name, string Id) other = (Cell(row, AtomColumns.Object, AtomColumns.OldObject), Cell(row, AtomColumns.ObjectId));
        var type = Cell(row, AtomColumns.RelationType, AtomColumns.OldRelationType);
        var refused = $"The relationship '{subject.Name}' {type} '{other.Name}' was not imported";
        var (owners, targets) = (Named(subject.Name, subject.Id), Named(other.Name, other.Id));
        if (subject.Name.Length == 0 || other.Name.Length == 0 || owners.Count + targets.Count == 0)
        {
            return subject.Name.Length == 0 || other.Name.Length == 0 ? $"{refused}: it needs a name at both ends." : $"{refused}: no record of this import has either name. {Together}";
        }

        // A record is not its own relative: the other end is a namesake, such as a father.
        targets.RemoveAll(owners.Contains);
        if (AreNamesakes(owners) || AreNamesakes(targets))
        {
            return $"{refused}: several records have one of these names. Say which in a column {AtomColumns.SubjectId} or {AtomColumns.ObjectId}.";
        }

        var meaning = Vocabulary.Relation(type, RoleHolder.Self);
        if (meaning is null)
        {
            Report(Severity.Warning, $"'{type}' is not one of AtoM's relation types. It is kept as the wording of an associative relationship.", "5.3.2", row);
        }

        var direction = meaning?.Direction ?? Direction.Unstated;
        var reversed = owners.Count == 0;
        var language = LanguageOf(row);
        var cited = reversed ? subject : other;
        foreach (var owner in reversed ? targets : owners)
        {
            var relation = new Relation
            {
                Target = !reversed && targets.Count > 0 ? TableLinks.Cite(owner, targets[0]) : new() { Names = [cited.Name], Identifiers = cited.Id.Length > 0 ? [cited.Id] : [] },
                Category = meaning?.Category ?? RelationCategory.Associative,
                Kind = meaning?.Kind,
                Direction = reversed ? direction.Reversed() : direction,
                Role = meaning is null && type.Length > 0 ? type : null,
                RoleOf = meaning is null && type.Length > 0 ? (reversed ? RoleHolder.Target : RoleHolder.Self) : null,
                Description = Prose.FromText(Cell(row, "description"), language),
                Dates = [.. SourceDates.Span(Cell(row, "date"), Cell(row, "startDate"), Cell(row, "endDate"), language)],
            };
            owner.Record = owner.Record with { Relations = [.. owner.Record.Relations.Union([relation])] };
        }

        return null;
    }

    // The same record may come twice, as when a folder holds two exports; then the files of one folder belong together.
    private List<TableRecord> Named(string name, string id)
    {
        var all = links.Named(name, id);
        return all.FindAll(record => Path.GetDirectoryName(record.File) == Path.GetDirectoryName(table.File)) is { Count: > 0 } near ? near : all;
    }

    private static bool AreNamesakes(List<TableRecord> records) =>
        records.DistinctBy(record => (Keys.Scope(record.Record), record.Record.RecordId, record.Record.EntityType)).Skip(1).Any();

    private string? LanguageOf(TableRow row) => LanguageCodes.ToTag(Cell(row, "culture")) ?? defaultLanguage;

    private string Cell(TableRow row, params string[] names) => names.Select(name => row[columns[name]]).FirstOrDefault(cell => cell.Length > 0, "");

    private void Report(Severity severity, string message, string? element, TableRow row) => findings.Add(new(severity, message, element, table.File, row.Line));
}
