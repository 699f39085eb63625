using Isaar.Graph.Common;
using Isaar.Graph.Formats.Tables;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Importing;

/// <summary>Applies an import's alias and relationship files once its records are stored, so that they may come with them or later.</summary>
internal sealed class LinkFiles(ImportOptions options)
{
    public List<Table> Tables { get; } = [];

    public List<Finding> Findings { get; } = [];

    /// <summary>The records that a row was read for, changed or not, each with a file that names it.</summary>
    public Dictionary<string, (string File, string Name)> Reached { get; } = [];

    /// <param name="reader">The write's own.</param>
    /// <param name="imported">The keys of this import's records, with their files.</param>
    public List<RecordVersion> Apply(
        StoreReader reader,
        IReadOnlyDictionary<string, string?> imported,
        Admission admission
    )
    {
        var records = new NamedRecords(reader, imported);
        foreach (var table in Tables.OrderBy(table => table.File, StringComparer.Ordinal))
        {
            new AtomLinks(table, records, options.Reading.Language, Findings).Apply();
        }

        var paths = Tables
            .DistinctBy(table => Path.GetFileName(table.File))
            .ToDictionary(table => Path.GetFileName(table.File), table => table.File);
        List<RecordVersion> versions = [];
        foreach (var named in imported.Keys.Select(records.At).OfType<NamedRecord>().Union(records.Loaded).ToList())
        {
            if (named.Additions.Count > 0)
            {
                Reached[named.Version.Key] = (paths[named.Additions.GetAt(0).Key], named.Record.DisplayName!.Text);
            }

            if (Supplemented(named, paths, reader) is { } version)
            {
                var cleared = admission.Cleared(version);
                versions.AddRange(cleared.Record == named.Record ? [] : [cleared]);
            }
        }

        return versions;
    }

    private static bool IsCorrectedBy(Relation old, Relation row) =>
        (old.Category, old.Kind) == (row.Category, row.Kind)
        && old.Target.Names == row.Target.Names
        && (old.Target.Identifiers.Count == 0 || old.Target.Identifiers == row.Target.Identifiers);

    private RecordVersion? Supplemented(NamedRecord named, Dictionary<string, string> paths, StoreReader reader)
    {
        var record = named.Record;
        var supplements = named.Supplements.ToList();
        foreach (
            var file in named
                .Additions.Keys.Union(supplements.Select(each => each.File).Where(paths.ContainsKey))
                .ToList()
        )
        {
            var index = supplements.FindIndex(each => each.File == file);
            var before = index < 0 ? new() : supplements[index].Adds;
            var rows = named.Additions.GetValueOrDefault(file, new());

            // With its records a file is the whole truth. Alone it may be one batch of several, so it only corrects.
            var withdrawn = (
                named.ImportedFrom is not null
                    ? before with
                    {
                        OtherRecordIds = [],
                    }
                    : new()
                    {
                        Relations =
                        [
                            .. before.Relations.Where(old => rows.Relations.Any(row => IsCorrectedBy(old, row))),
                        ],
                    }
            ).Minus(named.Additions.Values.Aggregate(rows, Supplements.Plus));
            var now = before.Minus(withdrawn).Plus(rows.Minus(record));
            if (now == before)
            {
                continue;
            }

            Findings.AddRange(
                withdrawn
                    .AllNames.Select(name => ("5.1.5", new Message("part-the-name", name.Text)))
                    .Concat(
                        withdrawn.Relations.Select(relation =>
                            (
                                "5.3.1",
                                new Message(
                                    "part-relationship-to",
                                    $"'{relation.Target.Names[0]}'{string.Concat(relation.Dates.Select(date => $" ({date.Text})"))}"
                                )
                            )
                        )
                    )
                    .Select(lost => new Finding(
                        Severity.Warning,
                        new Message("supplement-dropped", record.DisplayName!.Text, lost.Item2, file),
                        lost.Item1,
                        paths[file]
                    ))
            );

            // What was added last stands last, in the record as in its supplements, so that they add up to it again.
            record = record.Minus(before).Plus(now.Minus(before.Minus(record)));
            supplements.RemoveAll(each => each.File == file);
            supplements.Add(new(file, now));
        }

        var latest = named.Version;
        return record == latest.Record
            ? null
            : new()
            {
                Key = latest.Key,
                Number = latest.Number + 1,
                Record = record,
                Supplements = [.. supplements],
                Aliases = latest.Aliases,
                Origin = latest.Origin,
                ReadWith = latest.ReadWith,
                Harvested = latest.Harvested,
                Author = options.Author,
                Reason =
                    $"Imported {string.Join(", ", supplements.Except(named.Supplements).Select(each => each.File))}",
                Source = reader.Source(latest.Key, latest.Number),
            };
    }
}
