using Isaar.Api.Access;
using Isaar.Api.Editing;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Text;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Pages.Keep;

/// <summary>One thing to pick. <paramref name="Values"/> go into the fields of the same names in its item.</summary>
internal sealed record Suggestion(string Text, string Detail, Dictionary<string, string?> Values);

/// <summary>Answers the record form's script while someone types.</summary>
[Needs(Role.Contributor)]
internal sealed class SuggestModel(SnapshotCache<TermInUse> terms, Limits limits) : KeepPage
{
    private const int Count = 8;
    private const int RecordsWithTerms = 20_000;

    public async Task<JsonResult> OnGetAsync(string? list, string? q, CancellationToken cancellation)
    {
        var typed = q?.Trim() ?? "";
        if (list is "agents" or "resources")
        {
            var kind = list == "agents" ? NodeKind.Agent : NodeKind.Resource;
            return new(NameSearch.Find(Visit.Reader, limits, typed, kind, Count, cancellation).ConvertAll(Of));
        }

        var all = await terms.OfAsync(Visit.Reader, () => Visit.Reader.TermsInUse(RecordsWithTerms), cancellation);
        var folded = Folding.Fold(typed);
        var matching = all.Where(term =>
            term.Field == list && Folding.Fold(term.Text).Contains(folded, StringComparison.Ordinal)
        );
        return new(matching.Take(Count).Select(Of).ToList());
    }

    public ContentResult OnGetDate(string? text, string? language) =>
        Content(FormControls.Reading(DateReader.Read(text ?? "", language), Visit.Texts));

    private Suggestion Of(TermInUse term) =>
        new(
            term.Text,
            Visit.Texts["form.uses", term.Uses],
            new() { ["url"] = term.Url, ["vocabulary"] = term.Vocabulary }
        );

    private Suggestion Of(Node node)
    {
        string?[] details =
        [
            node.Dates,
            node.RecordId,
            node is { Described: false, Kind: NodeKind.Agent } ? Visit.Texts["Named only"] : null,
            node.Private ? Visit.Texts["Private"] : null,
        ];
        var detail = string.Join(", ", details.OfType<string>());
        return new(node.Name, detail, new() { ["key"] = node.Key, ["entityType"] = node.EntityType?.Spelled() });
    }
}
