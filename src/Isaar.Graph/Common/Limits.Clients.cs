using System.ComponentModel;

namespace Isaar.Graph.Common;

internal sealed partial record Limits
{
    [Description("Requests in one OData `$batch`")]
    public int OdataBatchRequests { get; init; } = 100;

    [Description("Kilobytes in the body of an OData `$batch` or `$query`")]
    public int OdataBodyKilobytes { get; init; } = 1024;
}
