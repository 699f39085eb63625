using Isaar.Api.Access;
using Isaar.Api.Editing;
using Isaar.Api.Pages.Site;
using Isaar.Graph;
using Isaar.Graph.Common;
using Isaar.Graph.Formats;
using Isaar.Graph.Formats.Tables;
using Isaar.Graph.Importing;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages.Keep;

/// <summary>An upload is tried first, as a dry run. It waits under a ticket until it is imported.</summary>
[RequestFormLimits(MultipartBodyLengthLimit = long.MaxValue, ValueCountLimit = 10_000)]
[Needs(Role.Editor)]
internal sealed class UploadModel(Limits limits, Uploads uploads, UploadFolders folders) : KeepPage
{
    private const long LargestPreviewed = 64 << 20;
    private ColumnMapping mapping = new([]);

    public ImportReport? Report { get; private set; }

    public List<Finding> Findings => Report?.Findings.Abridged(limits.RepeatedWarnings) ?? [];

    /// <summary>The sheets of a table as they would be read; none for another kind of file.</summary>
    public List<TablePreview> Sheets { get; private set; } = [];

    public string? FileName { get; private set; }

    [BindProperty]
    public Guid Ticket { get; set; }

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

    [BindProperty]
    public string? Institution { get; set; }

    /// <summary>The name that the mapping is, or will be, kept under.</summary>
    [BindProperty]
    public string? MappingName { get; set; }

    /// <summary>The corrections that the dry run had. Nothing is imported with others, since their losses were not shown.</summary>
    public string Tried => mapping.ToJson().ReplaceLineEndings("");

    private ReadOptions Reading =>
        new()
        {
            Profile = Spelling.Parse<ProducerProfile>(Profile),
            Language = Language?.Trim(),
            Encoding = Encoding?.Trim(),
            Mapping = mapping.Columns.Count == 0 ? null : mapping,
        };

    public FileContentResult OnGetTemplate() =>
        File(
            System.Text.Encoding.UTF8.GetBytes(TableTemplate.Csv(Visit.Texts.Code)),
            "text/csv; charset=utf-8",
            "isaar-template.csv"
        );

    public async Task OnPostAsync(IFormFile? file)
    {
        if (file is null)
        {
            throw PageRequestContext.Problem(StatusCodes.Status400BadRequest, Visit.Texts["noFile"]);
        }

        var folder = folders.Create();
        Ticket = Guid.Parse(folder.Name);
        await using (var content = file.OpenReadStream())
        {
            await UploadFolders.SaveAsync(content, file.FileName, folder, HttpContext.RequestAborted);
        }

        UseKeptMapping([.. Preview().SelectMany(sheet => sheet.Columns).Select(column => column.Heading)]);
        await RunAsync(dryRun: true);
    }

    public async Task OnPostMappedAsync(bool import, string? tried)
    {
        mapping = Corrections();
        await RunAsync(dryRun: !import || tried != Tried);
    }

    public IActionResult OnPostForget(string? name)
    {
        Store.Transact(transaction => SavedMappings.Remove(transaction, name ?? ""), Sign().Cancellation);
        return LocalRedirect("~/keep/upload");
    }

    private FileInfo Waiting() =>
        folders.Find(Ticket) ?? throw PageRequestContext.Problem(StatusCodes.Status410Gone, Visit.Texts["expired"]);

    // Of the kept mappings whose headings are all there, the one that says most.
    private void UseKeptMapping(List<string> header)
    {
        var fitting = SavedMappings.All(Visit.Reader).FindAll(kept => !kept.Mapping.MissingFrom(header).Any());
        if (fitting.Count > 0)
        {
            (MappingName, mapping) = fitting.MaxBy(kept => kept.Mapping.Columns.Count);
        }
    }

    // A column that was left as it was read stays unmapped, since its heading may say more than its field, such as a language.
    private ColumnMapping Corrections()
    {
        var usual = Preview()
            .SelectMany(sheet => sheet.Columns)
            .Select(column => (Heading: Plain(column.Heading), Field: column.Field ?? ""));
        var chosen = Request
            .Form["heading"]
            .Zip(Request.Form["field"], (heading, field) => (Heading: Plain(heading), Field: field ?? ""));
        return new(chosen.Except(usual).Select(column => KeyValuePair.Create(column.Heading, column.Field)));
    }

    // A browser changes the line ends in what it sends.
    private static string Plain(string? heading) => (heading ?? "").ReplaceLineEndings(" ");

    private List<TablePreview> Preview()
    {
        var file = Waiting();
        try
        {
            return file.Length > LargestPreviewed
                ? []
                : TablePreview.Of(file.Name, System.IO.File.ReadAllBytes(file.FullName), Reading, limits);
        }
        catch (IsaarException)
        {
            // The dry run meets the same fault, and reports it with its place.
            return [];
        }
    }

    private async Task RunAsync(bool dryRun)
    {
        var file = Waiting();
        var attribution = Sign();
        FileName = file.Name;
        if (!dryRun && MappingName is not null && mapping.Columns.Count > 0)
        {
            Store.Transact(
                transaction => SavedMappings.Save(transaction, MappingName, mapping),
                attribution.Cancellation
            );
        }

        var options = new ImportOptions
        {
            Reading = Reading,
            Institution = Institution?.Trim(),
            DryRun = dryRun,
            Publish = Publish,
            Overwrite = Overwrite,
            Author = attribution.Author,
        };
        await using (var content = file.OpenRead())
        {
            var importer = new Importer(Store, limits, options);
            Report = await uploads.InTurn(() => importer.Import(file.Name, content, attribution.Cancellation));
        }

        if (dryRun)
        {
            Sheets = Preview();
        }
        else
        {
            file.Directory!.Delete(recursive: true);
        }
    }
}
