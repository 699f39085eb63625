using System.ComponentModel;

namespace Isaar.Graph.Common;

internal sealed partial record Limits
{
    [Description("Hours that a sign-in to the pages lasts")]
    public int SessionHours { get; init; } = 24;
}
