using System.Text.Json;
using Isaar.Api.Pages.Site;
using Isaar.Graph;
using Isaar.Graph.Dates;
using Isaar.Graph.Editing;
using Isaar.Graph.Records;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages.Keep;

[RequestFormLimits(ValueCountLimit = 100_000)]
internal sealed class EditModel : KeepPage
{
    private FormDraft draft = new();
    private string? focus;

    public string? Name { get; private set; }

    public int Version { get; private set; }

    public string? Failure { get; private set; }

    /// <summary>What someone else changed while this form was open.</summary>
    public List<Difference> Meanwhile { get; private set; } = [];

    private string? Language => draft["languages"].Items.Select(use => use.Item["language"].Text).FirstOrDefault(code => code != "") ?? Visit.Texts.Code;

    public Markup Fields() => new RecordForm(Visit.Texts, Language, focus).Render(draft);

    public void OnGet(string? key)
    {
        var node = key is null ? null : Find(key);
        (Name, Version) = (node?.Name, node?.Version ?? 0);
        draft = FormDraft.Of(node is null ? new AuthorityRecord() : Visit.Reader.Record(node.Key) ?? throw new IsaarException($"{node.Name} has no record to edit. Make a new record for it."));
    }

    public ContentResult OnGetDate(string? text, string? language) => Content(RecordForm.Reading(DateReader.Read(text ?? "", language), Visit.Texts));

    public IActionResult OnPost([FromRoute] string? key, int version, string? change)
    {
        (draft, Version, Name) = (FormDraft.Posted(Request.Form), version, key is null ? null : Visit.Reader.Node(key)?.Name);
        try
        {
            if (change?.Split(' ') is [var action, var path])
            {
                focus = draft.Apply(action, path);
                return Page();
            }

            var (editor, record) = (new RecordEditor(Store, Sign()), draft.ToRecord(Language));
            return LocalRedirect($"~/agent/{(key is null ? editor.Create(record) : editor.Replace(key, version, record)).Key}");
        }
        catch (RefusalException stale) when (stale.Refusal == Refusal.Stale)
        {
            using var reader = Store.Read(includePrivate: true);
            var latest = reader.Latest(key!)!;
            (Meanwhile, Version) = (History.Compare(History.Version(reader, key!, version), latest), latest.Number);
            (Response.StatusCode, Failure) = (StatusCodes.Status409Conflict, Visit.Texts["conflict"]);
        }
        catch (IsaarException failure)
        {
            (Response.StatusCode, Failure) = (StatusOf(failure), failure.Message);
        }
        catch (JsonException incomplete)
        {
            var element = RecordForm.Label(incomplete.Path?.Split('.', '[').ElementAtOrDefault(1) ?? "text", Visit.Texts);
            (Response.StatusCode, Failure) = (StatusCodes.Status422UnprocessableEntity, $"{element}: {Visit.Texts["incomplete"]}");
        }

        return Page();
    }
}
