using System.Diagnostics;
using Isaar.Graph;
using Isaar.Graph.Storage;

namespace Isaar.Api.Hosting;

/// <summary>The server's log. It goes to standard error, so that its JSON form is mixed with no report.</summary>
internal static class Logs
{
    public static void AddLogs(this WebApplicationBuilder builder)
    {
        var level = Choice("ISAAR_LOG_LEVEL", "warning", "error", "info", "debug") switch
        {
            "error" => LogLevel.Error,
            "info" => LogLevel.Information,
            "debug" => LogLevel.Debug,
            _ => LogLevel.Warning,
        };
        var logging = builder
            .Logging.SetMinimumLevel(level)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);

        // The command itself explains a failure to start.
        logging.AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
        if (level == LogLevel.Information)
        {
            logging.AddFilter("Microsoft", LogLevel.Warning);
        }

        if (Choice("ISAAR_LOG_FORMAT", "text", "json") == "json")
        {
            logging.AddJsonConsole(json =>
                (json.IncludeScopes, json.UseUtcTimestamp, json.TimestampFormat) = (true, true, "O")
            );
        }
    }

    /// <summary>A line for each write and each request. The query string is left out, since it tells what a reader looks for.</summary>
    public static void UseLogs(this WebApplication app, Store store)
    {
        var log = app.Services.GetRequiredService<ILoggerFactory>().CreateLogger("Isaar");
        if (!log.IsEnabled(LogLevel.Information))
        {
            return;
        }

        store.Committed += changes =>
            log.LogInformation(
                "Wrote {Records} records at position {Position}",
                changes.VersionCount,
                changes.Position
            );
        app.Use(
            (context, next) =>
            {
                var start = Stopwatch.GetTimestamp();
                var method = context.Request.Method;
                var path = context.Request.Path.ToUriComponent();
                context.Response.OnCompleted(() =>
                {
                    log.LogInformation(
                        "{Method} {Path} gave {Status} in {Milliseconds} ms",
                        method,
                        path,
                        context.Response.StatusCode,
                        Math.Round(Stopwatch.GetElapsedTime(start).TotalMilliseconds, 1)
                    );
                    return Task.CompletedTask;
                });
                return next(context);
            }
        );
    }

    /// <summary>The first word is the default.</summary>
    private static string Choice(string variable, params string[] words) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } given
            ? words.FirstOrDefault(word => word.Equals(given, StringComparison.OrdinalIgnoreCase))
                ?? throw new IsaarException(
                    new("variable-invalid", $"{variable} takes one of {string.Join(", ", words)}, not '{given}'.")
                )
            : words[0];
}
