using System.Text;
using Isaar.Graph.Formats.Tables;
using Isaar.Sparql;
using Isaar.Sparql.Evaluation;
using Isaar.Sparql.Expressions;
using Isaar.Sparql.Writers;

namespace Isaar.Api.Sparql;

/// <summary>CSV in which no text can pass for a formula. The standard's CSV is exact, and so cannot be that.</summary>
internal static class SpreadsheetResults
{
    private const string LineEnd = "\r\n";

    public static ResultFormat Format { get; } = new("csv", "text/csv", "SPARQL_Results_CSV", Lines);

    private static IEnumerable<ReadOnlyMemory<byte>> Lines(Execution execution)
    {
        var (columns, rows) = execution.AsTable();
        return rows.Select(row => string.Join(',', row.Select(Cell)) + LineEnd)
            .Prepend(SpreadsheetText.CsvRow(columns))
            .Chunk(256)
            .Select(lines => new ReadOnlyMemory<byte>(Encoding.UTF8.GetBytes(string.Concat(lines))));
    }

    // A negative number should stay a number.
    private static string Cell(Term term) =>
        Value.Of(term) is { IsNumber: true } number && double.IsFinite(number.Approximate)
            ? term.Value
            : SpreadsheetText.CsvRow([term.Kind == TermKind.Blank ? term.ToString() : term.Value])[..^LineEnd.Length];
}
