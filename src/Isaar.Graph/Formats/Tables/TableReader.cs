using Isaar.Graph.Formats.Atom;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Tables;

/// <summary>Reads AtoM's CSV files and an archivist's own table. Records wait for the last file, which may hold those that they cite.</summary>
internal sealed class TableReader : IFormatReader
{
    private readonly List<TableRecord> records = [];

    public string Name => "CSV or Excel table";

    public bool Recognizes(InputFile file) => TableFile.IsTable(file.Bytes);

    public IEnumerable<ReadRecord> Read(InputFile file, ReadOptions options)
    {
        List<Finding> findings = [];
        List<ReadRecord> others = [];
        foreach (var table in TableFile.Read(file, options, findings))
        {
            if (table.Header.Cells.Any(AtomColumns.IsLinking))
            {
                others.Add(new() { Links = table });
            }
            else
            {
                var rows = new RecordRows(table);
                records.AddRange(rows.Read(options.Language, findings));
                others.AddRange(rows.LostColumns().Select(column => new ReadRecord { LostColumns = [column] }));
            }
        }

        return findings.Select(Alone).Concat(others);
    }

    public IEnumerable<ReadRecord> Finish(ReadOptions options)
    {
        new TableLinks(records).ResolveIdentifiers();
        return records.Select(record => record.ToRead());
    }

    // Each error counts as one refusal.
    private static ReadRecord Alone(Finding finding) =>
        new()
        {
            File = finding.File,
            Line = finding.Line,
            Findings = [finding],
        };
}
