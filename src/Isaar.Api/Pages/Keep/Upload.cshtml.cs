using Isaar.Api.Access;
using Isaar.Api.Editing;
using Isaar.Api.Pages.Site;
using Isaar.Graph.Common;
using Isaar.Graph.Formats;
using Isaar.Graph.Importing;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages.Keep;

/// <summary>An upload is rehearsed first. It waits in the data folder, under a ticket, until it is imported or a day has passed.</summary>
[RequestFormLimits(MultipartBodyLengthLimit = long.MaxValue)]
[Needs(Role.Editor)]
internal sealed class UploadModel(Limits limits, Uploads uploads) : KeepPage
{
    public ImportReport? Report { get; private set; }

    public Guid Ticket { get; private set; }

    public string? FileName { get; private set; }

    [BindProperty]
    public bool Publish { get; set; }

    [BindProperty]
    public bool Overwrite { get; set; }

    [BindProperty]
    public string? Profile { get; set; }

    [BindProperty]
    public string? Language { get; set; }

    [BindProperty]
    public string? Encoding { get; set; }

    private DirectoryInfo Waiting => Directory.CreateDirectory(Path.Combine(Store.Folder, StoreFiles.Uploads));

    private string Kept => Path.Combine(Waiting.FullName, Ticket.ToString("N"));

    public async Task OnPostAsync(IFormFile? file)
    {
        Ticket = Guid.NewGuid();
        FileName = Path.GetFileName(
            file?.FileName ?? throw PageRequestContext.Problem(StatusCodes.Status400BadRequest, Visit.Texts["noFile"])
        );
        foreach (
            var old in Waiting
                .GetFiles()
                .Where(each => Store.Time.GetUtcNow() - each.LastWriteTimeUtc > TimeSpan.FromDays(1))
        )
        {
            old.Delete();
        }

        await using (var kept = System.IO.File.Create(Kept))
        {
            await file.CopyToAsync(kept, HttpContext.RequestAborted);
        }

        await ImportAsync(dryRun: true);
    }

    public async Task OnPostImportAsync(Guid ticket, string? name)
    {
        Ticket = ticket;
        FileName = name;
        await ImportAsync(dryRun: false);
        System.IO.File.Delete(Kept);
    }

    private async Task ImportAsync(bool dryRun)
    {
        var importer = new Importer(
            Store,
            limits,
            new ImportOptions
            {
                Reading = new()
                {
                    Profile = Spelling.Parse<ProducerProfile>(Profile),
                    Language = Language?.Trim(),
                    Encoding = Encoding?.Trim(),
                },
                DryRun = dryRun,
                Publish = Publish,
                Overwrite = Overwrite,
                Author = Sign().Author,
            }
        );
        await using var content = System.IO.File.Exists(Kept)
            ? System.IO.File.OpenRead(Kept)
            : throw PageRequestContext.Problem(StatusCodes.Status410Gone, Visit.Texts["expired"]);
        Report = await uploads.InTurn(() => importer.Import(FileName ?? "upload", content, HttpContext.RequestAborted));
    }
}
