using System.ComponentModel;

namespace Isaar.Graph.Common;

internal sealed partial record Limits
{
    [Description("Megabytes of records and their sources at which an import ends a journal entry")]
    public int ImportBatchMegabytes { get; init; } = 16;

    [Description("Rows of a table that its preview shows")]
    public int PreviewRows { get; init; } = 5;
}
