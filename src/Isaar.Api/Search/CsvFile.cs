using System.Text;
using Isaar.Graph.Formats.Tables;

namespace Isaar.Api.Search;

/// <summary>The forms of an answer that is a list.</summary>
internal enum TableFormat
{
    Json,
    Csv,
}

internal static class CsvFile
{
    public const string MediaType = "text/csv; charset=utf-8";

    /// <summary>The file starts with a byte order mark, without which Excel misreads accents.</summary>
    public static byte[] Of(IEnumerable<IEnumerable<string?>> rows) =>
        Encoding.UTF8.GetBytes("\ufeff" + string.Concat(rows.Select(SpreadsheetText.CsvRow)));
}
