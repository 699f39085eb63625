using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Isaar.Api.Tests.Telemetry;

/// <summary>Logs, metrics and traces of the program as a process of its own, since variables set them.</summary>
public sealed class TelemetryTests : IDisposable
{
    private const string Endpoint = "OTEL_EXPORTER_OTLP_ENDPOINT=";
    private const string OverHttp = "OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf";
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData("grpc")]
    [InlineData("http/protobuf")]
    public async Task A_collector_gets_metrics_and_traces_without_what_readers_look_for(string protocol)
    {
        await using var collector = await Collector.StartAsync(protocol == "grpc");

        await ServeAsync(
            Endpoint + collector.Url,
            "OTEL_EXPORTER_OTLP_PROTOCOL=" + protocol,
            "OTEL_SERVICE_NAME=reading-room"
        );

        Assert.All(["reading-room", "GET /api/search", "/api/agents/{key}/network", "/sparql"], name =>
            Assert.Contains(name, collector.Traces)
        );
        Assert.All(
            ["reading-room", "http.server.request.duration", "/sparql", "dotnet.process.memory.working_set"],
            name => Assert.Contains(name, collector.Metrics)
        );
        Assert.All(["isaar.import", "isaar.records.created", "isaar.write", "isaar.sparql"], name =>
            Assert.Contains(name, collector.Traces)
        );
        Assert.All(["isaar.operation.duration", "isaar.records", "failed"], name =>
            Assert.Contains(name, collector.Metrics)
        );
        Assert.DoesNotContain("sought", collector.Traces + collector.Metrics);
    }

    [SkippableFact]
    public async Task One_signal_can_go_elsewhere_and_the_other_be_off()
    {
        await using var collector = await Collector.StartAsync();

        await ServeAsync(
            Endpoint + collector.Url,
            OverHttp,
            $"OTEL_EXPORTER_OTLP_TRACES_ENDPOINT={collector.Url}/our/traces",
            "OTEL_METRICS_EXPORTER=none"
        );

        Assert.Equal(["/our/traces"], collector.Paths);
    }

    [SkippableFact]
    public async Task Until_it_is_configured_nothing_is_logged_and_the_SDK_is_not_loaded()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The mapped files of a process are read from /proc.");
        var mapped = "";

        var log = await ServeAsync([], server => mapped = File.ReadAllText($"/proc/{server.Id}/maps"));

        Assert.Equal("", log);
        Assert.Contains("Isaar.Graph.dll", mapped);
        Assert.DoesNotContain("OpenTelemetry", mapped);
    }

    [SkippableFact]
    public async Task The_JSON_log_has_an_object_for_each_request_and_write()
    {
        var log = await ServeAsync("ISAAR_LOG_FORMAT=json", "ISAAR_LOG_LEVEL=info");

        var lines = log.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonElement.Parse(line))
            .ToList();
        Assert.Equal(
            ["/api/agents/nobody/network 404", "/api/records 201", "/api/search 200", "/sparql 200", "/sparql 400"],
            lines
                .Select(line => line.GetProperty("State"))
                .Where(state => state.TryGetProperty("Path", out _))
                .Select(state => $"{state.GetProperty("Path")} {state.GetProperty("Status")}")
                .Order()
        );
        Assert.Equal(
            1,
            lines
                .Select(line => line.GetProperty("State"))
                .Single(state => state.TryGetProperty("Position", out _))
                .GetProperty("Records")
                .GetInt32()
        );
        Assert.All(lines, line =>
            Assert.Equal(TimeSpan.Zero, line.GetProperty("Timestamp").GetDateTimeOffset().Offset)
        );
        Assert.Contains("\"TraceId\"", log);
        Assert.DoesNotContain("sought", log);
    }

    [Theory]
    [InlineData("ISAAR_LOG_FORMAT", "xml")]
    [InlineData("ISAAR_LOG_LEVEL", "loud")]
    [InlineData("OTEL_TRACES_EXPORTER", "zipkin")]
    [InlineData("OTEL_EXPORTER_OTLP_PROTOCOL", "http/json")]
    [InlineData("OTEL_EXPORTER_OTLP_METRICS_ENDPOINT", "no address")]
    public async Task A_wrong_value_is_named(string variable, string value)
    {
        await using var collector = await Collector.StartAsync();
        using var server = Start([Endpoint + collector.Url, OverHttp, $"{variable}={value}"]);

        var error = server.StandardError.ReadToEndAsync();
        if (await UrlAsync(server) is not null)
        {
            server.Kill();
        }

        await server.WaitForExitAsync();
        Assert.Equal(2, server.ExitCode);
        Assert.Matches($"^{variable} takes .*, not '{value}'", await error);
    }

    /// <summary>Null if it ends without serving.</summary>
    private static async Task<Uri> UrlAsync(Process server)
    {
        while (await server.StandardOutput.ReadLineAsync() is { } line)
        {
            if (line.StartsWith("Isaar is serving", StringComparison.Ordinal))
            {
                return new Uri(line.Split(' ')[^1]);
            }
        }

        return null;
    }

    private Task<string> ServeAsync(params string[] variables) => ServeAsync(variables, _ => { });

    /// <summary>Imports, answers a few requests, takes a write and stops. Gives the log.</summary>
    private async Task<string> ServeAsync(string[] variables, Action<Process> look)
    {
        var kill = TestData.Tool("kill");
        var token = (await TestServer.IsaarAsync("token", "create", "desk", "--data", folder["data"])).Output.Trim();
        using var server = Start(variables);
        try
        {
            var log = server.StandardError.ReadToEndAsync();
            using var client = new HttpClient
            {
                BaseAddress = await UrlAsync(server) ?? throw new InvalidOperationException(await log),
            };
            foreach (
                var path in new[]
                {
                    "/api/search?q=sought",
                    "/api/agents/nobody/network",
                    "/sparql?query=ASK{?sought ?p ?o}",
                    "/sparql?query=sought",
                }
            )
            {
                (await client.GetAsync(path)).Dispose();
            }

            client.DefaultRequestHeaders.Authorization = new("Bearer", token);
            using var record = new StringContent(
                """{"recordId":"B9","entityType":"corporateBody","authorizedNames":[{"text":"Gas Board"}],"datesOfExistence":[{"text":"1900"}]}"""
            );
            (await client.PostAsync("/api/records", record)).EnsureSuccessStatusCode().Dispose();
            look(server);
            await Processes.RunAsync(kill, "-TERM", server.Id.ToString(CultureInfo.InvariantCulture));
            await server.WaitForExitAsync();
            Assert.Equal(0, server.ExitCode);
            return await log;
        }
        finally
        {
            server.Kill();
        }
    }

    private Process Start(string[] variables)
    {
        string[] arguments =
        [
            Path.Combine(AppContext.BaseDirectory, "Isaar.Api.dll"),
            "serve",
            TestData.InRepository("examples/records.csv"),
            "--data",
            folder["data"],
            "--urls",
            "http://127.0.0.1:0",
        ];
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start
            .Environment.Keys.Where(name => name.Split('_')[0] is "OTEL" or "ISAAR")
            .ToList()
            .ForEach(name => start.Environment.Remove(name));
        foreach (var variable in variables.Select(variable => variable.Split('=', 2)))
        {
            start.Environment[variable[0]] = variable[1];
        }

        return Process.Start(start);
    }
}
