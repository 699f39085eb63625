using Isaar.Api.Access;
using Isaar.Api.Editing;
using Isaar.Graph.Common;
using Isaar.Graph.Importing;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Pages.Keep;

/// <summary>The records that an import created, and the way to take it back.</summary>
[Needs(Role.Editor)]
internal sealed class PastImportModel(Limits limits, Uploads uploads) : KeepPage
{
    public long Import { get; private set; }

    public List<string> Created { get; private set; } = [];

    public UndoReport? Undone { get; private set; }

    public void OnGet(long number)
    {
        Import = number;
        Created = Visit.Reader.CreatedBy(number);
        if (Created.Count == 0 && Visit.Reader.WrittenBy(number).Count == 0)
        {
            throw new RefusalException(RefusalKind.NotFound, new Message("import-number-unknown", number));
        }
    }

    public async Task OnPostAsync(long number)
    {
        Import = number;
        var attribution = Sign();
        var undo = new ImportUndo(Store, limits);
        Undone = await uploads.InTurn(() =>
            undo.Run(number, attribution.Author, dryRun: false, attribution.Cancellation)
        );
    }
}
