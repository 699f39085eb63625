using Isaar.Graph.Formats.Atom;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Tables;

/// <summary>Reads AtoM's CSV files and an archivist's own table. Records wait for the last file, which may hold their aliases or relationships.</summary>
internal sealed class TableReader : IFormatReader
{
    private readonly List<TableRecord> records = [];
    private readonly List<Table> linking = [];

    public string Name => "CSV or Excel table";

    public bool Recognizes(InputFile file) => TableFile.IsTable(file.Bytes);

    public IEnumerable<ReadRecord> Read(InputFile file, ReadOptions options)
    {
        List<Finding> findings = [];
        foreach (var table in TableFile.Read(file.Name, file.Bytes, options.Encoding, file.Limits, findings))
        {
            if (AtomLinks.IsLinking(table))
            {
                linking.Add(table);
            }
            else
            {
                records.AddRange(new RecordRows(table).Read(options.Language, findings));
            }
        }

        return findings.Select(Alone);
    }

    public IEnumerable<ReadRecord> Finish(ReadOptions options)
    {
        List<Finding> findings = [];
        var links = new TableLinks(records);
        links.ResolveIdentifiers();
        foreach (var table in linking.OrderBy(table => table.File, StringComparer.Ordinal))
        {
            new AtomLinks(table, links, options.Language, findings).Apply();
        }

        return records.Select(record => record.ToRead()).Concat(findings.Select(Alone));
    }

    // Each error counts as one refusal.
    private static ReadRecord Alone(Finding finding) => new() { File = finding.File, Line = finding.Line, Findings = [finding] };
}
