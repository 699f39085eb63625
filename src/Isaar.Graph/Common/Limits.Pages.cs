using System.ComponentModel;

namespace Isaar.Graph.Common;

internal sealed partial record Limits
{
    [Description("Search results that are put in the order of the reader's language; more are put in the common order")]
    public int CollatedNames { get; init; } = 20_000;

    [Description("Rows in a page's CSV file of search results")]
    public int CsvRows { get; init; } = 20_000;
}
