using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Formats;
using Isaar.Graph.Formats.Tables;
using Isaar.Graph.Importing;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Editing;

internal static class ImportRoutes
{
    public static void MapImports(this RouteGroupBuilder imports)
    {
        imports
            .MapPost("", ImportAsync)
            .ForEditors("Import a file or zip archive sent as the body, or the files of a multipart form")
            .WithDescription(
                "Answers with the report. With the header `Prefer: respond-async` it answers 202 at once, and Location tells where to follow the progress."
            )
            .Accepts<Stream>("application/octet-stream", "*/*")
            .Produces<ImportReport>()
            .Produces<UploadStatus>(202)
            .ProducesProblem(413);
        imports
            .MapGet("/{id}", (EditRequest caller, Uploads uploads, string id) =>
                uploads.Status(id) ?? throw new ProblemException(404, new Message("import-not-found"))
            )
            .ForEditors("The progress of an import, and then its report");
        imports
            .MapPost("/{number:long}/undo", UndoAsync)
            .ForEditors("Take back an import, by the number in its report; records that were edited since are kept")
            .Produces<UndoReport>()
            .ProducesProblem(404);
    }

    private static async Task<IResult> UndoAsync(
        EditRequest caller,
        Uploads uploads,
        Limits limits,
        long number,
        bool dryRun = false
    )
    {
        var undo = new ImportUndo(caller.Store, limits);
        var attribution = caller.Signature;
        var report = await uploads.InTurn(() => undo.Run(number, attribution.Author, dryRun, attribution.Cancellation));
        return Results.Json(report, ImportReport.Json);
    }

    private static ColumnMapping KeptMapping(EditRequest caller, string name)
    {
        using var reader = caller.Read();
        return SavedMappings.Find(reader, name)
            ?? throw new ProblemException(400, new Message("kept-mapping-unknown", name));
    }

    private static async Task<IResult> ImportAsync(
        EditRequest caller,
        Uploads uploads,
        UploadFolders folders,
        string? name,
        string? profile,
        string? language,
        string? encoding,
        string? institution,
        string? mapping,
        bool dryRun = false,
        bool publish = false,
        bool overwrite = false
    )
    {
        var producer = profile is null
            ? (ProducerProfile?)null
            : Spelling.Parse<ProducerProfile>(profile)
                ?? throw new ProblemException(400, new Message("profile-unknown", profile));
        var options = new ImportOptions
        {
            Reading = new()
            {
                Language = language,
                Profile = producer,
                Encoding = encoding,
                Mapping = mapping is null ? null : KeptMapping(caller, mapping),
            },
            Institution = institution,
            DryRun = dryRun,
            Publish = publish,
            Overwrite = overwrite,
            Author = caller.Signature.Author,
        };
        var request = caller.Context.Request;
        var folder = folders.Create();
        (string Id, Task<UploadStatus> Finished) upload;
        try
        {
            await ReceiveAsync(request, name, folder, caller.Context.RequestAborted);
            upload = uploads.Start(folder, options);
        }
        catch
        {
            folder.Delete(recursive: true);
            throw;
        }

        caller.Context.Response.Headers.Location = caller.Link($"imports/{upload.Id}");
        if (request.Headers["Prefer"].ToString().Contains("respond-async", StringComparison.OrdinalIgnoreCase))
        {
            return Results.Json(uploads.Status(upload.Id), statusCode: StatusCodes.Status202Accepted);
        }

        var status = await upload.Finished.WaitAsync(caller.Context.RequestAborted);
        if (status.Report is null)
        {
            throw new ProblemException(StatusCodes.Status503ServiceUnavailable, new("import-failed", status.Error));
        }

        return Results.Json(status.Report, ImportReport.Json, "application/json");
    }

    private static async Task ReceiveAsync(
        HttpRequest request,
        string? name,
        DirectoryInfo folder,
        CancellationToken cancellation
    )
    {
        if (request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) != true)
        {
            await UploadFolders.SaveAsync(request.Body, name, folder, cancellation);
            return;
        }

        IFormCollection form;
        try
        {
            // The limit on the whole body is the one that counts.
            form = await request.ReadFormAsync(new() { MultipartBodyLengthLimit = long.MaxValue }, cancellation);
        }
        catch (Exception e) when (e is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw new ProblemException(400, new Message("form-unreadable", Message.Of(e)));
        }

        if (form.Files.Count == 0)
        {
            throw new ProblemException(400, new Message("form-without-file"));
        }

        foreach (var file in form.Files)
        {
            await using var content = file.OpenReadStream();
            await UploadFolders.SaveAsync(content, file.FileName, folder, cancellation);
        }
    }
}
