using Isaar.Api.Access;
using Isaar.Graph.Editing;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages.Keep;

[Needs(Role.Reader)]
internal sealed class HistoryModel : KeepPage
{
    public List<RecordVersion> Versions { get; private set; } = [];

    public (int From, int To) Compared { get; private set; }

    public List<Difference> Differences { get; private set; } = [];

    /// <summary>The keys that were merged into this record.</summary>
    public List<string> Absorbed { get; private set; } = [];

    public void OnGet(string key)
    {
        var reader = Visit.Reader;
        var first = History.Version(reader, key, 1);
        Versions = [.. reader.Versions(first.Key)];
        Compared = (Number("from") ?? Math.Max(1, Versions[0].Number - 1), Number("to") ?? Versions[0].Number);
        Differences = History.Compare(
            History.Version(reader, key, Compared.From),
            History.Version(reader, key, Compared.To)
        );
        Absorbed = reader.MergedInto(key).FindAll(duplicate => Merges.CanBeUndone(reader, new(key, duplicate)));
    }

    public IActionResult OnPost(string key, string? version, int? restore, string? undo, bool delete)
    {
        if (undo is not null)
        {
            new Merger(Store, Sign()).Undo(undo);
        }
        else if (restore is { } number)
        {
            new RecordEditor(Store, Sign(Role.Admin)).Restore(key, VersionOf(key, version), number);
        }
        else if (delete)
        {
            new RecordEditor(Store, Sign()).Delete(key, VersionOf(key, version));
        }

        return LocalRedirect($"~/keep/history/{Uri.EscapeDataString(key)}");
    }
}
