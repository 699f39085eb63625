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
        List<ReadRecord> linking = [];
        foreach (var table in TableFile.Read(file.Name, file.Bytes, options.Encoding, file.Limits, findings))
        {
            if (table.Header.Cells.Any(AtomColumns.IsLinking))
            {
                linking.Add(new() { Links = table });
            }
            else
            {
                records.AddRange(new RecordRows(table).Read(options.Language, findings));
            }
        }

        return findings.Select(Alone).Concat(linking);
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
