using Isaar.Graph.Common;
using Isaar.Graph.Importing;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Editing;

internal enum UploadState
{
    Running,
    Done,
    Failed,
}

/// <summary><paramref name="Progress"/> runs from 0 to 1.</summary>
internal sealed record UploadStatus(
    string Id,
    UploadState State,
    double Progress,
    ImportReport? Report = null,
    string? Error = null
);

/// <summary>Imports uploaded files, and remembers the latest imports until the service stops.</summary>
internal sealed class Uploads(Store store, Limits limits, IHostApplicationLifetime lifetime, ILogger<Uploads> log)
    : IAsyncDisposable
{
    private const int Remembered = 100;
    private readonly OrderedDictionary<string, UploadStatus> statuses = [];
    private readonly List<Task> running = [];
    private readonly Lock changing = new();

    public UploadStatus? Status(string id)
    {
        lock (changing)
        {
            return statuses.GetValueOrDefault(id);
        }
    }

    /// <summary>Starts to import the files of a scratch folder, which is deleted afterwards. It goes on if the client leaves.</summary>
    public (string Id, Task<UploadStatus> Finished) Start(DirectoryInfo folder, ImportOptions options)
    {
        var status = new UploadStatus(Guid.NewGuid().ToString("N"), UploadState.Running, 0);
        var importer = new Importer(
            store,
            limits,
            options with
            {
                Progress = share => Set(status with { Progress = share }),
            }
        );
        lock (changing)
        {
            var finished = InTurn(() => Set(Run(importer, folder, status)));
            Set(status);
            return (status.Id, finished);
        }
    }

    /// <summary>Runs an import on a thread of its own, unless too many are running.</summary>
    public Task<T> InTurn<T>(Func<T> import)
    {
        lock (changing)
        {
            running.RemoveAll(task => task.IsCompleted);
            if (running.Count >= limits.UploadsAtOnce)
            {
                throw new RefusalException(RefusalKind.TooMany, new Message("too-many-imports"));
            }

            var finished = Task.Factory.StartNew(
                import,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
            running.Add(finished);
            return finished;
        }
    }

    public async ValueTask DisposeAsync() =>
        await Task.WhenAll(running).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private UploadStatus Run(Importer importer, DirectoryInfo folder, UploadStatus status)
    {
        // The report names files as the client did.
        string? Plain(string? text) =>
            text?.Replace(folder.FullName + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
        Message PlainMessage(Message message) => message with { Arguments = [.. message.Arguments.Select(PlainValue)] };
        object? PlainValue(object? value) =>
            value switch
            {
                string text => Plain(text),
                Message inner => PlainMessage(inner),
                _ => value,
            };

        try
        {
            var report = importer.Import(
                Directory.GetFiles(folder.FullName).Order(StringComparer.Ordinal),
                lifetime.ApplicationStopping
            );
            report = report with
            {
                Findings = new(
                    report.Findings.Select(finding =>
                        finding with
                        {
                            File = Plain(finding.File),
                            Detail = PlainMessage(finding.Detail),
                        }
                    )
                ),
            };
            return status with { State = UploadState.Done, Progress = 1, Report = report };
        }
        catch (Exception e)
        {
            log.LogWarning(e, "An import failed.");
            return status with
            {
                State = UploadState.Failed,
                Error = PlainMessage(new("import-stopped", Message.Of(e))).ToString(),
            };
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private UploadStatus Set(UploadStatus status)
    {
        lock (changing)
        {
            statuses[status.Id] = status;
            if (statuses.Count > Remembered)
            {
                statuses.RemoveAt(0);
            }

            return status;
        }
    }
}
