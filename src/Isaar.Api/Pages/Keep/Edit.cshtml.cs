using System.Text.Json;
using Isaar.Api.Access;
using Isaar.Api.Pages.Site;
using Isaar.Graph;
using Isaar.Graph.Dates;
using Isaar.Graph.Editing;
using Isaar.Graph.Records;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages.Keep;

// The token is checked in OnPostAsync, so that a form that outlived it is given back.
[Authorize(AccessRules.RecordFormPolicy)]
[IgnoreAntiforgeryToken]
[RequestFormLimits(ValueCountLimit = 100_000)]
internal sealed class EditModel(IAntiforgery antiforgery) : KeepPage
{
    private FormDraft draft = new();
    private string? focus;

    public string? Name { get; private set; }

    public string? Version { get; private set; }

    public Markup? Failure { get; private set; }

    /// <summary>What someone else changed while this form was open.</summary>
    public List<Difference> Meanwhile { get; private set; } = [];

    private string? Language =>
        draft["languages"].Items.Select(use => use.Item["language"].Text).FirstOrDefault(code => code != "")
        ?? Visit.Texts.Code;

    public Markup Fields()
    {
        var key = RouteData.Values["key"] as string ?? "";
        var others = Visit
            .Reader.EdgesOf(key)
            .Where(edge => edge.Statements.All(statement => statement.Record != key))
            .OrderBy(Drawings.ShownEdge.Order)
            .Select(edge => Markup.Of($"<li>{Visit.Sentence(edge, key)} {Visit.Show.Date(edge.Date)}</li>"))
            .ToList();
        return new RecordForm(Visit.Texts, Language, focus).Render(
            draft,
            others.Count == 0
                ? Markup.Empty
                : Markup.Of(
                    $"<details class=\"elsewhere\"><summary>{Visit.Texts["statedElsewhere"]} {others.Count}</summary><ul class=\"rows\">{others}</ul></details>"
                )
        );
    }

    public void OnGet(string? key)
    {
        var node = key is null ? null : Find(key);
        Name = node?.Name;
        Version = node is null ? null : Tag(node.Key, node.Version);
        draft = FormDraft.Of(
            node is null
                ? Begun()
                : Visit.Reader.Record(node.Key)
                    ?? throw PageRequestContext.Problem(StatusCodes.Status404NotFound, Visit.Texts["placeholder"])
        );
    }

    public ContentResult OnGetDate(string? text, string? language) =>
        Content(RecordForm.Reading(DateReader.Read(text ?? "", language), Visit.Texts));

    public async Task<IActionResult> OnPostAsync([FromRoute] string? key, string? version, string? change)
    {
        var genuine = await antiforgery.IsRequestValidAsync(HttpContext);
        if (!Request.HasFormContentType || (!genuine && Request.Headers["Sec-Fetch-Site"] != "same-origin"))
        {
            return BadRequest();
        }

        draft = FormDraft.Posted(Request.Form);
        Version = version;
        Name = key is null ? null : Visit.Reader.Node(key)?.Name;
        try
        {
            if (change?.Split(' ') is [var action, var path])
            {
                focus = draft.Apply(action, path);
                return Page();
            }

            if (!genuine)
            {
                throw PageRequestContext.Problem(StatusCodes.Status400BadRequest, Visit.Texts["staleForm"]);
            }

            var editor = new RecordEditor(Store, Sign());
            var record = draft.ToRecord(Language);
            return LocalRedirect(
                $"~/agent/{(key is null ? editor.Create(record) : editor.Replace(key, VersionOf(key, version), record)).Key}"
            );
        }
        catch (RefusalException stale) when (stale.Refusal == RefusalKind.Stale)
        {
            using var reader = Store.Read(includePrivate: true);
            var latest = reader.Latest(key!)!;

            // After a restore from backup the version that was shown may be gone, and only the form can stand for it.
            var shown = VersionOf(key!, version) is > 0 and var number
                ? History.Version(reader, key!, number)
                : latest with
                {
                    Record = draft.ToRecord(Language),
                };
            Meanwhile = History.Compare(shown, latest);
            Version = VersionTags.OfVersion(reader, key!, latest.Number);
            Response.StatusCode = StatusCodes.Status409Conflict;
            Failure = Markup.Of($"{Visit.Texts["conflict"]}");
        }
        catch (RefusalException invalid)
            when (invalid.Refusal == RefusalKind.Invalid
                && invalid.Findings.Count > 0
                && invalid.Findings.All(finding => IsMissing(finding.Element))
            )
        {
            var missing = string.Join(
                "; ",
                invalid.Findings.Select(finding => $"{finding.Element} {Visit.Texts[finding.Element!]}")
            );
            Response.StatusCode = StatusOf(invalid);
            Failure = Markup.Of($"{Visit.Texts["essential", missing]}");
        }
        catch (IsaarException failure)
        {
            Response.StatusCode = StatusOf(failure);
            Failure = Visit.Tell(failure);
        }
        catch (JsonException incomplete)
        {
            var element = RecordForm.Label(
                incomplete.Path?.Split('.', '[').ElementAtOrDefault(1) ?? "text",
                Visit.Texts
            );
            Response.StatusCode = StatusCodes.Status422UnprocessableEntity;
            Failure = Markup.Of($"{element}: {Visit.Texts["incomplete"]}");
        }

        return Page();
    }

    private bool IsMissing(string? element) =>
        draft.ToRecord(Language) is var record
        && element switch
        {
            "5.1.1" => record.EntityType is null,
            "5.1.2" => record.AuthorizedNames.Count == 0,
            "5.2.1" => record.DatesOfExistence.Count == 0,
            "5.4.1" => record.RecordId is null,
            _ => false,
        };

    // With the name, identifier and institution that a placeholder is cited by, the new record takes over its relations.
    private AuthorityRecord Begun() =>
        Parameter("for") is { } key && Find(key) is var named
            ? new()
            {
                EntityType = named.EntityType,
                AuthorizedNames = [new() { Text = named.Name }],
                RecordId = named.RecordId,
                Institutions = named.Institution is null ? [] : [new(named.Institution)],
            }
            : new();
}
