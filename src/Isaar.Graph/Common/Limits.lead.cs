using System.ComponentModel;

namespace Isaar.Graph.Common;

internal sealed partial record Limits
{
    // Sources
    [Description("Seconds that one request to a source may take")]
    public int HarvestRequestSeconds { get; init; } = 300;

    [Description("Minutes that one harvest of a source may take; the next goes on from there")]
    public int HarvestMinutes { get; init; } = 240;

    [Description("Megabytes in one OAI-PMH answer from a source, once unpacked")]
    public int HarvestPageMegabytes { get; init; } = 128;

    [Description("Further tries after a passing fault of a source")]
    public int HarvestRetries { get; init; } = 4;

    [Description("Milliseconds before the first further try; each next wait is twice as long")]
    public int HarvestRetryMilliseconds { get; init; } = 1000;

    [Description("Seconds that a source's `Retry-After` may make a harvest wait")]
    public int HarvestWaitSeconds { get; init; } = 600;

    [Description("Findings that are kept of a source's last harvest")]
    public int HarvestFindings { get; init; } = 50;

    [Description("Seconds between a server's looks for a source that is due")]
    public int HarvestPollSeconds { get; init; } = 5;
}
