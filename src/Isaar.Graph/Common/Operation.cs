using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Isaar.Graph.Common;

/// <summary>A span and a timing for one import, write or query, if anyone listens. It has failed unless it is told that it is done.</summary>
internal sealed class Operation(string name) : IDisposable
{
    public const string Source = "Isaar";

    private static readonly ActivitySource Spans = new(Source);
    private static readonly Meter Meter = new(Source);
    private static readonly Counter<long> Records = Meter.CreateCounter<long>(
        "isaar.records",
        "{record}",
        "Records by what an import or a write did with them"
    );
    private static readonly Histogram<double> Duration = Meter.CreateHistogram(
        "isaar.operation.duration",
        "s",
        "Time of an import, a write or a SPARQL query",
        tags: null,
        new InstrumentAdvice<double>
        {
            HistogramBucketBoundaries = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, 300, 1800],
        }
    );

    private readonly Activity? span = Spans.StartActivity("isaar." + name);
    private readonly long start = Stopwatch.GetTimestamp();
    private bool done;

    public void Done(params ReadOnlySpan<(string Result, long Count)> records)
    {
        done = true;
        foreach (var (result, count) in records)
        {
            span?.SetTag("isaar.records." + result, count);
            Records.Add(count, new KeyValuePair<string, object?>("isaar.result", result));
        }
    }

    public void Dispose()
    {
        Duration.Record(
            Stopwatch.GetElapsedTime(start).TotalSeconds,
            new("isaar.operation", name),
            new("isaar.outcome", done ? "done" : "failed")
        );
        span?.SetStatus(done ? ActivityStatusCode.Unset : ActivityStatusCode.Error).Dispose();
    }
}
