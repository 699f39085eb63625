using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using Isaar.Graph;
using Isaar.Graph.Common;
using Isaar.Graph.Library;

namespace Isaar.Api.Tests.Telemetry;

public sealed class OperationTests
{
    [Fact]
    public void Operations_tell_their_outcome_and_their_records()
    {
        // Other tests run beside this one; its own trace tells them apart.
        using var own = new Activity("test").Start();
        ConcurrentQueue<string> spans = [],
            measures = [];
        using var tracer = new ActivityListener
        {
            ShouldListenTo = source => source.Name == Operation.Source,
            Sample = (ref _) =>
                Activity.Current?.TraceId == own.TraceId ? ActivitySamplingResult.AllData : ActivitySamplingResult.None,
            ActivityStopped = span =>
                spans.Enqueue($"{span.OperationName} {span.Status} {span.GetTagItem("isaar.records.created")}".Trim()),
        };
        ActivitySource.AddActivityListener(tracer);
        void Note(string words)
        {
            if (Activity.Current?.TraceId == own.TraceId)
            {
                measures.Enqueue(words);
            }
        }

        using var meters = new MeterListener
        {
            InstrumentPublished = (instrument, listener) =>
                (instrument.Meter.Name == Operation.Source ? listener : null)?.EnableMeasurementEvents(instrument),
        };
        meters.SetMeasurementEventCallback<long>((_, count, tags, _) => Note($"{tags[0].Value} {count}"));
        meters.SetMeasurementEventCallback<double>((_, _, tags, _) => Note($"{tags[0].Value} {tags[1].Value}"));
        meters.Start();
        using var folder = new TempFolder();
        using var file = AuthorityFile.Open(folder["data"]);

        file.Import([TestData.InRepository("examples/records.csv")]);
        file.Import([folder.Write("more.csv", "5.1.1,5.1.2,5.2.1,5.4.1\nCorporate body,Gas Board,1900,B4\n")]);
        file.Query("ASK {}");
        Assert.Throws<IsaarException>(() => file.Query("ASK {"));

        Assert.Equal(
            ["isaar.import Unset 3", "isaar.import Unset 1", "isaar.sparql Unset", "isaar.sparql Error"],
            spans.Where(span => span != "isaar.write Unset")
        );
        Assert.Empty(
            new[]
            {
                "created 3",
                "created 1",
                "written 3",
                "written 1",
                "import done",
                "write done",
                "sparql done",
                "sparql failed",
            }.Except(measures)
        );
    }
}
