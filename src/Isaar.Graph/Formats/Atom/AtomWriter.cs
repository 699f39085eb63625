using Isaar.Graph.Dates;
using Isaar.Graph.Formats.Tables;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Atom;

/// <summary>Writes AtoM's authority record and relationship files.</summary>
internal sealed class AtomWriter
{
    public const string RecordsFile = "authority_records.csv";
    public const string RelationshipsFile = "authority_record_relationships.csv";

    // AtoM needs a culture on every row.
    private const string DefaultCulture = "en";

    private readonly TextWriter records;
    private readonly TextWriter relationships;
    private readonly List<(string Name, string Element)> columns;

    public AtomWriter(TextWriter records, TextWriter relationships, bool withVisibility)
    {
        this.records = records;
        this.relationships = relationships;
        columns = [.. AtomColumns.Read.Where(column => withVisibility || column.Element != Heading.Visibility)];
        records.Write(SpreadsheetText.CsvRow(columns.Select(column => column.Name)));
        relationships.Write(SpreadsheetText.CsvRow(AtomColumns.Relationships));
    }

    /// <summary>A row for each culture, and one for each period of each relation. A target's first identifier should be its record's.</summary>
    public void Write(AuthorityRecord record)
    {
        var name = record.DisplayName!;
        var main = name.Language
            ?? record.Languages.Select(use => use.Language).OfType<string>().FirstOrDefault(DefaultCulture);
        var others = record
            .AllNames.Select(form => form.Language)
            .Concat(
                record
                    .History.Concat(record.StructureOrGenealogy)
                    .Concat(record.GeneralContext)
                    .Concat(record.MaintenanceNotes)
                    .Select(prose => prose.Language)
            )
            .Concat(
                record
                    .Places.Concat(record.LegalStatuses)
                    .Concat(record.Functions)
                    .Concat(record.Occupations)
                    .Concat(record.Mandates)
                    .Concat(record.LocalDescriptions)
                    .Select(LanguageOf)
            );
        foreach (var culture in others.OfType<string>().Prepend(main).Distinct())
        {
            var row = new Row(record, culture, main);
            records.Write(
                SpreadsheetText.CsvRow(
                    columns.Select(column => column.Name == "placeAccessPoints" ? null : row.Cell(column.Element))
                )
            );
        }

        foreach (var relation in record.Relations)
        {
            var target = relation.Target;
            var description = string.Join('\n', new[] { relation.Role, relation.Description?.Text }.OfType<string>());
            foreach (var date in relation.Dates.DefaultIfEmpty())
            {
                relationships.Write(
                    SpreadsheetText.CsvRow([
                        name.Text,
                        RelationWords.For(relation),
                        target.Names.Concat(target.Identifiers).FirstOrDefault(),
                        description,
                        date?.Text,
                        Bound(date?.Start?.Earliest),
                        Bound(date?.End?.Latest),
                        (relation.Description?.Language ?? main).Replace('-', '_'),
                        record.RecordId,
                        target.Identifiers.ElementAtOrDefault(0),
                    ])
                );
            }
        }
    }

    private static string? Bound(Day? day) => day is { Year: > 0 } known ? known.ToString() : null;

    private static string? LanguageOf(Descriptor descriptor) =>
        descriptor.Terms.ElementAtOrDefault(0)?.Language ?? descriptor.Note?.Language;

    private sealed class Row(AuthorityRecord record, string culture, string main)
    {
        // An identifier joins the rows of a record; without one, only the same name does.
        private readonly Name name = (
            culture == main || record.RecordId is null
                ? null
                : record.AuthorizedNames.FirstOrDefault(form => form.Language == culture)
        ) ?? record.DisplayName!;

        public string? Cell(string element) =>
            element switch
            {
                Heading.Culture => culture.Replace('-', '_'),
                "5.1.1" => record.EntityType switch
                {
                    EntityType.CorporateBody => "Corporate body",
                    EntityType.Other => record.OtherEntityTypes.ElementAtOrDefault(0),
                    var type => type?.ToString(),
                },
                "5.1.2" => CellValues.Join([name.Text]),
                "5.1.3" => Names(record.AuthorizedNames.Where(form => form != name).Concat(record.ParallelNames)),
                "5.1.4" => Names(record.StandardizedNames),
                "5.1.5" => Names(record.OtherNames),
                "5.2.2" => Text(record.History),
                "5.2.3" => Lines(Descriptors(record.Places)),
                "5.2.4" => Lines(Descriptors(record.LegalStatuses)),
                "5.2.5" => Lines(Descriptors(record.Functions)),
                "5.2.6" => Lines(Descriptors(record.Mandates)),
                "5.2.7" => Text(record.StructureOrGenealogy),
                "5.2.8" => Text(record.GeneralContext),
                "5.4.1" => record.RecordId,
                "5.4.2" => Lines(record.Institutions.Select(institution => institution.Name ?? institution.Code)),
                "5.4.9" => Text(record.MaintenanceNotes),
                Heading.Occupations => CellValues.Join(
                    Here(record.Occupations).Select(occupation => Terms(occupation.Terms))
                ),
                Heading.OccupationNotes => CellValues.Join(
                    Here(record.Occupations)
                        .Select(occupation =>
                            Describe(occupation with { Terms = [] }) is { Length: > 0 } note ? note : "NULL"
                        )
                ),
                Heading.Subjects => CellValues.Join(
                    Descriptors(
                        record
                            .LocalDescriptions.Where(local => local.Role == AtomColumns.SubjectRole)
                            .Select(subject => subject with { Role = null })
                    )
                ),
                _ => culture == main ? Untranslated(element) : null,
            };

        private string? Untranslated(string element) =>
            element switch
            {
                "5.1.6" => Lines(record.Identifiers.Select(identifier => identifier.Value)),
                "5.2.1" => Lines(record.DatesOfExistence.Select(date => date.Text)),
                "5.4.3" => Lines(record.Rules.Select(Cite)),
                "5.4.4" => record.Status?.ToString() ?? record.StatusText,
                "5.4.5" => record.LevelOfDetail?.ToString() ?? record.LevelOfDetailText,
                "5.4.6" => Lines(
                    record.MaintenanceEvents.Select(change =>
                        Parts(
                            change.Type == MaintenanceEventType.Unknown ? null : change.Type.ToString(),
                            change.Date?.Text,
                            change.Agent,
                            change.Description
                        )
                    )
                ),
                "5.4.7" => CellValues.Join(
                    record.Languages.Select(use => use.Language ?? use.LanguageText).OfType<string>().Distinct()
                ),
                "5.4.8" => Lines(record.Sources.Select(Cite)),
                Heading.Script => CellValues.Join(
                    record.Languages.Select(use => use.Script ?? use.ScriptText).OfType<string>().Distinct()
                ),
                Heading.Visibility => record.Visibility.Spelled(),
                _ => null,
            };

        private bool IsHere(string? language) => (language ?? main) == culture;

        private IEnumerable<Descriptor> Here(IEnumerable<Descriptor> descriptors) =>
            descriptors.Where(descriptor => IsHere(LanguageOf(descriptor)));

        private IEnumerable<string> Descriptors(IEnumerable<Descriptor> descriptors) =>
            Here(descriptors).Select(Describe);

        private string Names(IEnumerable<Name> names) =>
            CellValues.Join(names.Where(form => IsHere(form.Language)).Select(form => form.Text));

        private string Text(ValueList<Prose> texts) =>
            string.Join('\n', texts.Where(prose => IsHere(prose.Language)).Select(prose => prose.Text));

        private static string Lines(IEnumerable<string?> values) =>
            string.Join(
                '\n',
                values.Where(value => value is { Length: > 0 }).Select(value => CellValues.Join([value!]))
            );

        private static string Describe(Descriptor descriptor) =>
            Parts([
                descriptor.Role,
                Terms(descriptor.Terms),
                Terms(descriptor.Places),
                .. descriptor.Dates.Select(date => date.Text),
                .. descriptor.Citations.Select(Cite),
                descriptor.Note?.Text,
            ]);

        private static string Terms(ValueList<DescriptorTerm> terms) =>
            string.Join(", ", terms.Select(term => term.Text));

        private static string Cite(Citation citation) =>
            Parts(citation.Abbreviation, citation.Text, citation.Url, citation.Note?.Text);

        private static string Parts(params string?[] parts) =>
            string.Join("; ", parts.Where(part => !string.IsNullOrEmpty(part)));
    }
}
