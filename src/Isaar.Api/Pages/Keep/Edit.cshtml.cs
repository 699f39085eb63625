using System.Text.Json;
using Isaar.Api.Access;
using Isaar.Api.Pages.Site;
using Isaar.Graph;
using Isaar.Graph.Common;
using Isaar.Graph.Editing;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages.Keep;

// The token is checked in OnPostAsync, so that a form that outlived it is given back.
[Authorize(AccessRules.RecordFormPolicy)]
[IgnoreAntiforgeryToken]
[RequestFormLimits(ValueCountLimit = 100_000)]
internal sealed class EditModel(IAntiforgery antiforgery, Limits limits) : KeepPage
{
    /// <summary>The value of <c>area</c> that asks for the whole record.</summary>
    public const string AllAreas = "all";

    // A record with more characters of JSON than this opens one area at a time.
    private const int LongRecord = 8000;
    private FormValues form = new();
    private string? focus;

    public string? Key => RouteData.Values["key"] as string;

    /// <summary>The record as it is stored, without its pending revision. Null for a new one.</summary>
    public AuthorityRecord? Current { get; private set; }

    public PendingRevision? Pending { get; private set; }

    /// <summary>Null for the whole record.</summary>
    public string? Area { get; private set; }

    [BindProperty]
    public string? Version { get; set; }

    /// <summary>The tag of the pending revision that the form showed.</summary>
    [BindProperty]
    public string? Revision { get; set; }

    /// <summary>The identifier that the form proposed.</summary>
    [BindProperty]
    public string? Proposed { get; set; }

    public Markup? Failure { get; private set; }

    /// <summary>What someone else changed while this form was open.</summary>
    public List<Difference> Meanwhile { get; private set; } = [];

    public List<Difference> PendingChanges => Pending is null ? [] : History.Compare(Current!, Drafted!);

    private AuthorityRecord? Drafted => Current is null ? null : Drafts.Applied(Current, Pending);

    private string? Language =>
        form["languages"]
            .Items.Select(use => use.Item["language"].Text)
            .Concat(Current?.Languages.Select(use => use.Language) ?? [])
            .FirstOrDefault(code => !string.IsNullOrEmpty(code), Visit.Texts.Code);

    public Markup Fields()
    {
        // The choices for a relation depend on the type, which may be in another area.
        if (Area is not (null or "5.1"))
        {
            form["entityType"].Text = Drafted?.EntityType?.Spelled() ?? "";
        }

        var layout = new RecordForm(Visit.Texts, new(Visit, form, Language, focus), focus);
        return Area is null ? layout.Whole(form, StatedElsewhere()) : layout.Area(form, Area, StatedElsewhere());
    }

    public IActionResult OnGet(string? area, string? element)
    {
        if (Key is null)
        {
            form = FormValues.Of(NewRecord());
            return Page();
        }

        var node = Find(Key);
        if (node.Key != Key)
        {
            return LocalRedirect($"~/keep/edit/{node.Key}{Request.QueryString}");
        }

        Load();
        var record = Drafted
            ?? throw PageRequestContext.Problem(StatusCodes.Status404NotFound, Visit.Texts["placeholder"]);
        Version = Tag(Key, node.Version);
        Revision = Pending?.Tag;
        form = FormValues.Of(record);
        if (element is not null)
        {
            FocusOn(FindingLinks.FieldOf(Visit.Reader, Key, record, element, Parameter("target"), Parameter("value")));
        }

        var firstArea = focus is null ? FormLayout.Areas[0] : FormLayout.AreaOf(focus.Split('.')[1]);
        Area = AreaNamed(area ?? (RecordJson.Write(record).Length > LongRecord ? firstArea : AllAreas));
        return Page();
    }

    /// <summary>One row, new or unfolded, for the script to put in place. It stores nothing.</summary>
    public IActionResult OnPostItem(string? path, string? stored, string? language)
    {
        if (
            path?.Split('.') is not ["record", _, .., _]
            || FormValues.ItemType(FormValues.TypeAt(path[..path.LastIndexOf('.')])) is not { } type
        )
        {
            return BadRequest();
        }

        try
        {
            var item = stored is null
                ? FormValues.NewItem(type)
                : FormValues.Of(JsonSerializer.Deserialize(stored, type, RecordJson.Options));
            form.At(path[..path.LastIndexOf('.')]).Put(path.Split('.')[^1], item);
            var row = new RecordForm(Visit.Texts, new(Visit, form, language, null), null).Item(item, path);
            return Content(row.ToString(), "text/plain; charset=utf-8");
        }
        catch (JsonException)
        {
            return BadRequest();
        }
    }

    public async Task<IActionResult> OnPostAsync(string? change, string? save, string? area)
    {
        var genuine = await antiforgery.IsRequestValidAsync(HttpContext);
        if (!Request.HasFormContentType || (!genuine && Request.Headers["Sec-Fetch-Site"] != "same-origin"))
        {
            return BadRequest();
        }

        form = FormValues.Posted(Request.Form);
        Area = Key is null ? null : AreaNamed(area);
        Load();
        try
        {
            if (change?.Split(' ') is [var action, var path])
            {
                focus = form.Apply(action, path);
                return Page();
            }

            if (!genuine && Visit.Editor is not null)
            {
                throw PageRequestContext.Problem(StatusCodes.Status400BadRequest, Visit.Texts["staleForm"]);
            }

            return LocalRedirect($"~/agent/{Save(save)}");
        }
        catch (RefusalException stale) when (stale.Refusal == RefusalKind.Stale)
        {
            ShowConflict(Key!);
        }
        catch (IsaarException failure)
        {
            ShowFailure(failure);
        }
        catch (JsonException incomplete)
        {
            var field = incomplete.Path?.Split('.', '[').ElementAtOrDefault(1) ?? "text";
            focus = $"record.{field}";
            Response.StatusCode = StatusCodes.Status422UnprocessableEntity;
            Failure = Markup.Of($"{FormLayout.Label(field, Visit.Texts)}: {Visit.Texts["incomplete"]}");
        }

        return Page();
    }

    private static string? AreaNamed(string? area) => FormLayout.Areas.FirstOrDefault(each => each == area);

    private void Load()
    {
        Current = Key is null ? null : Visit.Reader.Record(Key);
        Pending = Current is null ? null : Visit.Reader.PendingRevision(Key!);
    }

    /// <summary>Anything but the buttons that say so saves a draft, so that nothing is published by accident.</summary>
    private string Save(string? button)
    {
        var visibility = Spelling.Parse<Visibility>(button);
        var attribution = Sign(visibility is null ? Role.Contributor : Role.Editor);
        var drafts = new Drafts(Store, attribution, limits);
        if (Key is null)
        {
            var record = WithFreeIdentifier(Typed());
            return visibility is { } chosen
                ? new RecordEditor(Store, attribution).Create(record with { Visibility = chosen }).Key
                : drafts.Create(record).Key;
        }

        var expected = VersionOf(Key, Version);
        if (button == "discard")
        {
            drafts.Discard(Key, User.Has(Role.Editor) ? null : attribution.Author);
        }
        else if (visibility is null)
        {
            drafts.Save(Key, expected, Typed(), Revision ?? "");
        }
        else
        {
            drafts.Conclude(Key, expected, Typed(), visibility.Value, Revision ?? "");
        }

        return Key;
    }

    /// <summary>The record with the fields that the form showed, as they were typed.</summary>
    private AuthorityRecord Typed()
    {
        var typed = History.Fields(form.ToRecord(Language));
        return Drafts.WithFields(
            Drafted ?? new(),
            FormLayout.FieldsOf(Area).Select(field => KeyValuePair.Create(field, typed[field]))
        );
    }

    // Two people who open the form at once are proposed the same identifier.
    private AuthorityRecord WithFreeIdentifier(AuthorityRecord record)
    {
        var reader = Visit.Reader;
        if (Proposed is null || record.RecordId != Proposed || reader.Latest(reader.KeyFor(record)) is not { } holder)
        {
            return record;
        }

        // The same name again is the form sent twice.
        var isResent = holder.Record?.DisplayName?.Text == record.DisplayName?.Text;
        var institution = record.Institutions is [var first, ..] ? first : null;
        return isResent ? record : record with { RecordId = RecordDefaults.NextIdentifier(reader, institution) };
    }

    private void ShowConflict(string key)
    {
        using var reader = Store.Read(includePrivate: true);
        var latest = reader.Latest(key)!;

        // After a restore from backup the version that was shown may be gone, and only the form can stand for it.
        var number = VersionOf(key, Version);
        var shown = number > 0 ? History.Version(reader, key, number).Record! : Typed();
        var pending = reader.PendingRevision(key);
        Meanwhile = History.Compare(shown, Drafts.Applied(latest.Record!, pending));
        Version = VersionTags.OfVersion(reader, key, latest.Number);
        Revision = pending?.Tag;
        Response.StatusCode = StatusCodes.Status409Conflict;
        Failure = Markup.Of($"{Visit.Texts["conflict"]}");
    }

    private void ShowFailure(IsaarException failure)
    {
        Response.StatusCode = StatusOf(failure);
        Failure = Visit.Tell(failure);
        if (failure is not RefusalException { Findings: [{ Element: { } first }, ..] findings })
        {
            return;
        }

        FocusOn(FindingLinks.FieldOf(Visit.Reader, "", new(), first, null, null));
        if (findings.All(finding => finding.Code == "essential-element-required"))
        {
            var missing = findings.Select(finding => $"{finding.Element} {Visit.Texts[finding.Element!]}");
            Failure = Markup.Of($"{Visit.Texts["essential", string.Join("; ", missing)]}");
        }
    }

    private void FocusOn(string? path)
    {
        focus = path;
        if (path?.Split('.') is [var root, var field, var index, ..])
        {
            form.Apply("unfold", $"{root}.{field}.{index}");
        }
    }

    private Markup StatedElsewhere()
    {
        var key = Key ?? "";
        var others = Visit
            .Reader.EdgesOf(key)
            .Where(edge => edge.Statements.All(statement => statement.Record != key))
            .OrderBy(Drawings.ShownEdge.Order)
            .ToList();
        var rows = others
            .Take(limits.DrawnEdges)
            .Select(edge => Markup.Of($"<li>{Visit.Sentence(edge, key)} {Visit.Show.Date(edge.Date)}</li>"));
        return others.Count == 0
            ? Markup.Empty
            : Markup.Of(
                $"<details><summary>{Visit.Texts["statedElsewhere"]} {others.Count}</summary><ul class=\"rows\">{rows}</ul></details>"
            );
    }

    // With the name, identifier and institution that a placeholder is cited by, the new record takes over its relations.
    private AuthorityRecord NewRecord()
    {
        var cited = Parameter("for") is { } key ? Find(key) : null;
        var citing = cited?.Institution is { } name ? new Institution(name) : null;
        var institution = cited is null ? RecordDefaults.Institution(Visit.Reader) : citing;
        Proposed = RecordDefaults.NextIdentifier(Visit.Reader, institution);
        return new()
        {
            EntityType = cited?.EntityType,
            AuthorizedNames = cited is null ? [] : [new() { Text = cited.Name }],
            RecordId = cited?.RecordId ?? Proposed,
            Institutions = institution is null ? [] : [institution],
        };
    }
}
