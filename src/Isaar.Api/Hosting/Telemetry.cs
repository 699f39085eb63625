using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Isaar.Graph;
using Isaar.Graph.Common;
using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Isaar.Api.Hosting;

/// <summary>Sends the process's metrics and traces to the collector that the standard variables name.</summary>
internal static class Telemetry
{
    private const string TracesEndpoint = "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT";
    private const string MetricsEndpoint = "OTEL_EXPORTER_OTLP_METRICS_ENDPOINT";

    /// <summary>Null unless a collector is named. Disposing it sends what is left.</summary>
    public static IDisposable? Start()
    {
        var traces = IsOn("OTEL_TRACES_EXPORTER", TracesEndpoint);
        var metrics = IsOn("OTEL_METRICS_EXPORTER", MetricsEndpoint);
        return traces || metrics ? Export(traces, metrics) : null;
    }

    private static bool IsOn(string exporter, string endpoint)
    {
        // The SDK would pass over a mistake in silence, and send to its default address.
        var named = new[] { endpoint, "OTEL_EXPORTER_OTLP_ENDPOINT" }.FirstOrDefault(variable =>
            Variable(variable) is not null
        );
        if (
            named is null
            || Variable(exporter)?.ToLowerInvariant() is "none"
            || Variable("OTEL_SDK_DISABLED")?.ToLowerInvariant() is "true"
        )
        {
            return false;
        }

        Expect(exporter, "otlp or none", value => value.ToLowerInvariant() is "otlp");
        Expect("OTEL_EXPORTER_OTLP_PROTOCOL", "grpc or http/protobuf", value => value is "grpc" or "http/protobuf");
        Expect(named, "an http or https address", value =>
            Uri.TryCreate(value, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
        );
        return true;
    }

    private static void Expect(string variable, string expected, Func<string, bool> accepts)
    {
        if (Variable(variable) is { } value && !accepts(value))
        {
            throw new IsaarException(new("variable-invalid", $"{variable} takes {expected}, not '{value}'."));
        }
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } value ? value : null;

    // Kept apart, so that the SDK's assemblies are not even loaded while it is off.
    [MethodImpl(MethodImplOptions.NoInlining)]
    [SuppressMessage("Performance", "CA1859", Justification = "The SDK's own type in the signature would load it.")]
    private static IDisposable Export(bool traces, bool metrics) =>
        OpenTelemetrySdk.Create(sdk =>
        {
            var version = typeof(Telemetry).Assembly.GetName().Version?.ToString(3);
            sdk.ConfigureResource(resource =>
                resource.AddService("isaar", serviceVersion: version).AddEnvironmentVariableDetector()
            );
            if (traces)
            {
                sdk.WithTracing(tracing =>
                    tracing
                        .AddSource(Operation.Source)
                        .AddAspNetCoreInstrumentation()
                        .AddOtlpExporter(To(TracesEndpoint))
                );
            }

            if (metrics)
            {
                sdk.WithMetrics(meters =>
                    meters
                        .AddMeter(
                            Operation.Source,
                            "Microsoft.AspNetCore.Hosting",
                            "Microsoft.AspNetCore.Server.Kestrel",
                            "System.Runtime"
                        )
                        .AddOtlpExporter(To(MetricsEndpoint))
                );
            }
        });

    // UseOtlpExporter would read this variable itself, but it also sends for a signal that is off.
    private static Action<OtlpExporterOptions> To(string endpoint) =>
        options =>
        {
            if (Variable(endpoint) is { } address)
            {
                options.Endpoint = new Uri(address);
            }
        };
}
