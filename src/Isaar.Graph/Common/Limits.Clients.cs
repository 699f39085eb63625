using System.ComponentModel;

namespace Isaar.Graph.Common;

internal sealed partial record Limits
{
    [Description("Requests in one OData `$batch`")]
    public int OdataBatchRequests { get; init; } = 100;

    [Description("Kilobytes in the body of an OData `$batch` or `$query`")]
    public int OdataBodyKilobytes { get; init; } = 1024;

    [Description("Items that the first page of an OAI-PMH list counts for `completeListSize`")]
    public int OaiCountedItems { get; init; } = 10_000;
}
