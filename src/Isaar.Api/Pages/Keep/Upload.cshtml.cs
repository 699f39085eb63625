using Isaar.Graph;
using Isaar.Graph.Importing;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages.Keep;

/// <summary>An upload is rehearsed first. It waits in the data folder, under a ticket, until it is imported or a day has passed.</summary>
[RequestFormLimits(MultipartBodyLengthLimit = long.MaxValue)]
internal sealed class UploadModel(Limits limits) : KeepPage
{
    public ImportReport? Report { get; private set; }

    public Guid Ticket { get; private set; }

    public string? FileName { get; private set; }

    public bool Publish { get; private set; }

    private DirectoryInfo Waiting => Directory.CreateDirectory(Path.Combine(Store.Folder, "rehearsed"));

    private string Kept => Path.Combine(Waiting.FullName, Ticket.ToString("N"));

    public async Task OnPostAsync(IFormFile? file, bool publish)
    {
        (Ticket, FileName, Publish) = (Guid.NewGuid(), Path.GetFileName(file?.FileName ?? throw new IsaarException("Choose a file that is not empty.")), publish);
        foreach (var old in Waiting.GetFiles().Where(each => Store.Time.GetUtcNow() - each.LastWriteTimeUtc > TimeSpan.FromDays(1)))
        {
            old.Delete();
        }

        await using (var kept = System.IO.File.Create(Kept))
        {
            await file.CopyToAsync(kept, HttpContext.RequestAborted);
        }

        Import(dryRun: true);
    }

    public void OnPostImport(Guid ticket, string? name, bool publish)
    {
        (Ticket, FileName, Publish) = (ticket, name, publish);
        Import(dryRun: false);
        System.IO.File.Delete(Kept);
    }

    private void Import(bool dryRun)
    {
        Sign();
        using var content = System.IO.File.Exists(Kept) ? System.IO.File.OpenRead(Kept) : throw new IsaarException("This upload was imported already, or has expired. Upload the file again.");
        Report = new Importer(Store, limits, new() { DryRun = dryRun, Publish = Publish }).Import(FileName ?? "upload", content, HttpContext.RequestAborted);
    }
}
