using System.ComponentModel;

namespace Isaar.Graph.Common;

internal sealed partial record Limits
{
    [Description("Hours that a sign-in to the pages lasts")]
    public int SessionHours { get; init; } = 24;

    [Description("Kilobytes of changes to published records that may wait for an editor")]
    public int PendingRevisionKilobytes { get; init; } = 1500;
}
